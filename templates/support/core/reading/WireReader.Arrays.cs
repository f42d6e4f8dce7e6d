#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Buffers;

    // Typed arrays, and bytes that are not base64. JSON.stringify writes them as {"0":1,"1":2}, and a Buffer as
    // {"type":"Buffer","data":[1,2]}.
    internal sealed partial class WireReader
    {
        public T[] ReadTypedArray<T>(WireCodec<T> items, T[]? existing)
        {
            bool isIndexed = token.Kind == WireTokenKind.StartObject && HasIndexKeys();
            if (!(isIndexed ? BeginObject() : BeginArray())) return Array.Empty<T>();
            if (isIndexed) Imperfect();
            T[] read = ArrayPool<T>.Shared.Rent(existing?.Length + 1 ?? 64);
            int count = 0;
            while (isIndexed ? NextKey(out _) : NextItem())
            {
                if (count == read.Length) read = Doubled(read);
                read[count++] = items.Read(this);
            }
            T[] result = existing?.Length == count && Reuses(existing) ? existing : new T[count];
            Array.Copy(read, result, count);
            ArrayPool<T>.Shared.Return(read);
            return result;
        }

        private byte[] ReadBytesOfObject(byte[]? existing)
        {
            if (HasIndexKeys()) return ReadTypedArray(WireCodecs.Byte, existing);
            if (!IsBufferObject()) return Replace("a base64 string", Array.Empty<byte>());
            Imperfect();
            byte[] bytes = Array.Empty<byte>();
            BeginObject();
            while (NextKey(out string key))
            {
                if (key == "data") bytes = ReadTypedArray(WireCodecs.Byte, existing);
            }
            return bytes;
        }

        /// <summary>Looks ahead to see whether the current object's keys are "0", "1" and so on.</summary>
        private bool HasIndexKeys()
        {
            int place = Mark() + 1;
            for (int index = 0; TokenAt(place) == WireTokenKind.Key; index++)
            {
                WireToken number = default;
                bool isIndex = text.TryScanNumber(tape[place].Token, ref number) && number.Kind == WireTokenKind.Integer && number.Whole == index;
                if (!isIndex) return false;
                place = EndOf(place + 1) + 1;
            }
            return true;
        }

        private bool IsBufferObject()
        {
            bool hasType = false, hasData = false;
            for (int place = Mark() + 1; TokenAt(place) == WireTokenKind.Key; place = EndOf(place + 1) + 1)
            {
                WireTokenKind kind = TokenAt(place + 1);
                if (kind == WireTokenKind.StartArray && text.Is(tape[place].Token, "data")) hasData = true;
                else if (kind == WireTokenKind.String && text.Is(tape[place].Token, "type") && text.Is(tape[place + 1].Token, "Buffer")) hasType = true;
                else return false;
            }
            return hasType && hasData;
        }

        private static T[] Doubled<T>(T[] full)
        {
            T[] larger = ArrayPool<T>.Shared.Rent(full.Length * 2);
            full.CopyTo(larger, 0);
            ArrayPool<T>.Shared.Return(full);
            return larger;
        }
    }
}
