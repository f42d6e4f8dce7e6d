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

        public SocketSession(SocketClient client)
        {
            Client = client;
            Inbox = new SocketInbox(client.Options);
            PostState(SocketState.Connecting);
        }

        public SocketClient Client { get; }

        public SocketInbox Inbox { get; }

        public SocketState State => state;

        public Exception? CloseReason { get; private set; }

        public SocketLink? OpenLink => state == SocketState.Open ? link : null;

        /// <summary>The game has gone, or has disposed the socket: its handlers are not called any more.</summary>
        public bool IsAbandoned => isAbandoned;

        private bool IsStopping => state == SocketState.Closing || state == SocketState.Closed;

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
        public void PostOpened() => Inbox.Post(() =>
        {
            if (!TryMoveTo(SocketState.Open)) return;
            wasOpen = true;
            CloseReason = null;
            TaskCompletionSource<Exception?> waiting = opening;
            Client.RaiseStateChanged(SocketState.Open);
            Inbox.Resume(() => waiting.TrySetResult(null));
        });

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
            Inbox.Post(() => Finish(failure));
        }

        /// <summary>Returns the failure after which there is no further attempt.</summary>
        private async Task<Exception> StayConnectedAsync()
        {
            int attempts = 0;
            bool hasRefreshed = false;
            while (true)
            {
                Exception failure;
                try
                {
                    ApiToken token = await WithinTimeoutAsync(Client.Connection.GetTokenAsync(stopping.Token));
                    SocketLink current = StartLink(token.Value);
                    failure = await current.Ended;
                    await Inbox.FlushAsync();
                    if (current.OpenFor >= StableAfter) (attempts, hasRefreshed) = (0, false);

                    if (!IsStopping && !hasRefreshed && SocketRetry.IsTokenRefused(failure) && Client.Connection.RefreshToken != null)
                    {
                        NoteDrop(failure);
                        hasRefreshed = await WithinTimeoutAsync(Client.Connection.TryRefreshAsync(token, stopping.Token));
                        if (hasRefreshed) continue;
                    }
                }
                catch (Exception thrown)
                {
                    failure = thrown;
                }

                bool mayRetry = wasOpen && !IsStopping && attempts < Client.Options.MaxReconnectAttempts;
                if (!mayRetry || !SocketRetry.MayPass(failure, Client)) return failure;
                NoteDrop(failure);
                await SocketPlatform.DelayAsync(SocketRetry.DelayBefore(attempts++, Client.Options), stopping.Token);
            }
        }

        private async Task<T> WithinTimeoutAsync<T>(Task<T> callback)
        {
            TimeSpan timeout = Client.Connection.Timeout;
            bool hasEnded = await ApiWait.EndsWithinAsync(callback, timeout > TimeSpan.Zero ? timeout : (TimeSpan?)null, stopping.Token);
            return hasEnded ? await callback : throw new TimeoutException("TokenProvider or RefreshToken did not return within the connection's Timeout.");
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

            link?.Close();
            stopping.Cancel();
        }

        private void Finish(Exception failure)
        {
            bool wasAsked;
            lock (gate)
            {
                wasAsked = IsStopping;
                CloseReason = wasAsked ? null : failure;
                state = SocketState.Closed;
            }

            if (wasOpen && !wasAsked) Client.Report(SocketProblemKind.Disconnected, failure.Message, failure);
            if (!isAbandoned) Client.RaiseStateChanged(SocketState.Closed);
            Inbox.Resume(() => opening.TrySetResult(wasAsked ? new SocketClosedException("The socket was closed before it opened.") : failure));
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
