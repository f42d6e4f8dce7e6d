#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>The JSON keys of one class. A member is known by the index of its key; former keys follow those of the members.</summary>
    internal sealed class WireKeys
    {
        public readonly int MemberCount;
        public readonly int RequiredCount;

        /// <summary>Each member's key as compact JSON has it, with quotes and colon. Null for one that is not plain ASCII.</summary>
        public readonly byte[]?[] Spellings;

        /// <summary>
        /// The member that last came first, and then the one that last came after each member. A server keeps to one
        /// order, so this nearly always tells the next key. It is only a guess, so threads may race for it.
        /// </summary>
        public readonly int[] Guesses;

        public string[] Texts;

        private int[]? membersOfFormerKeys;
        private volatile WireNames? names;

        /// <param name="required">How many of the members must be there. They come first.</param>
        /// <param name="keys">One for each member.</param>
        public WireKeys(int required, params string[] keys)
        {
            MemberCount = keys.Length;
            RequiredCount = required;
            Texts = keys;
            Spellings = new byte[]?[keys.Length + 1];
            Guesses = new int[keys.Length + 1];
            for (int index = 0; index < keys.Length; index++)
            {
                Spellings[index] = Spell(keys[index]);
                Guesses[index + 1] = index + 1;
            }
        }

        /// <summary>Made on first use: keys that come as they are guessed need no lookup.</summary>
        public WireNames Names => names ??= new WireNames(Texts);

        /// <summary>Adds a key that a member had before. One that is added earlier wins over a later one.</summary>
        public WireKeys Formerly(int member, string key)
        {
            Texts = Append(Texts, key);
            membersOfFormerKeys = Append(membersOfFormerKeys ?? Array.Empty<int>(), member);
            return this;
        }

        public int MemberOf(int key) => key < MemberCount ? key : membersOfFormerKeys![key - MemberCount];

        private static T[] Append<T>(T[] items, T item)
        {
            Array.Resize(ref items, items.Length + 1);
            items[items.Length - 1] = item;
            return items;
        }

        private static byte[]? Spell(string key)
        {
            var bytes = new byte[key.Length + 3];
            for (int at = 0; at < key.Length; at++)
            {
                if (!WireUtf8.IsPlain(key[at])) return null;
                bytes[at + 1] = (byte)key[at];
            }
            bytes[0] = bytes[key.Length + 1] = (byte)'"';
            bytes[key.Length + 2] = (byte)':';
            return bytes;
        }
    }
}
