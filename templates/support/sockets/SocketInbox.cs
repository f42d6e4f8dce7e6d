#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>Hands messages and other work to the game: one at a time, in order, on the context where it was made.</summary>
    internal sealed class SocketInbox
    {
        private const int BytesOfFullBatch = 64 * 1024;

        private readonly object gate = new object();
        private readonly SynchronizationContext? context = SynchronizationContext.Current;
        private readonly SocketOptions options;
        private SocketBatch<Note> filling = new SocketBatch<Note>();
        private SocketBatch<Note> draining = new SocketBatch<Note>();
        private TaskCompletionSource<bool>? room;
        private bool isScheduled;

        // Without a context: the caller that was last resumed, on a thread of its own.
        private Task? resumed;

        public SocketInbox(SocketOptions options) => this.options = options;

        /// <summary>It waits for <see cref="Wake"/> or a full batch, so that messages which came together change threads together.</summary>
        /// <param name="protocol">Its <see cref="SocketProtocol.Deliver"/> gets the other arguments.</param>
        /// <param name="json">It is copied.</param>
        /// <param name="header">What the protocol has read of the frame already.</param>
        public void Post(SocketProtocol protocol, ReadOnlySpan<byte> json, SocketHeader header = default)
        {
            lock (gate)
            {
                filling.Add(json, new Note { Target = protocol, Header = header });
                if (filling.Size < BytesOfFullBatch) return;
            }

            Wake();
        }

        /// <summary>The work must not throw.</summary>
        public void Post(Action work)
        {
            lock (gate) filling.Add(default, new Note { Target = work });
            Wake();
        }

        /// <summary>Starts to deliver what has been posted.</summary>
        public void Wake()
        {
            lock (gate)
            {
                if (isScheduled || filling.Count == 0) return;
                isScheduled = true;
            }

            Schedule();
        }

        /// <summary>Ends when all that was posted before has been delivered.</summary>
        public Task FlushAsync()
        {
            var flushed = new TaskCompletionSource<bool>();
            Post(() => flushed.SetResult(true));
            return flushed.Task;
        }

        /// <summary>Ends at once unless too much is undelivered.</summary>
        public Task WaitForRoomAsync()
        {
            lock (gate)
            {
                if (filling.Count == 0 || filling.Size < options.MaxUndeliveredBytes) return Task.CompletedTask;
                room ??= SocketPlatform.CreateSignal<bool>();
                return room.Task;
            }
        }

        /// <summary>From inside a delivery: completes a task that the game awaits, so that its code runs before the next message.</summary>
        public void Resume(Action complete)
        {
            if (context != null) complete();
            else resumed = Task.WhenAll(resumed ?? Task.CompletedTask, Task.Run(complete));
        }

        private void Schedule()
        {
            if (context != null) context.Post(inbox => _ = ((SocketInbox)inbox!).DrainAsync(), this);
            else ThreadPool.QueueUserWorkItem(inbox => _ = ((SocketInbox)inbox!).DrainAsync(), this);
        }

        // One batch at a time, so that a flood cannot hold up a frame of the game without end.
        private async Task DrainAsync()
        {
            TaskCompletionSource<bool>? waiting;
            lock (gate)
            {
                (filling, draining) = (draining, filling);
                waiting = room;
                room = null;
            }

            waiting?.SetResult(true);
            for (int index = 0; index < draining.Count; index++)
            {
                Note note = draining.NoteAt(index);
                if (note.Target is SocketProtocol protocol) protocol.Deliver(draining.BytesAt(index), note.Header);
                else ((Action)note.Target)();
                if (resumed != null) await WaitForResumedAsync(resumed);
            }

            draining.Clear();
            lock (gate)
            {
                isScheduled = filling.Count > 0;
                if (!isScheduled) return;
            }

            Schedule();
        }

        // A console program may block after an await, as in Console.ReadLine(). Its messages go on after a moment.
        private Task WaitForResumedAsync(Task caller)
        {
            resumed = null;
            return ApiWait.EndsWithinAsync(caller, TimeSpan.FromMilliseconds(200), CancellationToken.None);
        }

        private struct Note
        {
            public object Target;
            public SocketHeader Header;
        }
    }
}
