#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::Newtonsoft.Json.Linq;

    /// <summary>The arguments of an event or an answer, which generated code reads in order. Further ones, of a newer server, are left.</summary>
    internal sealed class SocketArguments
    {
        private readonly SocketLink link;
        private readonly WireDriftHandler reportDrift;
        private string eventName = "";
        private long? replyId;
        private int first;
        private int next;

        public SocketArguments(SocketLink link)
        {
            this.link = link;
            reportDrift = drift => link.Client.Connection.OnDrift?.Invoke(new WireDrift(PathOf(drift.Path), drift.Message));
        }

        /// <summary>The JSON of each. The protocol fills it before <see cref="Begin"/>.</summary>
        public List<Memory<byte>> Items { get; } = new List<Memory<byte>>();

        /// <summary>What a read threw, to tell it from what a handler throws.</summary>
        public WireException? Misfit { get; private set; }

        /// <summary>The last item may be no argument, so it is read only as a required one.</summary>
        public bool IsLastSpare { get; set; }

        public bool HasReadAll => next >= Items.Count;

        private int OptionalsLeft => Math.Max(0, Items.Count - next - (IsLastSpare ? 1 : 0));

        /// <param name="name">Empty for the message of a plain WebSocket.</param>
        /// <param name="skipped">How many of the items are no arguments.</param>
        /// <param name="id">Set when the server waits for an answer.</param>
        public SocketArguments Begin(string name, int skipped = 0, long? id = null)
        {
            eventName = name;
            first = next = skipped;
            replyId = id;
            Misfit = null;
            return this;
        }

        public T Required<T>(WireCodec<T> codec)
        {
            if (!HasReadAll) return Read(codec);
            next++;

            // JavaScript leaves out an undefined at the end.
            if ((codec.Accepts & WireKinds.Null) != 0) return codec.Empty();
            const string Problem = "The argument is required, but missing.";
            if (link.Client.Connection.OnDrift == null) throw Misfit = new WireException(PathOf(""), Problem);
            reportDrift(new WireDrift("", Problem));
            return codec.Empty();
        }

        /// <summary>Null when it is left out.</summary>
        public T Optional<T>(WireCodec<T> codec) => OptionalsLeft > 0 ? Read(codec) : Skip<T>();

        /// <summary>For an optional argument that may also be null.</summary>
        public Optional<T> OptionalOrNull<T>(WireCodec<T> codec) => OptionalsLeft > 0 ? new Optional<T>(Read(codec)) : Skip<Optional<T>>();

        public T[] Rest<T>(WireCodec<T> codec)
        {
            var items = new T[OptionalsLeft];
            for (int index = 0; index < items.Length; index++) items[index] = Read(codec);
            return items;
        }

        public JToken? NextJson() => Optional(WireCodecs.Json);

        /// <summary>The way to answer this event. The server would wait in vain without a handler, so that is reported.</summary>
        public SocketReply TakeReply(Delegate? handler)
        {
            if (handler == null && replyId != null)
            {
                link.Client.Report(SocketProblemKind.HandlerFailed, $"The server waits for an answer to \"{eventName}\", which has no handler.");
            }

            return new SocketReply(link, eventName, replyId);
        }

        // The count goes on for the paths in messages, but never past a spare item.
        private T Skip<T>()
        {
            if (HasReadAll) next++;
            return default!;
        }

        private T Read<T>(WireCodec<T> codec)
        {
            try
            {
                return codec.Deserialize(Items[next++].Span, link.Client.Connection.OnDrift == null ? null : reportDrift);
            }
            catch (WireException failure)
            {
                string problem = failure.Message.Substring(failure.Path.Length == 0 ? 0 : failure.Path.Length + ": ".Length);
                throw Misfit = new WireException(PathOf(failure.Path), problem, failure.InnerException);
            }
        }

        /// <summary>Such as <c>chat:said[1].text</c>, for the argument that was read last.</summary>
        private string PathOf(string inner)
        {
            if (eventName.Length == 0) return inner;
            string dot = inner.Length == 0 || inner[0] == '[' ? "" : ".";
            return $"{eventName}[{next - first - 1}]{dot}{inner}";
        }
    }
}
