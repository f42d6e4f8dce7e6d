#nullable enable

#if UNITY_WEBGL && !UNITY_EDITOR
namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.IO;
    using global::System.Runtime.InteropServices;
    using global::System.Text;
    using global::System.Threading.Tasks;

    /// <summary>
    /// The browser's WebSocket, through BrowserSocket.jslib. It is polled once a frame, so that JavaScript never calls into C#:
    /// the way to do that differs between versions of Unity.
    /// </summary>
    public sealed class BrowserSocketTransport : ISocketTransport, ISocketProgress
    {
        // The rest waits in the socket's own queue, where it is bounded and counted.
        private const int MaxBytesInBrowser = 256 * 1024;

        private readonly SocketBuffer received = new SocketBuffer();
        private readonly SocketBuffer sent = new SocketBuffer();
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

        long ISocketProgress.Movement => Buffered(handle);

        int? ISocketProgress.Confirmations => null;

        Task<int> ISocketProgress.AskForConfirmationAsync() => Task.FromResult(0);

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

            // No frame follows a quit, so nothing that waits would close it, and the page would go on answering pings.
            SocketPlatform.Quitting += CloseNow;
            while (Poll(handle) == Status.Connecting) await Task.Yield();
            if (WasOpen(handle) == 0) throw Closed();
        }

        /// <inheritdoc/>
        public async ValueTask SendAsync(SocketFrame frame)
        {
            while (Buffered(handle) > MaxBytesInBrowser) await Task.Yield();
            sent.Clear();
            sent.Append(frame.Bytes.Span);
            if (Send(handle, sent.Storage, sent.Length, frame.IsText ? 1 : 0) == 0) throw new IOException("The browser's socket is not open.");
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
            CloseNow();
            return Task.CompletedTask;
        }

        /// <inheritdoc/>
        public void Dispose()
        {
            SocketPlatform.Quitting -= CloseNow;
            Free(handle);
        }

        [DllImport("__Internal", EntryPoint = "ExportCSharp_Generated_SocketOpen")]
        private static extern int Open(string url, string subProtocols, int maxFrameBytes, int maxQueuedBytes, int answersPings);

        [DllImport("__Internal", EntryPoint = "ExportCSharp_Generated_SocketPoll")]
        private static extern Status Poll(int handle);

        [DllImport("__Internal", EntryPoint = "ExportCSharp_Generated_SocketWasOpen")]
        private static extern int WasOpen(int handle);

        // IL2CPP passes an array of bytes in place. Marked as an output, its whole length would be copied at each call.
        [DllImport("__Internal", EntryPoint = "ExportCSharp_Generated_SocketTake")]
        private static extern int Take(int handle, byte[] buffer, int capacity);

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

        private void CloseNow() => Close(handle);

        /// <summary>The next message, or after the last one the reason of the close.</summary>
        private ReadOnlyMemory<byte> TakeNext()
        {
            received.Clear();
            int length = Take(handle, received.Storage, received.Storage.Length);
            if (length > received.Storage.Length)
            {
                received.GetMemory(length);
                Take(handle, received.Storage, length);
            }

            received.Advance(length);
            return received.Written;
        }

        private Exception Closed()
        {
            const int NoCloseFrame = 1006;
            int code = CloseCode(handle);
            string reason = Encoding.UTF8.GetString(TakeNext().Span);
            if (code != NoCloseFrame) return new SocketClosedException(code, reason);
            if (WasOpen(handle) != 0) return new IOException(reason);
            return new SocketClosedException($"The socket could not connect, or was refused. {reason}".TrimEnd());
        }
    }
}
#endif
