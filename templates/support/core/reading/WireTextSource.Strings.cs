#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Text;

    // A string is only checked while it is scanned. It is decoded when somebody asks, and often nobody needs a new string.
    internal sealed partial class WireTextSource
    {
        private const int FirstCharsLength = 64;

        // Comparing with a few names is quicker than hashing.
        private const int MostNamesCompared = 6;
        private const string EscapeLetters = "\"\\/bfnrt";
        private const string EscapedChars = "\"\\/\b\f\n\r\t";

        /// <summary>What <see cref="Decode"/> gave last.</summary>
        public char[] Chars = new char[FirstCharsLength];

        public string TextOf(in WireToken token)
        {
            if (token.Text != null) return token.Text;
            if (token.IsPlain && ascii != null) return ascii.Substring(token.Start, token.Length);
            if (token.IsPlain && token.Length > FirstCharsLength) return Encoding.UTF8.GetString(json, token.Start, token.Length);
            int length = Decode(token);
            return new string(Chars, 0, length);
        }

        /// <summary>For text that repeats, such as a key or a tag: one string serves every time.</summary>
        public string SymbolOf(in WireToken token)
        {
            if (token.Text != null) return token.Text;
            int length = Decode(token);
            return WireSymbols.Get(Chars, length);
        }

        public int IndexIn(WireNames names, in WireToken token)
        {
            string[] texts = names.Texts;
            if (texts.Length <= MostNamesCompared && (token.IsPlain || token.Text != null))
            {
                for (int index = 0; index < texts.Length; index++)
                {
                    if (Is(token, texts[index])) return index;
                }
                return -1;
            }
            int length = Decode(token);
            return names.IndexOf(Chars, length);
        }

        public bool Is(in WireToken token, string text)
        {
            if (token.Text != null) return token.Text == text;
            if (!token.IsPlain)
            {
                int length = Decode(token);
                return WireNames.AreEqual(Chars, length, text);
            }
            if (token.Length != text.Length) return false;
            byte[] bytes = json;
            int start = token.Start;
            for (int each = 0; each < text.Length; each++)
            {
                if (bytes[start + each] != text[each]) return false;
            }
            return true;
        }

        /// <summary>Whether a string holds a JSON number and nothing else.</summary>
        public bool TryScanNumber(in WireToken token, ref WireToken number)
        {
            if (token.Text != null || !token.IsPlain) return WireNumbers.TryScan(TextOf(token), out number);
            int place = token.Start, stop = token.Start + token.Length;
            return WireNumbers.Scan(json, ref place, stop, ref number) && place == stop;
        }

        /// <summary>Whether a string is a date that is spelt exactly as it would be written.</summary>
        public bool TryGetUsualDate(in WireToken token, out DateTime date)
        {
            date = default;
            if (token.Text == null) return token.Length == WireText.DateLength && WireDateParser.TryParseUsual(json, token.Start, out date);
            return token.Text.Length == WireText.DateLength && WireDateParser.TryParseUsual(WireScratch.BytesOf(token.Text), 0, out date);
        }

        /// <summary>Puts the token's characters into <see cref="Chars"/>, which may be a new array then, and tells how many they are.</summary>
        public int Decode(in WireToken token)
        {
            int length = token.Text == null ? token.Length : token.Text.Length;
            if (Chars.Length < length) Chars = new char[Math.Max(length, Math.Min(Chars.Length, MaxKeptBytes / 4) * 2)];
            char[] chars = Chars;
            if (token.Text != null)
            {
                token.Text.CopyTo(0, chars, 0, length);
                return length;
            }
            if (!token.IsPlain) return DecodeUnusual(token.Start, token.Start + length);
            byte[] bytes = json;
            int start = token.Start;
            for (int each = 0; each < length; each++) chars[each] = (char)bytes[start + each];
            return length;
        }

        private int DecodeUnusual(int from, int to)
        {
            byte[] bytes = json;
            char[] chars = Chars;
            int count = 0;
            while (from < to)
            {
                int point = bytes[from];
                if (point == '\\') point = TakeEscape(ref from);
                else if (point >= 0x80) point = WireUtf8.Take(bytes, ref from);
                else from++;
                if (point > char.MaxValue)
                {
                    chars[count++] = (char)(0xD800 + ((point - 0x10000) >> 10));
                    point = 0xDC00 + (point & 0x3FF);
                }
                chars[count++] = (char)point;
            }
            return count;
        }

        private int TakeEscape(ref int from)
        {
            char letter = (char)json[from + 1];
            from += 2;
            if (letter != 'u') return EscapedChars[EscapeLetters.IndexOf(letter)];
            int unit = 0;
            for (int each = 0; each < 4; each++) unit = unit * 16 + HexDigit(json[from++]);
            return unit;
        }

        private void ScanString(ref WireToken token, WireReader reader)
        {
            byte[] bytes = json;
            int start = at + 1, stop = start, limit = end;
            for (; stop < limit; stop++)
            {
                int unit = bytes[stop];
                if (unit == '"' || unit < ' ' || unit >= 0x80 || unit == '\\') break;
            }
            token.IsPlain = stop < limit && bytes[stop] == '"';
            if (!token.IsPlain) stop = ScanUnusual(stop, reader);
            token.Kind = WireTokenKind.String;
            token.Start = start;
            token.Length = stop - start;
            at = stop + 1;
        }

        /// <summary>Checks the rest of a string that has escapes or is not ASCII, and finds its closing quote.</summary>
        private int ScanUnusual(int from, WireReader reader)
        {
            byte[] bytes = json;
            for (int limit = end; ; from = at)
            {
                while (from < limit && bytes[from] >= ' ' && bytes[from] != '"' && bytes[from] != '\\') from++;
                at = from;
                if (at == limit || bytes[at] < ' ') throw Unexpected(reader);
                if (bytes[at] == '"') return at;
                ScanEscape(reader);
            }
        }

        private void ScanEscape(WireReader reader)
        {
            if (++at == end) throw Unexpected(reader);
            char letter = (char)json[at];
            if (letter != 'u' && EscapeLetters.IndexOf(letter) < 0) throw Unexpected(reader);
            at++;
            for (int each = 0; letter == 'u' && each < 4; each++, at++)
            {
                if (at == end || HexDigit(json[at]) < 0) throw Unexpected(reader);
            }
        }

        private static int HexDigit(int unit)
        {
            if (unit >= '0' && unit <= '9') return unit - '0';
            int lowerCase = unit | 0x20;
            return lowerCase >= 'a' && lowerCase <= 'f' ? lowerCase - 'a' + 10 : -1;
        }
    }
}
