#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Threading.Tasks;

    /// <summary>Sends the frames of one link in order. What is left when the link ends is counted, and never sent on another.</summary>
    internal sealed class SocketOutbox
    {
        // A heartbeat or a goodbye may exceed the queue's limit by this much.
        private const int RoomForControlFrames = 4096;

        private readonly object gate = new object();
        private readonly ISocketTransport transport;
        private readonly SocketOptions options;
        private readonly Func<Task> sendAll;
        private SocketBatch<Note> filling = new SocketBatch<Note>();
        private SocketBatch<Note> sending = new SocketBatch<Note>();
        private TaskCompletionSource<bool>? emptied;
        private long sendingSize;
        private int unsentMessages;
        private bool isSending;
        private volatile bool isStopped;

        public SocketOutbox(ISocketTransport transport, SocketOptions options)
        {
            this.transport = transport;
            this.options = options;
            sendAll = SendAllAsync;
        }

        /// <summary>Why the transport could not send.</summary>
        public Exception? Failure { get; private set; }

        /// <summary>When the last frame went out.</summary>
        public TimeSpan LastSent { get; private set; }

        private long Size => filling.Size + sendingSize;

        /// <param name="waitingElsewhere">Bytes that are not in this queue yet.</param>
        public void RequireRoom(long waitingElsewhere = 0)
        {
            long size;
            lock (gate) size = isStopped ? 0 : Size + waitingElsewhere;
            if (size == 0 || size < options.MaxSendQueueBytes) return;
            throw new InvalidOperationException($"The message was not sent: {size} bytes are waiting to go out, which reaches MaxSendQueueBytes.");
        }

        /// <summary>Queues a message of the game. False when the link has ended.</summary>
        public bool TryAdd(ReadOnlySpan<byte> text, List<byte[]>? attachments, SocketCall? call)
        {
            int count = attachments?.Count ?? 0;
            lock (gate)
            {
                if (isStopped) return false;

                // A call that is not sent fails by itself, so only other messages are counted.
                bool isCounted = call == null;
                if (isCounted) unsentMessages++;
                filling.Add(text, new Note { IsText = true, Call = call, EndsMessage = isCounted && count == 0 });
                for (int index = 0; index < count; index++)
                {
                    filling.Add(attachments![index], new Note { EndsMessage = isCounted && index == count - 1 });
                }
            }

            StartSending();
            return true;
        }

        /// <summary>Queues a frame of the protocol itself.</summary>
        public void AddControl(ReadOnlySpan<byte> text)
        {
            lock (gate)
            {
                if (isStopped || filling.Size > (long)options.MaxSendQueueBytes + options.MaxFrameBytes + RoomForControlFrames) return;
                filling.Add(text, new Note { IsText = true });
            }

            StartSending();
        }

        /// <summary>Ends when nothing is queued, or nothing more can be sent.</summary>
        public Task FlushAsync()
        {
            lock (gate)
            {
                if (!isSending) return Task.CompletedTask;
                emptied ??= SocketPlatform.CreateSignal<bool>();
                return emptied.Task;
            }
        }

        /// <summary>Returns how many messages have not gone out.</summary>
        public int Stop()
        {
            lock (gate)
            {
                isStopped = true;
                return unsentMessages;
            }
        }

        private void StartSending()
        {
            lock (gate)
            {
                if (isSending) return;
                isSending = true;
            }

            SocketPlatform.RunInBackground(sendAll);
        }

        private async Task SendAllAsync()
        {
            while (TakeBatch())
            {
                try
                {
                    bool isSkipped = false;
                    for (int index = 0; index < sending.Count && !isStopped; index++)
                    {
                        // A call that was cancelled in the queue is left out, with the attachments that follow it.
                        Note note = sending.NoteAt(index);
                        if (note.IsText) isSkipped = note.Call is { HasEnded: true, MustBeSent: false };
                        if (isSkipped) continue;

                        await transport.SendAsync(new SocketFrame(sending.BytesAt(index), note.IsText));
                        LastSent = SocketPlatform.Now;
                        if (!note.EndsMessage) continue;
                        lock (gate) unsentMessages--;
                    }
                }
                catch (Exception failure)
                {
                    Failure = failure;
                    Stop();
                }
            }
        }

        private bool TakeBatch()
        {
            TaskCompletionSource<bool>? waiting;
            lock (gate)
            {
                sending.Clear();
                (filling, sending) = (sending, filling);
                sendingSize = sending.Size;
                if (sending.Count > 0 && !isStopped) return true;
                isSending = false;
                waiting = emptied;
                emptied = null;
            }

            waiting?.SetResult(true);
            return false;
        }

        private struct Note
        {
            public SocketCall? Call;
            public bool IsText;
            public bool EndsMessage;
        }
    }
}
