#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Diagnostics;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>All that differs between .NET, Unity, and Unity in a browser, which has neither threads nor timers.</summary>
    internal static class SocketPlatform
    {
        private static readonly Stopwatch Clock = Stopwatch.StartNew();

        public static TimeSpan Now => Clock.Elapsed;

#if UNITY_WEBGL && !UNITY_EDITOR
        public static ISocketTransport CreateTransport() => new BrowserSocketTransport();

        public static void RunInBackground(Func<Task> work) => _ = work();

        public static Task DelayAsync(TimeSpan delay, CancellationToken cancellationToken = default) => ApiWait.ForAsync(delay, cancellationToken);

        public static TaskCompletionSource<T> CreateSignal<T>() => new TaskCompletionSource<T>();
#else
        public static ISocketTransport CreateTransport() => new TcpSocketTransport();

        /// <summary>Off the main thread, so that heartbeats are answered while a scene loads.</summary>
        public static void RunInBackground(Func<Task> work) => Task.Run(work);

        public static Task DelayAsync(TimeSpan delay, CancellationToken cancellationToken = default) => Task.Delay(delay, cancellationToken);

        /// <summary>Whoever waits for it does not take over the thread that sets it.</summary>
        public static TaskCompletionSource<T> CreateSignal<T>() => new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
#endif

#if UNITY_5_3_OR_NEWER
        /// <summary>IL2CPP has Mono's class library too.</summary>
        public static bool IsMono => true;

        /// <summary>Raised when the player quits, and when the Editor leaves Play mode.</summary>
        public static event Action Quitting
        {
            add => global::UnityEngine.Application.quitting += value;
            remove => global::UnityEngine.Application.quitting -= value;
        }

        public static void Log(string source, SocketProblem problem)
        {
            global::UnityEngine.Debug.LogWarning(source + ": " + problem.Message);
            if (problem.Kind == SocketProblemKind.HandlerFailed && problem.Exception != null) global::UnityEngine.Debug.LogException(problem.Exception);
        }
#else
        public static bool IsMono => global::System.Runtime.InteropServices.RuntimeInformation.FrameworkDescription.StartsWith("Mono", StringComparison.Ordinal);

        /// <summary>Outside Unity, sockets end with the process.</summary>
        public static event Action Quitting
        {
            add { }
            remove { }
        }

        public static void Log(string source, SocketProblem problem)
        {
            Console.Error.WriteLine(source + ": " + problem.Message);
            if (problem.Kind == SocketProblemKind.HandlerFailed && problem.Exception != null) Console.Error.WriteLine(problem.Exception);
        }
#endif
    }
}
