#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>An engine struct of up to four numbers, as an object or an array.</summary>
    internal sealed class WireVectorCodec<T, TPart> : WireCodec<T> where TPart : struct
    {
        private readonly WireCodec<TPart> parts;
        private readonly string[] keys;
        private readonly bool asArray;
        private readonly int required;
        private readonly TPart lastByDefault;
        private readonly Func<TPart, TPart, TPart, TPart, T> create;
        private readonly Func<T, int, TPart> partAt;

        /// <summary>The fourth part, when the JSON may lack it, is <paramref name="lastByDefault"/>: a colour is opaque.</summary>
        public WireVectorCodec(WireCodec<TPart> parts, string[] keys, bool asArray, int required, TPart lastByDefault, Func<TPart, TPart, TPart, TPart, T> create, Func<T, int, TPart> partAt)
        {
            this.parts = parts;
            this.keys = keys;
            this.asArray = asArray;
            this.required = required;
            this.lastByDefault = lastByDefault;
            this.create = create;
            this.partAt = partAt;
        }

        public override WireKinds Accepts => asArray ? WireKinds.Array : WireKinds.Object;

        public override T Read(WireReader reader)
        {
            if (!(asArray ? reader.BeginArray() : reader.BeginObject())) return Empty();
            TPart first = default, second = default, third = default, fourth = lastByDefault;
            int seen = 0, count = 0;
            string key = "";
            for (; asArray ? reader.NextItem() : reader.NextKey(out key); count++)
            {
                int index = !asArray ? Array.IndexOf(keys, key) : count < keys.Length ? count : -1;
                if (index < 0)
                {
                    reader.SkipUnknown();
                    continue;
                }
                TPart part = parts.Read(reader);
                seen |= 1 << index;
                if (index == 0) first = part;
                else if (index == 1) second = part;
                else if (index == 2) third = part;
                else fourth = part;
            }
            if (asArray && (count < required || count > keys.Length)) reader.Drift($"Expected {keys.Length} items, but found {count}.");
            for (int index = 0; !asArray && index < required; index++)
            {
                if ((seen & 1 << index) == 0) reader.Missing(keys[index]);
            }
            return create(first, second, third, fourth);
        }

        public override void Write(WireWriter writer, T value)
        {
            if (asArray) writer.BeginArray();
            else writer.BeginObject();
            for (int index = 0; index < keys.Length; index++)
            {
                TPart part = partAt(value, index);
                if (index < required || !part.Equals(lastByDefault)) parts.Write(asArray ? writer.Item() : writer.Key(keys[index]), part);
            }
            if (asArray) writer.EndArray();
            else writer.EndObject();
        }
    }
}
