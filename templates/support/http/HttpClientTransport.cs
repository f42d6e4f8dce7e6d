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
            AllowAutoRedirect = false,
        })
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };

        private readonly HttpClient client;

        /// <param name="client">
        /// Your own, for cookies, proxies or certificates. It stays yours to dispose.
        /// Set AllowAutoRedirect to false on its handler, so that the connection follows redirects.
        /// </param>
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
                if (!request.IsIdempotent && response.RequestMessage?.Method == HttpMethod.Get)
                {
                    throw request.Failed("your HttpClient followed a redirect with a GET. Set AllowAutoRedirect to false on its handler.");
                }

                return await ToReplyAsync(response);
            }
            catch (Exception failure) when (failure is OperationCanceledException or HttpRequestException or IOException or WebException or InvalidDataException)
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (failure is OperationCanceledException || deadline.IsCancellationRequested) throw request.TimedOut();
                throw request.Failed(failure.Message, failure);
            }
        }

        private static async Task<TransportReply> ToReplyAsync(HttpResponseMessage response)
        {
            byte[] body = await response.Content.ReadAsByteArrayAsync();
            string encoding = string.Join(",", response.Content.Headers.ContentEncoding).ToLowerInvariant();
            if (body.Length > 0 && HttpCompression.CanUnpack(encoding))
            {
                body = HttpCompression.Unpack(body, encoding);
                response.Content.Headers.Remove("Content-Encoding");
                response.Content.Headers.Remove("Content-Length");
            }

            IEnumerable<KeyValuePair<string, string>> headers = response.Headers
                .Concat(response.Content.Headers)
                .ToList()
                .Select(header => new KeyValuePair<string, string>(header.Key, TextOf(header, response)));
            return new TransportReply((int)response.StatusCode, body, headers);
        }

        // A parsed Location would be written out anew, which changes its escapes.
        private static string TextOf(KeyValuePair<string, IEnumerable<string>> header, HttpResponseMessage response)
        {
            bool isLocation = header.Key.Equals("Location", StringComparison.OrdinalIgnoreCase);
            return (isLocation ? response.Headers.Location?.OriginalString : null) ?? string.Join(", ", header.Value);
        }

        private HttpRequestMessage ToMessage(TransportRequest request)
        {
            var message = new HttpRequestMessage(new HttpMethod(request.Method), HttpUrls.Parse(request.Url));

            // HttpClient sends a request without content again when the connection drops. Empty content stops that.
            if (request.Body != null || !request.IsIdempotent) message.Content = new ByteArrayContent(request.Body ?? Array.Empty<byte>());
            if (client == Shared && !request.Headers.ContainsKey("Accept-Encoding")) message.Headers.Add("Accept-Encoding", HttpCompression.Accepted);
            if (!request.Headers.ContainsKey("User-Agent") && !client.DefaultRequestHeaders.Contains("User-Agent")) message.Headers.Add("User-Agent", HttpText.UserAgent);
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
