#nullable enable

#if !UNITY_WEBGL || UNITY_EDITOR
namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Net;
    using global::System.Net.WebSockets;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>
    /// A transport on <see cref="ClientWebSocket"/>, for its cookies and client certificates.
    /// That class hides the status of a refusal and the server's pongs, so a refusal looks like an outage, and it does not ping.
    /// </summary>
    public sealed class ClientWebSocketTransport : NetSocketTransport
    {
        private readonly Action<ClientWebSocketOptions>? configure;

        /// <param name="configure">Runs before it connects.</param>
        public ClientWebSocketTransport(Action<ClientWebSocketOptions>? configure = null) => this.configure = configure;

        /// <inheritdoc/>
        protected override async Task<WebSocket> OpenAsync(SocketRequest request, CancellationToken disposed)
        {
            var socket = new ClientWebSocket();
            disposed.Register(socket.Dispose);
            foreach (KeyValuePair<string, string> header in request.Headers) socket.Options.SetRequestHeader(header.Key, header.Value);
            foreach (string subProtocol in request.Options.SubProtocols) socket.Options.AddSubProtocol(subProtocol);
            if (!request.Headers.ContainsKey("User-Agent")) TrySetUserAgent(socket.Options);
            IWebProxy? usualProxy = socket.Options.Proxy;
            configure?.Invoke(socket.Options);
            if (SocketPlatform.IsMono && socket.Options.Proxy != usualProxy && SocketProxy.AddressFor(socket.Options.Proxy, request.Url) != null)
            {
                throw new NotSupportedException("In Unity and on Mono, ClientWebSocket would pass by the proxy. Use new TcpSocketTransport { Proxy = proxy }.");
            }

            await socket.ConnectAsync(request.Url, disposed);
            return socket;
        }

        private static void TrySetUserAgent(ClientWebSocketOptions options)
        {
            try
            {
                options.SetRequestHeader("User-Agent", HttpText.UserAgent);
            }
            catch (ArgumentException)
            {
                // The .NET Framework keeps this header to itself.
            }
        }
    }
}
#endif
