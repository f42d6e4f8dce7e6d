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

        private int trials;
        private long faults;
        private long losses;
        private object?[]? boxedTags;

        /// <summary>Notes a value that is read, but that another case of a union might hold better.</summary>
        public void Imperfect() => losses += NotUnderstood;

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
            long faultsBefore = faults, lossesBefore = losses;
            trials++;
            T value = read(this);
            trials--;
            faults = faultsBefore;
            losses = lossesBefore;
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
        public T ReadBest<T>(params WireCodec[] cases) => (T)ReadBest(cases, typeof(T), out _)!;

        /// <summary>Reads the case that loses least. The index is -1 when no case takes this kind of token.</summary>
        public object? ReadBest(WireCodec[] cases, Type union, out int index)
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
            Choice best = Recall(start, union) ?? TryEach(cases, union, kind, start);
            index = best.Index;
            if (best.Faults > 0 && trials == 0)
            {
                // Nothing fits: read the nearest case in earnest, so that the report names the member.
                MoveTo(start);
                return cases[index].ReadBoxed(this);
            }
            faults += best.Faults;
            losses += best.Losses;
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

        private Choice TryEach(WireCodec[] cases, Type union, WireKinds kind, int start)
        {
            var best = new Choice { Union = union, Index = -1 };
            long faultsBefore = faults, lossesBefore = losses;
            trials++;
            for (int each = 0; each < cases.Length; each++)
            {
                if ((cases[each].Accepts & kind) == 0) continue;
                faults = losses = 0;
                MoveTo(start);
                object? value = cases[each].ReadBoxed(this);
                bool better = (faults == 0) != (best.Faults == 0) ? faults == 0 : faults + losses < best.Faults + best.Losses;
                if (best.Index >= 0 && !better) continue;
                best.Index = each;
                best.Value = value;
                best.Faults = faults;
                best.Losses = losses;
                if (faults + losses == 0) break;
            }
            trials--;
            faults = faultsBefore;
            losses = lossesBefore;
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
            public long Faults;
            public long Losses;
            public Choice? Next;
        }

        // In a class of their own, so that the reader needs no static constructor.
        private static class Boxed
        {
            public static readonly object True = true, False = false;
        }
    }
}
