#nullable enable

namespace ExportCSharp.Generated.Support
{
    internal enum WireTokenKind
    {
        Null,
        True,
        False,
        Integer,
        BigInteger,
        Float,
        String,
        Key,
        StartObject,
        StartArray,
        EndObject,
        EndArray,
    }

    /// <summary>One token of JSON. Nothing in it is boxed, and its text becomes a string only when that is asked for.</summary>
    internal struct WireToken
    {
        /// <summary>Holds the characters of a string, a key or a big integer, from <see cref="Start"/> on.</summary>
        public string Source;
        public int Start;
        public int Length;

        /// <summary>Set for every number; <see cref="Whole"/> is exact for an integer.</summary>
        public double Number;
        public long Whole;
        public WireTokenKind Kind;

        public string Text => Length == Source.Length ? Source : Source.Substring(Start, Length);

        /// <summary>The text of a key, tag or enum value: these repeat, so one string serves them all.</summary>
        public string Symbol => WireSymbols.Get(Source, Start, Length);

        public bool IsNumber => Kind >= WireTokenKind.Integer && Kind <= WireTokenKind.Float;

        public bool Is(string text) => Length == text.Length && string.CompareOrdinal(Source, Start, text, 0, Length) == 0;

        public void SetText(WireTokenKind kind, string text)
        {
            Kind = kind;
            Source = text;
            Start = 0;
            Length = text.Length;
        }
    }

    /// <summary>Where a reader gets its tokens. They are always in an order that JSON allows.</summary>
    internal abstract class WireSource
    {
        public const string Truncated = "The JSON is truncated: it ends in the middle of a value.";

        /// <summary>Throws the reader's failure when the text is not JSON, or has ended.</summary>
        public abstract void Next(ref WireToken token, WireReader reader);
    }

    /// <summary>Saves allocating the same key for every object. Threads may race: a lost entry is only made again.</summary>
    internal static class WireSymbols
    {
        private const int MaxLength = 64;

        private static readonly string?[] Slots = new string?[2048];

        public static string Get(string source, int start, int length)
        {
            if (length == source.Length) return source;
            if (length > MaxLength) return source.Substring(start, length);
            int hash = length;
            for (int at = start; at < start + length; at++) hash = unchecked(hash * 31 + source[at]);
            string?[] slots = Slots;
            int slot = hash & (slots.Length - 1);
            string? known = slots[slot];
            if (known != null && known.Length == length)
            {
                int same = 0;
                while (same < known.Length && known[same] == source[start + same]) same++;
                if (same == length) return known;
            }
            return slots[slot] = source.Substring(start, length);
        }
    }
}
