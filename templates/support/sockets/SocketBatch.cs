#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>Messages in one shared buffer, each with a note. A queue swaps two of these, and so allocates nothing for a message.</summary>
    internal sealed class SocketBatch<TNote>
    {
        // Counted for each message beside its bytes, so that a limit holds for empty ones too.
        private const int BytesOfEntry = 32;

        private readonly SocketBuffer buffer = new SocketBuffer();
        private readonly List<Entry> entries = new List<Entry>();

        public int Count => entries.Count;

        public long Size => buffer.Length + (long)entries.Count * BytesOfEntry;

        public TNote NoteAt(int index) => entries[index].Note;

        public Memory<byte> BytesAt(int index)
        {
            int start = index == 0 ? 0 : entries[index - 1].End;
            return buffer.Written.Slice(start, entries[index].End - start);
        }

        public void Add(ReadOnlySpan<byte> bytes, TNote note)
        {
            buffer.Append(bytes);
            entries.Add(new Entry { End = buffer.Length, Note = note });
        }

        public void Clear()
        {
            buffer.Clear();
            entries.Clear();
        }

        private struct Entry
        {
            public int End;
            public TNote Note;
        }
    }
}
