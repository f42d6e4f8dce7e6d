#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Runtime.ExceptionServices;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>Runs a connection's token callbacks, and lets calls share one refresh.</summary>
    internal sealed class ApiTokens
    {
        private readonly object gate = new object();

        // A callback usually logs in through the same connection, and must not end up waiting for itself.
        private readonly AsyncLocal<Callback?> callback = new AsyncLocal<Callback?>();
        private TaskCompletionSource<Exception?>? latestRefresh;
        private int startedRefreshes;

        public bool IsInsideCallback => callback.Value?.IsRunning == true;

        public int FinishedRefreshes
        {
            get
            {
                lock (gate) return latestRefresh?.Task.IsCompleted == false ? startedRefreshes - 1 : startedRefreshes;
            }
        }

        public async Task<string?> GetAsync(Func<CancellationToken, Task<string?>>? provider, CancellationToken cancellationToken)
        {
            if (provider == null) return null;
            using (callback.Value = new Callback()) return await provider(cancellationToken);
        }

        /// <summary>
        /// Starts a refresh, unless there has been one since the failed call took its token, and waits for it.
        /// Cancelling ends the wait, not the refresh, which other calls may need.
        /// </summary>
        public async Task RefreshAsync(Func<Task> refresh, int refreshesSeen, CancellationToken cancellationToken)
        {
            TaskCompletionSource<Exception?> done;
            bool isFirst;
            lock (gate)
            {
                isFirst = startedRefreshes == refreshesSeen;
                if (isFirst) startedRefreshes++;
                done = latestRefresh = isFirst ? new TaskCompletionSource<Exception?>() : latestRefresh!;
            }

            // Outside the lock, since it runs the game's code.
            if (isFirst) _ = RunAsync(refresh, done);
            Exception? failure = await ApiWait.ForAsync(done.Task, cancellationToken);
            if (failure != null) ExceptionDispatchInfo.Capture(failure).Throw();
        }

        private async Task RunAsync(Func<Task> refresh, TaskCompletionSource<Exception?> done)
        {
            Exception? failure = null;
            try
            {
                using (callback.Value = new Callback()) await refresh();
            }
            catch (Exception thrown)
            {
                failure = thrown;
            }

            done.SetResult(failure);
        }

        // Work that a callback leaves running inherits the AsyncLocal, so the mark has to end with the callback.
        private sealed class Callback : IDisposable
        {
            public bool IsRunning { get; private set; } = true;

            public void Dispose() => IsRunning = false;
        }
    }
}
