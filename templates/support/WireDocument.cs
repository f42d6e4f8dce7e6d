#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Buffers;
    using global::System.Globalization;
    using global::System.IO;
    using global::System.Text;
    using global::Newtonsoft.Json;

    /// <summary>Sets up Json.NET's reader and writer for one whole document, untouched by the game's default settings.</summary>
    internal static class WireDocument
    {
        private const int MaxKeptCapacity = 64 * 1024;

        private static readonly Buffers SharedBuffers = new Buffers();
        private static readonly KeyCache Keys = new KeyCache();

        [ThreadStatic]
        private static StringWriter? idleText;

        public static T Read<T>(WireCodec<T> codec, string? json, WireDriftHandler? onDrift)
        {
            json ??= "";
            int start = 0;
            while (start < json.Length && (json[start] == '\uFEFF' || char.IsWhiteSpace(json[start]))) start++;
            if (start == json.Length) throw new WireException("", "Expected JSON, but the text is empty.");
            if (json[start] == '<') throw new WireException("", "Expected JSON, but the text is HTML or XML, such as the error page of a proxy.");

            var text = new StringReader(json);
            for (; start > 0; start--) text.Read();
            using var source = new JsonTextReader(text)
            {
                DateParseHandling = DateParseHandling.None,
                MaxDepth = WirePath.MaxDepth,
                ArrayPool = SharedBuffers,
                PropertyNameTable = Keys,
            };
            return new WireReader(source, onDrift).ReadDocument(codec);
        }

        public static string Decode(byte[]? utf8)
        {
            try
            {
                return utf8 == null ? "" : new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(utf8);
            }
            catch (DecoderFallbackException failure)
            {
                throw new WireException("", "The bytes are not UTF-8, or are truncated.", failure);
            }
        }

        public static string Write<T>(WireCodec<T> codec, T value)
        {
            // Taken, not shared: a user's converter may serialize while we do.
            StringWriter text = idleText ?? new StringWriter(CultureInfo.InvariantCulture);
            idleText = null;
            using (var target = new JsonTextWriter(text) { ArrayPool = SharedBuffers, CloseOutput = false, AutoCompleteOnClose = false })
            {
                codec.Write(new WireWriter(target), value);
            }
            string json = text.ToString();
            if (json.Length <= MaxKeptCapacity)
            {
                text.GetStringBuilder().Clear();
                idleText = text;
            }
            return json;
        }

        private sealed class Buffers : IArrayPool<char>
        {
            public char[] Rent(int minimumLength) => ArrayPool<char>.Shared.Rent(minimumLength);

            public void Return(char[]? array)
            {
                if (array != null) ArrayPool<char>.Shared.Return(array);
            }
        }

        /// <summary>Saves allocating the same key for every object. Threads may race: a lost entry is only made again.</summary>
        private sealed class KeyCache : JsonNameTable
        {
            private const int MaxKeyLength = 64;

            private readonly string?[] slots = new string?[2048];

            public override string? Get(char[] key, int start, int length)
            {
                if (length > MaxKeyLength) return null;
                int hash = length;
                for (int at = start; at < start + length; at++) hash = unchecked(hash * 31 + key[at]);
                int slot = hash & (slots.Length - 1);
                string? known = slots[slot];
                if (known != null && known.Length == length)
                {
                    int same = 0;
                    while (same < length && known[same] == key[start + same]) same++;
                    if (same == length) return known;
                }
                return slots[slot] = new string(key, start, length);
            }
        }
    }
}
