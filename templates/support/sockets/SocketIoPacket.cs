#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>The packet types of socket.io's protocol 5, as their digits on the wire.</summary>
    internal enum SocketIoType : byte
    {
        Connect = (byte)'0',
        Disconnect = (byte)'1',
        Event = (byte)'2',
        Ack = (byte)'3',
        ConnectError = (byte)'4',
        BinaryEvent = (byte)'5',
        BinaryAck = (byte)'6',
    }

    /// <summary>A packet, cut into its parts: <c>type[attachments-][/namespace,][id][JSON]</c>.</summary>
    internal ref struct SocketIoPacket
    {
        // More would not fit a number of JavaScript.
        private const int MaxDigits = 16;

        public SocketIoType Type;
        public long Attachments;

        /// <summary>Empty for the main namespace.</summary>
        public Span<byte> Namespace;
        public long? Id;
        public Span<byte> Json;

        public SocketHeader Header => new SocketHeader(Type == SocketIoType.Ack || Type == SocketIoType.BinaryAck, Id);

        public static bool TryParse(Span<byte> text, out SocketIoPacket packet)
        {
            packet = default;
            if (text.IsEmpty || text[0] < (byte)SocketIoType.Connect || text[0] > (byte)SocketIoType.BinaryAck) return false;
            packet.Type = (SocketIoType)text[0];
            text = text.Slice(1);

            if (packet.Type == SocketIoType.BinaryEvent || packet.Type == SocketIoType.BinaryAck)
            {
                int digits = ReadNumber(text, out packet.Attachments);
                if (digits == 0 || digits == text.Length || text[digits] != '-') return false;
                text = text.Slice(digits + 1);
            }

            if (!text.IsEmpty && text[0] == '/')
            {
                int comma = text.IndexOf((byte)',');
                int length = comma < 0 ? text.Length : comma;
                packet.Namespace = text.Slice(0, length == 1 ? 0 : length);
                text = text.Slice(Math.Min(length + 1, text.Length));
            }

            int idDigits = ReadNumber(text, out long id);
            if (idDigits > 0) packet.Id = id;
            packet.Json = text.Slice(idDigits);
            return true;
        }

        /// <summary>Returns how many digits it has read.</summary>
        public static int ReadNumber(Span<byte> text, out long number)
        {
            number = 0;
            int count = 0;
            while (count < text.Length && count < MaxDigits && text[count] >= '0' && text[count] <= '9') number = number * 10 + (text[count++] - '0');
            return count;
        }
    }
}
