#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Buffers;
    using global::System.Runtime.CompilerServices;
    using global::System.Text;

    /// <summary>Builds UTF-8 JSON in reused buffers, so that nothing is allocated but a result that the caller asks for.</summary>
    internal sealed class WireTextTarget : WireTarget
    {
        private const int MaxKeptBytes = 64 * 1024;

        private byte[] buffer = new byte[1024];
        private int used;
        private bool needsComma;

        // Whether the text starts in the filled buffers.
        private bool isSplit;
        private WireFilledBuffers? filled;

        public override void StartObject() => Open('{');
        public override void EndObject() => Close('}');
        public override void StartArray() => Open('[');
        public override void EndArray() => Close(']');
        public override void Null() => Word("null");
        public override void Value(bool value) => Word(value ? "true" : "false");

        public override void Key(string key)
        {
            Value(key);
            buffer[used++] = (byte)':';
            needsComma = false;
        }

        public override void Key(WireKeys keys, int member)
        {
            ref WireKey key = ref keys.Members[member];
            if (key.Reach == WireKey.Unreachable)
            {
                Key(keys.Texts[member]);
                return;
            }
            // The head of a short key runs past its end, where the value then overwrites it.
            Begin(key.Reach);
            byte[] bytes = buffer, spelling = key.Spelling!;
            int at = used, tail = spelling.Length - WireKey.WordLength;
            PutWord(bytes, at, key.Head);
            for (int each = WireKey.WordLength; each < tail; each++) bytes[at + each] = spelling[each];
            if (tail > 0) PutWord(bytes, at + tail, key.Tail);
            used = at + spelling.Length;
            needsComma = false;
        }

        public override void Key(long key)
        {
            Quoted(key);
            buffer[used++] = (byte)':';
            needsComma = false;
        }

        public override void Quoted(long value)
        {
            Begin(WireNumbers.MaxLength);
            buffer[used] = (byte)'"';
            used = WireNumbers.Put(buffer, used + 1, value);
            buffer[used++] = (byte)'"';
        }

        public override void Value(Guid value)
        {
            Span<char> text = stackalloc char[36];
            value.TryFormat(text, out _);
            Begin(text.Length + 2);
            buffer[used++] = (byte)'"';
            PutAscii(text);
            buffer[used++] = (byte)'"';
        }

        public override void Base64(byte[] value)
        {
            const int BytesPerStep = 384;
            Span<char> text = stackalloc char[BytesPerStep / 3 * 4];
            Begin(checked((value.Length + 2) / 3 * 4 + 2));
            buffer[used++] = (byte)'"';
            for (int at = 0; at < value.Length; at += BytesPerStep)
            {
                Convert.TryToBase64Chars(value.AsSpan(at, Math.Min(BytesPerStep, value.Length - at)), text, out int length);
                PutAscii(text.Slice(0, length));
            }
            buffer[used++] = (byte)'"';
        }

        public override void Value(long value)
        {
            Begin(WireNumbers.MaxLength);
            used = WireNumbers.Put(buffer, used, value);
        }

        public override void Value(double value, bool isSingle)
        {
            Begin(WireNumbers.MaxLength);
            used = WireNumbers.Put(buffer, used, value, isSingle);
        }

        public override void Value(DateTime value)
        {
            Begin(WireText.DateLength + 2);
            buffer[used] = (byte)'"';
            used = WireText.PutDate(buffer, used + 1, value);
            buffer[used++] = (byte)'"';
        }

        public override void Raw(string json)
        {
            Begin(Encoding.UTF8.GetByteCount(json));
            used += Encoding.UTF8.GetBytes(json, 0, json.Length, buffer, used);
        }

        /// <summary>Leaves room for one more byte, which a key needs.</summary>
        public override void Value(string value)
        {
            Begin(value.Length + 3);
            byte[] bytes = buffer;
            int at = used;
            bytes[at++] = (byte)'"';
            for (int each = 0; each < value.Length; each++)
            {
                char unit = value[each];
                // Spelt out here and in the tokenizer: Mono makes slower code of a shared method, even inlined.
                if (unit < ' ' || unit >= 0x80 || unit == '"' || unit == '\\')
                {
                    used = at;
                    PutRest(value, each);
                    return;
                }
                bytes[at++] = (byte)unit;
            }
            bytes[at] = (byte)'"';
            used = at + 1;
        }

        public override string ToString() => isSplit ? filled!.JoinAsString(buffer, used) : Encoding.UTF8.GetString(buffer, 0, used);

        public byte[] ToArray() => isSplit ? filled!.Join(buffer, used) : buffer.AsSpan(0, used).ToArray();

        public void CopyTo(IBufferWriter<byte> output)
        {
            if (isSplit) filled!.CopyTo(output);
            output.Write(new ReadOnlySpan<byte>(buffer, 0, used));
        }

        /// <summary>Forgets the text, and gives the rented buffers back.</summary>
        public void Clear()
        {
            if (isSplit) buffer = filled!.GiveBack(buffer);
            used = 0;
            isSplit = needsComma = false;
        }

        /// <summary>The rest of a string, from its first character that is not plain, and the closing quote.</summary>
        private void PutRest(string value, int index)
        {
            while (index < value.Length)
            {
                // An escape takes six bytes, and the quote and a colon may follow it.
                if (buffer.Length - used < 8) Grow(8);
                int point = WireUtf8.Take(value, ref index);
                // Half a surrogate pair would not survive UTF-8, and the two separators end a line in older JavaScript.
                bool needsEscape = point < ' ' || point == '"' || point == '\\' || point == '\u2028' || point == '\u2029' || (point >= 0xD800 && point <= 0xDFFF);
                if (needsEscape) PutEscape((char)point);
                else used = WireUtf8.Put(buffer, used, point);
            }
            buffer[used++] = (byte)'"';
        }

        private void PutEscape(char unit)
        {
            int known = "\"\\\b\f\n\r\t".IndexOf(unit);
            buffer[used++] = (byte)'\\';
            buffer[used++] = (byte)(known < 0 ? 'u' : "\"\\bfnrt"[known]);
            for (int shift = 12; known < 0 && shift >= 0; shift -= 4) buffer[used++] = (byte)"0123456789abcdef"[(unit >> shift) & 15];
        }

        private void PutAscii(ReadOnlySpan<char> text) => used += Encoding.UTF8.GetBytes(text, buffer.AsSpan(used));

        // Mono takes longer for a loop, a span or a block copy.
        private static void PutWord(byte[] bytes, int at, ulong word)
        {
            unchecked
            {
                bytes[at] = (byte)word;
                bytes[at + 1] = (byte)(word >> 8);
                bytes[at + 2] = (byte)(word >> 16);
                bytes[at + 3] = (byte)(word >> 24);
                bytes[at + 4] = (byte)(word >> 32);
                bytes[at + 5] = (byte)(word >> 40);
                bytes[at + 6] = (byte)(word >> 48);
                bytes[at + 7] = (byte)(word >> 56);
            }
        }

        private void Word(string word)
        {
            Begin(word.Length);
            byte[] bytes = buffer;
            int at = used;
            for (int each = 0; each < word.Length; each++) bytes[at + each] = (byte)word[each];
            used = at + word.Length;
        }

        private void Open(char bracket)
        {
            Begin(1);
            buffer[used++] = (byte)bracket;
            needsComma = false;
        }

        private void Close(char bracket)
        {
            if (used == buffer.Length) Grow(1);
            buffer[used++] = (byte)bracket;
            needsComma = true;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Begin(int length)
        {
            if (buffer.Length - used <= length) Grow(length + 1);
            if (needsComma) buffer[used++] = (byte)',';
            needsComma = true;
        }

        private void Grow(int length)
        {
            if (!isSplit && length <= MaxKeptBytes - used)
            {
                Array.Resize(ref buffer, Math.Min(Math.Max(used + length, buffer.Length * 2), MaxKeptBytes));
                return;
            }
            buffer = (filled ??= new WireFilledBuffers()).Exchange(buffer, used, length);
            isSplit = true;
            used = 0;
        }
    }
}
