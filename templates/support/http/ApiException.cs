#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Diagnostics.CodeAnalysis;

    /// <summary>The server answered with a status outside 2xx.</summary>
    /// <remarks>The message names only the route and the status: URLs, headers and bodies can hold tokens.</remarks>
    public sealed class ApiException : Exception
    {
        /// <summary>For stubs and tests.</summary>
        public ApiException(int statusCode, string body = "")
            : this("The server", new TransportReply(statusCode), body)
        {
        }

        internal ApiException(TransportRequest request, TransportReply reply)
            : this(request.ToString(), reply, reply.Text)
        {
        }

        private ApiException(string source, TransportReply reply, string body)
            : base($"{source} answered with status {reply.StatusCode}.")
        {
            StatusCode = reply.StatusCode;
            Headers = reply.Headers;
            Body = body;
        }

        /// <summary>The HTTP status, such as 404.</summary>
        public int StatusCode { get; }

        /// <summary>The reply's headers. Letter case does not matter in their names.</summary>
        public IReadOnlyDictionary<string, string> Headers { get; }

        /// <summary>The reply's body as it came; empty when it had none.</summary>
        public string Body { get; }

        /// <summary>Reads the body as an exported type.</summary>
        /// <exception cref="WireException">The body is something else, such as a proxy's error page.</exception>
        public T ReadBody<T>() => WireJson.Deserialize<T>(Body);

        /// <summary>Reads the body as an exported type, if it is one.</summary>
        /// <exception cref="WireException">The type is not exported, so no body could ever be one.</exception>
        public bool TryReadBody<T>([MaybeNullWhen(false)] out T body)
        {
            try
            {
                body = ReadBody<T>();
                return true;
            }
            catch (WireException)
            {
                WireLookup.Require(typeof(T));
                body = default;
                return false;
            }
        }
    }
}
