#nullable enable

#if UNITY_WEBGL && !UNITY_EDITOR
namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Runtime.InteropServices;
    using global::System.Text;
    using global::System.Threading.Tasks;

    /// <summary>
    /// The browser's WebSocket, through BrowserSocket.jslib. It is polled once a frame, so that JavaScript never calls into C#:
    /// the way to do that differs between versions of Unity.
    /// </summary>
    public sealed class BrowserSocketTransport : ISocketTransport
    {
        // The rest waits in the socket's own queue, where it is bounded and counted.
        private const int MaxBytesInBrowser = 256 * 1024;

        private byte[] received = new byte[1024];
        private byte[] sent = new byte[1024];
        private int handle;

        // The same numbers stand in the .jslib.
        private enum Status
        {
            Connecting = 0,
            Idle = 1,
            Text = 2,
            Binary = 3,
            Closed = 4,
        }

        /// <inheritdoc/>
        public async Task ConnectAsync(SocketRequest request)
        {
            if (request.HasTokenInHeader)
            {
                throw new NotSupportedException("A browser cannot send the Authorization header. Set Options.TokenQueryKey, or connect through connection.Anonymous.");
            }

            SocketOptions options = request.Options;
            string subProtocols = string.Join(",", options.SubProtocols);
            handle = Open(request.Url.AbsoluteUri, subProtocols, options.MaxFrameBytes, options.MaxUndeliveredBytes, request.IsEngineIo ? 1 : 0);
            while (Poll(handle) == Status.Connecting) await Task.Yield();
            if (WasOpen(handle) == 0) throw Closed();
        }

        /// <inheritdoc/>
        public async ValueTask SendAsync(SocketFrame frame)
        {
            while (Buffered(handle) > MaxBytesInBrowser) await Task.Yield();
            if (sent.Length < frame.Bytes.Length) sent = new byte[frame.Bytes.Length];
            frame.Bytes.CopyTo(sent);
            if (Send(handle, sent, frame.Bytes.Length, frame.IsText ? 1 : 0) == 0) throw new SocketClosedException("The browser's socket is not open.");
        }

        /// <inheritdoc/>
        public async ValueTask<SocketFrame> ReceiveAsync()
        {
            Status status;
            while ((status = Poll(handle)) == Status.Idle) await Task.Yield();
            if (status == Status.Closed) throw Closed();
            return new SocketFrame(TakeNext(), status == Status.Text);
        }

        /// <inheritdoc/>
        public Task CloseAsync()
        {
            Close(handle);
            return Task.CompletedTask;
        }

        /// <inheritdoc/>
        public void Dispose() => Free(handle);

        [DllImport("__Internal", EntryPoint = "ExportCSharp_Generated_SocketOpen")]
        private static extern int Open(string url, string subProtocols, int maxFrameBytes, int maxQueuedBytes, int answersPings);

        [DllImport("__Internal", EntryPoint = "ExportCSharp_Generated_SocketPoll")]
        private static extern Status Poll(int handle);

        [DllImport("__Internal", EntryPoint = "ExportCSharp_Generated_SocketWasOpen")]
        private static extern int WasOpen(int handle);

        [DllImport("__Internal", EntryPoint = "ExportCSharp_Generated_SocketTake")]
        private static extern int Take(int handle, [Out] byte[] buffer, int capacity);

        [DllImport("__Internal", EntryPoint = "ExportCSharp_Generated_SocketCloseCode")]
        private static extern int CloseCode(int handle);

        [DllImport("__Internal", EntryPoint = "ExportCSharp_Generated_SocketSend")]
        private static extern int Send(int handle, byte[] bytes, int length, int isText);

        [DllImport("__Internal", EntryPoint = "ExportCSharp_Generated_SocketBuffered")]
        private static extern int Buffered(int handle);

        [DllImport("__Internal", EntryPoint = "ExportCSharp_Generated_SocketClose")]
        private static extern void Close(int handle);

        [DllImport("__Internal", EntryPoint = "ExportCSharp_Generated_SocketFree")]
        private static extern void Free(int handle);

        /// <summary>The next message, or after the last one the reason of the close.</summary>
        private ReadOnlyMemory<byte> TakeNext()
        {
            int length = Take(handle, received, received.Length);
            if (length > received.Length)
            {
                received = new byte[length];
                Take(handle, received, length);
            }

            return new ReadOnlyMemory<byte>(received, 0, length);
        }

        private SocketClosedException Closed()
        {
            const int NoCloseFrame = 1006;
            int code = CloseCode(handle);
            string reason = Encoding.UTF8.GetString(TakeNext().Span);
            if (code != NoCloseFrame) return new SocketClosedException(code, reason);
            string what = WasOpen(handle) == 0 ? "The socket could not connect, or was refused." : "The link broke.";
            return new SocketClosedException((what + " " + reason).TrimEnd());
        }
    }
}
#endif
