#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::Newtonsoft.Json.Linq;

    /// <summary>The settings of one socket.</summary>
    public sealed class SocketOptions
    {
        private const int Mebibyte = 1024 * 1024;

        /// <summary>Stands in for the connection's base URL and the channel's port. It may start with ws, wss, http or https.</summary>
        public string? BaseUrl { get; set; }

        /// <summary>Added to the URL.</summary>
        public Dictionary<string, string> Query { get; } = new Dictionary<string, string>();

        /// <summary>Puts the token in the URL under this key, and not in the Authorization header, which browsers cannot set.</summary>
        public string? TokenQueryKey { get; set; }

        /// <summary>What socket.io's <c>handshake.auth</c> holds beside <c>token</c>.</summary>
        public JObject Auth { get; } = new JObject();

        /// <summary>Offered in Sec-WebSocket-Protocol.</summary>
        public List<string> SubProtocols { get; } = new List<string>();

        /// <summary>How long a call waits for its acknowledgement. Zero means no limit.</summary>
        public TimeSpan AckTimeout { get; set; } = TimeSpan.FromSeconds(10);

        /// <summary>The first wait after a drop. It doubles each time, and up to half is taken off so that players spread out.</summary>
        public TimeSpan ReconnectDelay { get; set; } = TimeSpan.FromSeconds(0.5);

        /// <summary>The longest wait between two attempts.</summary>
        public TimeSpan MaxReconnectDelay { get; set; } = TimeSpan.FromSeconds(5);

        /// <summary>How many attempts may follow a drop. Zero turns reconnecting off.</summary>
        public int MaxReconnectAttempts { get; set; } = int.MaxValue;

        /// <summary>Decides whether to try again, for a server with close codes of its own. Null from it leaves the usual rule.</summary>
        public Func<SocketClosedException, bool?>? ShouldReconnect { get; set; }

        /// <summary>
        /// After this long without a byte the server is pinged, and after as long again the link counts as dead.
        /// Zero turns that off. Browsers cannot ping.
        /// </summary>
        public TimeSpan PingInterval { get; set; } = TimeSpan.FromSeconds(10);

        /// <summary>After this long without a message the link counts as dead. Zero leaves it to socket.io's heartbeat, or sets no limit.</summary>
        public TimeSpan SilenceLimit { get; set; }

        /// <summary>The largest message. A larger one is skipped and reported when it comes in, and throws when it is sent.</summary>
        public int MaxFrameBytes { get; set; } = 16 * Mebibyte;

        /// <summary>Sending throws while this much is waiting to go out.</summary>
        public int MaxSendQueueBytes { get; set; } = 8 * Mebibyte;

        /// <summary>Reading pauses while this much is waiting for the handlers.</summary>
        public int MaxUndeliveredBytes { get; set; } = 4 * Mebibyte;

        /// <summary>Makes the transport of one attempt.</summary>
        public Func<ISocketTransport> Transport { get; set; } = SocketPlatform.CreateTransport;
    }
}
