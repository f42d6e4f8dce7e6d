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
            SocketRefusedException { Code: null } refusal => refusal.Reason != "Invalid namespace",
            SocketRefusedException refusal => refusal.Code == 401,
            SocketClosedException closed => closed.Code is 3000 or 4401,
            _ => false,
        };

        public static bool MayPass(Exception failure, SocketClient client)
        {
            if (failure is SocketClosedException ending && client.Options.ShouldReconnect?.Invoke(ending) is bool chosen) return chosen;
            return failure switch
            {
                SocketRefusedException refusal => IsPassingStatus(refusal.Code),

                // socket.io also closes the WebSocket normally when it shuts down, or misses a heartbeat.
                SocketClosedException closed when client.Channel.Kind == SocketKind.SocketIo => !closed.IsDismissal,
                SocketClosedException closed => !(closed.Code is 1000 or 1005 or 1008 or >= 3000),

                // These come from the token callbacks.
                ApiException reply => IsPassingStatus(reply.StatusCode),
                ArgumentException => false,
                _ => true,
            };
        }

        public static TimeSpan DelayBefore(int attempt, SocketOptions options)
        {
            double backoff = options.ReconnectDelay.TotalMilliseconds * Math.Pow(2, Math.Min(attempt, 30));
            double longest = Math.Min(options.MaxReconnectDelay.TotalMilliseconds, int.MaxValue);
            double jitter = 1 - Guid.NewGuid().ToByteArray()[0] / 512.0;
            return TimeSpan.FromMilliseconds(Math.Max(0, Math.Min(backoff, longest) * jitter));
        }

        private static bool IsPassingStatus(int? status) => status is 408 or 429 or >= 500;
    }
}
