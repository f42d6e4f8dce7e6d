#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>The key of one member as compact JSON has it, with its quotes and colon.</summary>
    internal struct WireKey
    {
        /// <summary>Keys are compared and written this many bytes at a time.</summary>
        public const int WordLength = 8;

        /// <summary>The reach of a key without a spelling. No text is that long, so a reader never compares it.</summary>
        public const int Unreachable = int.MaxValue;

        /// <summary>Null for a key that is not plain ASCII.</summary>
        public byte[]? Spelling;

        /// <summary>The first word of the spelling, and the bits of it that count where the spelling is shorter.</summary>
        public ulong Head, HeadMask;

        /// <summary>The last word of a spelling that is longer than one.</summary>
        public ulong Tail;

        /// <summary>How many bytes are touched to compare or write the key.</summary>
        public int Reach;

        /// <summary>
        /// The member that last came after this one. A server keeps to one order, so this nearly always tells the next
        /// key. It is only a guess, so threads may race for it.
        /// </summary>
        public int Next;

        public void Spell(string key)
        {
            Reach = Unreachable;
            int length = key.Length + 3;
            var bytes = new byte[length];
            for (int at = 0; at < key.Length; at++)
            {
                char unit = key[at];
                if (unit < ' ' || unit >= 0x80 || unit == '"' || unit == '\\') return;
                bytes[at + 1] = (byte)unit;
            }
            bytes[0] = bytes[length - 2] = (byte)'"';
            bytes[length - 1] = (byte)':';
            for (int at = 0; at < length && at < WordLength; at++)
            {
                Head |= (ulong)bytes[at] << (8 * at);
                HeadMask |= 0xFFUL << (8 * at);
            }
            Spelling = bytes;
            if (!CanReadWords) return;
            if (length > WordLength) Tail = BitConverter.ToUInt64(bytes, length - WordLength);
            Reach = length > WordLength ? length : WordLength;
        }

        // Where words cannot be read, keys go by their text. The head has its lowest byte first, as every platform of Unity does.
#if UNITY_ANDROID
        // On 32-bit ARM, IL2CPP's code crashes when it reads a word that is not aligned.
        private static bool CanReadWords => IntPtr.Size == 8;
#else
        private static bool CanReadWords => BitConverter.IsLittleEndian;
#endif
    }

    /// <summary>The JSON keys of one class. A member is known by the index of its key; former keys follow those of the members.</summary>
    internal sealed class WireKeys
    {
        public readonly int MemberCount;
        public readonly int RequiredCount;

        /// <summary>One for each member, and one more that stands for both ends of the object.</summary>
        public readonly WireKey[] Members;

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
            Members = new WireKey[keys.Length + 1];
            Members[keys.Length].Reach = WireKey.Unreachable;
            for (int index = 0; index < keys.Length; index++)
            {
                Members[index].Next = index + 1;
                Members[index].Spell(keys[index]);
            }
        }

        /// <summary>For 1 to 12 keys: a call with these takes less code than one that fills an array.</summary>
        public WireKeys(
            int required, string a, string? b = null, string? c = null, string? d = null, string? e = null, string? f = null,
            string? g = null, string? h = null, string? i = null, string? j = null, string? k = null, string? l = null)
            : this(required, BeforeNull(a, b, c, d, e, f, g, h, i, j, k, l, null))
        {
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

        private static string[] BeforeNull(params string?[] keys)
        {
            int count = 0;
            while (keys[count] != null) count++;
            var given = new string[count];
            while (count-- > 0) given[count] = keys[count]!;
            return given;
        }

        private static T[] Append<T>(T[] items, T item)
        {
            Array.Resize(ref items, items.Length + 1);
            items[items.Length - 1] = item;
            return items;
        }
    }
}
