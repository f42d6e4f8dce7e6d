#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>One attempt at a call, ready to be sent.</summary>
    public sealed class TransportRequest
    {
        /// <summary>For a transport that passes a changed request on, and for tests.</summary>
        public TransportRequest(string method, string route, string url, byte[]? body, TimeSpan timeout)
        {
            Method = method;
            Route = route;
            Url = url;
            Body = body;
            Timeout = timeout;
        }

        /// <summary>The verb, in capitals.</summary>
        public string Method { get; }

        /// <summary>The path without its values, such as <c>/players/{id}</c>.</summary>
        public string Route { get; }

        /// <summary>The absolute URL, already escaped.</summary>
        public string Url { get; }

        /// <summary>All headers, Content-Type included.</summary>
        public Dictionary<string, string> Headers { get; } = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);

        /// <summary>Null when the request has no body.</summary>
        public byte[]? Body { get; }

        /// <summary>How long the transport may take. Zero or less means no limit.</summary>
        public TimeSpan Timeout { get; }

        /// <summary>False when sending it twice may do its work twice.</summary>
        internal bool IsIdempotent => !(Method is "POST" or "PATCH");

        /// <summary>The verb and the route. It holds no values, so it is safe to log.</summary>
        public override string ToString() => Method + " " + Route;

        internal TimeoutException TimedOut()
        {
            return new TimeoutException(FormattableString.Invariant($"{this} got no reply within {Timeout.TotalSeconds} s."));
        }

        internal ApiNetworkException Failed(string? reason, Exception? cause = null)
        {
            return new ApiNetworkException($"{this} got no reply: {reason}", cause);
        }
    }
}
