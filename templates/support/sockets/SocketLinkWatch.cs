#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>Judges, at each look, whether a link has waited too long: to open, for a sign of life, or to close.</summary>
    internal sealed class SocketLinkWatch
    {
        public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

        // Counted from the last progress, so that a slow link may take as long as it needs.
        private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(3);

        private readonly SocketLink link;
        private readonly ISocketProgress? progress;
        private readonly TimeSpan started = SocketPlatform.Now;
        private TimeSpan lastHeard;
        private TimeSpan lastConfirmed;
        private TimeSpan lastMoved;
        private int? confirmations;
        private (long?, TimeSpan) movement;
        private volatile bool hasHeard;

        public SocketLinkWatch(SocketLink link, ISocketProgress? progress)
        {
            this.link = link;
            this.progress = progress;
        }

        public void NoteHeard() => hasHeard = true;

        /// <param name="heartbeat">How long the protocol lets the server be silent. Zero means no limit.</param>
        public Exception? FindOverdue(TimeSpan heartbeat)
        {
            // A pause for a slow game is nobody's silence.
            TimeSpan now = link.Calls.ReadingTime;
            Update(now);

            TimeSpan timeout = link.Client.Connection.Timeout;
            if (!link.WasOpen && timeout > TimeSpan.Zero && SocketPlatform.Now - started > timeout) return Late("The socket did not open", timeout);
            if (now - lastMoved > CloseTimeout) return Late("The server did not confirm the close", CloseTimeout);

            // socket.io does not ping a client that it has just heard from, as during an upload.
            TimeSpan ownLimit = link.Client.Options.SilenceLimit;
            TimeSpan limit = ownLimit > TimeSpan.Zero ? ownLimit : heartbeat;
            TimeSpan silence = now - (ownLimit > TimeSpan.Zero ? lastHeard : lastConfirmed);
            if (limit > TimeSpan.Zero && silence > limit) return Late("Nothing came from the server", limit);

            // A failed send ends the link only now, since the server's last messages and its reason may still be readable.
            return now - lastHeard > Interval ? link.Outbox.Failure : null;
        }

        private void Update(TimeSpan now)
        {
            if (hasHeard || !link.WasOpen) lastHeard = lastConfirmed = now;
            hasHeard = false;

            int? confirmed = progress?.Confirmations;
            if (confirmed != confirmations) lastConfirmed = now;
            confirmations = confirmed;

            (long?, TimeSpan) moved = link.IsClosing ? (progress?.Movement, link.Outbox.LastSent) : default;
            if (!link.IsClosing || moved != movement) lastMoved = now;
            movement = moved;
        }

        private static TimeoutException Late(string what, TimeSpan limit) =>
            new TimeoutException(FormattableString.Invariant($"{what} within {limit.TotalSeconds} s."));
    }
}
