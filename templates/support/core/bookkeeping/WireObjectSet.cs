#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System.Runtime.CompilerServices;

    /// <summary>A set of objects by their identity. Unlike a <c>HashSet</c>, it is cleared in a time that depends only on what it holds.</summary>
    internal sealed class WireObjectSet
    {
        private const int FirstCapacity = 64;
        private const int MaxKeptCapacity = 64 * 1024;

        // An object stands in the first free slot from that of its hash on. At least half of the slots are free.
        private Slot[] slots = new Slot[FirstCapacity * 2];
        private int[] taken = new int[FirstCapacity];
        private int count;

        /// <summary>False if the set has it already.</summary>
        public bool Add(object item)
        {
            if (count == taken.Length) Resize(count * 2);
            int mask = slots.Length - 1;
            // Where the hash is an address, its low bits are all alike.
            int slot = (int)(unchecked((uint)RuntimeHelpers.GetHashCode(item) * 2654435769u) >> 8) & mask;
            for (; slots[slot].Item != null; slot = (slot + 1) & mask)
            {
                if (slots[slot].Item == item) return false;
            }
            slots[slot].Item = item;
            taken[count++] = slot;
            return true;
        }

        public void Clear()
        {
            for (int each = 0; each < count; each++) slots[taken[each]].Item = null;
            count = 0;
            if (taken.Length > MaxKeptCapacity) Resize(FirstCapacity);
        }

        private void Resize(int capacity)
        {
            Slot[] oldSlots = slots;
            int[] oldTaken = taken;
            int oldCount = count;
            slots = new Slot[capacity * 2];
            taken = new int[capacity];
            count = 0;
            for (int each = 0; each < oldCount; each++) Add(oldSlots[oldTaken[each]].Item!);
        }

        // A struct, since storing into an array of objects checks the type each time.
        private struct Slot
        {
            public object? Item;
        }
    }
}
