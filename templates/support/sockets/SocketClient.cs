#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>The life of a generated socket. The generated class adds its messages.</summary>
    public abstract class SocketClient : ISocketClient
    {
        private readonly object gate = new object();
        private volatile SocketSession? session;
        private volatile bool isDisposed;
        private volatile int closes;

        private protected SocketClient(ApiConnection connection, SocketChannel channel)
        {
            Connection = connection ?? throw new ArgumentNullException(nameof(connection));
            Channel = channel;
        }

        /// <inheritdoc/>
        public event Action<SocketState>? StateChanged;

        /// <inheritdoc/>
        public event Action<SocketProblem>? ProblemReported;

        /// <inheritdoc/>
        public SocketState State => session?.State ?? SocketState.Closed;

        /// <inheritdoc/>
        public Exception? CloseReason => session?.CloseReason;

        /// <inheritdoc/>
        public string? Id => session?.OpenLink?.Id;

        /// <summary>
        /// After a reconnect: whether socket.io's <c>connectionStateRecovery</c> has brought back the rooms and the missed events.
        /// </summary>
        public bool IsRecovered => session is { State: SocketState.Open, Recovery: { HasRecovered: true } };

        /// <inheritdoc/>
        public SocketOptions Options { get; } = new SocketOptions();

        internal ApiConnection Connection { get; }

        internal SocketChannel Channel { get; }

        /// <inheritdoc/>
        public Task ConnectAsync(CancellationToken cancellationToken = default)
        {
            int closesBefore = closes;
            Task connecting = OpenAsync(closesBefore, cancellationToken);

            // A close is no mistake that an unawaited task should bring up later.
            ApiWait.Observe(connecting, when: () => closes != closesBefore || session is { IsAbandoned: true });
            return connecting;
        }

        /// <inheritdoc/>
        public Task CloseAsync()
        {
            SocketSession? current;
            lock (gate)
            {
                closes++;
                current = session;
            }

            return current?.CloseAsync() ?? Task.CompletedTask;
        }

        /// <summary>Closes in the background. Waiting calls fail, and no further message or state reaches a handler.</summary>
        public void Dispose()
        {
            lock (gate) isDisposed = true;
            session?.Abandon();
        }

        /// <summary>Reads the arguments and raises the event. False when this build does not know it.</summary>
        internal abstract bool Dispatch(string name, SocketArguments arguments);

        internal SocketLink RequireOpenLink()
        {
            if (isDisposed) throw new ObjectDisposedException(GetType().Name);
            return session?.OpenLink ?? throw new SocketClosedException($"The message was not sent: {GetType().Name} is {State}, not Open.", CloseReason);
        }

        internal void RaiseStateChanged(SocketState state) => Notify(StateChanged, state);

        internal void ReportHandlerFailure(Exception failure) =>
            Report(SocketProblemKind.HandlerFailed, $"A handler threw {failure.GetType().Name}: {failure.Message}", failure);

        internal void Report(SocketProblemKind kind, string message, Exception? cause = null)
        {
            var problem = new SocketProblem(kind, message, cause);
            bool isDrift = kind == SocketProblemKind.UnknownMessage || kind == SocketProblemKind.BadFrame;
            try
            {
                if (ProblemReported is { } handler) handler(problem);
                else if (isDrift && Connection.OnDrift is { } onDrift) onDrift(new WireDrift(GetType().Name, message));
                else SocketPlatform.Log(GetType().Name, problem);
            }
            catch (Exception failure)
            {
                SocketPlatform.Log(GetType().Name, new SocketProblem(SocketProblemKind.HandlerFailed, "A handler threw when it was told: " + message, failure));
            }
        }

        private protected SocketMessage Compose(string eventName = "") => SocketMessage.Begin(this, eventName);

        /// <summary>Raises an event, and reports what its handler throws.</summary>
        private protected void Notify<T>(Action<T>? handler, T value)
        {
            try
            {
                handler?.Invoke(value);
            }
            catch (Exception failure)
            {
                ReportHandlerFailure(failure);
            }
        }

        private async Task OpenAsync(int closesBefore, CancellationToken cancellationToken)
        {
            cancellationToken.ThrowIfCancellationRequested();
            SocketSession? closing = session is { State: SocketState.Closing } earlier ? earlier : null;
            if (closing != null) await ApiWait.EndsWithinAsync(closing.CloseAsync(), null, cancellationToken);
            cancellationToken.ThrowIfCancellationRequested();

            SocketSession current;
            bool isNew;
            lock (gate)
            {
                if (isDisposed) throw new ObjectDisposedException(GetType().Name);

                // The last command wins: while this one waited, the game may have closed again, or quit.
                if (closes != closesBefore || closing is { IsAbandoned: true }) throw SocketSession.ClosedEarly();
                isNew = State == SocketState.Closed;
                if (isNew) session = new SocketSession(this);
                current = session!;
            }

            await (isNew ? current.StartAsync(cancellationToken) : current.WaitUntilOpenAsync(cancellationToken));
        }
    }
}
