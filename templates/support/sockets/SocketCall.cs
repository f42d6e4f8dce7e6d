#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Threading;
    using global::System.Threading.Tasks;
    using global::Newtonsoft.Json.Linq;

    /// <summary>How the arguments of an acknowledgement tell success from failure.</summary>
    internal enum SocketAnswerForm
    {
        /// <summary>They do not.</summary>
        Plain,

        /// <summary><c>(null, value)</c> or <c>(reason)</c>.</summary>
        ErrorFirst,

        /// <summary><c>(true, value)</c> or <c>(false, reason)</c>.</summary>
        FlagFirst,
    }

    /// <summary>An event that waits for its acknowledgement.</summary>
    internal abstract class SocketCall
    {
        private static long lastId;

        protected SocketCall(string eventName) => EventName = eventName;

        /// <summary>Unique in the process, so that a late answer can never be taken for that of another call.</summary>
        public long Id { get; } = Interlocked.Increment(ref lastId);

        public string EventName { get; }

        /// <summary>The <see cref="SocketCalls.ReadingTime"/> at which it times out. Null without a limit.</summary>
        public TimeSpan? Deadline { get; set; }

        /// <summary>It goes out even if it is cancelled in the queue.</summary>
        public bool MustBeSent { get; set; }

        /// <summary>What came that may have been meant for it, to explain a timeout.</summary>
        public string? Doubt { get; private set; }

        public abstract bool HasEnded { get; }

        public void NoteDoubt(string doubt) => Doubt ??= doubt;

        /// <summary>Reads the answer, and gives what completes the caller's task.</summary>
        public abstract Action Read(SocketArguments answer);

        public abstract void Fail(Exception failure);
    }

    /// <summary>A call whose answer is a <typeparamref name="T"/>.</summary>
    internal sealed class SocketCall<T> : SocketCall
    {
        private readonly TaskCompletionSource<T> result = new TaskCompletionSource<T>();
        private readonly SocketAnswerForm form;
        private readonly Func<SocketArguments, T> read;
        private readonly CancellationTokenRegistration cancellation;

        public SocketCall(string eventName, SocketAnswerForm form, Func<SocketArguments, T> read, CancellationToken cancellationToken)
            : base(eventName)
        {
            this.form = form;
            this.read = read;
            if (cancellationToken.CanBeCanceled) cancellation = cancellationToken.Register(() => result.TrySetCanceled(cancellationToken));
        }

        public Task<T> Task => result.Task;

        public override bool HasEnded => result.Task.IsCompleted;

        public override Action Read(SocketArguments answer)
        {
            try
            {
                ThrowIfFailure(answer);
                T value = read(answer);
                return () => Succeed(value);
            }
            catch (Exception failure)
            {
                return () => Fail(failure);
            }
        }

        public override void Fail(Exception failure)
        {
            cancellation.Dispose();
            result.TrySetException(failure);
        }

        private void Succeed(T value)
        {
            cancellation.Dispose();
            result.TrySetResult(value);
        }

        private void ThrowIfFailure(SocketArguments answer)
        {
            if (form == SocketAnswerForm.Plain) return;
            JToken? first = answer.NextJson();
            if (form == SocketAnswerForm.ErrorFirst)
            {
                bool isNoError = first is null or JValue { Value: null or false };
                if (!isNoError) throw new SocketCallException(EventName, first);
                return;
            }

            if (!(first is JValue { Value: bool isSuccess })) throw new WireException(EventName + "[0]", "Expected true or false.");
            if (!isSuccess) throw new SocketCallException(EventName, answer.NextJson());
        }
    }
}
