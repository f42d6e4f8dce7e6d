#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>How far a reader is through one object.</summary>
    internal struct WireMembers
    {
        public WireKeys Keys;

        /// <summary>Where the object's marks start.</summary>
        public int FirstMark;

        /// <summary>The last member that was found, or -1.</summary>
        public int Last;

        /// <summary>The members below this index have all been found.</summary>
        public int InOrder;

        /// <summary>The key of the current value, when no member has it.</summary>
        public string OtherKey;

        public bool HasLookedAhead;
        public long LossesAtEnd;
    }

    // Matching the keys of an object with the members of a class.
    internal sealed partial class WireReader
    {
        /// <summary>What <see cref="NextMember"/> gives for a key that no member has, and at the end of the object.</summary>
        public const int OtherMember = -1, NoMoreMembers = -2;

        private const int NotFound = int.MaxValue;

        // For each member of each open object, the index of the best key that it was found under. Lower is better.
        private int[] marks = new int[32];
        private int marksUsed;

        /// <summary>Call it after <see cref="BeginObject"/>.</summary>
        public void BeginMembers(WireKeys keys, ref WireMembers members)
        {
            members.Keys = keys;
            members.FirstMark = marksUsed;
            members.Last = -1;
            marksUsed += keys.MemberCount;
            if (marksUsed > marks.Length) Array.Resize(ref marks, marksUsed * 2);
            int[] all = marks;
            for (int each = members.FirstMark, last = marksUsed; each < last; each++) all[each] = NotFound;
            path.SetKeys(keys.Texts);
        }

        /// <summary>Moves to the next value, and gives the index of its member.</summary>
        public int NextMember(ref WireMembers members)
        {
            int guess = members.Keys.Guesses[members.Last + 1];
            byte[]? spelling = members.Keys.Spellings[guess];
            if (!IsAtText) return NextMemberByName(ref members, guess);
            bool isGuess = spelling != null && text.TrySkipKey(spelling);
            if (!isGuess && !text.TrySkipEndOfObject()) return NextMemberByName(ref members, guess);
            position = -1;
            replaced = false;
            if (!isGuess)
            {
                token.Kind = WireTokenKind.EndObject;
                members.LossesAtEnd = losses;
                return NoMoreMembers;
            }
            if (guess == members.InOrder) members.InOrder++;
            path.SetIndex(guess);
            text.NextValue(ref token, this);
            return members.Last = marks[members.FirstMark + guess] = guess;
        }

        /// <summary>After the last value: stands in for the member if the object did not have it.</summary>
        public bool MoveToMissing(ref WireMembers members, int member)
        {
            if (marks[members.FirstMark + member] != NotFound) return false;
            token.Kind = WireTokenKind.Missing;
            path.SetIndex(member);
            return true;
        }

        public void EndMembers(ref WireMembers members)
        {
            marksUsed = members.FirstMark;
            token.Kind = WireTokenKind.EndObject;
            // A missing member is a fault, but nothing that was sent has been lost.
            losses = members.LossesAtEnd;
            replaced = false;
            path.Leave();
        }

        private int NextMemberByName(ref WireMembers members, int guess)
        {
            WireKeys keys = members.Keys;
            for (Advance(); token.Kind == WireTokenKind.Key; Advance())
            {
                bool isGuess = guess < keys.MemberCount && text.Is(token, keys.Texts[guess]);
                int key = isGuess ? guess : text.IndexIn(keys.Names, token);
                path.SetIndex(key);
                if (key < 0) path.SetKey(members.OtherKey = text.SymbolOf(token));
                Advance();
                if (key < 0) return OtherMember;
                if (key < keys.MemberCount)
                {
                    if (!isGuess) keys.Guesses[members.Last + 1] = key;
                    return members.Last = marks[members.FirstMark + key] = key;
                }
                if (IsBestKey(ref members, key)) return keys.MemberOf(key);
                SkipUnknown();
            }
            members.LossesAtEnd = losses;
            return NoMoreMembers;
        }

        /// <summary>A former key counts only if the object has no better one for its member, before it or after it.</summary>
        private bool IsBestKey(ref WireMembers members, int formerKey)
        {
            // A union should prefer a case that has the key today.
            Imperfect();
            Note(ref members, formerKey);
            if (!members.HasLookedAhead)
            {
                members.HasLookedAhead = true;
                for (int place = EndOf(Mark()) + 1; TokenAt(place) == WireTokenKind.Key; place = EndOf(place + 1) + 1)
                {
                    int later = text.IndexIn(members.Keys.Names, tape[place].Token);
                    if (later >= 0) Note(ref members, later);
                }
            }
            return marks[members.FirstMark + members.Keys.MemberOf(formerKey)] == formerKey;
        }

        private void Note(ref WireMembers members, int key)
        {
            ref int mark = ref marks[members.FirstMark + members.Keys.MemberOf(key)];
            mark = Math.Min(mark, key);
        }
    }
}
