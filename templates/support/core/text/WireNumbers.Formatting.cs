#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Numerics;

    // Each Put method writes at a place in a buffer that has room for MaxLength bytes, and returns the end.
    internal static partial class WireNumbers
    {
        public const int MaxLength = 32;

        public static string Format(double value, bool isSingle = false)
        {
            WireScratch scratch = WireScratch.Current;
            return scratch.ToText(Put(scratch.Bytes, 0, value, isSingle));
        }

        public static string Format(float value) => Format(value, isSingle: true);

        public static int Put(byte[] text, int at, long value)
        {
            if (value < 0) text[at++] = (byte)'-';
            ulong digits = unchecked((ulong)(value < 0 ? -value : value));
            return digits <= int.MaxValue ? PutSmall(text, at, (uint)digits, 0) : PutDigits(text, at, digits, CountDigits(digits));
        }

        /// <summary>The fewest digits that read back as the same finite double, or as the same float.</summary>
        public static int Put(byte[] text, int at, double value, bool isSingle)
        {
            if (value < 0) text[at++] = (byte)'-';
            value = Math.Abs(value);
            // Most numbers of a game are whole or have few decimals, and need no general algorithm.
            double power = 1;
            for (int places = 0; places <= 8; places++, power *= 10)
            {
                double scaled = value * power;
                if (scaled >= (isSingle ? 1e7 : 1e15)) break;
                long digits = (long)(scaled + 0.5);
                double back = digits / power;
                if (isSingle ? (float)back != (float)value : back != value) continue;
                return digits <= int.MaxValue && places <= 6 ? PutSmall(text, at, (uint)digits, places) : PutDecimal(text, at, (ulong)digits, -places);
            }
            return PutShortest(text, at, value, isSingle);
        }

        /// <summary>Up to ten digits, the last <paramref name="places"/> of them after the point.</summary>
        private static int PutSmall(byte[] text, int at, uint digits, int places)
        {
            int count = digits < 100 ? (digits < 10 ? 1 : 2) : digits < 10_000 ? (digits < 1000 ? 3 : 4) : digits < 1_000_000 ? (digits < 100_000 ? 5 : 6) : CountDigits(digits);
            int end = at + (places == 0 ? count : Math.Max(count, places + 1) + 1);
            int point = places == 0 ? end : end - places - 1;
            for (int place = end - 1; place >= at; place--)
            {
                if (place == point) text[place--] = (byte)'.';
                // A division by ten. Mono would really divide, which takes several times as long.
                uint rest = (uint)((digits * 0xCCCCCCCDUL) >> 35);
                text[place] = (byte)('0' + (digits - rest * 10));
                digits = rest;
            }
            return end;
        }

        private static int PutShortest(byte[] text, int at, double value, bool isSingle)
        {
            ulong all = LeadingDigits(value, out int exponent, out bool hasMore);
            // Fewer digits than these show as trailing zeros, except below the normal range. Seventeen always suffice.
            int fewest = value < (isSingle ? 1.2e-38 : 2.3e-308) ? 1 : isSingle ? 6 : 15;
            for (int count = fewest; ; count++)
            {
                int dropped = CountDigits(all) - count;
                ulong scale = (ulong)(long)PowersOfTen[dropped], down = all / scale, lost = all % scale;
                bool isUpNearer = lost > scale / 2 || (lost == scale / 2 && (hasMore || down % 2 == 1));
                ulong near = isUpNearer ? down + 1 : down, far = isUpNearer ? down : down + 1;
                if (count == 17 || IsSame(Compose(near, exponent + dropped), value, isSingle)) return PutDecimal(text, at, near, exponent + dropped);
                if (IsSame(Compose(far, exponent + dropped), value, isSingle)) return PutDecimal(text, at, far, exponent + dropped);
            }
        }

        /// <summary>The first 18 or 19 digits of a positive number, cut off and exact, and their power of ten.</summary>
        private static ulong LeadingDigits(double value, out int exponent, out bool hasMore)
        {
            long bits = BitConverter.DoubleToInt64Bits(value);
            int field = (int)(bits >> 52);
            ulong mantissa = (ulong)(bits & ((1L << 52) - 1)) | (field > 0 ? 1UL << 52 : 0);
            int twos = Math.Max(field, 1) - 1075;
            exponent = (int)Math.Floor((BitLength(mantissa) - 1 + twos) * 0.30102999566398120) - 17;
            int shift = exponent - twos;
            if (exponent > 0 || exponent < -27 || shift <= 0 || shift > 63) return LeadingDigitsOfRare(mantissa, twos, exponent, out hasMore);

            // The 128 bits of mantissa × 5^-exponent, from halves of 32.
            ulong fives = PowerOfFive(-exponent);
            ulong lowest = (mantissa & uint.MaxValue) * (fives & uint.MaxValue);
            ulong middle = (mantissa >> 32) * (fives & uint.MaxValue) + (mantissa & uint.MaxValue) * (fives >> 32) + (lowest >> 32);
            ulong high = (mantissa >> 32) * (fives >> 32) + (middle >> 32), low = (middle << 32) | (lowest & uint.MaxValue);
            hasMore = low << (64 - shift) != 0;
            return (high << (64 - shift)) | (low >> shift);
        }

        private static ulong LeadingDigitsOfRare(ulong mantissa, int twos, int exponent, out bool hasMore)
        {
            BigInteger above = (mantissa * BigInteger.Pow(10, Math.Max(-exponent, 0))) << Math.Max(twos, 0);
            BigInteger below = BigInteger.Pow(10, Math.Max(exponent, 0)) << Math.Max(-twos, 0);
            BigInteger digits = BigInteger.DivRem(above, below, out BigInteger remainder);
            hasMore = !remainder.IsZero;
            return (ulong)digits;
        }

        private static bool IsSame(double candidate, double value, bool isSingle) => isSingle ? (float)candidate == (float)value : candidate == value;

        /// <summary>Lays digits × 10^exponent out by JavaScript's rule, since a key 1E-05 is not the key 0.00001.</summary>
        private static int PutDecimal(byte[] text, int at, ulong digits, int exponent)
        {
            for (; exponent != 0 && digits % 10 == 0; exponent++) digits /= 10;
            int count = CountDigits(digits), point = count + exponent;
            if (point > 21 || point <= -6)
            {
                at = PutWithPoint(text, at, digits, count, 1);
                text[at++] = (byte)'e';
                if (point > 0) text[at++] = (byte)'+';
                return Put(text, at, point - 1);
            }
            if (point <= 0) return PutWithPoint(text, at, digits, 1 - exponent, 1);
            at = PutWithPoint(text, at, digits, count, point);
            return PutDigits(text, at, 0, Math.Max(exponent, 0));
        }

        private static int PutWithPoint(byte[] text, int at, ulong digits, int count, int point)
        {
            if (point >= count) return PutDigits(text, at, digits, count);
            int end = PutDigits(text, at + 1, digits, count);
            for (int each = at; each < at + point; each++) text[each] = text[each + 1];
            text[at + point] = (byte)'.';
            return end;
        }

        /// <summary>Exactly <paramref name="count"/> digits, with zeros in front where needed.</summary>
        private static int PutDigits(byte[] text, int at, ulong digits, int count)
        {
            int place = at + count - 1;
            for (; digits > uint.MaxValue; digits /= 10) text[place--] = (byte)('0' + digits % 10);
            for (uint small = (uint)digits; place >= at; small /= 10) text[place--] = (byte)('0' + small % 10);
            return at + count;
        }

        private static int CountDigits(ulong digits)
        {
            int count = 1;
            for (ulong limit = 10; count < 19 && digits >= limit; limit *= 10) count++;
            return count;
        }
    }
}
