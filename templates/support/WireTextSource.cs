#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System.Globalization;
    using global::System.Runtime.CompilerServices;
    using global::System.Text;

    /// <summary>
    /// Splits JSON text into tokens, taking what <c>JSON.parse</c> takes. Json.NET's tokenizer boxes every number and
    /// copies every string, and alone costs more than all the rest of reading.
    /// </summary>
    internal sealed class WireTextSource : WireSource
    {
        private readonly string json;
        private int at;
        private Expecting expecting = Expecting.Value;
        private int depth;

        // One bit for each open object (1) or array (0), the innermost lowest. Every 64 levels they move to outerLevels.
        private ulong levels;
        private ulong[]? outerLevels;

        public WireTextSource(string json, int start)
        {
            this.json = json;
            at = start;
        }

        private enum Expecting
        {
            Value,
            FirstItem,
            FirstKey,
            Colon,
            Comma,
        }

        public override void Next(ref WireToken token, WireReader reader)
        {
            char next = Peek(reader);
            if (expecting == Expecting.Colon)
            {
                if (next != ':') throw Unexpected(reader);
                at++;
                next = Peek(reader);
            }
            else if (expecting != Expecting.Value)
            {
                bool inObject = (levels & 1) == 1;
                if (next == (inObject ? '}' : ']'))
                {
                    token.Kind = inObject ? WireTokenKind.EndObject : WireTokenKind.EndArray;
                    Close();
                    return;
                }
                if (expecting == Expecting.Comma)
                {
                    if (next != ',') throw Unexpected(reader);
                    at++;
                    next = Peek(reader);
                }
                if (inObject)
                {
                    if (next != '"') throw Unexpected(reader);
                    ScanString(ref token, reader);
                    token.Kind = WireTokenKind.Key;
                    expecting = Expecting.Colon;
                    return;
                }
            }

            expecting = Expecting.Comma;
            if (next == '"') ScanString(ref token, reader);
            else if (next <= '9') ScanNumber(ref token, reader);
            else if (next == '{') token.Kind = Open(1, reader);
            else if (next == '[') token.Kind = Open(0, reader);
            else if (next == 't') token.Kind = Word("true", WireTokenKind.True, reader);
            else if (next == 'f') token.Kind = Word("false", WireTokenKind.False, reader);
            else token.Kind = Word("null", WireTokenKind.Null, reader);
        }

        /// <summary>Only white space may follow the document's value.</summary>
        public void End(WireReader reader)
        {
            while (at < json.Length && IsSpace(json[at])) at++;
            if (at < json.Length) throw Unexpected(reader);
        }

        private static bool IsSpace(char unit) => unit == ' ' || unit == '\n' || unit == '\r' || unit == '\t';

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private char Peek(WireReader reader) => at < json.Length && json[at] > ' ' ? json[at] : PeekPastSpace(reader);

        private char PeekPastSpace(WireReader reader)
        {
            while (at < json.Length && IsSpace(json[at])) at++;
            return at < json.Length ? json[at] : throw Unexpected(reader);
        }

        private WireTokenKind Open(ulong isObject, WireReader reader)
        {
            if (depth == WirePath.MaxDepth) throw reader.Failure(WirePath.TooDeep);
            if (depth > 0 && depth % 64 == 0) (outerLevels ??= new ulong[WirePath.MaxDepth / 64])[depth / 64] = levels;
            levels = (levels << 1) | isObject;
            depth++;
            at++;
            expecting = isObject == 1 ? Expecting.FirstKey : Expecting.FirstItem;
            return isObject == 1 ? WireTokenKind.StartObject : WireTokenKind.StartArray;
        }

        private void Close()
        {
            depth--;
            at++;
            levels = depth > 0 && depth % 64 == 0 ? outerLevels![depth / 64] : levels >> 1;
            expecting = Expecting.Comma;
        }

        private WireTokenKind Word(string word, WireTokenKind kind, WireReader reader)
        {
            for (int each = 0; each < word.Length; each++, at++)
            {
                if (at == json.Length || json[at] != word[each]) throw Unexpected(reader);
            }
            return kind;
        }

        private void ScanNumber(ref WireToken token, WireReader reader)
        {
            int start = at;
            if (!WireNumbers.Scan(json, ref at, ref token)) throw Unexpected(reader);
            if (token.Kind == WireTokenKind.BigInteger) token.SetText(token.Kind, json.Substring(start, at - start));
        }

        private void ScanString(ref WireToken token, WireReader reader)
        {
            string text = json;
            int start = at + 1, end = start;
            char unit = '\0';
            while (end < text.Length && (unit = text[end]) != '"' && unit != '\\' && unit >= ' ') end++;
            if (unit != '"')
            {
                at = start;
                token.SetText(WireTokenKind.String, Unescape(reader));
                return;
            }
            // Storing a reference costs a write barrier, and it is nearly always the same one.
            if ((object)token.Source != text) token.Source = text;
            token.Start = start;
            token.Length = end - start;
            token.Kind = WireTokenKind.String;
            at = end + 1;
        }

        private string Unescape(WireReader reader)
        {
            var text = new StringBuilder();
            for (int plain = at; ; )
            {
                if (at == json.Length || json[at] < ' ') throw Unexpected(reader);
                char unit = json[at++];
                if (unit != '"' && unit != '\\') continue;
                text.Append(json, plain, at - 1 - plain);
                if (unit == '"') return text.ToString();
                int known = at < json.Length ? "\"\\/bfnrtu".IndexOf(json[at]) : -1;
                if (known < 0) throw Unexpected(reader);
                text.Append(json[at++] == 'u' ? ScanHex(reader) : "\"\\/\b\f\n\r\t"[known]);
                plain = at;
            }
        }

        private char ScanHex(WireReader reader)
        {
            int unit = 0;
            for (int each = 0; each < 4; each++, at++)
            {
                int digit = at < json.Length ? "0123456789abcdefABCDEF".IndexOf(json[at]) : -1;
                if (digit < 0) throw Unexpected(reader);
                unit = unit * 16 + (digit < 16 ? digit : digit - 6);
            }
            return (char)unit;
        }

        // The text is not quoted: messages end up in logs, and it may hold a secret.
        private WireException Unexpected(WireReader reader) => reader.Failure(
            at >= json.Length ? Truncated : "The text is not valid JSON at character " + (at + 1).ToString(CultureInfo.InvariantCulture) + ".");
    }
}
