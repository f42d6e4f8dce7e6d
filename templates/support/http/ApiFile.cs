#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>A file to upload, or one that was downloaded.</summary>
    public sealed class ApiFile
    {
        private const string UnknownType = "application/octet-stream";

        /// <summary>Wraps the bytes without copying them.</summary>
        public ApiFile(byte[] data, string fileName = "file", string contentType = UnknownType)
        {
            Data = data ?? throw new ArgumentNullException(nameof(data));
            FileName = fileName ?? throw new ArgumentNullException(nameof(fileName));
            ContentType = contentType ?? throw new ArgumentNullException(nameof(contentType));
        }

        /// <summary>The file's content.</summary>
        public byte[] Data { get; }

        /// <summary>For a download, the name that the server gave, without any folders; empty when it gave none.</summary>
        public string FileName { get; }

        /// <summary>Such as <c>image/png</c>.</summary>
        public string ContentType { get; }

        /// <summary>The name, type and size.</summary>
        public override string ToString() => $"{FileName} ({ContentType}, {Data.Length} bytes)";

        internal static ApiFile From(TransportReply reply)
        {
            string disposition = reply.Header("Content-Disposition");
            string? encoded = HttpText.Parameter(disposition, "filename*");
            string name = encoded != null
                ? Uri.UnescapeDataString(encoded.Substring(encoded.LastIndexOf('\'') + 1))
                : HttpText.Parameter(disposition, "filename") ?? "";

            // Games save a download under this name, so it must not lead out of their folder.
            name = name.Substring(name.LastIndexOfAny(new[] { '/', '\\' }) + 1).Replace(':', '_');
            string type = reply.Header("Content-Type");
            return new ApiFile(reply.Body, name is "." or ".." ? "" : name, type.Length > 0 ? type : UnknownType);
        }
    }
}
