#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>Where a socket is in its life.</summary>
    public enum SocketState
    {
        /// <summary>Not connected, and not trying to be.</summary>
        Closed,

        /// <summary>On its first attempt.</summary>
        Connecting,

        /// <summary>Messages can be sent.</summary>
        Open,

        /// <summary>The link dropped, and the socket is trying again.</summary>
        Reconnecting,

        /// <summary>Sending what is queued before it closes.</summary>
        Closing,
    }

    /// <summary>What every generated socket and its stub have.</summary>
    public interface ISocketClient : IDisposable
    {
        /// <summary>Raised for each change of <see cref="State"/>, in order with the server's messages.</summary>
        event Action<SocketState>? StateChanged;

        /// <summary>Raised for what goes wrong outside any call. Without a handler, problems are logged.</summary>
        event Action<SocketProblem>? ProblemReported;

        /// <summary>Sending needs <see cref="SocketState.Open"/>.</summary>
        SocketState State { get; }

        /// <summary>Why the last link or attempt ended. Null while open, and after a close that the game asked for and the server confirmed.</summary>
        Exception? CloseReason { get; }

        /// <summary>socket.io's <c>socket.id</c>, which is new after each reconnect, unless the server recovered the state. Null for other protocols.</summary>
        string? Id { get; }

        /// <summary>Limits, delays and credentials. Set them before connecting.</summary>
        SocketOptions Options { get; }

        /// <summary>Returns once the socket is open. Handlers run on the synchronization context of this call.</summary>
        /// <exception cref="SocketRefusedException">The server said no.</exception>
        /// <exception cref="SocketClosedException">The server cannot be reached. The first attempt is not repeated.</exception>
        Task ConnectAsync(CancellationToken cancellationToken = default);

        /// <summary>Sends what is queued, closes, and ends the reconnecting. The socket may connect again.</summary>
        Task CloseAsync();
    }
}
