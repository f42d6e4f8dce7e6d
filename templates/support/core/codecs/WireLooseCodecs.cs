#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections;

    // Codecs for collections at the top of a document. They are not generic: a WireCodec<T> that could make the codec
    // of List<T> would make an ahead-of-time compiler expand List<List<...>> without end.
    internal sealed class WireLooseList : WireCodec
    {
        private readonly WireCodec items;
        private readonly Func<object> create;

        public WireLooseList(Type type, WireCodec items, Func<object> create)
        {
            ValueType = type;
            this.items = items;
            this.create = create;
        }

        public override Type ValueType { get; }

        public override WireKinds Accepts => WireKinds.Array;

        public override object ReadBoxed(WireReader reader) => ReadBoxedInto(reader, null);

        public override object ReadBoxedInto(WireReader reader, object? existing)
        {
            if (ValueType.IsArray || !reader.Reuses(existing)) existing = null;
            IList list = existing as IList ?? items.NewList() ?? (ValueType.IsArray ? null : create() as IList)
                ?? throw new WireException("", ValueType + " cannot be read; use a List.");
            if (!items.TryFill(reader, list)) FillBoxed(reader, list);
            return items.Reshape(list, ValueType, existing);
        }

        public override void WriteBoxed(WireWriter writer, object? value)
        {
            if (!writer.Require(value) || items.TryWriteAll(writer, value)) return;
            writer.BeginArray();
            foreach (object? item in (IEnumerable)value) items.WriteBoxed(writer.Item(), item);
            writer.EndArray();
        }

        private void FillBoxed(WireReader reader, IList list)
        {
            list.Clear();
            if (!reader.BeginArray()) return;
            while (reader.NextItem()) list.Add(items.ReadBoxed(reader));
        }
    }

    internal sealed class WireLooseMap : WireCodec
    {
        private readonly WireCodec keys;
        private readonly WireCodec values;
        private readonly Func<object> create;

        public WireLooseMap(Type type, WireCodec keys, WireCodec values, Func<object> create)
        {
            ValueType = type;
            this.keys = keys;
            this.values = values;
            this.create = create;
        }

        public override Type ValueType { get; }

        public override object ReadBoxed(WireReader reader) => ReadBoxedInto(reader, null);

        public override object ReadBoxedInto(WireReader reader, object? existing)
        {
            var map = (IDictionary)(reader.Reuses(existing) ? existing : (keys.ValueType == typeof(string) ? values.NewMap() : null) ?? create());
            if (values.TryFill(reader, map)) return map;
            map.Clear();
            if (!reader.BeginObject()) return map;
            while (reader.NextKey(out string text))
            {
                if (keys.ParseBoxedKey(text, reader) is object key) map[key] = values.ReadBoxed(reader);
                else reader.BadKey();
            }
            return map;
        }

        public override void WriteBoxed(WireWriter writer, object? value)
        {
            if (!writer.Require(value) || values.TryWriteAll(writer, value)) return;
            writer.BeginObject();
            foreach (DictionaryEntry entry in (IDictionary)value) values.WriteBoxed(writer.Key(keys.FormatBoxedKey(entry.Key)), entry.Value);
            writer.EndObject();
        }
    }

    internal sealed class WireLooseNullable : WireCodec
    {
        private readonly WireCodec inner;

        public WireLooseNullable(Type type, WireCodec inner)
        {
            ValueType = type;
            this.inner = inner;
        }

        public override Type ValueType { get; }

        public override WireKinds Accepts => inner.Accepts | WireKinds.Null;

        public override object? ReadBoxed(WireReader reader) => reader.IsNull ? null : inner.ReadBoxed(reader);

        public override void WriteBoxed(WireWriter writer, object? value)
        {
            if (value == null) writer.WriteNull();
            else inner.WriteBoxed(writer, value);
        }
    }
}
