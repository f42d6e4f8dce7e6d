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

        public static string FormatDate(DateTime value)
        {
            WireScratch scratch = WireScratch.Current;
            return scratch.ToText(PutDate(scratch.Bytes, 0, value));
        }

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
            for (int place = at + count - 1; place >= at; place--)
            {
                // A division by ten, exact for four digits. Mono would really divide.
                int rest = (value * 6554) >> 16;
                text[place] = (byte)('0' + value - rest * 10);
                value = rest;
            }
            text[at + count] = (byte)after;
            return at + count + 1;
        }
    }
}
