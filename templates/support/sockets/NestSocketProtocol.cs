#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>The frames of @nestjs/platform-ws: <c>{ "event": ..., "data": ... }</c>, or the bare value that a handler returned.</summary>
    internal sealed class NestSocketProtocol : SocketProtocol
    {
        private static readonly byte[] EventKey = SocketJson.Quote("event");
        private static readonly byte[] DataKey = SocketJson.Quote("data");

        private readonly SocketNames names = new SocketNames();

        public NestSocketProtocol(SocketLink link)
            : base(link)
        {
        }

        private NestTurns Turns => Link.Session.Turns!;

        public override void Write(SocketMessage message, SocketHeader header)
        {
            SocketBuffer frame = message.Frame;
            frame.Append("{\"event\":");
            WireCodecs.String.SerializeRequestTo(frame, message.EventName);
            if (message.Arguments.Length > 0) frame.Append(",\"data\":");
            frame.Append(message.Arguments);
            frame.Append('}');
        }

        protected override SocketHeader NextHeader() => new SocketHeader(isAnswer: false, Turns.CountFrame());

        protected override void Read(Memory<byte> json, SocketHeader header)
        {
            bool isObject = SocketJson.TrySplitObject(json, Arguments.Items);
            Memory<byte> quotedName = isObject ? SocketJson.Find(Arguments.Items, EventKey) : default;
            Memory<byte> data = isObject ? SocketJson.Find(Arguments.Items, DataKey) : default;
            Arguments.Items.Clear();
            if (quotedName.IsEmpty || quotedName.Span[0] != '"')
            {
                ReadUnnamed(json, header.Id!.Value);
                Turns.SendReady();
                return;
            }

            if (!data.IsEmpty) Arguments.Items.Add(data);
            string name = names.Read(quotedName.Span);
            bool isKnown = TryRaise(name);

            // NestJS's own filter sends nothing on this adapter, but the filters that people write send this event.
            if (name == GatewayFailures.EventName) Link.Failures!.Handle(Arguments.Begin(name).NextJson(), isKnown);
            else if (!isKnown) ReportUnknown("the event", $"\"{name}\"");
        }

        private void ReadUnnamed(Memory<byte> json, long frameNumber)
        {
            if (!Turns.TryClaim(new NestFrame(json, allowsDrift: Client.Connection.OnDrift != null), frameNumber, out SocketCall? call))
            {
                Client.Report(SocketProblemKind.UnknownMessage, "The server sent a frame that names no event, and that no waiting call can have as its answer.");
            }
            else if (call != null)
            {
                Arguments.Items.Add(json);
                Answer(call.Id);
            }
        }
    }
}
