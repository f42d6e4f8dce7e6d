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

        /// <summary>No token of JSON. It stands for a member that an object did not have.</summary>
        Missing,
    }

    /// <summary>One token of JSON. Nothing in it is boxed, and its text becomes a string only when that is asked for.</summary>
    internal struct WireToken
    {
        /// <summary>The text of a string, a key or a big integer, where the source has made a string of it already.</summary>
        public string? Text;

        /// <summary>Otherwise, where its bytes stand in the document.</summary>
        public int Start;
        public int Length;

        /// <summary>Set for every number; <see cref="Whole"/> is exact for an integer.</summary>
        public double Number;
        public long Whole;
        public WireTokenKind Kind;

        /// <summary>The bytes are ASCII with no escapes, so each is one character.</summary>
        public bool IsPlain;

        public void SetText(WireTokenKind kind, string text)
        {
            Kind = kind;
            Text = text;
        }
    }

    /// <summary>Where a reader gets its tokens. They are always in an order that JSON allows.</summary>
    internal abstract class WireSource
    {
        public const string Truncated = "The JSON is truncated: it ends in the middle of a value.";

        /// <summary>A hint from the reader: a string that serves as the next key if it is the same.</summary>
        public string? LikelyKey;

        /// <summary>Throws the reader's failure when the text is not JSON, or has ended.</summary>
        public abstract void Next(ref WireToken token, WireReader reader);
    }
}
