#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    // Tokens stream straight from the source. Looking ahead records them on a tape, which is replayed and then dropped.
    // Each recorded value knows where it ends, so nested unions share one tape and look ahead without rereading.
    internal sealed partial class WireReader
    {
        private const int MaxKeptTokens = 4096;

        private Recorded[] tape = null!;
        private int recorded;
        private int mostRecorded;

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
            if (otherSource == null) text.Next(ref token, this);
            else otherSource.Next(ref token, this);
        }

        /// <summary>Moves to the last token of the current value, and tells how many it had.</summary>
        private int Skip()
        {
            if (IsMissing) return 0;
            if (position >= 0)
            {
                int start = position;
                MoveTo(EndOf(start));
                return position - start + 1;
            }
            int count = 1;
            for (int depth = DepthChange(token.Kind); depth > 0; count++)
            {
                Advance();
                depth += DepthChange(token.Kind);
            }
            return count;
        }

        /// <summary>Starts recording, unless the current token is on the tape already, and returns its place.</summary>
        private int Mark()
        {
            if (position >= 0) return position;
            recorded = 0;
            open = -1;
            tape ??= new Recorded[4];
            tape[0].Token = token;
            Record();
            return position = 0;
        }

        private void MoveTo(int place)
        {
            TokenAt(place);
            token = tape[place].Token;
            position = place;
        }

        private WireTokenKind TokenAt(int place)
        {
            while (place >= recorded)
            {
                if (recorded == tape.Length) Array.Resize(ref tape, recorded * 2);
                (otherSource ?? text).Next(ref tape[recorded].Token, this);
                Record();
            }
            return tape[place].Token.Kind;
        }

        private int EndOf(int place)
        {
            TokenAt(place);
            while (tape[place].End < 0) TokenAt(recorded);
            return tape[place].End;
        }

        /// <summary>Takes in the token that has just been put at the end of the tape.</summary>
        private void Record()
        {
            ref Recorded entry = ref tape[recorded];
            int change = DepthChange(entry.Token.Kind);
            entry.End = change > 0 ? -1 : recorded;
            entry.Parent = open;
            entry.Choices = null;
            if (change > 0)
            {
                open = recorded;
            }
            // Recording may have begun inside the object that ends here.
            else if (change < 0 && open >= 0)
            {
                tape[open].End = recorded;
                open = tape[open].Parent;
            }
            recorded++;
            if (recorded > mostRecorded) mostRecorded = recorded;
        }

        private void DropTape()
        {
            position = -1;
            if (tape.Length > MaxKeptTokens) tape = null!;
            else Array.Clear(tape, 0, Math.Min(mostRecorded + 1, tape.Length));
            mostRecorded = 0;
        }

        private static int DepthChange(WireTokenKind kind) => kind switch
        {
            WireTokenKind.StartObject or WireTokenKind.StartArray => 1,
            WireTokenKind.EndObject or WireTokenKind.EndArray => -1,
            _ => 0,
        };

        private struct Recorded
        {
            public WireToken Token;
            public int End;
            public int Parent;
            public Choice? Choices;
        }
    }
}
