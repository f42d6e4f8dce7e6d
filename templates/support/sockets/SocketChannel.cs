#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Text;

    /// <summary>The protocols that a generated socket can speak.</summary>
    internal enum SocketKind
    {
        WebSocket,
        SocketIo,
        NestWebSocket,
    }

    /// <summary>What the TypeScript says about where a socket is, and how it talks.</summary>
    internal sealed class SocketChannel
    {
        /// <param name="kind">The protocol.</param>
        /// <param name="path">The escaped path of the URL, or socket.io's namespace.</param>
        public SocketChannel(SocketKind kind, string path)
        {
            Kind = kind;
            Path = path.Length == 0 ? "/" : path;
        }

        public SocketKind Kind { get; }

        public string Path { get; }

        public string EnginePath { get; set; } = "/socket.io/";

        public int? Port { get; set; }

        public bool IsGateway { get; set; }

        /// <summary>The gateway's code sends <c>exception</c> events that no message has caused.</summary>
        public bool FailsUnasked { get; set; }

        /// <summary>The key that tells the server's messages apart, to name an unknown one.</summary>
        public string? TagKey { get; set; }

        /// <summary>A value as a part of a URL's path.</summary>
        public static string UrlPart(string value, string name, bool mayHaveSlashes = false)
        {
            if (value == null) throw new ArgumentNullException(name);
            string[] segments = mayHaveSlashes ? value.Split('/') : new[] { value };
            if (Array.Exists(segments, segment => segment is "" or "." or ".."))
            {
                throw new ArgumentException("A part of a path cannot be empty, \".\" or \"..\".", name);
            }

            return string.Join("/", Array.ConvertAll(segments, HttpText.Escape));
        }

        /// <summary>A value as a part of a namespace, which socket.io has no way to escape.</summary>
        public static string NamespacePart(string value, string name, bool mayHaveSlashes = false)
        {
            if (value == null) throw new ArgumentNullException(name);
            if (value.Length == 0 || value.IndexOf(',') >= 0 || (!mayHaveSlashes && value.IndexOf('/') >= 0))
            {
                throw new ArgumentException("A part of a namespace cannot be empty, or hold a comma or a slash.", name);
            }

            return value;
        }

        public SocketRequest RequestFor(ApiConnection connection, SocketOptions options, string? token)
        {
            bool isSocketIo = Kind == SocketKind.SocketIo;
            bool hasToken = !string.IsNullOrEmpty(token);
            var query = new Dictionary<string, string>(options.Query);
            if (hasToken && options.TokenQueryKey != null) query[options.TokenQueryKey] = token!;
            if (isSocketIo)
            {
                query["EIO"] = "4";
                query["transport"] = "websocket";
            }

            var url = new StringBuilder(BaseUrlOf(connection, options)).Append(isSocketIo ? EnginePath : Path);
            char separator = '?';
            foreach (KeyValuePair<string, string> pair in query)
            {
                url.Append(separator).Append(HttpText.Escape(pair.Key)).Append('=').Append(HttpText.Escape(pair.Value));
                separator = '&';
            }

            var request = new SocketRequest(HttpUrls.Parse(url.ToString()), options) { IsEngineIo = isSocketIo };
            request.HasTokenInHeader = hasToken && !isSocketIo && options.TokenQueryKey == null;
            foreach (KeyValuePair<string, string> header in connection.Headers) request.Headers[header.Key] = header.Value;
            if (request.HasTokenInHeader) request.Headers["Authorization"] = "Bearer " + token;
            foreach (KeyValuePair<string, string> header in request.Headers) HttpText.CheckHeader(header.Key, header.Value);
            foreach (string subProtocol in options.SubProtocols) HttpText.CheckHeader("Sec-WebSocket-Protocol", subProtocol);
            return request;
        }

        public SocketProtocol ProtocolFor(SocketLink link, string? token) => Kind switch
        {
            SocketKind.SocketIo => new SocketIoProtocol(link, token),
            SocketKind.NestWebSocket => new NestSocketProtocol(link),
            _ => new PlainSocketProtocol(link),
        };

        private string BaseUrlOf(ApiConnection connection, SocketOptions options)
        {
            bool isUrl = Uri.TryCreate(options.BaseUrl ?? connection.BaseUrl, UriKind.Absolute, out Uri? url);
            if (!isUrl || !(url!.Scheme is "http" or "https" or "ws" or "wss") || url.Query.Length + url.Fragment.Length > 0)
            {
                throw new ArgumentException("Options.BaseUrl must start with wss://, ws://, https:// or http://, and have no query or fragment.");
            }

            string scheme = url.Scheme is "https" or "wss" ? "wss" : "ws";
            int port = options.BaseUrl == null ? Port ?? url.Port : url.Port;
            return FormattableString.Invariant($"{scheme}://{url.Host}:{port}{url.AbsolutePath.TrimEnd('/')}");
        }
    }
}
