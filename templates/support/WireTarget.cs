#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Buffers;
    using global::System.Collections.Generic;

    /// <summary>Where a writer puts its tokens.</summary>
    internal abstract class WireTarget
    {
        public abstract void StartObject();
        public abstract void EndObject();
        public abstract void StartArray();
        public abstract void EndArray();
        public abstract void Key(string key);
        public abstract void Null();
        public abstract void Value(bool value);
        public abstract void Value(long value);
        public abstract void Value(double value, bool isSingle);
        public abstract void Value(string value);
        public abstract void Value(DateTime value);

        /// <summary>A whole value that is JSON already.</summary>
        public abstract void Raw(string json);
    }

    /// <summary>Builds JSON text in reused buffers, so that the finished string is nearly all that is allocated.</summary>
    internal sealed class WireTextTarget : WireTarget
    {
        private const int FirstBufferLength = 1024;
        private const int MaxBufferLength = 512 * 1024;

        [ThreadStatic]
        private static char[]? idleBuffer;

        private char[] buffer;
        private int used;
        private bool needsComma;

        // The buffers that have filled up. All but the first are rented.
        private List<ArraySegment<char>>? full;

        public WireTextTarget()
        {
            // Taken, not shared: a user's converter may serialize while we do.
            buffer = idleBuffer ?? new char[FirstBufferLength];
            idleBuffer = null;
        }

        public override void StartObject() => Open('{');
        public override void EndObject() => Close('}');
        public override void StartArray() => Open('[');
        public override void EndArray() => Close(']');
        public override void Null() => Raw("null");
        public override void Value(bool value) => Raw(value ? "true" : "false");

        public override void Key(string key)
        {
            Value(key);
            buffer[used++] = ':';
            needsComma = false;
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
            buffer[used] = '"';
            used = WireText.PutDate(buffer, used + 1, value);
            buffer[used++] = '"';
        }

        public override void Raw(string json)
        {
            Begin(json.Length);
            for (int each = 0; each < json.Length; each++) buffer[used++] = json[each];
        }

        /// <summary>Leaves room for one more character, which a key needs.</summary>
        public override void Value(string value)
        {
            Begin(value.Length + 3);
            char[] text = buffer;
            int at = used;
            text[at++] = '"';
            for (int each = 0; each < value.Length; each++)
            {
                char unit = value[each];
                if (unit >= ' ' && unit != '"' && unit != '\\' && unit < '\u2028')
                {
                    text[at++] = unit;
                    continue;
                }
                used = at;
                PutUnusual(value, each);
                text = buffer;
                at = used;
            }
            text[at] = '"';
            used = at + 1;
        }

        /// <summary>Gives the text, and the buffers back. The target cannot be used after it.</summary>
        public string Finish()
        {
            if (full != null) return Join(full);
            idleBuffer = buffer;
            return new string(buffer, 0, used);
        }

        private void PutUnusual(string value, int index)
        {
            if (buffer.Length - used < value.Length - index + 8) Grow(value.Length - index + 8);
            char unit = value[index];
            // Half a surrogate pair would not survive UTF-8, and the two separators end a line in older JavaScript.
            bool isPlain = char.IsHighSurrogate(unit) ? index + 1 < value.Length && char.IsLowSurrogate(value[index + 1])
                : char.IsLowSurrogate(unit) ? index > 0 && char.IsHighSurrogate(value[index - 1])
                : unit > '\u2029';
            if (isPlain)
            {
                buffer[used++] = unit;
                return;
            }
            int known = "\"\\\b\f\n\r\t".IndexOf(unit);
            buffer[used++] = '\\';
            buffer[used++] = known < 0 ? 'u' : "\"\\bfnrt"[known];
            for (int shift = 12; known < 0 && shift >= 0; shift -= 4) buffer[used++] = "0123456789abcdef"[(unit >> shift) & 15];
        }

        private void Open(char bracket)
        {
            Begin(1);
            buffer[used++] = bracket;
            needsComma = false;
        }

        private void Close(char bracket)
        {
            if (used == buffer.Length) Grow(1);
            buffer[used++] = bracket;
            needsComma = true;
        }

        private void Begin(int length)
        {
            if (buffer.Length - used <= length) Grow(length + 1);
            if (needsComma) buffer[used++] = ',';
            needsComma = true;
        }

        private void Grow(int length)
        {
            (full ??= new List<ArraySegment<char>>()).Add(new ArraySegment<char>(buffer, 0, used));
            // Twice the need, or a long string of escapes would outgrow one buffer after another.
            buffer = ArrayPool<char>.Shared.Rent(Math.Max(length + Math.Min(length, int.MaxValue - length), Math.Min(buffer.Length, MaxBufferLength / 2) * 2));
            used = 0;
        }

        private string Join(List<ArraySegment<char>> parts)
        {
            parts.Add(new ArraySegment<char>(buffer, 0, used));
            int length = 0;
            foreach (ArraySegment<char> part in parts) length += part.Count;
            string json = string.Create(length, parts, (text, all) =>
            {
                foreach (ArraySegment<char> part in all)
                {
                    part.AsSpan().CopyTo(text);
                    text = text.Slice(part.Count);
                }
            });
            idleBuffer = parts[0].Array;
            for (int each = 1; each < parts.Count; each++) ArrayPool<char>.Shared.Return(parts[each].Array!);
            return json;
        }
    }
}
