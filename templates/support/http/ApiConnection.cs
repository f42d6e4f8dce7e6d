#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>Where a server is and how to talk to it. Make one, and give it to every client of that server.</summary>
    public sealed class ApiConnection
    {
        private readonly ApiTokens tokens = new ApiTokens();

        /// <param name="baseUrl">An absolute http or https URL. It may end in a path, which stands before every route.</param>
        /// <param name="transport">Defaults to UnityWebRequest inside Unity, and to HttpClient elsewhere.</param>
        public ApiConnection(string baseUrl, IApiTransport? transport = null)
        {
            if (!Uri.TryCreate(baseUrl, UriKind.Absolute, out Uri? url)
                || (url.Scheme != "http" && url.Scheme != "https")
                || url.Query.Length + url.Fragment.Length > 0)
            {
                throw new ArgumentException(
                    "The base URL must start with https:// or http://, and have no query or fragment.", nameof(baseUrl));
            }

            BaseUrl = url.AbsoluteUri.TrimEnd('/');
#if UNITY_5_3_OR_NEWER
            Transport = transport ?? new UnityWebRequestTransport();
#else
            Transport = transport ?? new HttpClientTransport();
#endif
        }

        /// <summary>Raised before each attempt, retries and replays included. A handler may change the headers.</summary>
        public event Action<TransportRequest>? Sending;

        /// <summary>Raised for each reply, whatever its status.</summary>
        public event Action<TransportRequest, TransportReply>? Received;

        /// <summary>The base URL, without a slash at its end.</summary>
        public string BaseUrl { get; }

        /// <summary>What carries the requests.</summary>
        public IApiTransport Transport { get; set; }

        /// <summary>Sent with every request. A header that a call sets itself wins.</summary>
        public Dictionary<string, string> Headers { get; } = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);

        /// <summary>
        /// Asked before each attempt for the bearer token; null or empty sends none.
        /// Calls that it makes on this connection carry no token.
        /// </summary>
        public Func<CancellationToken, Task<string?>>? TokenProvider { get; set; }

        /// <summary>
        /// Runs after a 401, once for all the calls that the old token failed; each is then replayed once.
        /// Calls that it makes on this connection carry no token and start no refresh.
        /// </summary>
        public Func<Task>? RefreshToken { get; set; }

        /// <summary>How long one attempt may take. Zero means no limit. Unity rounds it up to whole seconds.</summary>
        public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(30);

        /// <summary>When set, GET, HEAD, OPTIONS, PUT and DELETE are tried again after a failure that may pass.</summary>
        public ApiRetry? Retry { get; set; }

        /// <summary>When set, a reply that breaks its type is reported here and read on, instead of throwing.</summary>
        public WireDriftHandler? OnDrift { get; set; }

        /// <summary>Returns a reply with a 2xx status, or throws.</summary>
        internal async Task<TransportReply> SendAsync(TransportRequest call, CancellationToken cancellationToken)
        {
            bool usesToken = !tokens.IsInsideCallback && !call.Headers.ContainsKey("Authorization");
            bool mayRefresh = usesToken;
            int retries = 0;
            while (true)
            {
                cancellationToken.ThrowIfCancellationRequested();
                int refreshesSeen = tokens.FinishedRefreshes;
                string? token = usesToken ? await tokens.GetAsync(TokenProvider, cancellationToken) : null;
                TransportRequest request = Prepare(call, token);

                TransportReply? reply = null;
                try
                {
                    reply = await Transport.SendAsync(request, cancellationToken);
                }
                catch (Exception failure) when (failure is ApiNetworkException || failure is TimeoutException)
                {
                    if (!await WaitToRetryAsync(request, null, retries++, cancellationToken)) throw;
                }

                if (reply == null) continue;
                Received?.Invoke(request, reply);
                if (reply.StatusCode >= 200 && reply.StatusCode < 300) return reply;

                if (reply.StatusCode == 401 && mayRefresh && RefreshToken != null)
                {
                    mayRefresh = false;
                    await tokens.RefreshAsync(RefreshToken, refreshesSeen, cancellationToken);
                }
                else if (!await WaitToRetryAsync(request, reply, retries++, cancellationToken))
                {
                    throw new ApiException(request, reply);
                }
            }
        }

        private TransportRequest Prepare(TransportRequest call, string? token)
        {
            var request = new TransportRequest(call.Method, call.Route, call.Url, call.Body, Timeout);
            foreach (KeyValuePair<string, string> header in Headers) request.Headers[header.Key] = header.Value;
            if (!string.IsNullOrEmpty(token)) request.Headers["Authorization"] = "Bearer " + token;
            foreach (KeyValuePair<string, string> header in call.Headers) request.Headers[header.Key] = header.Value;

            Sending?.Invoke(request);
            foreach (KeyValuePair<string, string> header in request.Headers) HttpText.CheckHeader(header.Key, header.Value);
            return request;
        }

        private async Task<bool> WaitToRetryAsync(
            TransportRequest request, TransportReply? reply, int retries, CancellationToken cancellationToken)
        {
            TimeSpan? delay = Retry?.DelayAfter(request, reply, retries);
            if (delay == null) return false;
            await ApiWait.ForAsync(delay.Value, cancellationToken);
            return true;
        }
    }
}
