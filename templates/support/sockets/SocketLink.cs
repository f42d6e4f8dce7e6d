#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Threading.Tasks;

    /// <summary>One attempt to connect, and the connection that it makes. It reads and keeps watch in the background.</summary>
    internal sealed class SocketLink
    {
        private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(100);
        private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(3);

        private readonly object gate = new object();
        private readonly TaskCompletionSource<Exception> ended = SocketPlatform.CreateSignal<Exception>();
        private readonly SocketRequest request;
        private readonly ISocketTransport transport;
        private readonly SocketProtocol protocol;
        private TimeSpan? openedAt;
        private TimeSpan? closingSince;
        private volatile bool hasEnded;
        private volatile bool hasHeard;
        private volatile bool isPaused;

        public SocketLink(SocketSession session, string? token)
        {
            Session = session;
            request = Client.Channel.RequestFor(Client.Connection, Client.Options, token);
            protocol = Client.Channel.ProtocolFor(this, token);
            transport = Client.Options.Transport();
            Calls = new SocketCalls(session.Inbox, Client.Options, takesTurns: Client.Channel.Kind == SocketKind.NestWebSocket);
            Outbox = new SocketOutbox(transport, Calls, Client.Options);
        }

        public SocketSession Session { get; }

        public SocketClient Client => Session.Client;

        public SocketCalls Calls { get; }

        public SocketOutbox Outbox { get; }

        public string? Id { get; set; }

        /// <summary>Gives the reason, once the link has ended.</summary>
        public Task<Exception> Ended => ended.Task;

        /// <summary>Set when it has ended.</summary>
        public TimeSpan OpenFor { get; private set; }

        /// <summary>When the game last sent a message that expects no answer.</summary>
        public TimeSpan? LastUnansweredSend { get; private set; }

        public void Start()
        {
            SocketPlatform.RunInBackground(ReceiveAllAsync);
            SocketPlatform.RunInBackground(WatchAsync);
        }

        /// <summary>Called by the protocol when its handshake is done.</summary>
        public void MarkOpen()
        {
            lock (gate)
            {
                if (hasEnded || openedAt != null) return;
                openedAt = SocketPlatform.Now;
                Session.PostOpened();
            }
        }

        public void Send(SocketMessage message, SocketHeader header, SocketCall? call)
        {
            protocol.Write(message, header, call);
            RequireSendable(message.Frame.Length);
            foreach (byte[] attachment in message.Attachments) RequireSendable(attachment.Length);

            if (call != null) Calls.Add(call);
            else LastUnansweredSend = SocketPlatform.Now;
            try
            {
                if (Outbox.TryAdd(message.Frame.Written.Span, message.Attachments, call)) return;
            }
            catch (InvalidOperationException) when (call != null)
            {
                Calls.Take(call.Id);
                throw;
            }

            // The game has not been told of the drop yet, so a send that checked the state does not throw.
            if (call != null) Calls.PostFailure(call.Id, SocketCalls.Interrupted(call, Outbox.Failure));
            else ReportUnsent(1);
        }

        /// <summary>An open link first sends what is queued, and says goodbye.</summary>
        public void Close()
        {
            bool isOpen;
            lock (gate)
            {
                if (hasEnded || closingSince != null) return;
                closingSince = SocketPlatform.Now;
                isOpen = openedAt != null;
            }

            if (isOpen) SocketPlatform.RunInBackground(CloseInOrderAsync);
            else End(new SocketClosedException("The socket was closed before it opened."));
        }

        public void End(Exception cause)
        {
            lock (gate)
            {
                if (hasEnded) return;
                hasEnded = true;
                OpenFor = SocketPlatform.Now - openedAt ?? TimeSpan.Zero;
            }

            Exception failure = cause as SocketClosedException ?? Explain(cause);
            int unsent = Outbox.Stop();
            if (unsent > 0) ReportUnsent(unsent);
            Calls.FailAll(closingSince == null ? failure : null);
            try
            {
                transport.Dispose();
            }
            catch (Exception thrown)
            {
                Session.PostProblem(SocketProblemKind.HandlerFailed, "The transport threw when it was disposed.", thrown);
            }

            ended.SetResult(failure);
        }

        private async Task ReceiveAllAsync()
        {
            try
            {
                await transport.ConnectAsync(request);
                protocol.Start();
                while (!hasEnded)
                {
                    Task room = Session.Inbox.WaitForRoomAsync();
                    isPaused = !room.IsCompleted;
                    if (isPaused) Session.Inbox.Wake();
                    await room;
                    isPaused = false;

                    ValueTask<SocketFrame> next = transport.ReceiveAsync();
                    if (!next.IsCompleted) Session.Inbox.Wake();
                    SocketFrame frame = await next;
                    hasHeard = true;
                    protocol.Receive(frame);
                }
            }
            catch (Exception failure)
            {
                End(failure);
            }
        }

        private async Task WatchAsync()
        {
            TimeSpan started = SocketPlatform.Now;
            TimeSpan lastHeard = started;
            bool wasOverdue = false;
            while (!hasEnded)
            {
                await SocketPlatform.DelayAsync(WatchInterval);
                Calls.Sweep();

                // For a transport that blocks in ReceiveAsync, and so never shows that nothing more has come.
                Session.Inbox.Wake();
                if (hasHeard || isPaused || openedAt == null) lastHeard = SocketPlatform.Now;
                hasHeard = false;

                // It takes two looks: after the game was suspended, what came meanwhile must be read first.
                Exception? overdue = FindOverdue(SocketPlatform.Now - started, SocketPlatform.Now - lastHeard);
                if (overdue != null && wasOverdue) End(overdue);
                wasOverdue = overdue != null;
            }
        }

        private Exception? FindOverdue(TimeSpan age, TimeSpan silence)
        {
            TimeSpan timeout = Client.Connection.Timeout;
            TimeSpan limit = Client.Options.SilenceLimit > TimeSpan.Zero ? Client.Options.SilenceLimit : protocol.SilenceLimit;
            if (openedAt == null && timeout > TimeSpan.Zero && age > timeout) return Late("The socket did not open", timeout);
            if (SocketPlatform.Now - closingSince > CloseTimeout) return Late("The server did not confirm the close", CloseTimeout);
            if (limit > TimeSpan.Zero && silence > limit) return Late("Nothing came from the server", limit);

            // A failed send ends the link only now, since the server's last messages and its reason may still be readable.
            return silence > WatchInterval ? Outbox.Failure : null;
        }

        private static TimeoutException Late(string what, TimeSpan limit) =>
            new TimeoutException(FormattableString.Invariant($"{what} within {limit.TotalSeconds} s."));

        // The server's own close frame then ends the reading, and with it the link.
        private async Task CloseInOrderAsync()
        {
            try
            {
                await Outbox.FlushAsync();
                await protocol.SayGoodbyeAsync();
                await Outbox.FlushAsync();
                Outbox.Stop();
                if (!hasEnded) await transport.CloseAsync();
            }
            catch (Exception failure)
            {
                End(failure);
            }
        }

        private void RequireSendable(int length)
        {
            if (length > Client.Options.MaxFrameBytes) throw new ArgumentException($"The message was not sent: it has {length} bytes, which is beyond MaxFrameBytes.");
            if (length > protocol.ServerMaxBytes) throw new ArgumentException($"The message was not sent: it has {length} bytes, and the server takes {protocol.ServerMaxBytes}.");
        }

        private void ReportUnsent(int count) =>
            Session.PostProblem(SocketProblemKind.NotSent, $"The link ended before {(count == 1 ? "1 message" : count + " messages")} went out.");

        // Only the host is named: the rest of the URL can hold a token.
        private Exception Explain(Exception cause)
        {
            if (openedAt == null && cause is NotSupportedException) return cause;
            string what = openedAt == null ? $"The socket could not connect to {request.Url.Authority}." : "The link broke.";
            return new SocketClosedException(what + " " + cause.Message, cause);
        }
    }
}
