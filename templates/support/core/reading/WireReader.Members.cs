#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>How far a reader is through one object.</summary>
    internal struct WireMembers
    {
        /// <summary>The last member that was found. Before the first it is the number of members.</summary>
        public int Last;

        /// <summary>The members below this index have all been found.</summary>
        public int InOrder;

        /// <summary>The object has marks only once a member has come out of order. They are the reader's last ones.</summary>
        public bool HasMarks;

        public bool HasLookedAhead;
        public long LossesAtEnd;
    }

    // Matching the keys of an object with the members of a class.
    internal sealed partial class WireReader
    {
        /// <summary>What <see cref="NextMember"/> gives for a key that no member has, and at the end of the object.</summary>
        public const int OtherMember = -1, NoMoreMembers = -2;

        private const int NotFound = int.MaxValue;

        // For each member of the open objects that have marks, the index of the best key that it was found under. Lower is better.
        private int[]? marks;
        private int marksUsed;

        /// <summary>The key of the current value, when no member has it.</summary>
        public string OtherKey => path.Key;

        /// <summary>Moves to the next value, and gives the index of its member.</summary>
        public int NextMember(WireKeys keys, ref WireMembers members)
        {
            WireKey[] table = keys.Members;
            int guess = table[members.Last].Next;
            bool isOnTape = position >= 0 && position + 1 < recorded;
            if (isOnTape) return NextMemberByName(keys, ref members, guess);
            if (otherSource != null) return NextMemberOf(otherSource, keys, ref members, guess);
            bool isGuess = text.TrySkipKey(ref table[guess]);
            if (!isGuess && !text.TrySkipEndOfObject()) return NextMemberByName(keys, ref members, guess);
            position = -1;
            replaced = false;
            if (!isGuess)
            {
                members.LossesAtEnd = losses;
                return NoMoreMembers;
            }
            if (guess == members.InOrder) members.InOrder++;
            else Note(keys, ref members, guess);
            path.SetMember(guess);
            text.NextValue(ref token, this);
            return members.Last = guess;
        }

        /// <summary>After the last value: stands in for a member from <see cref="WireMembers.InOrder"/> on, if the object did not have it.</summary>
        public bool MoveToMissing(WireKeys keys, ref WireMembers members, int member)
        {
            if (members.HasMarks && MarkOf(keys, member) != NotFound) return false;
            token.Kind = WireTokenKind.Missing;
            path.SetMember(member);
            return true;
        }

        public void EndMembers(WireKeys keys, ref WireMembers members)
        {
            if (members.HasMarks) marksUsed -= keys.MemberCount;
            token.Kind = WireTokenKind.EndObject;
            // A missing member is a fault, but nothing that was sent has been lost.
            losses = members.LossesAtEnd;
            replaced = false;
            path.Leave();
        }

        /// <summary>The short way for Json.NET's tokens, when the key is the very string that was expected.</summary>
        private int NextMemberOf(WireSource source, WireKeys keys, ref WireMembers members, int guess)
        {
            string? likely = source.LikelyKey = guess < keys.MemberCount ? keys.Texts[guess] : null;
            position = -1;
            replaced = false;
            source.Next(ref token, this);
            bool isNext = token.Kind == WireTokenKind.Key && guess == members.InOrder && ReferenceEquals(token.Text, likely);
            if (!isNext) return MatchKey(keys, ref members, guess);
            members.InOrder++;
            path.SetMember(guess);
            source.Next(ref token, this);
            return members.Last = guess;
        }

        private int NextMemberByName(WireKeys keys, ref WireMembers members, int guess)
        {
            Advance();
            return MatchKey(keys, ref members, guess);
        }

        /// <summary>From a key, or the end of the object, to the next value that is wanted.</summary>
        private int MatchKey(WireKeys keys, ref WireMembers members, int guess)
        {
            for (; token.Kind == WireTokenKind.Key; Advance())
            {
                bool isGuess = guess < keys.MemberCount && text.Is(token, keys.Texts[guess]);
                int key = isGuess ? guess : text.IndexIn(keys.Names, token);
                if (key < 0) path.SetKey(text.SymbolOf(token));
                else path.SetMember(key);
                Advance();
                if (key < 0)
                {
                    vagueness += UnnamedKey;
                    return OtherMember;
                }
                if (key < keys.MemberCount)
                {
                    if (!isGuess) keys.Members[members.Last].Next = key;
                    if (key == members.InOrder) members.InOrder++;
                    else Note(keys, ref members, key);
                    return members.Last = key;
                }
                if (IsBestKey(keys, ref members, key)) return keys.MemberOf(key);
                SkipUnknown();
            }
            members.LossesAtEnd = losses;
            return NoMoreMembers;
        }

        /// <summary>A former key counts only if the object has no better one for its member, before it or after it.</summary>
        private bool IsBestKey(WireKeys keys, ref WireMembers members, int formerKey)
        {
            // A union should prefer a case that has the key today.
            Imperfect();
            Note(keys, ref members, formerKey);
            if (!members.HasLookedAhead)
            {
                members.HasLookedAhead = true;
                for (int place = EndOf(Mark()) + 1; TokenAt(place) == WireTokenKind.Key; place = EndOf(place + 1) + 1)
                {
                    int later = text.IndexIn(keys.Names, tape[place].Token);
                    if (later >= 0) Note(keys, ref members, later);
                }
            }
            int member = keys.MemberOf(formerKey);
            return member >= members.InOrder && MarkOf(keys, member) == formerKey;
        }

        private void Note(WireKeys keys, ref WireMembers members, int key)
        {
            if (!members.HasMarks) AddMarks(keys.MemberCount);
            members.HasMarks = true;
            ref int mark = ref MarkOf(keys, keys.MemberOf(key));
            if (key < mark) mark = key;
        }

        private void AddMarks(int count)
        {
            marksUsed += count;
            if (marks == null || marksUsed > marks.Length) Array.Resize(ref marks, marksUsed * 2);
            for (int each = marksUsed - count; each < marksUsed; each++) marks[each] = NotFound;
        }

        private ref int MarkOf(WireKeys keys, int member) => ref marks![marksUsed - keys.MemberCount + member];
    }
}
