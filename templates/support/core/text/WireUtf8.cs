#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Text;

    /// <summary>
    /// Between characters and bytes. Half a surrogate pair, which a string may hold but UTF-8 may not, is given the
    /// three bytes of its number, so that text loses nothing on its way through the tokenizer.
    /// </summary>
    internal static class WireUtf8
    {
        private static Encoding? strict;

        /// <summary>Throws where the usual encoding would put U+FFFD. It is made on first use, which keeps the first call quick.</summary>
        public static Encoding Strict => strict ??= new UTF8Encoding(false, throwOnInvalidBytes: true);

        /// <summary>Encodes all of the text, and returns the number of bytes.</summary>
        public static int Encode(string text, byte[] bytes)
        {
            int length = Encoding.UTF8.GetBytes(text, 0, text.Length, bytes, 0);
            return length == text.Length || !HasReplacement(bytes, length) ? length : EncodeHalfPairs(text, bytes);
        }

        /// <summary>The code point at <paramref name="index"/>, which moves past it.</summary>
        public static int Take(string text, ref int index)
        {
            char unit = text[index++];
            bool isPair = char.IsHighSurrogate(unit) && index < text.Length && char.IsLowSurrogate(text[index]);
            return isPair ? char.ConvertToUtf32(unit, text[index++]) : unit;
        }

        /// <summary>The code point at <paramref name="at"/>, which moves past it. The bytes have been checked.</summary>
        public static int Take(byte[] bytes, ref int at)
        {
            int lead = bytes[at++];
            if (lead < 0x80) return lead;
            int following = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
            int point = lead & (0x3F >> following);
            for (; following > 0; following--) point = (point << 6) | (bytes[at++] & 0x3F);
            return point;
        }

        /// <summary>Writes up to four bytes, and returns the end.</summary>
        public static int Put(byte[] bytes, int at, int point)
        {
            int following = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
            int lead = following == 0 ? 0 : (0xFF80 >> following) & 0xFF;
            bytes[at++] = (byte)(lead | (point >> (6 * following)));
            while (following-- > 0) bytes[at++] = (byte)(0x80 | ((point >> (6 * following)) & 0x3F));
            return at;
        }

        /// <summary>How many UTF-16 characters the first bytes stand for.</summary>
        public static int CountChars(byte[] bytes, int length)
        {
            int count = 0;
            for (int at = 0; at < length; ) count += Take(bytes, ref at) > char.MaxValue ? 2 : 1;
            return count;
        }

        /// <summary>Whether the bytes hold U+FFFD, which is what the encoding makes of half a pair.</summary>
        private static bool HasReplacement(byte[] bytes, int length)
        {
            for (int at = Array.IndexOf(bytes, (byte)0xEF, 0, length); at >= 0; at = Array.IndexOf(bytes, (byte)0xEF, at + 1, length - at - 1))
            {
                if (bytes[at + 1] == 0xBF && bytes[at + 2] == 0xBD) return true;
            }
            return false;
        }

        private static int EncodeHalfPairs(string text, byte[] bytes)
        {
            int end = 0;
            for (int index = 0; index < text.Length; ) end = Put(bytes, end, Take(text, ref index));
            return end;
        }
    }
}
