#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::Newtonsoft.Json.Linq;

    /// <summary>The socket is not open, could not be opened, or closed while a call was waiting.</summary>
    public class SocketClosedException : Exception
    {
        /// <summary>For a link that broke, or was never made.</summary>
        public SocketClosedException(string message, Exception? innerException = null)
            : this(message, null, "", innerException)
        {
        }

        /// <summary>For a close frame from the server.</summary>
        public SocketClosedException(int code, string reason)
            : this($"The server closed the socket with code {code}" + Ending(reason), code, reason, null)
        {
        }

        internal SocketClosedException(string message, int? code, string reason, Exception? innerException)
            : base(message, innerException)
        {
            Code = code;
            Reason = reason;
        }

        /// <summary>The WebSocket close code, or the HTTP status of a refusal.</summary>
        public int? Code { get; }

        /// <summary>The server's own words; empty when it gave none.</summary>
        public string Reason { get; }

        /// <summary>Set when a socket.io server ended the session on purpose, or can never serve this client.</summary>
        internal bool IsDismissal { get; set; }

        internal static string Ending(string reason) => reason.Length == 0 ? "." : ": " + reason;
    }

    /// <summary>The server was reached, and did not let the client in.</summary>
    public sealed class SocketRefusedException : SocketClosedException
    {
        /// <summary>For an HTTP reply in place of the upgrade.</summary>
        public SocketRefusedException(int statusCode, string reason)
            : base($"The server refused the socket with status {statusCode}" + Ending(reason), statusCode, reason, null)
        {
        }

        /// <summary>For an error of a socket.io middleware.</summary>
        public SocketRefusedException(string reason, JToken? details = null)
            : base("The server refused the socket" + Ending(reason), null, reason, null)
        {
            Details = details;
        }

        /// <summary>The <c>data</c> of the middleware's error.</summary>
        public JToken? Details { get; }
    }
}
