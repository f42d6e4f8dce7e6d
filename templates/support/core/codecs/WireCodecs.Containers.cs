#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System.Collections.Generic;

    internal static partial class WireCodecs
    {
        public static WireCodec<List<T>> List<T>(WireCodec<T> items) => new ListCodec<T>(items);

        public static WireCodec<HashSet<T>> Set<T>(WireCodec<T> items) => new SetCodec<T>(items);

        public static WireCodec<Dictionary<TKey, TValue>> Map<TKey, TValue>(WireCodec<TKey> keys, WireCodec<TValue> values) where TKey : notnull =>
            new MapCodec<TKey, TValue>(keys, values);

        public static WireCodec<T?> Nullable<T>(WireCodec<T> inner) where T : struct => new NullableCodec<T>(inner);

        public static WireCodec<T?> OrNull<T>(WireCodec<T> inner) where T : class => new OrNullCodec<T>(inner);

        public static WireCodec<Maybe<T>> Maybe<T>(WireCodec<T> inner) => new MaybeCodec<T>(inner);

        private sealed class ListCodec<T> : WireCodec<List<T>>
        {
            private readonly WireCodec<T> items;
            public ListCodec(WireCodec<T> items) => this.items = items;
            public override WireKinds Accepts => WireKinds.Array;
            public override List<T> Read(WireReader reader) => reader.ReadList(items);
            public override List<T> ReadInto(WireReader reader, List<T>? existing) => reader.ReadList(items, existing);
            public override void Write(WireWriter writer, List<T> value) => writer.WriteList(value, items);
            public override List<T> Empty() => new List<T>();
        }

        private sealed class SetCodec<T> : WireCodec<HashSet<T>>
        {
            private readonly WireCodec<T> items;
            public SetCodec(WireCodec<T> items) => this.items = items;
            public override WireKinds Accepts => WireKinds.Array;
            public override HashSet<T> Read(WireReader reader) => reader.ReadSet(items);
            public override HashSet<T> ReadInto(WireReader reader, HashSet<T>? existing) => reader.ReadSet(items, existing);
            public override void Write(WireWriter writer, HashSet<T> value) => writer.WriteSet(value, items);
            public override HashSet<T> Empty() => new HashSet<T>();
        }

        private sealed class MapCodec<TKey, TValue> : WireCodec<Dictionary<TKey, TValue>> where TKey : notnull
        {
            private readonly WireCodec<TKey> keys;
            private readonly WireCodec<TValue> values;

            public MapCodec(WireCodec<TKey> keys, WireCodec<TValue> values)
            {
                this.keys = keys;
                this.values = values;
            }

            public override Dictionary<TKey, TValue> Read(WireReader reader) => reader.ReadMap(keys, values);
            public override Dictionary<TKey, TValue> ReadInto(WireReader reader, Dictionary<TKey, TValue>? existing) => reader.ReadMap(keys, values, existing);
            public override void Write(WireWriter writer, Dictionary<TKey, TValue> value) => writer.WriteMap(value, keys, values);
            public override Dictionary<TKey, TValue> Empty() => new Dictionary<TKey, TValue>();
        }

        private sealed class NullableCodec<T> : WireCodec<T?> where T : struct
        {
            private readonly WireCodec<T> inner;
            public NullableCodec(WireCodec<T> inner) => this.inner = inner;
            public override WireKinds Accepts => inner.Accepts | WireKinds.Null;
            public override T? Read(WireReader reader) => reader.ReadNullable(inner);
            public override void Write(WireWriter writer, T? value) => writer.WriteNullable(value, inner);
        }

        private sealed class OrNullCodec<T> : WireCodec<T?> where T : class
        {
            private readonly WireCodec<T> inner;
            public OrNullCodec(WireCodec<T> inner) => this.inner = inner;
            public override WireKinds Accepts => inner.Accepts | WireKinds.Null;
            public override T? Read(WireReader reader) => reader.ReadOrNull(inner);
            public override T? ReadInto(WireReader reader, T? existing) => reader.ReadOrNull(inner, existing);
            public override void Write(WireWriter writer, T? value) => writer.WriteOrNull(value, inner);
        }

        private sealed class MaybeCodec<T> : WireCodec<Maybe<T>>
        {
            private readonly WireCodec<T> inner;
            public MaybeCodec(WireCodec<T> inner) => this.inner = inner;
            public override WireKinds Accepts => inner.Accepts | WireKinds.Null;
            public override Maybe<T> Read(WireReader reader) => reader.ReadMaybe(inner);
            public override Maybe<T> ReadInto(WireReader reader, Maybe<T> existing) => reader.ReadMaybe(inner, existing.GetValueOrDefault());
            public override void Write(WireWriter writer, Maybe<T> value) => writer.WriteMaybe(value, inner);
            public override bool IsNull(Maybe<T> value) => !value.HasValue;
        }
    }
}
