#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Threading;

    /// <summary>The one answer to an event of the server. It goes out on the link that brought the event, or not at all.</summary>
    internal sealed class SocketReply
    {
        private readonly SocketLink link;
        private readonly string eventName;
        private readonly long? id;
        private int answers;

        public SocketReply(SocketLink link, string eventName, long? id)
        {
            this.link = link;
            this.eventName = eventName;
            this.id = id;
        }

        public SocketMessage Begin() => SocketMessage.Begin(link.Client, eventName, this);

        /// <summary>Does nothing when the server passed no callback.</summary>
        public void Send(SocketMessage message)
        {
            if (Interlocked.Increment(ref answers) > 1) throw new InvalidOperationException($"\"{eventName}\" has been answered already.");
            if (id != null) link.Send(message, new SocketHeader(isAnswer: true, id), null);
        }
    }
}
