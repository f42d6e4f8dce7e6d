#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Diagnostics;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>Sends one attempt and follows its redirects. Left to themselves, platforms change the verb and drop or leak the token.</summary>
    internal sealed class ApiRedirects
    {
        private const int MaxRedirects = 20;

        // Any other header may hold a secret, such as X-Api-Key.
        private static readonly HashSet<string> HeadersForAnyOrigin = new HashSet<string>(StringComparer.OrdinalIgnoreCase)
        {
            "Accept", "Accept-Language", "Content-Type", "Range", "User-Agent",
        };

        private readonly TransportRequest first;

        public ApiRedirects(TransportRequest first) => this.first = first;

        /// <summary>Stays true when a later redirect leads back, since the other origin chose where.</summary>
        public bool HasLeftOrigin { get; private set; }

        /// <summary>Returns the last reply, which is a redirect when that one must not be followed.</summary>
        public async Task<TransportReply> SendAsync(IApiTransport transport, CancellationToken cancellationToken)
        {
            var clock = Stopwatch.StartNew();
            TransportRequest request = first;
            for (int followed = 0; ; followed++)
            {
                TransportReply reply = await transport.SendAsync(request, cancellationToken);
                Uri? target = followed < MaxRedirects ? TargetOf(request, reply) : null;
                if (target == null) return reply;

                HasLeftOrigin |= OriginOf(target) != OriginOf(new Uri(first.Url));
                request = RequestFor(target, clock.Elapsed);
            }
        }

        private static Uri? TargetOf(TransportRequest request, TransportReply reply)
        {
            string location = reply.Header("Location");
            if (location.Length == 0 || !MayRepeat(request, reply.StatusCode)) return null;
            Uri? target = HttpUrls.Resolve(request.Url, location);
            bool isEncrypted = request.Url.StartsWith("https:", StringComparison.Ordinal);
            return target?.Scheme == "https" || (target?.Scheme == "http" && !isEncrypted) ? target : null;
        }

        // Servers also send 301, 302 and 303 after they have done the work. Only 307 and 308 ask for the same request again.
        private static bool MayRepeat(TransportRequest request, int status) => status switch
        {
            307 or 308 => true,
            301 or 302 => request.IsIdempotent,
            303 => request.Method is "GET" or "HEAD",
            _ => false,
        };

        private static string OriginOf(Uri url) => url.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped);

        private TransportRequest RequestFor(Uri target, TimeSpan elapsed)
        {
            TimeSpan timeout = first.Timeout;
            if (timeout > TimeSpan.Zero)
            {
                if (elapsed >= timeout) throw first.TimedOut();
                timeout -= elapsed;
            }

            var request = new TransportRequest(first.Method, first.Route, OriginOf(target) + target.PathAndQuery, first.Body, timeout);
            foreach (KeyValuePair<string, string> header in first.Headers)
            {
                if (!HasLeftOrigin || HeadersForAnyOrigin.Contains(header.Key)) request.Headers[header.Key] = header.Value;
            }

            return request;
        }
    }
}
