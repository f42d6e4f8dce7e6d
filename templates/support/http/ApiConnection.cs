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
        private readonly Settings settings;

        // Null on the anonymous connection.
        private readonly ApiTokens? tokens;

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
            settings = new Settings(transport ?? new UnityWebRequestTransport());
#else
            settings = new Settings(transport ?? new HttpClientTransport());
#endif
            tokens = new ApiTokens();
            Anonymous = new ApiConnection(this);
        }

        private ApiConnection(ApiConnection owner)
        {
            BaseUrl = owner.BaseUrl;
            settings = owner.settings;
            Anonymous = this;
        }

        /// <summary>Raised before each attempt, retries and replays included. A handler may change the headers.</summary>
        public event Action<TransportRequest>? Sending
        {
            add => settings.Sending += value;
            remove => settings.Sending -= value;
        }

        /// <summary>Raised for the reply to each attempt, whatever its status.</summary>
        public event Action<TransportRequest, TransportReply>? Received
        {
            add => settings.Received += value;
            remove => settings.Received -= value;
        }

        /// <summary>The base URL, without a slash at its end.</summary>
        public string BaseUrl { get; }

        /// <summary>
        /// The same server, settings and events, with no token and no refresh.
        /// Use it for the calls that <see cref="TokenProvider"/> and <see cref="RefreshToken"/> make.
        /// </summary>
        public ApiConnection Anonymous { get; }

        /// <summary>What carries the requests.</summary>
        public IApiTransport Transport { get => settings.Transport; set => settings.Transport = value; }

        /// <summary>Sent with every request. A header that a call sets itself wins.</summary>
        public Dictionary<string, string> Headers => settings.Headers;

        /// <summary>
        /// Asked before each attempt for the bearer token; null or empty sends none.
        /// If it calls the server, it does so through <see cref="Anonymous"/>.
        /// </summary>
        public Func<CancellationToken, Task<string?>>? TokenProvider { get => tokens?.Provider; set => OwnTokens.Provider = value; }

        /// <summary>
        /// Runs after a 401, once for all the calls that the old token failed; each is then replayed once.
        /// It calls the server through <see cref="Anonymous"/>.
        /// </summary>
        public Func<Task>? RefreshToken { get => tokens?.Refresh; set => OwnTokens.Refresh = value; }

        /// <summary>How long one attempt may take. Zero means no limit. Unity rounds it up to whole seconds.</summary>
        public TimeSpan Timeout { get => settings.Timeout; set => settings.Timeout = value; }

        /// <summary>When set, GET, HEAD, OPTIONS, PUT and DELETE are tried again after a failure that may pass.</summary>
        public ApiRetry? Retry { get => settings.Retry; set => settings.Retry = value; }

        /// <summary>When set, a reply that breaks its type is reported here and read on, instead of throwing.</summary>
        public WireDriftHandler? OnDrift { get => settings.OnDrift; set => settings.OnDrift = value; }

        private ApiTokens OwnTokens =>
            tokens ?? throw new InvalidOperationException("The anonymous connection has no token. Set this on the connection that it came from.");

        /// <summary>The token for one attempt. It has no value on the anonymous connection, or inside a token callback.</summary>
        internal Task<ApiToken> GetTokenAsync(CancellationToken cancellationToken)
        {
            if (tokens == null || tokens.IsInsideCallback) return Task.FromResult(ApiToken.None);
            return tokens.GetAsync(Timeout, cancellationToken);
        }

        /// <summary>Waits until a token that the server refused has been replaced. False when nothing can replace it.</summary>
        internal Task<bool> TryRefreshAsync(ApiToken refused, CancellationToken cancellationToken)
        {
            if (tokens == null || !refused.IsRefreshable) return Task.FromResult(false);
            return tokens.TryRefreshAsync(refused, Timeout, cancellationToken);
        }

        /// <summary>Returns a reply with a 2xx status, or throws.</summary>
        internal async Task<TransportReply> SendAsync(TransportRequest call, CancellationToken cancellationToken)
        {
            bool usesToken = tokens?.IsInsideCallback == false && !call.Headers.ContainsKey("Authorization");
            bool isReplay = false;
            int retries = 0;
            while (true)
            {
                cancellationToken.ThrowIfCancellationRequested();
                ApiToken token = usesToken ? await GetTokenAsync(cancellationToken) : ApiToken.None;
                TransportRequest request = Prepare(call, token.Value);
                var redirects = new ApiRedirects(request);

                TransportReply? reply = null;
                try
                {
                    reply = await redirects.SendAsync(Transport, cancellationToken);
                }
                catch (Exception failure) when (failure is ApiNetworkException || failure is TimeoutException)
                {
                    if (!await WaitToRetryAsync(request, null, retries++, cancellationToken)) throw;
                }

                if (reply == null) continue;
                settings.RaiseReceived(request, reply);
                if (reply.StatusCode >= 200 && reply.StatusCode < 300) return reply;

                // Another origin never saw the token, so its 401 says nothing about it.
                bool isTokenRefused = reply.StatusCode == 401 && !redirects.HasLeftOrigin;
                if (isTokenRefused && !isReplay && await TryRefreshAsync(token, cancellationToken))
                {
                    isReplay = true;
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

            settings.RaiseSending(request);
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

        /// <summary>What a connection shares with its anonymous twin.</summary>
        private sealed class Settings
        {
            public Settings(IApiTransport transport) => Transport = transport;

            public event Action<TransportRequest>? Sending;

            public event Action<TransportRequest, TransportReply>? Received;

            public IApiTransport Transport { get; set; }

            public Dictionary<string, string> Headers { get; } = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);

            public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(30);

            public ApiRetry? Retry { get; set; }

            public WireDriftHandler? OnDrift { get; set; }

            public void RaiseSending(TransportRequest request) => Sending?.Invoke(request);

            public void RaiseReceived(TransportRequest request, TransportReply reply) => Received?.Invoke(request, reply);
        }
    }
}
