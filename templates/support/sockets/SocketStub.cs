#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>The life of a generated stub. It has no server, and raises its events at once.</summary>
    public abstract class SocketStub : ISocketClient
    {
        /// <inheritdoc/>
        public event Action<SocketState>? StateChanged;

        /// <inheritdoc/>
        public event Action<SocketProblem>? ProblemReported;

        /// <inheritdoc/>
        public SocketState State { get; private set; }

        /// <inheritdoc/>
        public Exception? CloseReason { get; private set; }

        /// <inheritdoc/>
        public string? Id { get; set; }

        /// <inheritdoc cref="SocketClient.IsRecovered"/>
        public bool IsRecovered { get; set; }

        /// <inheritdoc/>
        public SocketOptions Options { get; } = new SocketOptions();

        /// <summary>When set, <see cref="ConnectAsync"/> fails with it.</summary>
        public Exception? Refusal { get; set; }

        /// <inheritdoc/>
        public Task ConnectAsync(CancellationToken cancellationToken = default)
        {
            if (cancellationToken.IsCancellationRequested) return Task.FromCanceled(cancellationToken);
            if (State == SocketState.Open) return Task.CompletedTask;
            SetState(SocketState.Connecting);
            SetState(Refusal == null ? SocketState.Open : SocketState.Closed, Refusal);
            return Refusal == null ? Task.CompletedTask : Task.FromException(Refusal);
        }

        /// <inheritdoc/>
        public Task CloseAsync()
        {
            SetState(SocketState.Closed);
            return Task.CompletedTask;
        }

        /// <summary>Closes without raising <see cref="StateChanged"/>, as the real socket does.</summary>
        public void Dispose() => State = SocketState.Closed;

        /// <summary>Plays a drop, a reconnect or a close by the server.</summary>
        public void SetState(SocketState state, Exception? closeReason = null)
        {
            CloseReason = closeReason;
            if (state == State) return;
            State = state;
            StateChanged?.Invoke(state);
        }

        /// <summary>Raises <see cref="ProblemReported"/>.</summary>
        public void Report(SocketProblem problem) => ProblemReported?.Invoke(problem);

        private protected static void Notify<T>(Action<T>? handler, T value) => handler?.Invoke(value);
    }
}
