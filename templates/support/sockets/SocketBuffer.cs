#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Buffers;
    using global::System.Globalization;
    using global::System.Text;

    /// <summary>Bytes that grow as they are written, and are reused.</summary>
    internal sealed class SocketBuffer : IBufferWriter<byte>
    {
        private const int FirstCapacity = 256;
        private const int LargeCapacity = 64 * 1024;
        private const int SmallUsesBeforeShrinking = 64;

        private byte[] bytes = new byte[FirstCapacity];
        private int smallUses;

        public int Length { get; private set; }

        public Memory<byte> Written => new Memory<byte>(bytes, 0, Length);

        /// <summary>The whole array, for native code. It is another one once the buffer has grown or shrunk.</summary>
        public byte[] Storage => bytes;

        public void Advance(int count) => Length += count;

        public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

        public Memory<byte> GetMemory(int sizeHint = 0)
        {
            int needed = checked(Length + Math.Max(sizeHint, 1));
            if (needed > bytes.Length) Array.Resize(ref bytes, Math.Max(needed, bytes.Length * 2));
            return new Memory<byte>(bytes, Length, bytes.Length - Length);
        }

        public void Append(ReadOnlySpan<byte> more)
        {
            more.CopyTo(GetSpan(more.Length));
            Length += more.Length;
        }

        public void Append(char ascii)
        {
            GetSpan(1)[0] = (byte)ascii;
            Length++;
        }

        public void Append(string text)
        {
            GetMemory(Encoding.UTF8.GetMaxByteCount(text.Length));
            Length += Encoding.UTF8.GetBytes(text, 0, text.Length, bytes, Length);
        }

        public void Append(long number) => Append(number.ToString(CultureInfo.InvariantCulture));

        public void CutTo(int length) => Length = length;

        /// <summary>The room that one burst took is given back once small messages have followed it.</summary>
        public void Clear()
        {
            bool isMostlyEmpty = bytes.Length > LargeCapacity && Length < bytes.Length / 16;
            smallUses = isMostlyEmpty ? smallUses + 1 : 0;
            if (smallUses > SmallUsesBeforeShrinking) bytes = new byte[FirstCapacity];
            Length = 0;
        }
    }
}
