#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>Carries one request to the server, and its reply back.</summary>
    public interface IApiTransport
    {
        /// <summary>Returns the reply, whatever its status. The connection follows redirects and repeats calls, so a transport does neither.</summary>
        /// <exception cref="ApiNetworkException">No whole reply came.</exception>
        /// <exception cref="TimeoutException">The request's timeout ran out.</exception>
        /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
        Task<TransportReply> SendAsync(TransportRequest request, CancellationToken cancellationToken);
    }
}
