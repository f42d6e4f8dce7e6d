#nullable enable

#if !UNITY_WEBGL || UNITY_EDITOR
namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.IO;
    using global::System.Security.Cryptography;
    using global::System.Text;
    using global::System.Threading.Tasks;

    /// <summary>The HTTP request that opens a WebSocket (RFC 6455, section 4.1).</summary>
    internal static class SocketUpgrade
    {
        private const string AcceptSuffix = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";

        /// <summary>Returns the subprotocol that the server chose.</summary>
        public static async Task<string?> RunAsync(Stream stream, SocketRequest request)
        {
            var nonce = new byte[16];
            using (var random = RandomNumberGenerator.Create()) random.GetBytes(nonce);
            string key = Convert.ToBase64String(nonce);

            SocketHttpReply? reply = await SocketHttpReply.AskAsync(stream, "GET " + request.Url.PathAndQuery, HeadersOf(request, key));
            if (reply == null) throw new IOException("The server hung up without a reply, as socket.io does for a path that is not its own.");
            if (reply.Status != 101) throw new SocketRefusedException(reply.Status, await reply.ReadReasonAsync());

            bool isUpgrade = reply.Lists("Upgrade", "websocket") && reply.Lists("Connection", "Upgrade");
            bool hasAccepted = reply.Headers.TryGetValue("Sec-WebSocket-Accept", out string? accept) && accept == AcceptFor(key);
            if (!isUpgrade || !hasAccepted) throw new IOException("The server's reply is no WebSocket handshake.");
            if (reply.Headers.ContainsKey("Sec-WebSocket-Extensions")) throw new IOException("The server chose an extension that was not offered.");
            if (!reply.Headers.TryGetValue("Sec-WebSocket-Protocol", out string? chosen)) return null;
            return request.Options.SubProtocols.Contains(chosen) ? chosen : throw new IOException("The server chose a subprotocol that was not offered.");
        }

        /// <summary>As HTTP writes it: in ASCII, with brackets around an IPv6 address.</summary>
        public static string HostOf(Uri url) => url.HostNameType == UriHostNameType.IPv6 ? url.Host : url.IdnHost;

        private static Dictionary<string, string> HeadersOf(SocketRequest request, string key)
        {
            Uri url = request.Url;
            var headers = new Dictionary<string, string>(request.Headers, StringComparer.OrdinalIgnoreCase)
            {
                ["Connection"] = "Upgrade",
                ["Upgrade"] = "websocket",
                ["Sec-WebSocket-Version"] = "13",
                ["Sec-WebSocket-Key"] = key,
            };
            headers.TryAdd("Host", url.IsDefaultPort ? HostOf(url) : FormattableString.Invariant($"{HostOf(url)}:{url.Port}"));
            headers.TryAdd("User-Agent", HttpText.UserAgent);
            if (request.Options.SubProtocols.Count > 0) headers["Sec-WebSocket-Protocol"] = string.Join(", ", request.Options.SubProtocols);
            return headers;
        }

        private static string AcceptFor(string key)
        {
            using var sha1 = SHA1.Create();
            return Convert.ToBase64String(sha1.ComputeHash(Encoding.ASCII.GetBytes(key + AcceptSuffix)));
        }
    }
}
#endif
