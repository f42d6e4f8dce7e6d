#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Threading.Tasks;

    /// <summary>The calls that wait on one link.</summary>
    internal sealed class SocketCalls
    {
        private readonly object gate = new object();
        private readonly Dictionary<long, SocketCall> waiting = new Dictionary<long, SocketCall>();
        private readonly SocketInbox inbox;
        private readonly SocketOptions options;
        private readonly bool takesTurns;
        private SocketCall? current;
        private TaskCompletionSource<bool>? turnEnded;

        /// <param name="inbox">Where the callers are resumed.</param>
        /// <param name="options">For the timeout.</param>
        /// <param name="takesTurns">For a protocol whose answers do not name their call, so that only one may be out at a time.</param>
        public SocketCalls(SocketInbox inbox, SocketOptions options, bool takesTurns)
        {
            this.inbox = inbox;
            this.options = options;
            this.takesTurns = takesTurns;
        }

        /// <summary>Where calls take turns, the one that is out.</summary>
        public SocketCall? Current
        {
            get
            {
                lock (gate) return current;
            }
        }

        public void Add(SocketCall call)
        {
            lock (gate)
            {
                if (!takesTurns) StartClock(call);
                waiting.Add(call.Id, call);
            }
        }

        /// <summary>Waits until the call may go out. False when it has ended meanwhile.</summary>
        public async ValueTask<bool> TakeTurnAsync(SocketCall call)
        {
            if (!takesTurns) return !call.HasEnded;
            if (turnEnded != null) await turnEnded.Task;
            lock (gate)
            {
                if (call.HasEnded || !waiting.ContainsKey(call.Id)) return false;
                current = call;
                turnEnded = SocketPlatform.CreateSignal<bool>();
                StartClock(call);
                return true;
            }
        }

        /// <summary>Null when the call has timed out, was cancelled, or never was.</summary>
        public SocketCall? Take(long id)
        {
            SocketCall? call;
            TaskCompletionSource<bool>? turn = null;
            lock (gate)
            {
                if (!waiting.Remove(id, out call)) return null;
                if (call == current)
                {
                    current = null;
                    turn = turnEnded;
                }
            }

            turn?.SetResult(true);
            return call;
        }

        /// <summary>Oldest first.</summary>
        public List<SocketCall> All()
        {
            List<SocketCall> all;
            lock (gate) all = new List<SocketCall>(waiting.Values);
            all.Sort((left, right) => left.Id.CompareTo(right.Id));
            return all;
        }

        /// <summary>Fails a call through the inbox, so that an answer which has come already wins.</summary>
        public void PostFailure(long id, Exception failure) => inbox.Post(() => Fail(id, failure));

        /// <summary>From inside a delivery.</summary>
        public void Fail(long id, Exception failure)
        {
            if (Take(id) is SocketCall call) inbox.Resume(() => call.Fail(failure));
        }

        public void FailAll(Exception? cause)
        {
            foreach (SocketCall call in All()) PostFailure(call.Id, Interrupted(call, cause));
        }

        public static SocketClosedException Interrupted(SocketCall call, Exception? cause)
        {
            var closed = cause as SocketClosedException;
            string message = $"The socket closed before \"{call.EventName}\" was answered. {cause?.Message}".TrimEnd();
            return new SocketClosedException(message, closed?.Code, closed?.Reason ?? "", cause);
        }

        /// <summary>Times out the calls that were overdue at that time, and forgets the cancelled ones.</summary>
        public void Sweep(TimeSpan asOf)
        {
            var over = new List<SocketCall>(0);
            lock (gate)
            {
                foreach (SocketCall call in waiting.Values)
                {
                    // A cancelled call keeps its turn, or its answer would go to the next one.
                    if (call.Deadline <= asOf || (call.HasEnded && call != current)) over.Add(call);
                }

                foreach (SocketCall call in over) call.Deadline = null;
            }

            foreach (SocketCall call in over)
            {
                if (call.HasEnded) Take(call.Id);
                else PostFailure(call.Id, TimedOut(call));
            }
        }

        private void StartClock(SocketCall call)
        {
            bool isLimited = options.AckTimeout > TimeSpan.Zero && options.AckTimeout.TotalMilliseconds < int.MaxValue;
            if (isLimited) call.Deadline = SocketPlatform.Now + options.AckTimeout;
        }

        private TimeoutException TimedOut(SocketCall call) =>
            new TimeoutException(FormattableString.Invariant($"The server did not answer \"{call.EventName}\" within {options.AckTimeout.TotalSeconds} s."));
    }
}
