#nullable enable

#if !UNITY_WEBGL || UNITY_EDITOR
namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Globalization;
    using global::System.IO;
    using global::System.Text;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>The reply to a request after which the connection stops speaking HTTP: an upgrade, or a proxy's tunnel.</summary>
    internal sealed class SocketHttpReply
    {
        private const int MaxHeadBytes = 64 * 1024;
        private const int MaxReasonBytes = 1024;

        private readonly Stream stream;
        private readonly string statusText;

        private SocketHttpReply(Stream stream, int status, string statusText)
        {
            this.stream = stream;
            this.statusText = statusText;
            Status = status;
        }

        public int Status { get; }

        public Dictionary<string, string> Headers { get; } = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);

        /// <summary>Sends a request without a body, and reads the head of its reply. Null when the other side hangs up instead.</summary>
        public static async Task<SocketHttpReply?> AskAsync(Stream stream, string methodAndTarget, Dictionary<string, string> headers)
        {
            var request = new StringBuilder($"{methodAndTarget} HTTP/1.1\r\n");
            foreach (KeyValuePair<string, string> header in headers) request.Append(header.Key).Append(": ").Append(header.Value).Append("\r\n");
            await stream.WriteAsync(Encoding.ASCII.GetBytes(request.Append("\r\n").ToString()));

            string head = await ReadUntilAsync(stream, "\r\n\r\n", MaxHeadBytes);
            return head.Length == 0 ? null : Parse(stream, head);
        }

        /// <summary>Whether a header's list has this word, in any letter case.</summary>
        public bool Lists(string name, string word) =>
            Headers.TryGetValue(name, out string? list) && Array.Exists(list.Split(','), item => item.Trim().Equals(word, StringComparison.OrdinalIgnoreCase));

        /// <summary>The start of the body. The status's text when there is none, or it does not come at once.</summary>
        public async Task<string> ReadReasonAsync()
        {
            Task<string> reading = ReadBodyAsync();
            await ApiWait.EndsWithinAsync(reading, TimeSpan.FromSeconds(1), CancellationToken.None);
            ApiWait.Observe(reading);
            return reading.Status == TaskStatus.RanToCompletion && reading.Result.Trim().Length > 0 ? reading.Result.Trim() : statusText;
        }

        private static SocketHttpReply Parse(Stream stream, string head)
        {
            string[] lines = head.Split(new[] { "\r\n" }, StringSplitOptions.None);
            string[] statusLine = lines[0].Split(new[] { ' ' }, 3);
            if (statusLine.Length < 2 || !statusLine[0].StartsWith("HTTP/", StringComparison.Ordinal) || !TryParse(statusLine[1], NumberStyles.None, out int status))
            {
                throw new IOException("The server did not answer in HTTP.");
            }

            var reply = new SocketHttpReply(stream, status, statusLine.Length > 2 ? statusLine[2] : "");
            for (int index = 1; index < lines.Length; index++)
            {
                int colon = lines[index].IndexOf(':');
                if (colon <= 0) continue;
                string name = lines[index].Substring(0, colon);
                string value = lines[index].Substring(colon + 1).Trim();
                bool isFurtherItem = reply.Headers.TryGetValue(name, out string? earlier) && earlier != value;
                reply.Headers[name] = isFurtherItem ? $"{earlier}, {value}" : value;
            }

            return reply;
        }

        private async Task<string> ReadBodyAsync()
        {
            int length = MaxReasonBytes;
            if (Headers.ContainsKey("Transfer-Encoding")) TryParse(await ReadUntilAsync(stream, "\r\n", MaxReasonBytes), NumberStyles.HexNumber, out length);
            else if (Headers.TryGetValue("Content-Length", out string? declared)) TryParse(declared, NumberStyles.None, out length);
            return await ReadUntilAsync(stream, null, Math.Min(length, MaxReasonBytes));
        }

        // A byte at a time, since the first frames may follow the head at once.
        private static async Task<string> ReadUntilAsync(Stream stream, string? ending, int maxBytes)
        {
            byte[]? end = ending == null ? null : Encoding.ASCII.GetBytes(ending);
            var text = new SocketBuffer();
            while (text.Length < maxBytes && await stream.ReadAsync(text.GetMemory().Slice(0, 1)) > 0)
            {
                text.Advance(1);
                if (end != null && text.Written.Span.EndsWith(end)) break;
            }

            return Encoding.UTF8.GetString(text.Written.Span);
        }

        private static bool TryParse(string text, NumberStyles style, out int number) => int.TryParse(text, style, CultureInfo.InvariantCulture, out number);
    }
}
#endif
