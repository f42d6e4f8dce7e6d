#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>What the server answered to one request.</summary>
    public sealed class TransportReply
    {
        /// <summary>For transports. A missing body or missing headers count as empty.</summary>
        public TransportReply(int statusCode, byte[]? body = null, IEnumerable<KeyValuePair<string, string>>? headers = null)
        {
            var byName = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
            foreach (KeyValuePair<string, string> header in headers ?? Array.Empty<KeyValuePair<string, string>>())
            {
                byName[header.Key] = byName.TryGetValue(header.Key, out string? earlier) ? earlier + ", " + header.Value : header.Value;
            }

            StatusCode = statusCode;
            Body = body ?? Array.Empty<byte>();
            Headers = byName;
        }

        /// <summary>The HTTP status, such as 200.</summary>
        public int StatusCode { get; }

        /// <summary>Letter case does not matter in the names. The values of a repeated header are joined with commas.</summary>
        public IReadOnlyDictionary<string, string> Headers { get; }

        /// <summary>Empty when the reply has no body.</summary>
        public byte[] Body { get; }

        /// <summary>The body in the charset that Content-Type names, or else in UTF-8.</summary>
        public string Text => HttpText.Decode(Body, HttpText.Parameter(Header("Content-Type"), "charset"));

        internal bool IsJson
        {
            get
            {
                string mediaType = Header("Content-Type").Split(';')[0].Trim();
                return mediaType.EndsWith("/json", StringComparison.OrdinalIgnoreCase)
                    || mediaType.EndsWith("+json", StringComparison.OrdinalIgnoreCase);
            }
        }

        internal string Header(string name) => Headers.TryGetValue(name, out string? value) ? value : "";
    }
}
