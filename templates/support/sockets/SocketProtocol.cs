#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Threading.Tasks;

    /// <summary>What stands before the JSON of a socket.io packet.</summary>
    internal readonly struct SocketHeader
    {
        // One more than the id, so that the default has none.
        private readonly long idPlusOne;

        public SocketHeader(bool isAnswer, long? id)
        {
            IsAnswer = isAnswer;
            idPlusOne = id + 1 ?? 0;
        }

        public bool IsAnswer { get; }

        /// <summary>Pairs an event with its acknowledgement. On @nestjs/platform-ws, it numbers the frames.</summary>
        public long? Id => idPlusOne == 0 ? (long?)null : idPlusOne - 1;
    }

    /// <summary>The framing on one link. <see cref="Receive"/> runs in the background, and <see cref="Deliver"/> on the game's context.</summary>
    internal abstract class SocketProtocol
    {
        private const int LongestNameInReports = 80;

        protected SocketProtocol(SocketLink link)
        {
            Link = link;
            Arguments = new SocketArguments(link);
        }

        /// <summary>How long the server's heartbeat may stay away. Zero when there is none.</summary>
        public TimeSpan SilenceLimit { get; protected set; }

        /// <summary>The largest message that the server has said it takes.</summary>
        public long ServerMaxBytes { get; protected set; } = long.MaxValue;

        protected SocketLink Link { get; }

        protected SocketArguments Arguments { get; }

        protected SocketClient Client => Link.Client;

        /// <summary>The transport has connected.</summary>
        public virtual void Start() => Link.MarkOpen();

        public virtual Task SayGoodbyeAsync() => Task.CompletedTask;

        /// <summary>Binary frames count too, since Node sends a Buffer of JSON as one.</summary>
        public virtual void Receive(SocketFrame frame)
        {
            if (frame.Bytes.Length > Client.Options.MaxFrameBytes) ReportTooLarge();
            else Link.Session.Inbox.Post(this, frame.Bytes.Span, NextHeader());
        }

        /// <summary>Fills the message's frame.</summary>
        public abstract void Write(SocketMessage message, SocketHeader header);

        /// <summary>The message is in the link's queue now.</summary>
        public virtual void NoteQueued(SocketMessage message)
        {
        }

        /// <summary>Never throws: whatever is wrong with one message, the next is delivered.</summary>
        public void Deliver(Memory<byte> json, SocketHeader header)
        {
            if (Link.Session.IsAbandoned) return;
            try
            {
                Read(json, header);
            }
            catch (Exception failure)
            {
                Client.Report(SocketProblemKind.BadFrame, "A frame was skipped. " + failure.Message, failure);
            }
        }

        /// <summary>What <see cref="Read"/> gets beside the frame that has just come.</summary>
        protected virtual SocketHeader NextHeader() => default;

        protected abstract void Read(Memory<byte> json, SocketHeader header);

        /// <summary>Raises an event from <see cref="Arguments"/>. False when this build does not know it.</summary>
        protected bool TryRaise(string name, int skipped = 0, long? replyId = null)
        {
            try
            {
                return Client.Dispatch(name, Arguments.Begin(name, skipped, replyId));
            }
            catch (Exception failure) when (failure != Arguments.Misfit)
            {
                Client.ReportHandlerFailure(failure);
                return true;
            }
        }

        /// <summary>Completes a call from <see cref="Arguments"/>. The answer to one that has timed out or was cancelled is dropped.</summary>
        protected void Answer(long id)
        {
            if (Link.Calls.Take(id) is { HasEnded: false } call) Link.Session.Inbox.Resume(call.Read(Arguments.Begin(call.EventName)));
            Link.Failures?.NoteAnswered(id);
        }

        protected void ReportUnknown(string what, string name)
        {
            string shown = name.Length > LongestNameInReports ? name.Substring(0, LongestNameInReports) + "..." : name;
            Client.Report(SocketProblemKind.UnknownMessage, $"The server sent {what} {shown}, which this build does not know.");
        }

        protected void ReportTooLarge() =>
            Link.Session.PostProblem(SocketProblemKind.FrameTooLarge, $"A message of more than {Client.Options.MaxFrameBytes} bytes (MaxFrameBytes) was skipped.");
    }
}
