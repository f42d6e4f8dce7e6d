#nullable enable

#if !UNITY_WEBGL
namespace ExportCSharp.Generated.Support
{
    using global::System.IO;
    using global::System.IO.Compression;

    /// <summary>Unpacks a reply. Mono's HttpClient cannot be left to do so: it fails on standard deflate.</summary>
    internal static class HttpCompression
    {
        public const string Accepted = "gzip, deflate";

        private const int ZlibHeaderLength = 2;

        public static bool CanUnpack(string encoding) => encoding is "gzip" or "deflate";

        /// <summary>Throws InvalidDataException, or on Mono IOException, when the body is not what its label says.</summary>
        public static byte[] Unpack(byte[] body, string encoding)
        {
            using Stream packed = Open(body, encoding);
            using var unpacked = new MemoryStream();
            packed.CopyTo(unpacked);
            return unpacked.ToArray();
        }

        private static Stream Open(byte[] body, string encoding)
        {
            if (encoding == "gzip") return new GZipStream(new MemoryStream(body), CompressionMode.Decompress);

            // The standard wraps the data in a zlib header, which some servers leave out.
            int start = HasZlibHeader(body) ? ZlibHeaderLength : 0;
            return new DeflateStream(new MemoryStream(body, start, body.Length - start), CompressionMode.Decompress);
        }

        private static bool HasZlibHeader(byte[] body)
        {
            return body.Length >= ZlibHeaderLength && (body[0] & 0x0F) == 8 && (body[0] * 256 + body[1]) % 31 == 0;
        }
    }
}
#endif
