#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>Waits that need neither threads nor timers on Unity's main thread, since WebGL has none.</summary>
    internal static class ApiWait
    {
#if UNITY_5_3_OR_NEWER
        // Off the main thread, yielding in a loop would keep a core busy.
        private static bool HasFrames => SynchronizationContext.Current != null;
#else
        private static bool HasFrames => false;
#endif

        public static async Task ForAsync(TimeSpan delay, CancellationToken cancellationToken)
        {
            var clock = global::System.Diagnostics.Stopwatch.StartNew();
            for (TimeSpan left = delay; left > TimeSpan.Zero; left = delay - clock.Elapsed)
            {
                cancellationToken.ThrowIfCancellationRequested();
#if !UNITY_WEBGL || UNITY_EDITOR
                if (!HasFrames)
                {
                    await Task.Delay(left + TimeSpan.FromMilliseconds(1), cancellationToken);
                    continue;
                }
#endif

                // Unity's synchronization context resumes this on the next frame.
                await Task.Yield();
            }
        }

        /// <summary>False when the limit runs out first. The task's own failure is left for the caller to await.</summary>
        public static async Task<bool> EndsWithinAsync(Task task, TimeSpan? limit, CancellationToken cancellationToken)
        {
            if (task.IsCompleted) return true;
            using var clock = new CancellationTokenSource();
            bool isTimed = limit?.TotalMilliseconds < int.MaxValue;
            Task<Task> first = isTimed ? Task.WhenAny(task, ForAsync(limit!.Value, clock.Token)) : Task.WhenAny(task);
            try
            {
                await ForAsync(first, cancellationToken);
                return task.IsCompleted;
            }
            finally
            {
                clock.Cancel();

                // The caller awaits it only if it has ended in time.
                Observe(task);
            }
        }

        /// <summary>For a task that nobody may await: its failure is not to surface later, as an unobserved exception.</summary>
        /// <param name="task">Whoever does await it is still told.</param>
        /// <param name="when">Asked once it has failed.</param>
        public static void Observe(Task task, Func<bool>? when = null) =>
            task.ContinueWith(ended => ended.IsFaulted && when?.Invoke() != false ? ended.Exception : null, CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

        /// <summary>The result of <paramref name="task"/>, which must not fail, unless the wait is cancelled first.</summary>
        public static async Task<T> ForAsync<T>(Task<T> task, CancellationToken cancellationToken)
        {
            var done = new TaskCompletionSource<T>();
            using (cancellationToken.Register(() => done.TrySetCanceled(cancellationToken)))
            {
                _ = ForwardAsync(task, done);
                return await done.Task;
            }
        }

        private static async Task ForwardAsync<T>(Task<T> task, TaskCompletionSource<T> done) => done.TrySetResult(await task);
    }
}
