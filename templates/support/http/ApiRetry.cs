#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Globalization;

    /// <summary>When to repeat an idempotent call: after no reply, or a status of 408, 429, 500, 502, 503 or 504.</summary>
    public sealed class ApiRetry
    {
        /// <summary>How many attempts may follow the first.</summary>
        public int MaxRetries { get; set; } = 2;

        /// <summary>The first wait. It doubles each time, and up to a quarter is added so that players spread out.</summary>
        public TimeSpan Delay { get; set; } = TimeSpan.FromSeconds(0.5);

        /// <summary>The longest wait. When Retry-After asks for more, the call fails at once.</summary>
        public TimeSpan MaxDelay { get; set; } = TimeSpan.FromSeconds(30);

        /// <summary>Null when the call is not to be repeated.</summary>
        internal TimeSpan? DelayAfter(TransportRequest request, TransportReply? reply, int retries)
        {
            if (retries >= MaxRetries || !request.IsIdempotent) return null;
            if (reply != null && !(reply.StatusCode is 408 or 429 or 500 or 502 or 503 or 504)) return null;

            double? asked = reply == null ? null : SecondsAsked(reply);
            if (asked > MaxDelay.TotalSeconds) return null;

            double spread = 1 + Guid.NewGuid().ToByteArray()[0] / 1024.0;
            double backoff = Delay.TotalSeconds * Math.Pow(2, Math.Min(retries, 30)) * spread;
            return TimeSpan.FromSeconds(Math.Max(0, asked ?? Math.Min(backoff, MaxDelay.TotalSeconds)));
        }

        private static double? SecondsAsked(TransportReply reply)
        {
            if (!reply.Headers.TryGetValue("Retry-After", out string? text)) return null;
            if (ulong.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out ulong seconds)) return seconds;

            // The server's own Date, where it sends one: a player's clock may be far off.
            reply.Headers.TryGetValue("Date", out string? now);
            return (ParseDate(text) - (ParseDate(now) ?? DateTimeOffset.UtcNow))?.TotalSeconds;
        }

        private static DateTimeOffset? ParseDate(string? text)
        {
            return DateTimeOffset.TryParseExact(text, "r", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTimeOffset date)
                ? date
                : (DateTimeOffset?)null;
        }
    }
}
