#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>What generated code builds an outgoing event in. One is reused, so that a send allocates nothing.</summary>
    internal sealed class SocketMessage
    {
        [ThreadStatic]
        private static SocketMessage? spare;

        private readonly SocketBuffer arguments = new SocketBuffer();
        private SocketClient? client;
        private SocketReply? reply;

        // Optional arguments that were left out. They become null when something follows them.
        private int gaps;

        public string EventName { get; private set; } = "";

        /// <summary>The JSON of the arguments, with commas between them.</summary>
        public ReadOnlySpan<byte> Arguments => arguments.Written.Span;

        public List<byte[]> Attachments { get; } = new List<byte[]>();

        /// <summary>Set on @nestjs/platform-ws, if the message's handler may answer.</summary>
        public NestAnswer? Answer { get; private set; }

        /// <summary>It is sent without waiting, though its event has a call too.</summary>
        public bool IsUnawaitedCall { get; private set; }

        /// <summary>Its handler may keep something for this connection, which a new link would lose.</summary>
        public bool KeepsState { get; private set; }

        /// <summary>Its handler goes on after it has answered.</summary>
        public bool OutlivesAnswer { get; private set; }

        /// <summary>Room for the protocol to write the frame in.</summary>
        public SocketBuffer Frame { get; } = new SocketBuffer();

        public static SocketMessage Begin(SocketClient client, string eventName, SocketReply? reply = null)
        {
            SocketMessage message = spare ?? new SocketMessage();
            spare = null;
            message.client = client;
            message.reply = reply;
            message.EventName = eventName;
            return message;
        }

        public SocketMessage Add<T>(WireCodec<T> codec, T value, string name)
        {
            FillGaps();
            AddComma();
            WireCodecs.Attachments = client!.Channel.Kind == SocketKind.SocketIo ? Attachments : null;
            try
            {
                codec.SerializeRequestTo(arguments, value, name);
            }
            finally
            {
                WireCodecs.Attachments = null;
            }

            return this;
        }

        /// <summary>Null leaves it out.</summary>
        public SocketMessage AddOptional<T>(WireCodec<T> codec, T value, string name) => codec.IsNull(value) ? Skip() : Add(codec, value, name);

        public SocketMessage AddOptionalOrNull<T>(WireCodec<T> codec, Optional<T> value, string name) => value.IsSet ? Add(codec, value.Value, name) : Skip();

        public SocketMessage AddRest<T>(WireCodec<T> codec, T[] values, string name)
        {
            foreach (T value in values ?? throw new ArgumentNullException(name)) Add(codec, value, name);
            return this;
        }

        /// <summary>The null or the flag that an answer starts with.</summary>
        public SocketMessage AddJson(string json)
        {
            AddComma();
            arguments.Append(json);
            return this;
        }

        /// <inheritdoc cref="NestAnswer"/>
        public SocketMessage Expect(int lane, NestAnswerCount count, Func<NestFrame, bool> fits)
        {
            Answer = new NestAnswer(lane, count, fits);
            return this;
        }

        public SocketMessage MayKeepState()
        {
            KeepsState = true;
            return this;
        }

        public SocketMessage MayFailAfterAnswer()
        {
            OutlivesAnswer = true;
            return this;
        }

        /// <summary>A gateway may fail it, which must not be blamed on a call of the same event.</summary>
        public void SendUnawaited()
        {
            IsUnawaitedCall = true;
            Send();
        }

        public void Send()
        {
            if (reply != null) reply.Send(this);
            else client!.RequireOpenLink().Send(this, default, null);
            Recycle();
        }

        public Task CallAsync(SocketAnswerForm form, CancellationToken cancellationToken) => CallAsync(form, _ => true, cancellationToken);

        public Task<T> CallAsync<T>(SocketAnswerForm form, Func<SocketArguments, T> read, CancellationToken cancellationToken)
        {
            // socket.io passes the callback after the last argument, and only a gateway looks for it anywhere else.
            if (!client!.Channel.IsGateway) FillGaps();
            var call = new SocketCall<T>(EventName, form, read, cancellationToken);
            try
            {
                if (!call.HasEnded) client.RequireOpenLink().Send(this, new SocketHeader(isAnswer: false, call.Id), call);
            }
            catch (Exception failure)
            {
                call.Fail(failure);
            }

            Recycle();
            return call.Task;
        }

        private SocketMessage Skip()
        {
            gaps++;
            return this;
        }

        private void FillGaps()
        {
            for (; gaps > 0; gaps--) AddJson("null");
        }

        private void AddComma()
        {
            if (arguments.Length > 0) arguments.Append(',');
        }

        private void Recycle()
        {
            arguments.Clear();
            Attachments.Clear();
            Frame.Clear();
            client = null;
            reply = null;
            Answer = null;
            IsUnawaitedCall = KeepsState = OutlivesAnswer = false;
            gaps = 0;
            spare = this;
        }
    }
}
