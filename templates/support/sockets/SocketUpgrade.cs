#nullable enable

#if !UNITY_WEBGL || UNITY_EDITOR
namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Globalization;
    using global::System.IO;
    using global::System.Security.Cryptography;
    using global::System.Text;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>The HTTP request that opens a WebSocket (RFC 6455, section 4.1).</summary>
    internal static class SocketUpgrade
    {
        private const string AcceptSuffix = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
        private const int MaxHeadBytes = 64 * 1024;
        private const int MaxReasonBytes = 1024;

        /// <summary>Returns the subprotocol that the server chose.</summary>
        public static async Task<string?> RunAsync(Stream stream, SocketRequest request)
        {
            var nonce = new byte[16];
            using (var random = RandomNumberGenerator.Create()) random.GetBytes(nonce);
            string key = Convert.ToBase64String(nonce);
            await stream.WriteAsync(Encoding.ASCII.GetBytes(RequestText(request, key)));

            string head = await ReadUntilAsync(stream, "\r\n\r\n", MaxHeadBytes);
            if (head.Length == 0) throw new IOException("The server hung up without a reply, as socket.io does for a path that is not its own.");
            string[] lines = head.Split(new[] { "\r\n" }, StringSplitOptions.None);
            string[] statusLine = lines[0].Split(new[] { ' ' }, 3);
            if (statusLine.Length < 2 || !statusLine[0].StartsWith("HTTP/", StringComparison.Ordinal) || !TryParse(statusLine[1], NumberStyles.None, out int status))
            {
                throw new IOException("The server did not answer in HTTP.");
            }

            Dictionary<string, string> headers = HeadersOf(lines);
            if (status != 101) throw new SocketRefusedException(status, await ReadReasonAsync(stream, headers) ?? (statusLine.Length > 2 ? statusLine[2] : ""));
            if (!headers.TryGetValue("Sec-WebSocket-Accept", out string? accept) || accept != AcceptFor(key)) throw new IOException("The server's reply is no WebSocket handshake.");
            if (headers.ContainsKey("Sec-WebSocket-Extensions")) throw new IOException("The server chose an extension that was not offered.");
            if (!headers.TryGetValue("Sec-WebSocket-Protocol", out string? chosen)) return null;
            return request.Options.SubProtocols.Contains(chosen) ? chosen : throw new IOException("The server chose a subprotocol that was not offered.");
        }

        private static string RequestText(SocketRequest request, string key)
        {
            Uri url = request.Url;
            string host = url.HostNameType == UriHostNameType.IPv6 ? url.Host : url.IdnHost;
            var headers = new Dictionary<string, string>(request.Headers, StringComparer.OrdinalIgnoreCase)
            {
                ["Connection"] = "Upgrade",
                ["Upgrade"] = "websocket",
                ["Sec-WebSocket-Version"] = "13",
                ["Sec-WebSocket-Key"] = key,
            };
            headers.TryAdd("Host", url.IsDefaultPort ? host : FormattableString.Invariant($"{host}:{url.Port}"));
            if (request.Options.SubProtocols.Count > 0) headers["Sec-WebSocket-Protocol"] = string.Join(", ", request.Options.SubProtocols);

            var text = new StringBuilder($"GET {url.PathAndQuery} HTTP/1.1\r\n");
            foreach (KeyValuePair<string, string> header in headers) text.Append(header.Key).Append(": ").Append(header.Value).Append("\r\n");
            return text.Append("\r\n").ToString();
        }

        private static Dictionary<string, string> HeadersOf(string[] lines)
        {
            var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
            for (int index = 1; index < lines.Length; index++)
            {
                int colon = lines[index].IndexOf(':');
                if (colon > 0) headers[lines[index].Substring(0, colon)] = lines[index].Substring(colon + 1).Trim();
            }

            return headers;
        }

        private static string AcceptFor(string key)
        {
            using var sha1 = SHA1.Create();
            return Convert.ToBase64String(sha1.ComputeHash(Encoding.ASCII.GetBytes(key + AcceptSuffix)));
        }

        /// <summary>The start of a refusal's body. Null when it has none, or it does not come at once.</summary>
        private static async Task<string?> ReadReasonAsync(Stream stream, Dictionary<string, string> headers)
        {
            Task<string> reading = ReadBodyAsync(stream, headers);
            await ApiWait.EndsWithinAsync(reading, TimeSpan.FromSeconds(1), CancellationToken.None);
            return reading.Status == TaskStatus.RanToCompletion && reading.Result.Trim().Length > 0 ? reading.Result.Trim() : null;
        }

        private static async Task<string> ReadBodyAsync(Stream stream, Dictionary<string, string> headers)
        {
            int length = MaxReasonBytes;
            if (headers.ContainsKey("Transfer-Encoding")) TryParse(await ReadUntilAsync(stream, "\r\n", MaxReasonBytes), NumberStyles.HexNumber, out length);
            else if (headers.TryGetValue("Content-Length", out string? declared)) TryParse(declared, NumberStyles.None, out length);
            return await ReadUntilAsync(stream, null, Math.Min(length, MaxReasonBytes));
        }

        // A byte at a time from the stream's buffer, since the first frames may follow the head at once.
        private static async Task<string> ReadUntilAsync(Stream stream, string? ending, int maxBytes)
        {
            byte[]? end = ending == null ? null : Encoding.ASCII.GetBytes(ending);
            var text = new SocketBuffer();
            while (text.Length < maxBytes && await stream.ReadAsync(text.GetMemory().Slice(0, 1)) > 0)
            {
                text.Advance(1);
                if (end != null && text.Written.Span.EndsWith(end)) break;
            }

            return Encoding.UTF8.GetString(text.Written.Span);
        }

        private static bool TryParse(string text, NumberStyles style, out int number) => int.TryParse(text, style, CultureInfo.InvariantCulture, out number);
    }
}
#endif
