#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Text;

    /// <summary>Cuts the JSON around a payload into its parts. Each part is checked when its codec reads it.</summary>
    internal static class SocketJson
    {
        /// <summary>Finds the items of an array. False for anything else.</summary>
        public static bool TrySplitArray(Memory<byte> json, List<Memory<byte>> items) => TrySplit(json, '[', ']', items);

        /// <summary>Finds the keys and the values of an object, by turns. False for anything else.</summary>
        public static bool TrySplitObject(Memory<byte> json, List<Memory<byte>> keysAndValues) =>
            TrySplit(json, '{', '}', keysAndValues) && keysAndValues.Count % 2 == 0;

        /// <summary>The value of a member of a split object; empty when there is none.</summary>
        public static Memory<byte> Find(List<Memory<byte>> keysAndValues, Span<byte> quotedKey)
        {
            for (int index = keysAndValues.Count - 2; index >= 0; index -= 2)
            {
                if (keysAndValues[index].Span.SequenceEqual(quotedKey)) return keysAndValues[index + 1];
            }

            return default;
        }

        public static byte[] Quote(string text) => Encoding.UTF8.GetBytes(WireCodecs.String.Serialize(text));

        private static bool TrySplit(Memory<byte> json, char open, char close, List<Memory<byte>> parts)
        {
            parts.Clear();
            Span<byte> text = json.Span;
            int place = SkipSpace(text, 0);
            if (place == text.Length || text[place] != open) return false;

            place = SkipSpace(text, place + 1);
            while (place < text.Length && (parts.Count > 0 || text[place] != close))
            {
                int end = EndOfValue(text, place);
                if (end <= place) return false;
                parts.Add(json.Slice(place, end - place));

                place = SkipSpace(text, end);
                if (place == text.Length || text[place] == close) break;
                char separator = open == '{' && parts.Count % 2 == 1 ? ':' : ',';
                if (text[place] != separator) return false;
                place = SkipSpace(text, place + 1);
            }

            return place < text.Length && SkipSpace(text, place + 1) == text.Length;
        }

        /// <summary>The place after the value; -1 when the text ends inside it.</summary>
        private static int EndOfValue(Span<byte> text, int start)
        {
            int depth = 0;
            for (int place = start; place < text.Length; place++)
            {
                byte unit = text[place];
                if (unit == '"') place = ClosingQuote(text, place);
                else if (unit == '[' || unit == '{') depth++;
                else if (unit == ']' || unit == '}') depth--;
                else if (depth == 0 && (unit == ',' || unit == ':' || IsSpace(unit))) return place;
                if (depth < 0) return place;
            }

            return -1;
        }

        private static int ClosingQuote(Span<byte> text, int opening)
        {
            int place = opening + 1;
            while (place < text.Length && text[place] != '"') place += text[place] == '\\' ? 2 : 1;
            return place;
        }

        private static int SkipSpace(Span<byte> text, int place)
        {
            while (place < text.Length && IsSpace(text[place])) place++;
            return place;
        }

        private static bool IsSpace(byte unit) => unit == ' ' || unit == '\n' || unit == '\r' || unit == '\t';
    }
}
