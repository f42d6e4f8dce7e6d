#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::Newtonsoft.Json.Linq;

    /// <summary>
    /// socket.io's <c>connectionStateRecovery</c>. The server puts an offset behind an event's arguments, and a client that
    /// names its last one after a drop gets its rooms back, and the events that it missed.
    /// </summary>
    internal sealed class SocketIoRecovery
    {
        private const string StampDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_";
        private const int StampLength = 7;
        private const int MillisecondsLength = 13;
        private const int ObjectIdLength = 24;

        // A device whose clock is further off cannot check a certificate either.
        private static readonly TimeSpan ClockTolerance = TimeSpan.FromDays(90);

        // Hardly any other text reads as a time this close.
        private static readonly TimeSpan SureTolerance = TimeSpan.FromHours(1);

        private readonly SocketBuffer offsetJson = new SocketBuffer();
        private string? privateId;
        private bool hasFoundOffset;

        public bool IsOffered => privateId != null;

        /// <summary>The server gave the present link the state of the one before it.</summary>
        public bool HasRecovered { get; private set; }

        public void AddTo(JObject auth)
        {
            if (privateId == null || offsetJson.Length == 0) return;
            auth["pid"] = privateId;
            auth["offset"] = WireCodecs.String.Deserialize(offsetJson.Written.Span);
        }

        /// <param name="id">From the server's CONNECT packet. Null when it does not offer recovery.</param>
        public void NoteConnected(string? id)
        {
            HasRecovered = id != null && id == privateId;
            if (!HasRecovered) offsetJson.Clear();
            privateId = id;
        }

        /// <summary>
        /// Before an event is read. A volatile event has no offset, and nothing marks it, so the last argument is taken off only
        /// if it surely is one. If it merely has the form, such as MongoDB's object id, a required argument may still take it.
        /// </summary>
        public void HideOffset(SocketArguments arguments)
        {
            Span<byte> json = LastText(arguments.Items);
            Span<byte> text = json.IsEmpty ? json : json.Slice(1, json.Length - 2);
            bool isObjectId = text.Length == ObjectIdLength && CountDigits(text, "0123456789abcdef") == ObjectIdLength;
            hasFoundOffset = IsTimeStamp(text, SureTolerance);
            arguments.IsLastSpare = !hasFoundOffset && (isObjectId || IsStreamId(text) || IsTimeStamp(text, ClockTolerance));
            if (!hasFoundOffset) return;
            Remember(json);
            arguments.Items.RemoveAt(arguments.Items.Count - 1);
        }

        /// <summary>After it was read: a text that it had no use for is the offset of some other adapter.</summary>
        public void NoteRead(SocketArguments arguments)
        {
            Span<byte> json = LastText(arguments.Items);
            if (!hasFoundOffset && !json.IsEmpty && !arguments.HasReadAll) Remember(json);
            arguments.IsLastSpare = false;
        }

        /// <summary>With its quotes. Empty when the event has no arguments, or the last is no text.</summary>
        private static Span<byte> LastText(List<Memory<byte>> items)
        {
            if (items.Count < 2) return default;
            Span<byte> last = items[items.Count - 1].Span;
            return last.Length >= 2 && last[0] == '"' && last[last.Length - 1] == '"' ? last : default;
        }

        private void Remember(Span<byte> json)
        {
            offsetJson.Clear();
            offsetJson.Append(json);
        }

        /// <summary>The built-in adapter's: the time in milliseconds in base 64, then perhaps a dot and a counter.</summary>
        private static bool IsTimeStamp(Span<byte> text, TimeSpan tolerance)
        {
            if (CountDigits(text, StampDigits) != StampLength || (text.Length > StampLength && text[StampLength] != '.')) return false;
            long milliseconds = 0;
            foreach (byte digit in text.Slice(0, StampLength)) milliseconds = milliseconds * StampDigits.Length + StampDigits.IndexOf((char)digit);
            return Math.Abs(milliseconds - DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()) < tolerance.TotalMilliseconds;
        }

        /// <summary>That of the adapter for Redis Streams: the time in milliseconds, a dash and a counter.</summary>
        private static bool IsStreamId(Span<byte> text)
        {
            const string Digits = "0123456789";
            if (text.Length < MillisecondsLength + 2 || CountDigits(text, Digits) != MillisecondsLength || text[MillisecondsLength] != '-') return false;
            Span<byte> counter = text.Slice(MillisecondsLength + 1);
            return CountDigits(counter, Digits) == counter.Length;
        }

        private static int CountDigits(Span<byte> text, string digits)
        {
            int count = 0;
            while (count < text.Length && digits.IndexOf((char)text[count]) >= 0) count++;
            return count;
        }
    }
}
