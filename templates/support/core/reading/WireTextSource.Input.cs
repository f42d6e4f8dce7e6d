#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Buffers;
    using global::System.Text;

    // Getting a document into an array of UTF-8. An array is read where it is. A class cannot hold a span, so that is copied.
    internal sealed partial class WireTextSource
    {
        private const int MaxKeptBytes = 64 * 1024;

        private byte[] kept = Array.Empty<byte>();
        private byte[]? rented;

        // The document as it was given, if that was a string of ASCII. Its strings are then cut straight from it.
        private string? ascii;

        public void Open(string text)
        {
            // No character takes more than three bytes, so a short text need not be measured.
            json = Reserve(text.Length <= kept.Length / 3 ? text.Length * 3 : Encoding.UTF8.GetByteCount(text));
            end = WireUtf8.Encode(text, json);
            if (end == text.Length) ascii = text;
            Start();
        }

        public void Open(ReadOnlySpan<byte> utf8)
        {
            byte[] copy = Reserve(utf8.Length);
            utf8.CopyTo(copy);
            Open(copy, utf8.Length);
        }

        public void Open(byte[] utf8, int length)
        {
            try
            {
                WireUtf8.Strict.GetCharCount(utf8, 0, length);
            }
            catch (DecoderFallbackException failure)
            {
                throw new WireException("", "The bytes are not UTF-8, or are truncated.", failure);
            }
            json = utf8;
            end = length;
            Start();
        }

        /// <summary>Lets go of the document, and of what is too large to keep for the next one.</summary>
        public void Close()
        {
            json = kept;
            ascii = null;
            if (rented != null) GiveBack();
            if (Chars.Length > MaxKeptBytes / 2) Chars = new char[FirstCharsLength];
        }

        private byte[] Reserve(int length)
        {
            if (length <= kept.Length) return kept;
            return length > MaxKeptBytes ? Rent(length) : kept = new byte[Math.Min(length * 3, MaxKeptBytes)];
        }

        // Methods of their own, so that a first call with a small document does not load the pool.
        private byte[] Rent(int length) => rented = ArrayPool<byte>.Shared.Rent(length);

        private void GiveBack()
        {
            ArrayPool<byte>.Shared.Return(rented!);
            rented = null;
        }

        private void Start()
        {
            expecting = Expecting.Value;
            depth = 0;
            at = 0;
            if (end == 0 || (json[0] != '{' && json[0] != '[')) SkipPreamble();
        }

        private void SkipPreamble()
        {
            for (int next = 0; next < end; at = next)
            {
                int point = WireUtf8.Take(json, ref next);
                if (point == '<') throw new WireException("", "Expected JSON, but the text is HTML or XML, such as the error page of a proxy.");
                bool isBlank = point == '\uFEFF' || (point <= char.MaxValue && char.IsWhiteSpace((char)point));
                if (!isBlank) return;
            }
            throw new WireException("", "Expected JSON, but the text is empty.");
        }
    }
}
