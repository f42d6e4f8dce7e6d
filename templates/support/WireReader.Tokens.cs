#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::Newtonsoft.Json;

    // Tokens stream straight from the source. Looking ahead records them on a tape, which is replayed and then dropped.
    // Each recorded value knows where it ends, so nested unions share one tape and look ahead without rereading.
    internal sealed partial class WireReader
    {
        private const string Truncated = "The JSON is truncated: it ends in the middle of a value.";

        private Recorded[] tape = Array.Empty<Recorded>();
        private int recorded;

        // The current token's place on the tape, or -1 while streaming.
        private int position = -1;

        // The innermost recorded object or array whose end has not been recorded yet.
        private int open = -1;

        private void Advance()
        {
            replaced = false;
            if (position >= 0)
            {
                if (position + 1 < recorded)
                {
                    MoveTo(position + 1);
                    return;
                }
                position = -1;
            }
            token = Pull();
            content = source.Value;
        }

        private JsonToken Pull()
        {
            while (source.Read())
            {
                JsonToken next = source.TokenType;
                if (next == JsonToken.Comment) continue;
                if (next != JsonToken.Undefined && next != JsonToken.StartConstructor) return next;
                throw new WireException(path.ToString(), "The text is not valid JSON: a value is missing or is JavaScript.");
            }
            throw new WireException(path.ToString(), Truncated);
        }

        /// <summary>Moves to the last token of the current value, and tells how many it had.</summary>
        private int Skip()
        {
            if (position >= 0)
            {
                int start = position;
                MoveTo(EndOf(start));
                return position - start + 1;
            }
            int count = 1;
            for (int depth = DepthChange(token); depth > 0; count++)
            {
                Advance();
                depth += DepthChange(token);
            }
            return count;
        }

        /// <summary>Starts recording, unless the current token is on the tape already, and returns its place.</summary>
        private int Mark()
        {
            if (position >= 0) return position;
            recorded = 0;
            open = -1;
            Record(token, content);
            return position = 0;
        }

        private void MoveTo(int place)
        {
            token = TokenAt(place);
            content = tape[place].Content;
            position = place;
        }

        private JsonToken TokenAt(int place)
        {
            while (place >= recorded) Record(Pull(), source.Value);
            return tape[place].Token;
        }

        private int EndOf(int place)
        {
            TokenAt(place);
            while (tape[place].End < 0) TokenAt(recorded);
            return tape[place].End;
        }

        private void Record(JsonToken next, object? nextContent)
        {
            if (recorded == tape.Length) Array.Resize(ref tape, Math.Max(8, recorded * 2));
            int change = DepthChange(next);
            tape[recorded] = new Recorded { Token = next, Content = nextContent, End = change > 0 ? -1 : recorded, Parent = open };
            if (change > 0)
            {
                open = recorded;
            }
            else if (change < 0)
            {
                tape[open].End = recorded;
                open = tape[open].Parent;
            }
            recorded++;
        }

        private static int DepthChange(JsonToken token) => token switch
        {
            JsonToken.StartObject or JsonToken.StartArray => 1,
            JsonToken.EndObject or JsonToken.EndArray => -1,
            _ => 0,
        };

        private struct Recorded
        {
            public JsonToken Token;
            public int End;
            public int Parent;
            public object? Content;
            public Choice? Choices;
        }
    }
}
