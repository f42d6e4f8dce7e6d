#nullable enable

namespace ExportCSharp.Generated.Support
{
    /// <summary>Finds a key or an enum value in a fixed list, without making a string of it. Of two equal names the first is found.</summary>
    internal sealed class WireNames
    {
        public readonly string[] Texts;
        public readonly int[] Hashes;

        // Each holds an index plus one, or 0. A name stands in the first free slot from that of its hash on.
        private readonly int[] slots;

        public WireNames(string[] texts)
        {
            Texts = texts;
            Hashes = new int[texts.Length];
            int size = 4;
            while (size < texts.Length * 2) size *= 2;
            slots = new int[size];
            for (int index = 0; index < texts.Length; index++)
            {
                Hashes[index] = Hash(texts[index].ToCharArray(), texts[index].Length);
                int slot = Hashes[index] & (size - 1);
                while (slots[slot] != 0) slot = (slot + 1) & (size - 1);
                slots[slot] = index + 1;
            }
        }

        /// <summary>FNV-1a over UTF-16 code units, less its sign, as in the generator. The empty string is 0.</summary>
        public static int Hash(char[] chars, int length)
        {
            if (length == 0) return 0;
            uint hash = 2166136261;
            for (int at = 0; at < length; at++) hash = unchecked((hash ^ chars[at]) * 16777619);
            return (int)(hash & int.MaxValue);
        }

        public static bool AreEqual(char[] chars, int length, string text)
        {
            if (length != text.Length) return false;
            for (int at = 0; at < text.Length; at++)
            {
                if (chars[at] != text[at]) return false;
            }
            return true;
        }

        /// <summary>The index of the name, or -1.</summary>
        public int IndexOf(char[] chars, int length)
        {
            int mask = slots.Length - 1;
            for (int slot = Hash(chars, length) & mask; slots[slot] != 0; slot = (slot + 1) & mask)
            {
                if (AreEqual(chars, length, Texts[slots[slot] - 1])) return slots[slot] - 1;
            }
            return -1;
        }

        /// <summary>The index of the name that has this hash, or -1.</summary>
        public int IndexOfHash(int hash)
        {
            int mask = slots.Length - 1;
            for (int slot = hash & mask; slots[slot] != 0; slot = (slot + 1) & mask)
            {
                if (Hashes[slots[slot] - 1] == hash) return slots[slot] - 1;
            }
            return -1;
        }
    }
}
