#nullable enable

namespace ExportCSharp.Generated.Support
{
    /// <summary>Saves allocating a short string that comes again and again. Threads may race: a lost entry is only made again.</summary>
    internal static class WireSymbols
    {
        private const int MaxLength = 64;

        // Strings with the same hash share this many slots, so that two of them do not push each other out in turn.
        private const int GroupSize = 4;

        private static readonly string?[] Slots = new string?[2048];

        public static string Get(char[] chars, int length)
        {
            if (length > MaxLength) return new string(chars, 0, length);
            string?[] slots = Slots;
            int first = (WireNames.Hash(chars, length) >> 4) & (slots.Length - GroupSize);
            for (int slot = first; slot < first + GroupSize; slot++)
            {
                string? known = slots[slot];
                if (known != null && WireNames.AreEqual(chars, length, known)) return known;
            }
            for (int slot = first + GroupSize - 1; slot > first; slot--) slots[slot] = slots[slot - 1];
            return slots[first] = new string(chars, 0, length);
        }
    }
}
