#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System.Text;

    /// <summary>Reads and writes one whole document, untouched by the game's default settings for Json.NET.</summary>
    internal static class WireDocument
    {
        public static T Read<T>(WireCodec<T> codec, string? json, WireDriftHandler? onDrift)
        {
            WireTextSource source = Open(json ?? "");
            var reader = new WireReader(source, onDrift);
            T value = codec.Read(reader.Start());
            source.End(reader);
            return value;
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

        public static string Write<T>(WireCodec<T> codec, T value, bool isRequest = false, string? name = null)
        {
            var target = new WireTextTarget();
            new WireWriter(target, isRequest, name).Write(value, codec);
            return target.Finish();
        }

        private static WireTextSource Open(string json)
        {
            int start = 0;
            while (start < json.Length && (json[start] == '\uFEFF' || char.IsWhiteSpace(json[start]))) start++;
            if (start == json.Length) throw new WireException("", "Expected JSON, but the text is empty.");
            if (json[start] == '<') throw new WireException("", "Expected JSON, but the text is HTML or XML, such as the error page of a proxy.");
            return new WireTextSource(json, start);
        }
    }
}
