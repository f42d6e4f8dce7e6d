#nullable enable

#if !UNITY_WEBGL || UNITY_EDITOR
namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Net.WebSockets;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>A transport on the runtime's own <see cref="WebSocket"/>. Subclasses differ in how they open it.</summary>
    public abstract class NetSocketTransport : ISocketTransport, ISocketProgress
    {
        private const int BytesOfRead = 4096;
        private const int NoStatus = 1005;

        // A long message goes out in pieces, so that pings and pongs need not wait for its end. Servers limit their number.
        private const int BytesOfPiece = 8 * 1024;
        private const int MostPieces = 4096;

        private readonly CancellationTokenSource disposal = new CancellationTokenSource();
        private readonly SocketBuffer received = new SocketBuffer();
        private WebSocket? socket;
        private int maxFrameBytes;
        private volatile int sentPieces;
        private volatile Exception? abortReason;

        long ISocketProgress.Movement => (long)sentPieces + (Pongs ?? 0);

        int? ISocketProgress.Confirmations => Pongs;

        /// <summary>The stream below the WebSocket, for a transport that has opened it itself.</summary>
        private protected SocketStream? Stream { get; set; }

        private int? Pongs => Stream?.Pongs;

        private WebSocket Connected => socket ?? throw new InvalidOperationException("The transport has not connected.");

        /// <inheritdoc/>
        public async Task ConnectAsync(SocketRequest request)
        {
            maxFrameBytes = request.Options.MaxFrameBytes;
            disposal.Token.ThrowIfCancellationRequested();
            socket = await OpenAsync(request, disposal.Token);
            disposal.Token.Register(socket.Abort);
            disposal.Token.Register(socket.Dispose);
        }

        /// <inheritdoc/>
        public ValueTask SendAsync(SocketFrame frame)
        {
            WebSocketMessageType type = frame.IsText ? WebSocketMessageType.Text : WebSocketMessageType.Binary;
            return frame.Bytes.Length > BytesOfPiece ? SendInPiecesAsync(frame.Bytes, type) : Connected.SendAsync(frame.Bytes, type, true, CancellationToken.None);
        }

        /// <inheritdoc/>
        public async ValueTask<SocketFrame> ReceiveAsync()
        {
            received.Clear();
            while (true)
            {
                ValueWebSocketReceiveResult part;
                try
                {
                    part = await Connected.ReceiveAsync(received.GetMemory(BytesOfRead), CancellationToken.None);
                }
                catch (Exception) when (abortReason is Exception reason)
                {
                    throw reason;
                }

                if (part.MessageType == WebSocketMessageType.Close) throw await ConfirmCloseAsync();

                // One byte more than the limit shows that the message is too large. The rest is read and dropped.
                received.Advance(part.Count);
                if (received.Length > maxFrameBytes) received.CutTo(maxFrameBytes + 1);
                if (part.EndOfMessage) return new SocketFrame(received.Written, part.MessageType == WebSocketMessageType.Text);
            }
        }

        /// <inheritdoc/>
        public Task CloseAsync() => Connected.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, "", CancellationToken.None);

        /// <inheritdoc/>
        public void Dispose() => disposal.Cancel();

        Task<int> ISocketProgress.AskForConfirmationAsync() => Stream?.PingAsync() ?? Task.FromResult(0);

        /// <summary>Opens the WebSocket. The token is cancelled by <see cref="Dispose"/>, also after this has returned.</summary>
        protected abstract Task<WebSocket> OpenAsync(SocketRequest request, CancellationToken disposed);

        /// <summary>Cuts the link, and fails the running receive with this reason.</summary>
        private protected void Abort(Exception reason)
        {
            abortReason = reason;
            Dispose();
        }

        private async ValueTask SendInPiecesAsync(ReadOnlyMemory<byte> bytes, WebSocketMessageType type)
        {
            int size = Math.Max(BytesOfPiece, bytes.Length / MostPieces + 1);
            while (!bytes.IsEmpty)
            {
                ReadOnlyMemory<byte> piece = bytes.Slice(0, Math.Min(size, bytes.Length));
                bytes = bytes.Slice(piece.Length);
                await Connected.SendAsync(piece, type, endOfMessage: bytes.IsEmpty, CancellationToken.None);
                sentPieces++;
            }
        }

        private async Task<SocketClosedException> ConfirmCloseAsync()
        {
            var closed = new SocketClosedException(Stream?.HiddenCloseCode ?? (int?)Connected.CloseStatus ?? NoStatus, Connected.CloseStatusDescription ?? "");
            if (Connected.State != WebSocketState.CloseReceived) return closed;
            try
            {
                Task confirming = CloseAsync();
                if (await ApiWait.EndsWithinAsync(confirming, TimeSpan.FromSeconds(1), CancellationToken.None)) await confirming;
            }
            catch (Exception)
            {
                // The server need not wait for the confirmation, and its reason is what counts.
            }

            return closed;
        }
    }
}
#endif
