#nullable enable

#if !UNITY_WEBGL || UNITY_EDITOR
namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.IO;
    using global::System.Net;
    using global::System.Text;
    using global::System.Threading.Tasks;

    /// <summary>A tunnel through an HTTP proxy (RFC 9110, section 9.3.6).</summary>
    internal static class SocketProxy
    {
        /// <summary>Null when the socket's URL is reached directly.</summary>
        public static Uri? AddressFor(IWebProxy? proxy, Uri url)
        {
            // Proxies are chosen by the schemes of HTTP.
            Uri target = new UriBuilder(url.Scheme == "wss" ? "https" : "http", url.Host, url.Port).Uri;
            if (proxy == null || proxy.IsBypassed(target)) return null;
            Uri? address = proxy.GetProxy(target);
            return address == target ? null : address;
        }

        public static async Task OpenTunnelAsync(Stream stream, Uri url, NetworkCredential? login)
        {
            string target = FormattableString.Invariant($"{SocketUpgrade.HostOf(url)}:{url.Port}");
            var headers = new Dictionary<string, string> { ["Host"] = target, ["User-Agent"] = HttpText.UserAgent };
            if (login is { UserName: { Length: > 0 } })
            {
                headers["Proxy-Authorization"] = "Basic " + Convert.ToBase64String(Encoding.UTF8.GetBytes($"{login.UserName}:{login.Password}"));
            }

            // No refusal of the server's, which a new token could mend.
            SocketHttpReply reply = await SocketHttpReply.AskAsync(stream, "CONNECT " + target, headers) ?? throw new IOException("The proxy hung up without a reply.");
            if (reply.Status / 100 != 2) throw new IOException($"The proxy answered with status {reply.Status}.");
        }
    }
}
#endif
