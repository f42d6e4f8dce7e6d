#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Text;

    /// <summary>A packet whose bytes follow it in binary frames, with <c>{"_placeholder":true,"num":0}</c> in their place.</summary>
    internal sealed class SocketIoAttachments
    {
        // A multiple of three, so that base64 pads only the last piece.
        private const int BytesOfPiece = 768;

        private static readonly byte[] PlaceholderStart = Encoding.ASCII.GetBytes("{\"_placeholder\":true,\"num\":");

        private readonly List<byte[]> attachments = new List<byte[]>();
        private readonly byte[] json;
        private readonly long maxBytes;
        private long missing;
        private long size;

        public SocketIoAttachments(SocketIoPacket packet, int frameBytes, int maxBytes)
        {
            this.maxBytes = maxBytes;
            Header = packet.Header;
            missing = packet.Attachments;
            size = frameBytes;
            json = IsTooLarge ? Array.Empty<byte>() : packet.Json.ToArray();
        }

        public SocketHeader Header { get; }

        public bool IsComplete => missing == 0;

        /// <summary>The limit is for the packet and its attachments together.</summary>
        public bool IsTooLarge => size > maxBytes;

        public void Add(ReadOnlySpan<byte> attachment)
        {
            missing--;
            size += Math.Max(1, attachment.Length);
            if (!IsTooLarge) attachments.Add(attachment.ToArray());
        }

        /// <summary>Writes the JSON with base64 for each placeholder, which codecs read wherever bytes can stand. False for a wrong placeholder.</summary>
        public bool TryJoin(SocketBuffer joined)
        {
            // Quotes inside a JSON string are escaped, so the search cannot match there.
            Span<byte> rest = json;
            for (int start = rest.IndexOf(PlaceholderStart); start >= 0; start = rest.IndexOf(PlaceholderStart))
            {
                joined.Append(rest.Slice(0, start));
                rest = rest.Slice(start + PlaceholderStart.Length);
                int digits = SocketIoPacket.ReadNumber(rest, out long index);
                if (digits == 0 || digits == rest.Length || rest[digits] != '}' || index >= attachments.Count) return false;

                // Only a placeholder that is repeated could make it this long.
                if (joined.Length > 2 * maxBytes) return false;
                AppendBase64(joined, attachments[(int)index]);
                rest = rest.Slice(digits + 1);
            }

            joined.Append(rest);
            return true;
        }

        private static void AppendBase64(SocketBuffer joined, byte[] bytes)
        {
            var letters = new char[Math.Min(bytes.Length + 2, BytesOfPiece) / 3 * 4];
            joined.Append('"');
            for (int start = 0; start < bytes.Length; start += BytesOfPiece)
            {
                int count = Convert.ToBase64CharArray(bytes, start, Math.Min(BytesOfPiece, bytes.Length - start), letters, 0);
                joined.Advance(Encoding.ASCII.GetBytes(letters.AsSpan(0, count), joined.GetSpan(count)));
            }

            joined.Append('"');
        }
    }
}
