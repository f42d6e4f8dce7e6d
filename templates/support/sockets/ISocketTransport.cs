#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Threading.Tasks;

    /// <summary>
    /// One WebSocket connection. Its methods may be called on any thread, with at most one send and one receive running.
    /// Dispose cuts the link at any moment, and fails whatever is running.
    /// </summary>
    public interface ISocketTransport : IDisposable
    {
        /// <summary>Returns once the link is open.</summary>
        /// <exception cref="SocketRefusedException">The server answered with another status than 101.</exception>
        Task ConnectAsync(SocketRequest request);

        /// <summary>Sends one message. Its bytes are valid until the task ends.</summary>
        ValueTask SendAsync(SocketFrame frame);

        /// <summary>The next message. Its bytes must stay valid until the next call.</summary>
        /// <exception cref="SocketClosedException">The server closed the link.</exception>
        ValueTask<SocketFrame> ReceiveAsync();

        /// <summary>Sends a close frame with code 1000.</summary>
        Task CloseAsync();
    }

    /// <summary>One whole WebSocket message.</summary>
    public readonly struct SocketFrame
    {
        /// <summary>Text is held as UTF-8.</summary>
        public SocketFrame(ReadOnlyMemory<byte> bytes, bool isText)
        {
            Bytes = bytes;
            IsText = isText;
        }

        /// <summary>The message's content.</summary>
        public ReadOnlyMemory<byte> Bytes { get; }

        /// <summary>False for a binary message.</summary>
        public bool IsText { get; }
    }

    /// <summary>What a transport connects to.</summary>
    public sealed class SocketRequest
    {
        /// <summary>For tests of a transport.</summary>
        public SocketRequest(Uri url, SocketOptions options)
        {
            Url = url;
            Options = options;
        }

        /// <summary>It starts with ws or wss.</summary>
        public Uri Url { get; }

        /// <summary>The connection's headers, and the token's.</summary>
        public Dictionary<string, string> Headers { get; } = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);

        /// <summary>To save memory, a transport may cut a message short anywhere beyond <see cref="SocketOptions.MaxFrameBytes"/>.</summary>
        public SocketOptions Options { get; }

        internal bool IsEngineIo { get; set; }

        internal bool HasTokenInHeader { get; set; }
    }
}
