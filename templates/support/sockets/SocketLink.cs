#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Threading.Tasks;

    /// <summary>One attempt to connect, and the connection that it makes. It reads and keeps watch in the background.</summary>
    internal sealed class SocketLink
    {
        private readonly object gate = new object();
        private readonly TaskCompletionSource<Exception> ended = SocketPlatform.CreateSignal<Exception>();
        private readonly SocketRequest request;
        private readonly ISocketTransport transport;
        private readonly SocketProtocol protocol;
        private readonly SocketLinkWatch watch;
        private TimeSpan openedAt;
        private TimeSpan? firstHeardAt;
        private volatile bool wasOpen;
        private volatile bool isClosing;
        private volatile bool hasEnded;

        public SocketLink(SocketSession session, string? token)
        {
            Session = session;
            request = Client.Channel.RequestFor(Client.Connection, Client.Options, token);
            protocol = Client.Channel.ProtocolFor(this, token);
            transport = Client.Options.Transport();
            watch = new SocketLinkWatch(this, transport as ISocketProgress);
            Calls = new SocketCalls(session.Inbox, Client.Options);
            Outbox = new SocketOutbox(transport, Client.Options);
        }

        public SocketSession Session { get; }

        public SocketClient Client => Session.Client;

        public SocketCalls Calls { get; }

        public SocketOutbox Outbox { get; }

        public GatewayFailures? Failures => Session.Failures;

        public string? Id { get; set; }

        public bool WasOpen => wasOpen;

        public bool IsClosing => isClosing;

        /// <summary>Whether the transport sees the server read an upload.</summary>
        public bool SeesUploads => (transport as ISocketProgress)?.Confirmations != null;

        /// <summary>Gives the reason, once the link has ended.</summary>
        public Task<Exception> Ended => ended.Task;

        /// <summary>Set when it has ended.</summary>
        public TimeSpan OpenFor { get; private set; }

        /// <summary>Set when it has ended: for how long it went on after the server's first message.</summary>
        public TimeSpan ServedFor { get; private set; }

        /// <summary>Set when it has ended without the server's goodbye, so that the last messages may not have arrived.</summary>
        public bool HasBroken { get; private set; }

        /// <summary>Whether the game has sent on it, and has not been told of a loss yet.</summary>
        public bool MayHaveLostMessages { get; private set; }

        /// <summary>Set when it was closed to make way for a new link.</summary>
        public Exception? RenewalReason { get; private set; }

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
                if (hasEnded || wasOpen) return;
                openedAt = SocketPlatform.Now;
                wasOpen = true;
                Session.PostOpened(this);
            }
        }

        public void Send(SocketMessage message, SocketHeader header, SocketCall? call)
        {
            protocol.Write(message, header);
            RequireSendable(message.Frame.Length);
            foreach (byte[] attachment in message.Attachments) RequireSendable(attachment.Length);
            if (Session.Turns?.TryTake(this, message, call) == true) return;

            Outbox.RequireRoom();
            if (call != null || message.IsUnawaitedCall) Failures?.NoteSent(message.EventName, message.Arguments.ToArray(), call, message.OutlivesAnswer);
            else if (!header.IsAnswer) Failures?.NotePlainSend();
            Queue(message.Frame.Written.Span, message.Attachments, call);
            protocol.NoteQueued(message);
        }

        public void Queue(ReadOnlySpan<byte> frame, List<byte[]>? attachments, SocketCall? call)
        {
            if (call != null) Calls.Add(call);
            else if (!hasEnded) MayHaveLostMessages = true;
            if (Outbox.TryAdd(frame, attachments, call)) return;

            // The game has not been told of the drop yet, so a send that checked the state does not throw.
            if (call != null) Calls.PostFailure(call.Id, SocketCalls.Interrupted(call, Outbox.Failure));
            else Session.ReportUnsent(1);
        }

        /// <summary>Ends when the server has read all that was sent, or the link has ended. Only where it <see cref="SeesUploads"/>.</summary>
        public async Task WaitUntilReadAsync()
        {
            var progress = (ISocketProgress)transport;
            int wanted = await progress.AskForConfirmationAsync();
            while (!hasEnded && progress.Confirmations < wanted) await SocketPlatform.DelayAsync(TimeSpan.FromMilliseconds(10));
        }

        public void CloseToRenew(Exception reason)
        {
            if (!hasEnded) RenewalReason = reason;
            Close();
        }

        /// <summary>An open link first sends what is queued, and says goodbye.</summary>
        public void Close()
        {
            bool isOpen;
            lock (gate)
            {
                if (hasEnded || isClosing) return;
                isClosing = true;
                isOpen = wasOpen;
            }

            if (isOpen) SocketPlatform.RunInBackground(CloseInOrderAsync);
            else End(SocketSession.ClosedEarly());
        }

        public void End(Exception cause)
        {
            lock (gate)
            {
                if (hasEnded) return;
                hasEnded = true;
                OpenFor = wasOpen ? SocketPlatform.Now - openedAt : TimeSpan.Zero;
                ServedFor = SocketPlatform.Now - firstHeardAt ?? TimeSpan.Zero;
                HasBroken = wasOpen && !(cause is SocketClosedException);
            }

            Exception failure = cause as SocketClosedException ?? Explain(cause);
            int unsent = Outbox.Stop();
            if (unsent > 0) Session.ReportUnsent(unsent);
            if (unsent > 0) MayHaveLostMessages = false;
            Calls.FailAll(isClosing && !HasBroken ? null : failure);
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
                    if (!room.IsCompleted) await PauseAsync(room);

                    ValueTask<SocketFrame> next = transport.ReceiveAsync();
                    if (!next.IsCompleted) Session.Inbox.Wake();
                    SocketFrame frame = await next;
                    watch.NoteHeard();
                    if (wasOpen) firstHeardAt ??= SocketPlatform.Now;
                    protocol.Receive(frame);
                }
            }
            catch (Exception failure)
            {
                End(failure);
            }
        }

        private async Task PauseAsync(Task room)
        {
            Calls.PauseClock();
            Session.Inbox.Wake();
            await room;
            Calls.ResumeClock();
        }

        private async Task WatchAsync()
        {
            bool wasOverdue = false;
            while (!hasEnded)
            {
                // Calls are judged as of the last look: after the game has stalled, an answer that came meanwhile must be read first.
                TimeSpan lastLook = Calls.ReadingTime;
                await SocketPlatform.DelayAsync(SocketLinkWatch.Interval);
                if (hasEnded) return;
                Calls.Sweep(lastLook);
                Failures?.ForgetOld();
                Session.Turns?.SendReady();

                // For a transport that blocks in ReceiveAsync, and so never shows that nothing more has come.
                Session.Inbox.Wake();

                // It takes two looks to end the link, for the same reason as with calls.
                Exception? overdue = watch.FindOverdue(protocol.SilenceLimit);
                if (overdue != null && wasOverdue) End(overdue);
                wasOverdue = overdue != null;
            }
        }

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
                // The server may have closed first, and its goodbye may still be readable.
                await ApiWait.EndsWithinAsync(Ended, SocketLinkWatch.Interval + SocketLinkWatch.Interval, default);
                End(failure);
            }
        }

        private void RequireSendable(int length)
        {
            if (length > Client.Options.MaxFrameBytes) throw new ArgumentException($"The message was not sent: it has {length} bytes, which is beyond MaxFrameBytes.");
            if (length > protocol.ServerMaxBytes) throw new ArgumentException($"The message was not sent: it has {length} bytes, and the server takes {protocol.ServerMaxBytes}.");
        }

        // Only the host is named: the rest of the URL can hold a token.
        private Exception Explain(Exception cause)
        {
            if (!wasOpen && cause is NotSupportedException) return cause;
            string what = wasOpen ? "The link broke." : $"The socket could not connect to {request.Url.Authority}.";

            // A runtime's WebSocket blames the server for whatever its stream throws.
            return new SocketClosedException($"{what} {cause.GetBaseException().Message}".TrimEnd(), cause);
        }
    }
}
