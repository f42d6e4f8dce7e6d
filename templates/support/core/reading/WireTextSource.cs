#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Globalization;
    using global::System.Runtime.CompilerServices;

    /// <summary>
    /// Splits UTF-8 JSON into tokens, taking what <c>JSON.parse</c> takes. Json.NET's tokenizer boxes every number and
    /// copies every string, and alone costs more than all the rest of reading.
    /// </summary>
    internal sealed partial class WireTextSource : WireSource
    {
        private byte[] json = Array.Empty<byte>();
        private int at;
        private int end;
        private Expecting expecting;
        private int depth;

        // One bit for each open object (1) or array (0), the innermost lowest. Every 64 levels they move to outerLevels.
        private ulong levels;
        private ulong[]? outerLevels;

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
            int next = Peek(reader);
            if (expecting == Expecting.Colon)
            {
                if (next != ':') throw Unexpected(reader);
                at++;
            }
            else if (expecting != Expecting.Value)
            {
                bool inObject = (levels & 1) == 1;
                if (next == (inObject ? '}' : ']'))
                {
                    token.Kind = inObject ? WireTokenKind.EndObject : WireTokenKind.EndArray;
                    Ascend();
                    return;
                }
                if (expecting == Expecting.Comma)
                {
                    if (next != ',') throw Unexpected(reader);
                    at++;
                }
                if (inObject)
                {
                    if (Peek(reader) != '"') throw Unexpected(reader);
                    ScanString(ref token, reader);
                    token.Kind = WireTokenKind.Key;
                    expecting = Expecting.Colon;
                    return;
                }
            }
            NextValue(ref token, reader);
        }

        /// <summary>Between the members of an object: moves past the next key and its colon, if they are spelt exactly so.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TrySkipKey(ref WireKey key)
        {
            const int Word = WireKey.WordLength;
            byte[] bytes = json;
            int start = at;
            if (end - start <= key.Reach) return false;
            if (expecting == Expecting.Comma && bytes[start++] != ',') return false;
            if ((BitConverter.ToUInt64(bytes, start) & key.HeadMask) != key.Head) return false;
            byte[] spelling = key.Spelling!;
            int tail = spelling.Length - Word;
            if (tail > 0 && BitConverter.ToUInt64(bytes, start + tail) != key.Tail) return false;
            for (int each = Word; each < tail; each++)
            {
                if (bytes[start + each] != spelling[each]) return false;
            }
            at = start + spelling.Length;
            return true;
        }

        /// <summary>Between the members of an object: moves past its end, if that comes next.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TrySkipEndOfObject()
        {
            if (at == end || json[at] != '}') return false;
            Ascend();
            return true;
        }

        /// <summary>The first token of a value, when what comes before it has been passed.</summary>
        public void NextValue(ref WireToken token, WireReader reader)
        {
            int next = Peek(reader);
            expecting = Expecting.Comma;
            if (next == '"') ScanString(ref token, reader);
            else if (next > '9') token.Kind = ScanOther(next, reader);
            else if (!WireNumbers.Scan(json, ref at, end, ref token)) throw Unexpected(reader);
        }

        /// <summary>Only white space may follow the document's value.</summary>
        public void End(WireReader reader)
        {
            while (at < end && IsSpace(json[at])) at++;
            if (at < end) throw Unexpected(reader);
        }

        private static bool IsSpace(int unit) => unit == ' ' || unit == '\n' || unit == '\r' || unit == '\t';

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int Peek(WireReader reader)
        {
            int next = at < end ? json[at] : 0;
            return next > ' ' ? next : PeekPastSpace(reader);
        }

        private int PeekPastSpace(WireReader reader)
        {
            while (at < end && IsSpace(json[at])) at++;
            return at < end ? json[at] : throw Unexpected(reader);
        }

        private WireTokenKind ScanOther(int first, WireReader reader)
        {
            if (first == '{' || first == '[') return Descend(first == '{', reader);
            string word = first == 't' ? "true" : first == 'f' ? "false" : "null";
            for (int each = 0; each < word.Length; each++, at++)
            {
                if (at == end || json[at] != word[each]) throw Unexpected(reader);
            }
            return first == 't' ? WireTokenKind.True : first == 'f' ? WireTokenKind.False : WireTokenKind.Null;
        }

        private WireTokenKind Descend(bool isObject, WireReader reader)
        {
            if (depth == WirePath.MaxDepth) throw reader.Failure(WirePath.TooDeep);
            if (depth > 0 && (depth & 63) == 0) (outerLevels ??= new ulong[WirePath.MaxDepth / 64])[depth / 64] = levels;
            levels = (levels << 1) | (isObject ? 1UL : 0UL);
            depth++;
            at++;
            expecting = isObject ? Expecting.FirstKey : Expecting.FirstItem;
            return isObject ? WireTokenKind.StartObject : WireTokenKind.StartArray;
        }

        private void Ascend()
        {
            depth--;
            at++;
            levels = depth > 0 && (depth & 63) == 0 ? outerLevels![depth / 64] : levels >> 1;
            expecting = Expecting.Comma;
        }

        // The text is not quoted: messages end up in logs, and it may hold a secret.
        private WireException Unexpected(WireReader reader)
        {
            if (at >= end) return reader.Failure(Truncated);
            int place = WireUtf8.CountChars(json, at) + 1;
            return reader.Failure("The text is not valid JSON at character " + place.ToString(CultureInfo.InvariantCulture) + ".");
        }
    }
}
