#nullable enable

#if !UNITY_WEBGL || UNITY_EDITOR
namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.IO;
    using global::System.Net;
    using global::System.Net.Security;
    using global::System.Net.Sockets;
    using global::System.Net.WebSockets;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>
    /// The default outside browsers. It opens the connection itself and leaves the frames to the runtime's WebSocket.
    /// Unlike <see cref="ClientWebSocket"/>, it can so tell a refusal from an outage, and a quiet link from a dead one.
    /// </summary>
    public sealed class TcpSocketTransport : NetSocketTransport
    {
        // A network may swallow one family of addresses in silence.
        private static readonly TimeSpan TimeoutOfEarlierAddress = TimeSpan.FromSeconds(3);

        private readonly RemoteCertificateValidationCallback? validateCertificate;

        /// <param name="validateCertificate">Replaces the system's check of the server's certificate, as for pinning.</param>
        public TcpSocketTransport(RemoteCertificateValidationCallback? validateCertificate = null) => this.validateCertificate = validateCertificate;

        /// <summary>An HTTP proxy to tunnel through. Its credentials are sent as Basic. None by default, not even the system's.</summary>
        public IWebProxy? Proxy { get; set; }

        /// <inheritdoc/>
        protected override async Task<WebSocket> OpenAsync(SocketRequest request, CancellationToken disposed)
        {
            Uri? proxy = SocketProxy.AddressFor(Proxy, request.Url);
            if (proxy != null && proxy.Scheme != "http") throw new NotSupportedException("The proxy's address must start with http://.");

            Socket socket = await ConnectToHostAsync(proxy ?? request.Url, disposed);
            Stream network = new NetworkStream(socket, ownsSocket: true);
            try
            {
                if (proxy != null) await SocketProxy.OpenTunnelAsync(network, request.Url, Proxy!.Credentials?.GetCredential(proxy, "Basic"));
                if (request.Url.Scheme == "wss")
                {
                    var secure = new SslStream(network, leaveInnerStreamOpen: false, validateCertificate);
                    network = secure;
                    await secure.AuthenticateAsClientAsync(request.Url.IdnHost);
                }

                return await UpgradeAsync(new SocketStream(network, new SocketPacer(socket)), request, disposed);
            }
            catch (Exception)
            {
                // Unity frees the memory of a TLS stream only when it is disposed.
                network.Dispose();
                throw;
            }
        }

        private async Task<WebSocket> UpgradeAsync(SocketStream stream, SocketRequest request, CancellationToken disposed)
        {
            string? subProtocol = await SocketUpgrade.RunAsync(stream, request);
            bool sendsPings = request.Options.PingInterval > TimeSpan.Zero;
            stream.BeginFrames(sendsPings);
            Stream = stream;
            if (sendsPings) _ = stream.WatchAsync(request.Options.PingInterval, GiveUp, disposed);
            return WebSocket.CreateFromStream(stream, isServer: false, subProtocol, Timeout.InfiniteTimeSpan);
        }

        private void GiveUp() => Abort(new TimeoutException("The server did not answer a ping."));

        private static async Task<Socket> ConnectToHostAsync(Uri url, CancellationToken disposed)
        {
            IPAddress[] addresses = IPAddress.TryParse(url.DnsSafeHost, out IPAddress? literal) ? new[] { literal } : await Dns.GetHostAddressesAsync(url.IdnHost);
            for (int index = 0; index < addresses.Length - 1; index++)
            {
                try
                {
                    return await ConnectToAddressAsync(addresses[index], url.Port, TimeoutOfEarlierAddress, disposed);
                }
                catch (Exception) when (!disposed.IsCancellationRequested)
                {
                    // The next address may do. Runtimes differ in what they throw for a family that the device lacks.
                }
            }

            if (addresses.Length == 0) throw new SocketException((int)SocketError.HostNotFound);
            return await ConnectToAddressAsync(addresses[addresses.Length - 1], url.Port, null, disposed);
        }

        private static async Task<Socket> ConnectToAddressAsync(IPAddress address, int port, TimeSpan? timeout, CancellationToken disposed)
        {
            var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            disposed.Register(socket.Dispose);
            socket.NoDelay = true;
            Task connecting = socket.ConnectAsync(address, port);
            if (!await ApiWait.EndsWithinAsync(connecting, timeout, disposed))
            {
                socket.Dispose();
                throw new SocketException((int)SocketError.TimedOut);
            }

            await connecting;
            return socket;
        }
    }
}
#endif
