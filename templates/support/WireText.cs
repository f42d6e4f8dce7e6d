#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Globalization;
    using global::System.Numerics;

    /// <summary>Numbers and dates as JavaScript spells them, under any culture and time zone.</summary>
    internal static class WireText
    {
        public const long MaxSafeInteger = 9_007_199_254_740_991;

        // Parsing takes quadratic time, so a hostile reply must not choose the length.
        private const int MaxDigits = 10_000;

        private const NumberStyles Real = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

        public static string FormatNumber(double value) => value == 0 ? "0" : RespellExponent(value.ToString("R", CultureInfo.InvariantCulture));

        public static string FormatNumber(float value) => value == 0 ? "0" : RespellExponent(value.ToString("R", CultureInfo.InvariantCulture));

        public static bool TryParseNumber(string text, out double value) =>
            double.TryParse(text, Real, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

        public static bool TryParseDecimal(string text, out decimal value) => decimal.TryParse(text, Real, CultureInfo.InvariantCulture, out value);

        public static string FormatBigInteger(BigInteger value) => value.ToString(CultureInfo.InvariantCulture);

        public static bool TryParseBigInteger(string text, out BigInteger value)
        {
            value = default;
            return text.Length <= MaxDigits && BigInteger.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);
        }

        public static bool TryParseGuid(string text, out Guid value) => Guid.TryParseExact(text, "D", out value);

        /// <summary>As <c>toISOString()</c> does. A date of unspecified kind counts as UTC.</summary>
        public static string FormatDate(DateTime value) =>
            string.Create(24, value.Kind == DateTimeKind.Local ? value.ToUniversalTime() : value, (text, date) =>
            {
                "0000-00-00T00:00:00.000Z".AsSpan().CopyTo(text);
                PutDigits(text, 3, date.Year);
                PutDigits(text, 6, date.Month);
                PutDigits(text, 9, date.Day);
                PutDigits(text, 12, date.Hour);
                PutDigits(text, 15, date.Minute);
                PutDigits(text, 18, date.Second);
                PutDigits(text, 22, date.Millisecond);
            });

        /// <summary>Reads a date, or a date and time with any offset, as UTC. No offset means UTC.</summary>
        public static bool TryParseDate(string text, out DateTime value)
        {
            value = default;
            int at = 0;
            int hour = 0, minute = 0, second = 0;
            long ticks = 0;
            if (!(Digits(text, ref at, 4, out int year) && Take(text, ref at, '-') && Digits(text, ref at, 2, out int month)
                && Take(text, ref at, '-') && Digits(text, ref at, 2, out int day))) return false;
            if (Take(text, ref at, 'T') || Take(text, ref at, 't') || Take(text, ref at, ' '))
            {
                if (!(Digits(text, ref at, 2, out hour) && Take(text, ref at, ':') && Digits(text, ref at, 2, out minute))) return false;
                if (Take(text, ref at, ':') && !(Digits(text, ref at, 2, out second) && Fraction(text, ref at, out ticks))) return false;
                if (!Offset(text, ref at, out int offsetMinutes)) return false;
                ticks -= offsetMinutes * TimeSpan.TicksPerMinute;
            }
            if (at != text.Length || year < 1 || month < 1 || month > 12 || day < 1 || day > DateTime.DaysInMonth(year, month)
                || hour > 23 || minute > 59 || second > 59) return false;
            ticks += new DateTime(year, month, day, hour, minute, second).Ticks;
            if (ticks < 0 || ticks > DateTime.MaxValue.Ticks) return false;
            value = new DateTime(ticks, DateTimeKind.Utc);
            return true;
        }

        private static bool Fraction(string text, ref int at, out long ticks)
        {
            ticks = 0;
            if (!Take(text, ref at, '.') && !Take(text, ref at, ',')) return true;
            int start = at;
            for (long scale = TimeSpan.TicksPerSecond / 10; Digits(text, ref at, 1, out int digit); scale /= 10) ticks += digit * scale;
            return at > start;
        }

        private static bool Offset(string text, ref int at, out int minutes)
        {
            minutes = 0;
            if (at == text.Length || Take(text, ref at, 'Z') || Take(text, ref at, 'z')) return true;
            int sign = Take(text, ref at, '+') ? 1 : Take(text, ref at, '-') ? -1 : 0;
            if (sign == 0 || !Digits(text, ref at, 2, out int hours) || hours > 23) return false;
            if (Take(text, ref at, ':') || at < text.Length)
            {
                if (!Digits(text, ref at, 2, out minutes) || minutes > 59) return false;
            }
            minutes = sign * (hours * 60 + minutes);
            return true;
        }

        private static bool Take(string text, ref int at, char expected)
        {
            if (at == text.Length || text[at] != expected) return false;
            at++;
            return true;
        }

        private static bool Digits(string text, ref int at, int count, out int value)
        {
            value = 0;
            for (; count > 0; count--, at++)
            {
                if (at == text.Length || text[at] < '0' || text[at] > '9') return false;
                value = value * 10 + (text[at] - '0');
            }
            return true;
        }

        private static void PutDigits(Span<char> text, int last, int value)
        {
            for (; value > 0; value /= 10) text[last--] = (char)('0' + value % 10);
        }

        // .NET switches to an exponent sooner than JavaScript does, and as a key 1E-05 is not 0.00001.
        private static string RespellExponent(string text)
        {
            int split = text.IndexOf('E');
            if (split < 0) return text;
            int exponent = int.Parse(text.Substring(split + 1), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
            if (exponent < -6 || exponent > 20) return text.Substring(0, split) + (exponent < 0 ? "e" : "e+") + exponent.ToString(CultureInfo.InvariantCulture);
            string sign = text[0] == '-' ? "-" : "";
            string digits = text.Substring(sign.Length, split - sign.Length).Replace(".", "");
            if (exponent < 0) return sign + "0." + new string('0', -exponent - 1) + digits;
            return sign + (digits.Length > exponent + 1 ? digits.Insert(exponent + 1, ".") : digits.PadRight(exponent + 1, '0'));
        }
    }
}
