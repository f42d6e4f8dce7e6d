#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Runtime.ExceptionServices;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>Runs a connection's token callbacks, and lets calls share one refresh.</summary>
    /// <remarks>
    /// A callback that logs in through the same connection must not wait for itself. An AsyncLocal marks its calls, but
    /// Awaitable and UniTask lose that mark. So any call that starts while a callback runs may be the callback's own,
    /// and waits for it only for a limited time.
    /// </remarks>
    internal sealed class ApiTokens
    {
        private static readonly TimeSpan LimitWithoutTimeout = TimeSpan.FromSeconds(30);

        private readonly object gate = new object();
        private readonly AsyncLocal<Callback?> current = new AsyncLocal<Callback?>();
        private readonly List<Callback> runningProviders = new List<Callback>();
        private Callback? latestRefresh;
        private int startedRefreshes;

        public Func<CancellationToken, Task<string?>>? Provider { get; set; }

        public Func<Task>? Refresh { get; set; }

        // Work that a callback leaves running inherits the AsyncLocal, so the mark ends with the callback.
        public bool IsInsideCallback => current.Value?.IsRunning == true;

        public async Task<ApiToken> GetAsync(TimeSpan timeout, CancellationToken cancellationToken)
        {
            Func<CancellationToken, Task<string?>>? provider = Provider;
            if (provider != null) await WaitForEarlierProviderAsync(timeout, cancellationToken);

            bool isRefreshing;
            int refreshesSeen;
            lock (gate)
            {
                isRefreshing = latestRefresh?.IsRunning == true;
                refreshesSeen = isRefreshing ? startedRefreshes - 1 : startedRefreshes;
            }

            if (provider == null) return new ApiToken(null, refreshesSeen, isRefreshing);
            Task<string?> asking = AskAsync(provider, cancellationToken);

            // A provider often waits for the running refresh.
            if (isRefreshing && !await ApiWait.EndsWithinAsync(asking, LimitOf(timeout), cancellationToken)) throw Stuck("RefreshToken", timeout);
            return new ApiToken(await asking, refreshesSeen, isRefreshing);
        }

        /// <summary>
        /// Starts a refresh, unless there has been one since the refused token was taken, and waits for it.
        /// Cancelling ends the wait, not the refresh, which other calls may need.
        /// </summary>
        public async Task<bool> TryRefreshAsync(ApiToken refused, TimeSpan timeout, CancellationToken cancellationToken)
        {
            Func<Task>? refresh = Refresh;
            if (refresh == null) return false;

            Callback callback;
            bool isFirst;
            lock (gate)
            {
                isFirst = startedRefreshes == refused.RefreshesSeen;
                if (isFirst)
                {
                    startedRefreshes++;
                    latestRefresh = new Callback(CancellationToken.None);
                }

                callback = latestRefresh!;
            }

            // Outside the lock, since it runs the game's code.
            if (isFirst) _ = RunRefreshAsync(refresh, callback);
            TimeSpan? limit = refused.IsFromDuringRefresh ? LimitOf(timeout) : (TimeSpan?)null;
            if (!await ApiWait.EndsWithinAsync(callback.Ended, limit, cancellationToken)) throw Stuck("RefreshToken", timeout);
            callback.ThrowIfFailed();
            return true;
        }

        private static TimeSpan LimitOf(TimeSpan timeout) => timeout > TimeSpan.Zero ? timeout : LimitWithoutTimeout;

        private static TimeoutException Stuck(string callback, TimeSpan timeout)
        {
            string seconds = FormattableString.Invariant($"{LimitOf(timeout).TotalSeconds} s");
            return new TimeoutException(
                $"A call waited {seconds} for {callback}. If {callback} made this call, it was waiting for itself: "
                    + "make its calls through connection.Anonymous, as in new AuthClient(connection.Anonymous).");
        }

        // Without this wait, a provider whose own call asks it again would be entered without end.
        private async Task WaitForEarlierProviderAsync(TimeSpan timeout, CancellationToken cancellationToken)
        {
            Callback? earlier;
            lock (gate) earlier = runningProviders.Find(callback => callback.IsRunning && !callback.IsCancelled);
            if (earlier == null || await ApiWait.EndsWithinAsync(earlier.Ended, LimitOf(timeout), cancellationToken)) return;

            // It may never end, and must not hold up all later calls.
            lock (gate) runningProviders.Remove(earlier);
            throw Stuck("TokenProvider", timeout);
        }

        private async Task<string?> AskAsync(Func<CancellationToken, Task<string?>> provider, CancellationToken cancellationToken)
        {
            var callback = new Callback(cancellationToken);
            lock (gate) runningProviders.Add(callback);
            current.Value = callback;
            try
            {
                return await provider(cancellationToken);
            }
            finally
            {
                lock (gate) runningProviders.Remove(callback);
                callback.End(null);
            }
        }

        private async Task RunRefreshAsync(Func<Task> refresh, Callback callback)
        {
            current.Value = callback;
            Exception? failure = null;
            try
            {
                await refresh();
            }
            catch (Exception thrown)
            {
                failure = thrown;
            }

            callback.End(failure);
        }

        /// <summary>One run of the provider or of the refresh.</summary>
        private sealed class Callback
        {
            private readonly TaskCompletionSource<Exception?> ending = new TaskCompletionSource<Exception?>();
            private readonly CancellationToken cancellationToken;

            public Callback(CancellationToken cancellationToken) => this.cancellationToken = cancellationToken;

            public Task Ended => ending.Task;

            public bool IsRunning => !ending.Task.IsCompleted;

            public bool IsCancelled => cancellationToken.IsCancellationRequested;

            public void End(Exception? failure) => ending.SetResult(failure);

            public void ThrowIfFailed()
            {
                if (ending.Task.Result is Exception failure) ExceptionDispatchInfo.Capture(failure).Throw();
            }
        }
    }
}
