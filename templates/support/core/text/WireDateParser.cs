#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>Reads an ISO 8601 date, or a date and time with any offset, as UTC. No offset means UTC.</summary>
    internal struct WireDateParser
    {
        private char[] text;
        private int at;
        private int end;

        public static bool TryParse(char[] text, int length, out DateTime value) =>
            new WireDateParser { text = text, end = length }.TryParse(out value);

        /// <summary>Only for the 24 bytes of <c>toISOString()</c>, which nearly every date has. Another text may still be a date.</summary>
        public static bool TryParseUsual(byte[] text, int at, out DateTime value)
        {
            value = default;
            bool hasForm = text[at + 4] == '-' && text[at + 7] == '-' && text[at + 10] == 'T' && text[at + 13] == ':'
                && text[at + 16] == ':' && text[at + 19] == '.' && text[at + 23] == 'Z';
            int year = NumberAt(text, at, 4), month = NumberAt(text, at + 5, 2), day = NumberAt(text, at + 8, 2);
            int hour = NumberAt(text, at + 11, 2), minute = NumberAt(text, at + 14, 2), second = NumberAt(text, at + 17, 2);
            int milliseconds = NumberAt(text, at + 20, 3);
            return hasForm && (hour | minute | second | milliseconds) >= 0
                && TryCompose(year, month, day, hour, minute, second, milliseconds * TimeSpan.TicksPerMillisecond, out value);
        }

        /// <summary>-1 unless all are digits.</summary>
        private static int NumberAt(byte[] text, int at, int count)
        {
            int number = 0;
            for (int end = at + count; at < end; at++)
            {
                int digit = text[at] - '0';
                if (digit < 0 || digit > 9) return -1;
                number = number * 10 + digit;
            }
            return number;
        }

        private static bool TryCompose(int year, int month, int day, int hour, int minute, int second, long ticks, out DateTime value)
        {
            value = default;
            if (year < 1 || month < 1 || month > 12 || day < 1 || day > DateTime.DaysInMonth(year, month)) return false;
            if (hour > 23 || minute > 59 || second > 59) return false;
            ticks += new DateTime(year, month, day, hour, minute, second).Ticks;
            if (ticks < 0 || ticks > DateTime.MaxValue.Ticks) return false;
            value = new DateTime(ticks, DateTimeKind.Utc);
            return true;
        }

        private bool TryParse(out DateTime value)
        {
            value = default;
            int hour = 0, minute = 0, second = 0;
            long ticks = 0;
            if (!(Digits(4, out int year) && Take('-') && Digits(2, out int month) && Take('-') && Digits(2, out int day))) return false;
            if (Take('T') || Take('t') || Take(' '))
            {
                if (!(Digits(2, out hour) && Take(':') && Digits(2, out minute))) return false;
                if (Take(':') && !(Digits(2, out second) && Fraction(out ticks))) return false;
                if (!Offset(out int offsetMinutes)) return false;
                ticks -= offsetMinutes * TimeSpan.TicksPerMinute;
            }
            return at == end && TryCompose(year, month, day, hour, minute, second, ticks, out value);
        }

        private bool Fraction(out long ticks)
        {
            ticks = 0;
            if (!Take('.') && !Take(',')) return true;
            int start = at;
            for (long scale = TimeSpan.TicksPerSecond / 10; Digits(1, out int digit); scale /= 10) ticks += digit * scale;
            return at > start;
        }

        private bool Offset(out int minutes)
        {
            minutes = 0;
            if (at == end || Take('Z') || Take('z')) return true;
            int sign = Take('+') ? 1 : Take('-') ? -1 : 0;
            if (sign == 0 || !Digits(2, out int hours) || hours > 23) return false;
            if ((Take(':') || at < end) && (!Digits(2, out minutes) || minutes > 59)) return false;
            minutes = sign * (hours * 60 + minutes);
            return true;
        }

        private bool Take(char expected)
        {
            if (at == end || text[at] != expected) return false;
            at++;
            return true;
        }

        private bool Digits(int count, out int value)
        {
            value = 0;
            for (; count > 0; count--, at++)
            {
                if (at == end || text[at] < '0' || text[at] > '9') return false;
                value = value * 10 + (text[at] - '0');
            }
            return true;
        }
    }
}
