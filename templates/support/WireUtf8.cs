#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System.Runtime.CompilerServices;
    using global::System.Text;

    /// <summary>
    /// Between characters and bytes. Half a surrogate pair, which a string may hold but UTF-8 may not, is given the
    /// three bytes of its number, so that text loses nothing on its way through the tokenizer.
    /// </summary>
    internal static class WireUtf8
    {
        /// <summary>Throws where the usual encoding would put U+FFFD.</summary>
        public static readonly UTF8Encoding Strict = new UTF8Encoding(false, throwOnInvalidBytes: true);

        /// <summary>Whether a character or byte stands for itself in a JSON string, and is ASCII.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static bool IsPlain(int unit) => unchecked((uint)(unit - ' ')) < 0x80 - ' ' && unit != '"' && unit != '\\';

        /// <summary>Encodes all of the text, and returns the number of bytes.</summary>
        public static int Encode(string text, byte[] bytes)
        {
            try
            {
                return Strict.GetBytes(text, 0, text.Length, bytes, 0);
            }
            catch (EncoderFallbackException)
            {
                int end = 0;
                for (int index = 0; index < text.Length; ) end = Put(bytes, end, Take(text, ref index));
                return end;
            }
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
    }
}
