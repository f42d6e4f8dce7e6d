#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Globalization;
    using global::System.Numerics;

    /// <summary>Big numbers, ids and dates as JavaScript spells them, under any culture and time zone.</summary>
    internal static class WireText
    {
        public const long MaxSafeInteger = 9_007_199_254_740_991;
        public const int DateLength = 24;

        // Parsing takes quadratic time, so a hostile reply must not choose the length.
        private const int MaxDigits = 10_000;

        private const NumberStyles Real = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

        public static bool TryParseDecimal(string text, out decimal value) => decimal.TryParse(text, Real, CultureInfo.InvariantCulture, out value);

        public static string FormatBigInteger(BigInteger value) => value.ToString(CultureInfo.InvariantCulture);

        public static bool TryParseBigInteger(string text, out BigInteger value)
        {
            value = default;
            return text.Length <= MaxDigits && BigInteger.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);
        }

        public static bool TryParseGuid(ReadOnlySpan<char> text, out Guid value) => Guid.TryParseExact(text, "D", out value);

        public static string FormatDate(DateTime value) => WireUtf8.Strict.GetString(WireNumbers.Scratch, 0, PutDate(WireNumbers.Scratch, 0, value));

        /// <summary>As <c>toISOString()</c> does. A date of unspecified kind counts as UTC. Returns the end.</summary>
        public static int PutDate(byte[] text, int at, DateTime value)
        {
            DateTime date = value.Kind == DateTimeKind.Local ? value.ToUniversalTime() : value;
            at = PutPart(text, at, date.Year, 4, '-');
            at = PutPart(text, at, date.Month, 2, '-');
            at = PutPart(text, at, date.Day, 2, 'T');
            at = PutPart(text, at, date.Hour, 2, ':');
            at = PutPart(text, at, date.Minute, 2, ':');
            at = PutPart(text, at, date.Second, 2, '.');
            return PutPart(text, at, date.Millisecond, 3, 'Z');
        }

        private static int PutPart(byte[] text, int at, int value, int count, char after)
        {
            text[WireNumbers.PutDigits(text, at, (ulong)value, count)] = (byte)after;
            return at + count + 1;
        }
    }

    /// <summary>Reads an ISO 8601 date, or a date and time with any offset, as UTC. No offset means UTC.</summary>
    internal struct WireDateParser
    {
        private char[] text;
        private int at;
        private int end;

        public static bool TryParse(char[] text, int length, out DateTime value) =>
            new WireDateParser { text = text, end = length }.TryParse(out value);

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
            if (at != end || year < 1 || month < 1 || month > 12 || day < 1 || day > DateTime.DaysInMonth(year, month)
                || hour > 23 || minute > 59 || second > 59) return false;
            ticks += new DateTime(year, month, day, hour, minute, second).Ticks;
            if (ticks < 0 || ticks > DateTime.MaxValue.Ticks) return false;
            value = new DateTime(ticks, DateTimeKind.Utc);
            return true;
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
