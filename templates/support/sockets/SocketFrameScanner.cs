#nullable enable

#if !UNITY_WEBGL || UNITY_EDITOR
namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>Follows the server's frames on their way to the runtime's WebSocket, for what that would hide: pongs, and some close codes.</summary>
    internal sealed class SocketFrameScanner
    {
        private const int Close = 8;
        private const int Pong = 10;
        private const int InternalError = 1011;

        private readonly byte[] header = new byte[10];
        private int headerLength;
        private long payloadLeft;
        private int closeBytesSeen = int.MaxValue;
        private int closeCode;
        private volatile int pongs;

        public int Pongs => pongs;

        /// <summary>Set when the runtime was shown another code than this, the server's.</summary>
        public int? HiddenCloseCode { get; private set; }

        public void Scan(Span<byte> bytes)
        {
            int place = 0;
            while (place < bytes.Length)
            {
                if (payloadLeft == 0)
                {
                    ReadHeader(bytes[place++]);
                    continue;
                }

                bool isCloseCode = closeBytesSeen < 2;
                if (isCloseCode) ReadCloseCode(ref bytes[place]);
                int count = isCloseCode ? 1 : (int)Math.Min(payloadLeft, bytes.Length - place);
                place += count;
                payloadLeft -= count;
            }
        }

        // A server's frames have no mask. The runtime ends the link at one that has.
        private void ReadHeader(byte next)
        {
            header[headerLength++] = next;
            if (headerLength < 2) return;
            int shortLength = header[1] & 0x7F;
            int size = shortLength == 127 ? 10 : shortLength == 126 ? 4 : 2;
            if (headerLength < size) return;

            payloadLeft = size == 2 ? shortLength : 0;
            for (int index = 2; index < size; index++) payloadLeft = ((payloadLeft << 8) | header[index]) & long.MaxValue;
            headerLength = 0;
            int opcode = header[0] & 0x0F;
            if (opcode == Pong) pongs++;
            closeBytesSeen = opcode == Close ? 0 : int.MaxValue;
        }

        // Mono takes the codes 1012 to 1014 for protocol errors, and loses the reason. They differ from 1011 in their last byte alone.
        private void ReadCloseCode(ref byte next)
        {
            closeCode = closeBytesSeen++ == 0 ? next << 8 : closeCode | next;
            if (closeBytesSeen < 2 || !(closeCode is >= 1012 and <= 1014)) return;
            HiddenCloseCode = closeCode;
            next = InternalError & 0xFF;
        }
    }
}
#endif
