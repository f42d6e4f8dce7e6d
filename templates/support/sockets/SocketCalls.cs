#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Diagnostics;

    /// <summary>The calls that wait on one link.</summary>
    internal sealed class SocketCalls
    {
        private readonly object gate = new object();
        private readonly Dictionary<long, SocketCall> waiting = new Dictionary<long, SocketCall>();
        private readonly Stopwatch clock = Stopwatch.StartNew();
        private readonly SocketInbox inbox;
        private readonly SocketOptions options;

        /// <param name="inbox">Where the callers are resumed.</param>
        /// <param name="options">For the timeout.</param>
        public SocketCalls(SocketInbox inbox, SocketOptions options)
        {
            this.inbox = inbox;
            this.options = options;
        }

        /// <summary>How long the link has been reading. While it pauses for a slow game, an answer cannot be seen, and so cannot be late.</summary>
        public TimeSpan ReadingTime
        {
            get
            {
                lock (gate) return clock.Elapsed;
            }
        }

        public void PauseClock()
        {
            lock (gate) clock.Stop();
        }

        public void ResumeClock()
        {
            lock (gate) clock.Start();
        }

        public void Add(SocketCall call)
        {
            bool isLimited = options.AckTimeout > TimeSpan.Zero && options.AckTimeout.TotalMilliseconds < int.MaxValue;
            lock (gate)
            {
                if (isLimited) call.Deadline = clock.Elapsed + options.AckTimeout;
                waiting.Add(call.Id, call);
            }
        }

        /// <summary>Null when the call has timed out, was cancelled, or never was.</summary>
        public SocketCall? Take(long id)
        {
            lock (gate) return waiting.Remove(id, out SocketCall? call) ? call : null;
        }

        /// <summary>Fails a call through the inbox, so that an answer which has come already wins.</summary>
        public void PostFailure(long id, Exception failure) => inbox.Post(() => Fail(id, failure));

        /// <summary>From inside a delivery.</summary>
        public void Fail(long id, Exception failure)
        {
            if (Take(id) is SocketCall call) inbox.Resume(() => call.Fail(failure));
        }

        /// <summary>Oldest first.</summary>
        public void FailAll(Exception? cause)
        {
            List<SocketCall> all;
            lock (gate) all = new List<SocketCall>(waiting.Values);
            all.Sort((left, right) => left.Id.CompareTo(right.Id));
            foreach (SocketCall call in all) PostFailure(call.Id, Interrupted(call, cause));
        }

        public static SocketClosedException Interrupted(SocketCall call, Exception? cause)
        {
            var closed = cause as SocketClosedException;
            string message = $"The socket closed before \"{call.EventName}\" was answered. {cause?.Message}".TrimEnd();
            return new SocketClosedException(message, closed?.Code, closed?.Reason ?? "", cause);
        }

        /// <summary>Times out the calls that were overdue at that <see cref="ReadingTime"/>, and forgets the cancelled ones.</summary>
        public void Sweep(TimeSpan asOf)
        {
            var over = new List<SocketCall>(0);
            lock (gate)
            {
                foreach (SocketCall call in waiting.Values)
                {
                    if (call.Deadline <= asOf || call.HasEnded) over.Add(call);
                }

                foreach (SocketCall call in over) call.Deadline = null;
            }

            foreach (SocketCall call in over)
            {
                if (call.HasEnded) Take(call.Id);
                else inbox.Post(() => Fail(call.Id, TimedOut(call)));
            }
        }

        private TimeoutException TimedOut(SocketCall call)
        {
            string message = FormattableString.Invariant($"The server did not answer \"{call.EventName}\" within {options.AckTimeout.TotalSeconds} s.");
            return new TimeoutException(call.Doubt == null ? message : $"{message} {call.Doubt}");
        }
    }
}
