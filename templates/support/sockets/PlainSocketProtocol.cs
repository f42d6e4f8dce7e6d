#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Text;

    /// <summary>One JSON value a frame.</summary>
    internal sealed class PlainSocketProtocol : SocketProtocol
    {
        public PlainSocketProtocol(SocketLink link)
            : base(link)
        {
        }

        public override void Write(SocketMessage message, SocketHeader header) => message.Frame.Append(message.Arguments);

        protected override void Read(Memory<byte> json, SocketHeader header)
        {
            Arguments.Items.Clear();
            Arguments.Items.Add(json);
            if (TryRaise("")) return;

            if (Client.Channel.TagKey is string key && SocketJson.TrySplitObject(json, Arguments.Items))
            {
                ReportUnknown("a message with the tag", Encoding.UTF8.GetString(SocketJson.Find(Arguments.Items, SocketJson.Quote(key)).Span));
            }
            else
            {
                Client.Report(SocketProblemKind.UnknownMessage, "The server sent a message, and this build expects none.");
            }
        }
    }
}
