#nullable enable

#if !UNITY_WEBGL
namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.IO;
    using global::System.Linq;
    using global::System.Net;
    using global::System.Net.Http;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>The default transport outside Unity. Inside, it serves calls from other threads; WebGL has no HttpClient.</summary>
    public sealed class HttpClientTransport : IApiTransport
    {
        // All connections share it, so it keeps no cookies: one player's session must not reach another's calls.
        private static readonly HttpClient Shared = new HttpClient(new HttpClientHandler
        {
            UseCookies = false,
            AutomaticDecompression = DecompressionMethods.GZip | DecompressionMethods.Deflate,
        })
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };

        private readonly HttpClient client;

        /// <param name="client">Your own, for cookies, proxies or certificates. It stays yours to dispose.</param>
        public HttpClientTransport(HttpClient? client = null)
        {
            this.client = client ?? Shared;
        }

        /// <inheritdoc/>
        public async Task<TransportReply> SendAsync(TransportRequest request, CancellationToken cancellationToken)
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
            if (request.Timeout > TimeSpan.Zero && request.Timeout.TotalMilliseconds < int.MaxValue) deadline.CancelAfter(request.Timeout);
            using HttpRequestMessage message = ToMessage(request);
            try
            {
                using HttpResponseMessage response = await client.SendAsync(message, deadline.Token);
                IEnumerable<KeyValuePair<string, string>> headers = response.Headers
                    .Concat(response.Content.Headers)
                    .Select(header => new KeyValuePair<string, string>(header.Key, string.Join(", ", header.Value)));
                return new TransportReply((int)response.StatusCode, await response.Content.ReadAsByteArrayAsync(), headers);
            }
            catch (Exception failure) when (failure is OperationCanceledException or HttpRequestException or IOException or WebException)
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (failure is OperationCanceledException || deadline.IsCancellationRequested) throw request.TimedOut();
                throw request.Failed(failure.Message, failure);
            }
        }

        private static HttpRequestMessage ToMessage(TransportRequest request)
        {
            var message = new HttpRequestMessage(new HttpMethod(request.Method), request.Url);
            if (request.Body != null) message.Content = new ByteArrayContent(request.Body);
            foreach (KeyValuePair<string, string> header in request.Headers)
            {
                if (!message.Headers.TryAddWithoutValidation(header.Key, header.Value))
                {
                    message.Content?.Headers.TryAddWithoutValidation(header.Key, header.Value);
                }
            }

            return message;
        }
    }
}
#endif
