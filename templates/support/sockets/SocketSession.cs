#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>A socket from one ConnectAsync until it is closed for good: its state, and one link after another.</summary>
    internal sealed class SocketSession
    {
        // A link that ends sooner counts as a failed attempt, so that a server which drops every client is not hammered.
        private static readonly TimeSpan StableAfter = TimeSpan.FromSeconds(1);

        private readonly object gate = new object();
        private readonly CancellationTokenSource stopping = new CancellationTokenSource();
        private readonly TaskCompletionSource<bool> closed = new TaskCompletionSource<bool>();

        // Its result is null once the socket is open, or else why it never will be.
        private TaskCompletionSource<Exception?> opening = new TaskCompletionSource<Exception?>();
        private volatile SocketState state = SocketState.Connecting;
        private volatile SocketLink? link;
        private volatile bool isAbandoned;
        private bool wasOpen;

        // The link that was open when the game asked to close, if it broke before the server had confirmed that.
        private SocketLink? brokenWhileClosing;
        private string? lastCallbackFailure;

        public SocketSession(SocketClient client)
        {
            Client = client;
            Inbox = new SocketInbox(client.Options);
            if (client.Channel.Kind == SocketKind.NestWebSocket) Turns = new NestTurns(this);
            if (client.Channel.Kind == SocketKind.SocketIo) Recovery = new SocketIoRecovery();
            if (client.Channel.IsGateway) Failures = new GatewayFailures(this);
            PostState(SocketState.Connecting);
        }

        public SocketClient Client { get; }

        public SocketInbox Inbox { get; }

        /// <summary>Only on @nestjs/platform-ws.</summary>
        public NestTurns? Turns { get; }

        /// <summary>Only on socket.io.</summary>
        public SocketIoRecovery? Recovery { get; }

        /// <summary>Only for a NestJS gateway.</summary>
        public GatewayFailures? Failures { get; }

        /// <summary>The latest, whether or not it is open.</summary>
        public SocketLink? Link => link;

        public SocketState State => state;

        public Exception? CloseReason { get; private set; }

        public SocketLink? OpenLink => state == SocketState.Open ? link : null;

        /// <summary>The game has gone, or has disposed the socket: its handlers are not called any more.</summary>
        public bool IsAbandoned => isAbandoned;

        private bool IsStopping => state == SocketState.Closing || state == SocketState.Closed;

        public static SocketClosedException ClosedEarly() => new SocketClosedException("The socket was closed before it opened.");

        public async Task StartAsync(CancellationToken cancellationToken)
        {
            Task<Exception?> outcome = opening.Task;
            SocketPlatform.Quitting += Abandon;
            _ = RunAsync();
            using (cancellationToken.Register(() => Stop(SocketState.Closing)))
            {
                if (await outcome == null && !cancellationToken.IsCancellationRequested) return;
            }

            cancellationToken.ThrowIfCancellationRequested();
            await Task.FromException(outcome.Result!);
        }

        public async Task WaitUntilOpenAsync(CancellationToken cancellationToken)
        {
            if (await ApiWait.ForAsync(opening.Task, cancellationToken) is Exception failure) await Task.FromException(failure);
        }

        public Task CloseAsync()
        {
            Stop(SocketState.Closing);
            return state == SocketState.Closed ? Task.CompletedTask : closed.Task;
        }

        public void Abandon()
        {
            isAbandoned = true;
            SocketPlatform.Quitting -= Abandon;
            Stop(SocketState.Closed);
            link?.Calls.FailAll(null);
        }

        /// <summary>Called by the link, so that the game hears of it before the first message.</summary>
        public void PostOpened(SocketLink opened) => Inbox.Post(() =>
        {
            Turns?.Attach(opened);
            if (Recovery?.HasRecovered != true) Failures?.Clear();
            TaskCompletionSource<Exception?> waiting = opening;
            if (!TryMoveTo(SocketState.Open)) return;
            wasOpen = true;
            (CloseReason, lastCallbackFailure) = (null, null);
            Client.RaiseStateChanged(SocketState.Open);
            Turns?.Resume();
            Inbox.Resume(() => waiting.TrySetResult(null));
        });

        public void ReportUnsent(int count) =>
            PostProblem(SocketProblemKind.NotSent, $"The link ended before {(count == 1 ? "1 message" : count + " messages")} went out.");

        public void PostProblem(SocketProblemKind kind, string message, Exception? cause = null) => Inbox.Post(() =>
        {
            if (!isAbandoned || kind == SocketProblemKind.NotSent) Client.Report(kind, message, cause);
        });

        private async Task RunAsync()
        {
            Exception failure;
            try
            {
                failure = await StayConnectedAsync();
            }
            catch (Exception thrown)
            {
                failure = thrown;
            }

            SocketPlatform.Quitting -= Abandon;
            Turns?.Detach(IsStopping ? null : failure);
            Inbox.Post(() => Finish(failure));
        }

        /// <summary>Returns the failure after which there is no further attempt.</summary>
        private async Task<Exception> StayConnectedAsync()
        {
            var refreshes = new SocketRefreshes();
            int attempts = 0;
            while (true)
            {
                Exception failure;
                bool isRefreshing = false;
                try
                {
                    ApiToken token = await CallBackAsync("TokenProvider", Client.Connection.GetTokenAsync(stopping.Token));
                    SocketLink current = StartLink(token.Value);
                    failure = await current.Ended;
                    await Inbox.FlushAsync();
                    if (current.OpenFor >= StableAfter) attempts = 0;
                    if (IsStopping)
                    {
                        if (current.HasBroken && wasOpen) brokenWhileClosing = current;
                        return failure;
                    }

                    // The server may have ended it on purpose just then.
                    if (current.RenewalReason is Exception reason && !(failure is SocketClosedException { Code: 1008 or >= 3000 }))
                    {
                        NoteDrop(reason);
                        Turns!.NoteRenewed(reason);
                        continue;
                    }

                    Turns?.Detach(failure);
                    if (!SocketRetry.IsTokenRefused(failure)) refreshes.Reset();
                    else isRefreshing = Client.Connection.RefreshToken != null && refreshes.TryCount(current, token.Value);
                    if (isRefreshing) NoteDrop(failure);
                    if (isRefreshing && await CallBackAsync("RefreshToken", Client.Connection.TryRefreshAsync(token, stopping.Token))) continue;
                }
                catch (Exception thrown)
                {
                    if (isRefreshing && !SocketRetry.IsOutage(thrown)) return thrown;
                    failure = thrown;
                    refreshes.Reset();
                    Turns?.Detach(IsStopping ? null : failure);
                }

                bool mayRetry = wasOpen && !IsStopping && attempts < Client.Options.MaxReconnectAttempts;
                if (!mayRetry || !SocketRetry.MayPass(failure, Client)) return failure;
                NoteDrop(failure);
                await SocketPlatform.DelayAsync(SocketRetry.DelayBefore(attempts++, Client.Options), stopping.Token);
            }
        }

        /// <summary>Waits for one of the connection's token callbacks. Once the socket has been open, no caller is there to hear of its failure.</summary>
        private async Task<T> CallBackAsync<T>(string name, Task<T> callback)
        {
            TimeSpan timeout = Client.Connection.Timeout;
            try
            {
                bool hasEnded = await ApiWait.EndsWithinAsync(callback, timeout > TimeSpan.Zero ? timeout : (TimeSpan?)null, stopping.Token);
                return hasEnded ? await callback : throw new TimeoutException($"{name} did not return within the connection's Timeout.");
            }
            catch (Exception failure) when (wasOpen && !IsStopping)
            {
                // An outage would repeat it at each attempt.
                string message = $"{name} failed with {failure.GetType().Name}: {failure.Message}";
                if (message != lastCallbackFailure) PostProblem(SocketProblemKind.HandlerFailed, message, failure);
                lastCallbackFailure = message;
                throw;
            }
        }

        private SocketLink StartLink(string? token)
        {
            var next = new SocketLink(this, token);
            lock (gate)
            {
                if (!IsStopping) link = next;
            }

            if (link == next) next.Start();
            else next.Close();
            return next;
        }

        private void NoteDrop(Exception failure)
        {
            CloseReason = failure;
            if (state != SocketState.Open) return;
            opening = new TaskCompletionSource<Exception?>();
            if (!TryMoveTo(SocketState.Reconnecting)) return;
            PostProblem(SocketProblemKind.Disconnected, failure.Message + " Reconnecting.", failure);
            PostState(SocketState.Reconnecting);
        }

        private void Stop(SocketState next)
        {
            lock (gate)
            {
                if (state == SocketState.Closed || state == next) return;
                state = next;
                PostState(next);
            }

            Turns?.SendAll();
            link?.Close();
            stopping.Cancel();
        }

        private void Finish(Exception failure)
        {
            bool wasAsked;
            lock (gate)
            {
                wasAsked = IsStopping;
                CloseReason = wasAsked && brokenWhileClosing == null ? null : failure;
                state = SocketState.Closed;
            }

            if (wasOpen && !wasAsked) Client.Report(SocketProblemKind.Disconnected, failure.Message, failure);
            if (brokenWhileClosing is { MayHaveLostMessages: true })
            {
                Client.Report(SocketProblemKind.NotSent, "The last messages may not have arrived. " + failure.Message, failure);
            }

            if (!isAbandoned) Client.RaiseStateChanged(SocketState.Closed);
            Inbox.Resume(() => opening.TrySetResult(wasAsked ? ClosedEarly() : failure));
            Inbox.Resume(() => closed.SetResult(true));
        }

        private bool TryMoveTo(SocketState next)
        {
            lock (gate)
            {
                if (IsStopping) return false;
                state = next;
                return true;
            }
        }

        private void PostState(SocketState changed) => Inbox.Post(() =>
        {
            if (!isAbandoned) Client.RaiseStateChanged(changed);
        });
    }
}
