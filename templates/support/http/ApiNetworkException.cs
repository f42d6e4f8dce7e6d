#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>No whole reply came: the device is offline, the server is down, or the connection broke.</summary>
    public sealed class ApiNetworkException : Exception
    {
        /// <summary>For transports, stubs and tests.</summary>
        public ApiNetworkException(string message, Exception? innerException = null)
            : base(message, innerException)
        {
        }
    }
}
