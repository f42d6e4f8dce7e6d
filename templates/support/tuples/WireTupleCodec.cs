#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System.Collections.Generic;

    /// <summary>Reads and writes a value tuple as an array.</summary>
    internal sealed class WireTupleCodec<T> : WireCodec<T>
    {
        private readonly ReadItems read;
        private readonly WriteItems write;
        private readonly int min;
        private readonly int max;

        public WireTupleCodec(WireItem[] items, ReadItems read, WriteItems write)
        {
            this.read = read;
            this.write = write;
            foreach (WireItem item in items)
            {
                min += item.Min;
                max = max == int.MaxValue || item.Max == int.MaxValue ? int.MaxValue : max + item.Max;
            }
        }

        public delegate T ReadItems(ref WireItemsIn items);

        public delegate void WriteItems(ref WireItemsOut items, T value);

        public override WireKinds Accepts => WireKinds.Array;

        public override T Read(WireReader reader)
        {
            int count = reader.CountItems();
            if (count >= 0 && (count < min || count > max))
            {
                reader.Drift($"Expected {(min == max ? "" : count < min ? "at least " : "at most ")}{(count < min ? min : max)} items, but found {count}.");
            }
            if (!reader.BeginArray()) return Empty();
            var items = new WireItemsIn { Reader = reader, Left = count };
            T value = read(ref items);
            while (reader.NextItem()) reader.SkipUnknown();
            return value;
        }

        public override void Write(WireWriter writer, T value)
        {
            var items = new WireItemsOut { Writer = writer };
            writer.BeginArray();
            write(ref items, value);
            writer.EndArray();
        }

        public override T Empty()
        {
            var none = default(WireItemsIn);
            return read(ref none);
        }

        /// <summary>These elements as the continuation of a longer tuple.</summary>
        public WireItem<T> AsTail() => new Tail(this);

        private sealed class Tail : WireItem<T>
        {
            private readonly WireTupleCodec<T> tuple;

            public Tail(WireTupleCodec<T> tuple) : base(tuple.min, tuple.max) => this.tuple = tuple;

            public override T Read(ref WireItemsIn items) => tuple.read(ref items);

            public override void Write(ref WireItemsOut items, T value) => tuple.write(ref items, value);
        }
    }

    internal struct WireItemsIn
    {
        public WireReader Reader;
        public int Left;

        public WireReader Next()
        {
            Left--;
            Reader.NextItem();
            return Reader;
        }
    }

    internal struct WireItemsOut
    {
        public WireWriter Writer;

        /// <summary>Absent elements. They are left off the end, and become null when another element follows.</summary>
        public int Gaps;

        public WireWriter Next()
        {
            for (; Gaps > 0; Gaps--) Writer.Item().WriteNull();
            return Writer.Item();
        }
    }

    /// <summary>One element of a tuple, and how many items of the array it takes.</summary>
    internal abstract class WireItem
    {
        protected WireItem(int min, int max)
        {
            Min = min;
            Max = max;
        }

        public int Min { get; }

        public int Max { get; }

        public static WireItem<T> Required<T>(WireCodec<T> codec) => new OneItem<T>(codec, 1);

        /// <summary>An optional element that is absent when null.</summary>
        public static WireItem<T> NullWhenAbsent<T>(WireCodec<T> codec) => new OneItem<T>(codec, 0);

        /// <summary>An optional element that may also be null.</summary>
        public static WireItem<Optional<T>> Optional<T>(WireCodec<T> codec) => new OptionalItem<T>(codec);

        public static WireItem<List<T>> Rest<T>(WireCodec<T> codec, int followedBy) => new RestItem<T>(codec, followedBy);

        private sealed class OneItem<T> : WireItem<T>
        {
            private readonly WireCodec<T> codec;

            public OneItem(WireCodec<T> codec, int min) : base(min, 1) => this.codec = codec;

            public override T Read(ref WireItemsIn items) => items.Left > 0 ? codec.Read(items.Next()) : codec.Empty();

            public override void Write(ref WireItemsOut items, T value)
            {
                if (Min == 0 && codec.IsNull(value)) items.Gaps++;
                else items.Next().Write(value, codec);
            }
        }

        private sealed class OptionalItem<T> : WireItem<Optional<T>>
        {
            private readonly WireCodec<T> codec;

            public OptionalItem(WireCodec<T> codec) : base(0, 1) => this.codec = codec;

            public override Optional<T> Read(ref WireItemsIn items) => items.Left > 0 ? new Optional<T>(codec.Read(items.Next())) : default;

            public override void Write(ref WireItemsOut items, Optional<T> value)
            {
                if (value.IsSet) codec.Write(items.Next(), value.Value);
                else items.Gaps++;
            }
        }

        private sealed class RestItem<T> : WireItem<List<T>>
        {
            private readonly WireCodec<T> codec;
            private readonly int followedBy;

            public RestItem(WireCodec<T> codec, int followedBy) : base(0, int.MaxValue)
            {
                this.codec = codec;
                this.followedBy = followedBy;
            }

            public override List<T> Read(ref WireItemsIn items)
            {
                var list = new List<T>();
                while (items.Left > followedBy) list.Add(codec.Read(items.Next()));
                return list;
            }

            public override void Write(ref WireItemsOut items, List<T> value)
            {
                if (value == null) return;
                foreach (T item in value) codec.Write(items.Next(), item);
            }
        }
    }

    internal abstract class WireItem<T> : WireItem
    {
        protected WireItem(int min, int max) : base(min, max)
        {
        }

        public abstract T Read(ref WireItemsIn items);

        public abstract void Write(ref WireItemsOut items, T value);
    }
}
