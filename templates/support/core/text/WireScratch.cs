#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>Room for one number or date on its way to or from a string. Each thread has its own.</summary>
    internal sealed class WireScratch
    {
        [ThreadStatic]
        private static WireScratch? current;

        public readonly byte[] Bytes = new byte[WireNumbers.MaxLength];

        private readonly char[] chars = new char[WireNumbers.MaxLength];

        public static WireScratch Current => current ??= new WireScratch();

        /// <summary>One byte for each character, at the start of an array. No other character becomes an ASCII byte.</summary>
        public static byte[] BytesOf(string text)
        {
            byte[] bytes = text.Length <= WireNumbers.MaxLength ? Current.Bytes : new byte[text.Length];
            for (int each = 0; each < text.Length; each++) bytes[each] = (byte)Math.Min((int)text[each], byte.MaxValue);
            return bytes;
        }

        /// <summary>The first bytes, which are ASCII. For so few, an encoding would take longer.</summary>
        public string ToText(int length)
        {
            for (int each = 0; each < length; each++) chars[each] = (char)Bytes[each];
            return new string(chars, 0, length);
        }
    }
}
