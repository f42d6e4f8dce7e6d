#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::Newtonsoft.Json.Linq;

    // Choosing a union's case. Cases that the token kind cannot tell apart are each tried on the tape, where a value
    // that does not fit is counted instead of thrown.
    internal sealed partial class WireReader
    {
        // What a trial costs. A value that is kept but not understood costs less than one that is dropped.
        private const int NotUnderstood = 1;
        private const int RawToken = 2;
        private const int DroppedToken = 4;
        private const int WrongLiteral = 10_000;

        // How vague a reading is. One key that no member names is vaguer than any number of values held as raw JSON.
        private const long RawValue = 1;
        private const long UnnamedKey = 1L << 32;

        private int trials;
        private long faults;
        private long losses;
        private long drops;
        private long vagueness;
        private object?[]? boxedTags;

        private Score Tally
        {
            get => new Score { Faults = faults, Losses = losses, Drops = drops, Vagueness = vagueness };
            set
            {
                faults = value.Faults;
                losses = value.Losses;
                drops = value.Drops;
                vagueness = value.Vagueness;
            }
        }

        /// <summary>Notes a value that is read, but that another case of a union might hold better.</summary>
        public void Imperfect() => losses += NotUnderstood;

        /// <summary>Notes tokens that would not be written back as they came.</summary>
        private void Drop(int tokens)
        {
            losses += DroppedToken * tokens;
            drops += tokens;
        }

        /// <summary>
        /// The tag of the current object as a string, double or bool, wherever it stands. The reader stays on the object.
        /// Null when there is none: that has been reported, and the value passed over.
        /// </summary>
        public object? PeekTag(string key) => PeekTag(key, Array.Empty<string>());

        /// <summary>For a tag that had other keys before.</summary>
        public object? PeekTag(string key, params string[] formerKeys)
        {
            if (token.Kind != WireTokenKind.StartObject)
            {
                Mismatch("an object");
                return null;
            }
            object? tag = FindTag(key);
            for (int each = 0; tag == null && each < formerKeys.Length; each++) tag = FindTag(formerKeys[each]);
            if (tag != null) return tag;
            Drift("The tag is missing, or is not a string, number or boolean.", key);
            SkipUnknown();
            replaced = true;
            return null;
        }

        /// <summary>Whether the current object has a value under this key that is none of the known tags.</summary>
        public bool HasNewTag(string key, params object[] known) => FindTag(key) is object tag && Array.IndexOf(known, tag) < 0;

        private object? FindTag(string key)
        {
            int start = Mark();
            if (otherSource != null) otherSource.LikelyKey = key;
            for (int place = start + 1; TokenAt(place) == WireTokenKind.Key; place = EndOf(place + 1) + 1)
            {
                if (!text.Is(tape[place].Token, key)) continue;
                WireTokenKind kind = TokenAt(place + 1);
                if (kind == WireTokenKind.String) return text.SymbolOf(tape[place + 1].Token);
                if (kind == WireTokenKind.True || kind == WireTokenKind.False) return kind == WireTokenKind.True ? Boxed.True : Boxed.False;
                if (IsNumber(kind)) return Box(tape[place + 1].Token.Number);
            }
            return null;
        }

        // Numeric tags are nearly always small and whole, and one box for each saves garbage.
        private object Box(double tag)
        {
            if (!(tag >= 0 && tag < 256 && tag == (int)tag)) return tag;
            boxedTags ??= new object?[256];
            return boxedTags[(int)tag] ??= (double)(int)tag;
        }

        /// <summary>Reads an object whose tag this build does not know.</summary>
        public JObject ReadUnknownCase()
        {
            int start = Mark();
            losses += RawToken * (EndOf(start) - start);
            return (JObject)ReadJson();
        }

        /// <summary>Reads the members that a base class knows, forgiving all drift, and stays on the value.</summary>
        public T Preview<T>(Func<WireReader, T> read)
        {
            int start = Mark();
            EndOf(start);
            Score before = Tally;
            trials++;
            T value = read(this);
            trials--;
            Tally = before;
            MoveTo(start);
            return value;
        }

        /// <summary>How many items the current array has, or -1 when the value is no array.</summary>
        public int CountItems()
        {
            if (token.Kind != WireTokenKind.StartArray) return -1;
            int count = 0;
            for (int place = Mark() + 1; TokenAt(place) != WireTokenKind.EndArray; place = EndOf(place) + 1) count++;
            return count;
        }

        /// <summary>Reads one of several cases that share a tag.</summary>
        public T ReadBest<T>(params WireCodec[] cases) => (T)ReadBest(cases, typeof(T), false, out _)!;

        /// <summary>Reads the case that loses least. The index is -1 when no case takes this kind of token.</summary>
        public object? ReadBest(WireCodec[] cases, Type union, bool prefersTyped, out int index)
        {
            WireKinds kind = KindOfToken();
            WireKinds accepted = 0;
            int candidates = 0;
            index = -1;
            for (int each = 0; each < cases.Length; each++)
            {
                WireKinds accepts = cases[each].Accepts;
                accepted |= accepts;
                if ((accepts & kind) != 0 && candidates++ == 0) index = each;
            }
            if (candidates == 1) return cases[index].ReadBoxed(this);
            if (candidates == 0)
            {
                Mismatch(trials > 0 ? "" : "one of " + accepted.ToString().ToLowerInvariant());
                return null;
            }

            int start = Mark();
            int end = EndOf(start);
            Choice best = Recall(start, union) ?? TryEach(cases, union, prefersTyped, kind, start);
            index = best.Index;
            if (best.Score.Faults > 0 && trials == 0)
            {
                // Nothing fits: read the nearest case in earnest, so that the report names the member.
                MoveTo(start);
                return cases[index].ReadBoxed(this);
            }
            faults += best.Score.Faults;
            losses += best.Score.Losses;
            drops += best.Score.Drops;
            vagueness += best.Score.Vagueness;
            MoveTo(end);
            replaced = false;
            return best.Value;
        }

        // Without this memory each trial of an outer union would repeat the trials of the inner ones.
        private Choice? Recall(int place, Type union)
        {
            Choice? choice = tape[place].Choices;
            while (choice != null && choice.Union != union) choice = choice.Next;
            return choice;
        }

        private Choice TryEach(WireCodec[] cases, Type union, bool prefersTyped, WireKinds kind, int start)
        {
            var best = new Choice { Union = union, Index = -1 };
            long leastLosses = long.MaxValue;
            Score before = Tally;
            trials++;
            for (int each = 0; each < cases.Length; each++)
            {
                if ((cases[each].Accepts & kind) == 0) continue;
                Tally = default;
                MoveTo(start);
                object? value = cases[each].ReadBoxed(this);
                if (faults == 0) leastLosses = Math.Min(leastLosses, losses);
                if (best.Index >= 0 && !Tally.Beats(best.Score, prefersTyped)) continue;
                best.Index = each;
                best.Value = value;
                best.Score = Tally;
                if (faults + losses == 0 && (!prefersTyped || vagueness == 0)) break;
            }
            // To a union around this one, what the typed case keeps costs no more than the raw case would have.
            best.Score.Losses = Math.Min(best.Score.Losses, leastLosses);
            trials--;
            Tally = before;
            best.Next = tape[start].Choices;
            return tape[start].Choices = best;
        }

        private WireKinds KindOfToken() => token.Kind switch
        {
            WireTokenKind.StartObject => WireKinds.Object,
            WireTokenKind.StartArray => WireKinds.Array,
            WireTokenKind.Integer or WireTokenKind.BigInteger or WireTokenKind.Float => WireKinds.Number,
            WireTokenKind.True or WireTokenKind.False => WireKinds.Boolean,
            WireTokenKind.Null => WireKinds.Null,
            WireTokenKind.Missing => 0,
            _ => WireKinds.String,
        };

        private sealed class Choice
        {
            public Type? Union;
            public int Index;
            public object? Value;
            public Score Score;
            public Choice? Next;
        }

        private struct Score
        {
            public long Faults, Losses, Drops, Vagueness;

            private bool IsWhole => Faults == 0 && Drops == 0;

            public bool Beats(Score other, bool prefersTyped)
            {
                if (prefersTyped && IsWhole != other.IsWhole) return IsWhole;
                if (prefersTyped && IsWhole && Vagueness != other.Vagueness) return Vagueness < other.Vagueness;
                if ((Faults == 0) != (other.Faults == 0)) return Faults == 0;
                return Faults + Losses < other.Faults + other.Losses;
            }
        }

        // In a class of their own, so that the reader needs no static constructor.
        private static class Boxed
        {
            public static readonly object True = true, False = false;
        }
    }
}
