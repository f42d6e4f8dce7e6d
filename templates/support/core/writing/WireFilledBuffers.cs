#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Buffers;
    using global::System.Collections.Generic;
    using global::System.Text;

    /// <summary>The start of a long text, in the buffers that have filled up. Each ends between two characters, and all but the first are rented.</summary>
    internal sealed class WireFilledBuffers
    {
        // The largest array that the pool of every runtime takes back.
        private const int MaxRentedBytes = 1024 * 1024;

        private readonly List<ArraySegment<byte>> parts = new List<ArraySegment<byte>>();

        /// <summary>Takes a buffer, and rents the next one, which has room for <paramref name="length"/> bytes.</summary>
        public byte[] Exchange(byte[] buffer, int used, int length)
        {
            byte[] next = ArrayPool<byte>.Shared.Rent(Math.Max(length, Math.Min(buffer.Length, MaxRentedBytes / 2) * 2));
            parts.Add(new ArraySegment<byte>(buffer, 0, used));
            return next;
        }

        /// <summary>Returns the rented buffers to the pool, and gives the first one.</summary>
        public byte[] GiveBack(byte[] last)
        {
            ArrayPool<byte>.Shared.Return(last);
            for (int each = 1; each < parts.Count; each++) ArrayPool<byte>.Shared.Return(parts[each].Array!);
            byte[] first = parts[0].Array!;
            parts.Clear();
            return first;
        }

        public void CopyTo(IBufferWriter<byte> output)
        {
            foreach (ArraySegment<byte> part in parts) output.Write(part.AsSpan());
        }

        public byte[] Join(byte[] last, int used)
        {
            int length = used, at = 0;
            foreach (ArraySegment<byte> part in parts) length += part.Count;
            var bytes = new byte[length];
            foreach (ArraySegment<byte> part in With(last, used))
            {
                part.CopyTo(bytes, at);
                at += part.Count;
            }
            return bytes;
        }

        public string JoinAsString(byte[] last, int used)
        {
            List<ArraySegment<byte>> whole = With(last, used);
            int length = 0;
            foreach (ArraySegment<byte> part in whole) length += Encoding.UTF8.GetCharCount(part.Array!, 0, part.Count);
            return string.Create(length, whole, (text, all) =>
            {
                foreach (ArraySegment<byte> part in all) text = text.Slice(Encoding.UTF8.GetChars(part.AsSpan(), text));
            });
        }

        private List<ArraySegment<byte>> With(byte[] last, int used) => new List<ArraySegment<byte>>(parts) { new ArraySegment<byte>(last, 0, used) };
    }
}
