#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Runtime.InteropServices;
    using global::System.Text;
    using global::System.Threading.Tasks;
    using global::Newtonsoft.Json.Linq;

    /// <summary>socket.io's protocol 5 on Engine.IO 4, for one namespace, over a WebSocket only.</summary>
    internal sealed class SocketIoProtocol : SocketProtocol
    {
        // Each text frame starts with the type of its Engine.IO packet.
        private const char EngineOpen = '0';
        private const char EngineClose = '1';
        private const char EnginePing = '2';
        private const char EnginePong = '3';
        private const char EngineMessage = '4';
        private const char EngineNoop = '6';

        // The server cuts a client whose pong is late, as it is behind a slow upload. So the upload brings some along.
        private const int BytesBetweenPongs = 32 * 1024;

        // The server drops an event that it reads together with the goodbye, or that a middleware still holds.
        private static readonly TimeSpan PauseBeforeGoodbye = TimeSpan.FromMilliseconds(100);

        private readonly SocketNames names = new SocketNames();
        private readonly byte[] ownNamespace;
        private readonly SocketBuffer connectFrame = new SocketBuffer();
        private readonly SocketBuffer scratch = new SocketBuffer();

        // Missed events come before the packet that opens the socket, when their handlers could not send yet.
        private readonly SocketBatch<SocketHeader> early = new SocketBatch<SocketHeader>();
        private SocketIoAttachments? incomplete;
        private long bytesSincePong;
        private bool hasHandshake;

        public SocketIoProtocol(SocketLink link, string? token)
            : base(link)
        {
            ownNamespace = Encoding.UTF8.GetBytes(Client.Channel.Path == "/" ? "" : Client.Channel.Path);
            var auth = new JObject(Client.Options.Auth);
            if (!string.IsNullOrEmpty(token) && !auth.ContainsKey("token")) auth["token"] = token;
            Recovery.AddTo(auth);
            WriteStart(connectFrame, SocketIoType.Connect);
            if (auth.Count > 0) WireCodecs.Json.SerializeRequestTo(connectFrame, auth, "Auth");
        }

        private SocketIoRecovery Recovery => Link.Session.Recovery!;

        /// <summary>The server speaks first.</summary>
        public override void Start()
        {
        }

        public override async Task SayGoodbyeAsync()
        {
            if (Link.SeesUploads) await Link.WaitUntilReadAsync();
            if (SocketPlatform.Now - Link.Outbox.LastSent < PauseBeforeGoodbye) await SocketPlatform.DelayAsync(PauseBeforeGoodbye);
            var goodbye = new SocketBuffer();
            WriteStart(goodbye, SocketIoType.Disconnect);
            Link.Outbox.AddControl(goodbye.Written.Span);
        }

        public override void Write(SocketMessage message, SocketHeader header)
        {
            SocketBuffer frame = message.Frame;
            int attachments = message.Attachments.Count;
            if (header.IsAnswer) WriteStart(frame, attachments > 0 ? SocketIoType.BinaryAck : SocketIoType.Ack, attachments);
            else WriteStart(frame, attachments > 0 ? SocketIoType.BinaryEvent : SocketIoType.Event, attachments);
            if (header.Id is long id) frame.Append(id);

            frame.Append('[');
            if (!header.IsAnswer) WireCodecs.String.SerializeRequestTo(frame, message.EventName);
            if (!header.IsAnswer && message.Arguments.Length > 0) frame.Append(',');
            frame.Append(message.Arguments);
            frame.Append(']');
        }

        public override void NoteQueued(SocketMessage message)
        {
            bytesSincePong += message.Frame.Length;
            foreach (byte[] attachment in message.Attachments) bytesSincePong += attachment.Length;
            if (bytesSincePong < BytesBetweenPongs) return;
            bytesSincePong = 0;

            // A pong puts off the server's next ping, so it takes another sign that the link is alive.
            if (Link.SeesUploads) Link.Outbox.AddControl(new[] { (byte)EnginePong });
        }

        public override void Receive(SocketFrame frame)
        {
            // Nothing is written to it. Some builds of Mono cannot index a ReadOnlySpan from a library that Roslyn compiled.
            Span<byte> bytes = MemoryMarshal.AsMemory(frame.Bytes).Span;
            if (!frame.IsText) ReceiveAttachment(bytes);
            else if (bytes.IsEmpty) ReportDamage("It is empty.");
            else if (bytes[0] == EngineMessage) ReceivePacket(bytes);
            else if (bytes[0] == EnginePing) AnswerPing(bytes.Slice(1));
            else if (bytes[0] == EngineOpen && !hasHandshake) ReceiveHandshake(bytes.Slice(1));
            else if (bytes[0] == EngineClose && bytes.Length == 1) throw new SocketClosedException("The server closed the connection.");
            else if (bytes[0] != EngineNoop) ReportDamage("It is no Engine.IO packet.");
        }

        protected override void Read(Memory<byte> json, SocketHeader header)
        {
            bool isArray = SocketJson.TrySplitArray(json, Arguments.Items);
            if (header.IsAnswer && header.Id is long id)
            {
                if (isArray) Answer(id);
                else Link.Calls.Fail(id, new WireException("", "The acknowledgement is no JSON array."));
                return;
            }

            if (header.IsAnswer) throw new WireException("", "It is an acknowledgement without an id.");
            if (!isArray || Arguments.Items.Count == 0) throw new WireException("", "It is no JSON array that starts with an event's name.");
            string name = names.Read(Arguments.Items[0].Span);
            bool isKnown = header.Id == null ? TryRaiseWithoutOffset(name) : TryRaise(name, skipped: 1, header.Id);
            if (name == GatewayFailures.EventName && Link.Failures != null) Link.Failures.Handle(Arguments.Begin(name, skipped: 1).NextJson(), isKnown);
            else if (!isKnown) ReportUnknown("the event", $"\"{name}\"");
        }

        private bool TryRaiseWithoutOffset(string name)
        {
            if (!Recovery.IsOffered) return TryRaise(name, skipped: 1);
            Recovery.HideOffset(Arguments);
            try
            {
                return TryRaise(name, skipped: 1);
            }
            finally
            {
                Recovery.NoteRead(Arguments);
            }
        }

        private void WriteStart(SocketBuffer frame, SocketIoType type, int attachments = 0)
        {
            frame.Append(EngineMessage);
            frame.Append((char)type);
            if (attachments > 0)
            {
                frame.Append(attachments);
                frame.Append('-');
            }

            frame.Append(ownNamespace);
            if (ownNamespace.Length > 0) frame.Append(',');
        }

        private void AnswerPing(Span<byte> data)
        {
            scratch.Clear();
            scratch.Append(EnginePong);
            scratch.Append(data);
            Link.Outbox.AddControl(scratch.Written.Span);
        }

        private void ReceiveHandshake(Span<byte> json)
        {
            var handshake = WireCodecs.Json.Deserialize(json) as JObject ?? throw new WireException("", "The Engine.IO handshake is no object.");
            double heartbeat = (double?)handshake["pingInterval"] + (double?)handshake["pingTimeout"] ?? 0;
            SilenceLimit = TimeSpan.FromMilliseconds(Math.Min(heartbeat, int.MaxValue));
            if ((double?)handshake["maxPayload"] is double limit && limit > 0) ServerMaxBytes = (long)Math.Min(limit, int.MaxValue);
            hasHandshake = true;
            Link.Outbox.AddControl(connectFrame.Written.Span);
        }

        private void ReceivePacket(Span<byte> frame)
        {
            if (incomplete != null) ReportDamage("Its attachments did not come.");
            incomplete = null;

            if (!SocketIoPacket.TryParse(frame.Slice(1), out SocketIoPacket packet)) ReportDamage("It is no socket.io packet.");
            else if (packet.Type == SocketIoType.Connect && packet.Json.IsEmpty && !Link.WasOpen) throw OldVersion();
            else if (!packet.Namespace.SequenceEqual(ownNamespace)) ReportDamage("It is for another namespace.");
            else if (packet.Type == SocketIoType.Connect) Accept(packet.Json);
            else if (packet.Type == SocketIoType.ConnectError) Refuse(packet.Json);
            else if (packet.Type == SocketIoType.Disconnect) throw new SocketClosedException("The server disconnected the socket.") { IsDismissal = true };
            else if (packet.Attachments > 0) incomplete = new SocketIoAttachments(packet, frame.Length, Client.Options.MaxFrameBytes);
            else if (frame.Length > Client.Options.MaxFrameBytes) SkipTooLarge(packet.Header);
            else Post(packet.Json, packet.Header);
        }

        private void ReceiveAttachment(Span<byte> bytes)
        {
            if (!(incomplete is SocketIoAttachments packet))
            {
                ReportDamage("It is binary, and no packet has announced it.");
                return;
            }

            packet.Add(bytes);
            if (!packet.IsComplete) return;
            incomplete = null;
            scratch.Clear();
            if (packet.IsTooLarge) SkipTooLarge(packet.Header);
            else if (packet.TryJoin(scratch)) Post(scratch.Written.Span, packet.Header);
            else ReportDamage("It refers to an attachment that it does not have.");
        }

        private void Post(Span<byte> json, SocketHeader header)
        {
            if (Link.WasOpen) Link.Session.Inbox.Post(this, json, header);
            else early.Add(json, header);
            if (early.Size > Client.Options.MaxUndeliveredBytes) PostEarly();
        }

        private void PostEarly()
        {
            for (int index = 0; index < early.Count; index++) Link.Session.Inbox.Post(this, early.BytesAt(index).Span, early.NoteAt(index));
            early.Clear();
        }

        private void Accept(Span<byte> json)
        {
            if (Link.WasOpen) return;
            var welcome = JsonOrNull(json) as JObject;
            string? privateId = (welcome?["pid"] as JValue)?.Value as string;
            Link.Id = welcome?["sid"]?.ToString();
            Link.Session.Inbox.Post(() => Recovery.NoteConnected(privateId));
            Link.MarkOpen();
            PostEarly();
        }

        private void Refuse(Span<byte> json)
        {
            PostEarly();
            JToken? error = JsonOrNull(json);
            throw new SocketRefusedException(SocketCallException.TextOf(error), (error as JObject)?["data"]);
        }

        // Unasked, it lets every client into its main namespace, and without the id that later versions give.
        private static SocketRefusedException OldVersion() =>
            new SocketRefusedException("It runs socket.io 2 or older, and this client needs version 3 or later.") { IsDismissal = true };

        private static JToken? JsonOrNull(Span<byte> json)
        {
            try
            {
                return WireCodecs.Json.Deserialize(json);
            }
            catch (WireException)
            {
                // The packet's type says all that is needed.
                return null;
            }
        }

        private void SkipTooLarge(SocketHeader header)
        {
            ReportTooLarge();
            if (header.IsAnswer && header.Id is long id) Link.Calls.PostFailure(id, new WireException("", "The acknowledgement is beyond MaxFrameBytes."));
        }

        private void ReportDamage(string problem) => Link.Session.PostProblem(SocketProblemKind.BadFrame, "A frame was skipped. " + problem);
    }
}
