#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Numerics;

    /// <summary>
    /// Decimal text to the nearest double and back, as JavaScript does it. Mono's own conversions are now and then
    /// off in the last bit, which would change a value on its way.
    /// </summary>
    internal static partial class WireNumbers
    {
        private const ulong MaxExact = 1UL << 53;

        // The digits of a number this long, with or without its point, are exact as a double.
        private const int MaxShortLength = 15;

        // No digit beyond these can change which double is nearest, other than by being there.
        private const int MaxSignificantDigits = 800;

        private static readonly double[] PowersOfTen =
        {
            1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
        };

        public static bool TryParse(string text, out double value)
        {
            bool parsed = TryScan(text, out WireToken token) && double.IsFinite(token.Number);
            value = token.Number;
            return parsed;
        }

        /// <summary>Gives the token its kind and number, but not its text.</summary>
        public static bool TryScan(string text, out WireToken token)
        {
            token = default;
            int at = 0;
            return Scan(WireScratch.BytesOf(text), ref at, text.Length, ref token) && at == text.Length;
        }

        /// <summary>Reads the JSON number at <paramref name="place"/> into the token, and moves past what it has read.</summary>
        public static bool Scan(byte[] text, ref int place, int end, ref WireToken token)
        {
            int at = place;
            bool negative = at < end && text[at] == '-';
            if (negative) at++;
            int first = at;
            ulong digits = 0;
            uint digit;
            for (; at < end && (digit = unchecked((uint)(text[at] - '0'))) <= 9; at++) digits = unchecked(digits * 10 + digit);
            bool valid = at > first && (text[first] != '0' || at == first + 1);
            int places = 0;
            double power = 1;
            if (at < end && text[at] == '.')
            {
                int fraction = ++at;
                for (; at < end && (digit = unchecked((uint)(text[at] - '0'))) <= 9; at++, power *= 10) digits = unchecked(digits * 10 + digit);
                places = at - fraction;
                valid &= places > 0;
            }
            place = at;
            token.Whole = unchecked(negative ? -(long)digits : (long)digits);
            token.Kind = places == 0 ? WireTokenKind.Integer : WireTokenKind.Float;
            bool hasExponent = at < end && (text[at] | 0x20) == 'e';
            if (hasExponent || at - first > MaxShortLength)
            {
                int exponent = 0;
                if (hasExponent)
                {
                    valid &= ScanExponent(text, ref place, end, out exponent);
                    token.Kind = WireTokenKind.Float;
                }
                return valid && FinishLong(text, first, at, digits, places, exponent, negative, ref token);
            }
            // Both operands are exact, so the one rounding is the right one.
            double number = places == 0 ? (long)digits : (long)digits / power;
            token.Number = negative ? -number : number;
            return valid;
        }

        /// <summary>For a number with many digits or an exponent. <paramref name="digits"/> has overflowed if they are more than 19.</summary>
        private static bool FinishLong(byte[] text, int first, int last, ulong digits, int places, int exponent, bool negative, ref WireToken token)
        {
            int count = places == 0 ? last - first : last - first - 1;
            double number = count <= 19 ? Compose(digits, exponent - places) : ComposeLong(text, first, last, exponent - places);
            token.Number = negative ? -number : number;
            if (token.Kind == WireTokenKind.Integer && (count > 19 || digits > long.MaxValue))
            {
                token.Kind = WireTokenKind.BigInteger;
                token.Start = negative ? first - 1 : first;
                token.Length = last - token.Start;
                token.IsPlain = true;
            }
            return true;
        }

        private static bool ScanExponent(byte[] text, ref int at, int end, out int exponent)
        {
            at++;
            int sign = at < end && text[at] == '-' ? -1 : 1;
            if (at < end && (text[at] == '-' || text[at] == '+')) at++;
            int first = at;
            long size = 0;
            for (; at < end && text[at] >= '0' && text[at] <= '9'; at++) size = Math.Min(size * 10 + (text[at] - '0'), 1 << 30);
            exponent = sign * (int)size;
            return at > first;
        }

        /// <summary>The double nearest to digits × 10^exponent.</summary>
        private static double Compose(ulong digits, int exponent)
        {
            // Both operands are exact, so the one rounding is the right one.
            if (digits <= MaxExact && exponent >= -22 && exponent <= 22)
            {
                return exponent < 0 ? (long)digits / PowersOfTen[-exponent] : (long)digits * PowersOfTen[exponent];
            }
            if (digits == 0) return 0;
            return exponent <= 0 && exponent >= -26 ? Divide(digits, -exponent) : ComposeRare(digits, exponent);
        }

        /// <summary>Long division by 10^places, which is 5^places and a shift.</summary>
        private static double Divide(ulong digits, int places)
        {
            ulong divisor = PowerOfFive(places);
            int room = 64 - BitLength(divisor), exponent = -places;
            ulong quotient = digits / divisor, remainder = digits % divisor;
            while (quotient < 1UL << 54)
            {
                int step = Math.Min(room, 63 - BitLength(quotient));
                remainder <<= step;
                quotient = (quotient << step) | (remainder / divisor);
                remainder %= divisor;
                exponent -= step;
            }
            return Round(quotient, remainder != 0, exponent);
        }

        // A method of its own, so that ordinary numbers never load System.Numerics.
        private static double ComposeRare(ulong digits, int exponent) => Compose((BigInteger)digits, 19, exponent);

        private static double ComposeLong(byte[] text, int first, int last, int exponent)
        {
            BigInteger digits = 0;
            int count = 0;
            bool dropped = false;
            for (int at = first; at < last; at++)
            {
                if (text[at] == '.' || (count == 0 && text[at] == '0')) continue;
                if (count == MaxSignificantDigits)
                {
                    dropped |= text[at] != '0';
                    exponent++;
                    continue;
                }
                digits = digits * 10 + (text[at] - '0');
                count++;
            }
            return count == 0 ? 0 : Compose(digits * 10 + (dropped ? 1 : 0), count + 1, exponent - 1);
        }

        private static double Compose(BigInteger digits, int maxCount, int exponent)
        {
            if (exponent > 309) return double.PositiveInfinity;
            if (exponent + maxCount < -324) return 0;
            BigInteger above = digits * BigInteger.Pow(10, Math.Max(exponent, 0)), below = BigInteger.Pow(10, Math.Max(-exponent, 0));
            int shift = 60 - (int)((BigInteger.Log(above) - BigInteger.Log(below)) / Math.Log(2));
            BigInteger quotient = BigInteger.DivRem(above << Math.Max(shift, 0), below << Math.Max(-shift, 0), out BigInteger remainder);
            return Round((ulong)quotient, !remainder.IsZero, -shift);
        }

        /// <summary>Rounds bits × 2^exponent, which has more than 53 bits, half to even.</summary>
        private static double Round(ulong bits, bool hasMore, int exponent)
        {
            int excess = Math.Max(BitLength(bits) - 53, -1074 - exponent);
            if (excess > 63) return 0;
            ulong kept = bits >> excess, lost = bits - (kept << excess), half = 1UL << (excess - 1);
            if (lost > half || (lost == half && (hasMore || (kept & 1) == 1))) kept++;
            // The leading bit of what is kept adds one to the exponent field, as the format wants.
            long field = exponent + excess + 1074;
            return field > 2045 ? double.PositiveInfinity : BitConverter.Int64BitsToDouble((field << 52) + (long)kept);
        }

        private static ulong PowerOfFive(int exponent)
        {
            ulong power = 1;
            for (; exponent > 0; exponent--) power *= 5;
            return power;
        }

        private static int BitLength(ulong bits)
        {
            int length = 0;
            for (int step = 32; step > 0; step >>= 1)
            {
                if (bits >> step == 0) continue;
                bits >>= step;
                length += step;
            }
            return length + (int)bits;
        }
    }
}
