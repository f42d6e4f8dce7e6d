#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>Decides whether a socket tries again after a failure, and how soon.</summary>
    internal static class SocketRetry
    {
        public static bool IsTokenRefused(Exception failure) => failure switch
        {
            // A socket.io middleware has no status to say what it refused, so the token is assumed.
            SocketRefusedException { Code: null } refusal => refusal.Reason != "Invalid namespace" && !refusal.IsDismissal,
            SocketRefusedException refusal => refusal.Code == 401,
            SocketClosedException closed => closed.Code is 3000 or 4401,
            _ => false,
        };

        public static bool MayPass(Exception failure, SocketClient client)
        {
            if (failure is SocketClosedException ending && client.Options.ShouldReconnect?.Invoke(ending) is bool chosen) return chosen;
            return failure switch
            {
                // The server has let this client in before. Any other status is likely that of a proxy during a deploy, or of a hotel's login page.
                SocketRefusedException refusal => refusal.Code is not (null or 401 or 403),

                // socket.io also closes the WebSocket normally when it shuts down, or misses a heartbeat.
                SocketClosedException closed when client.Channel.Kind == SocketKind.SocketIo => !closed.IsDismissal,
                SocketClosedException closed => !(closed.Code is 1000 or 1005 or 1008 or >= 3000),

                // TokenProvider may throw anything while the device is offline.
                ApiException reply => reply.StatusCode == 404 || IsPassingStatus(reply.StatusCode),
                ArgumentException or NotSupportedException => false,
                _ => true,
            };
        }

        /// <summary>For what RefreshToken threw. The server has just been reached, so only a failure of the network is worth another try.</summary>
        public static bool IsOutage(Exception failure) => failure switch
        {
            ApiException reply => IsPassingStatus(reply.StatusCode),
            ApiNetworkException or TimeoutException or OperationCanceledException or global::System.IO.IOException => true,
#if !UNITY_WEBGL || UNITY_EDITOR
            global::System.Net.WebException or global::System.Net.Sockets.SocketException => true,

            // .NET Standard has the status only in the message.
            global::System.Net.Http.HttpRequestException => !Array.Exists(new[] { "400", "401", "403", "404" }, status => failure.Message.Contains(status + " (")),
#endif
            _ => failure.InnerException != null && IsOutage(failure.InnerException),
        };

        public static TimeSpan DelayBefore(int attempt, SocketOptions options)
        {
            double backoff = options.ReconnectDelay.TotalMilliseconds * Math.Pow(2, Math.Min(attempt, 30));
            double longest = Math.Min(options.MaxReconnectDelay.TotalMilliseconds, int.MaxValue);
            double jitter = 1 - Guid.NewGuid().ToByteArray()[0] / 512.0;
            return TimeSpan.FromMilliseconds(Math.Max(0, Math.Min(backoff, longest) * jitter));
        }

        private static bool IsPassingStatus(int status) => status is 408 or 429 or >= 500;
    }
}
