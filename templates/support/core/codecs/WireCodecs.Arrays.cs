#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    internal static partial class WireCodecs
    {
        public static WireCodec<sbyte[]> Int8Array => ArrayCodec<sbyte>.Of(SByte);
        public static WireCodec<byte[]> Uint8ClampedArray => ArrayCodec<byte>.Of(Byte);
        public static WireCodec<short[]> Int16Array => ArrayCodec<short>.Of(Int16);
        public static WireCodec<ushort[]> Uint16Array => ArrayCodec<ushort>.Of(UInt16);
        public static WireCodec<int[]> Int32Array => ArrayCodec<int>.Of(Int32);
        public static WireCodec<uint[]> Uint32Array => ArrayCodec<uint>.Of(UInt32);
        public static WireCodec<float[]> Float32Array => ArrayCodec<float>.Of(Single);
        public static WireCodec<double[]> Float64Array => ArrayCodec<double>.Of(Double);
        public static WireCodec<long[]> BigInt64Array => ArrayCodec<long>.Of(BigInt64);
        public static WireCodec<ulong[]> BigUint64Array => ArrayCodec<ulong>.Of(BigUInt64);

        /// <summary>A typed array of JavaScript.</summary>
        private sealed class ArrayCodec<T> : WireCodec<T[]>
        {
            private static ArrayCodec<T>? instance;
            private readonly WireCodec<T> items;

            private ArrayCodec(WireCodec<T> items) => this.items = items;

            public static ArrayCodec<T> Of(WireCodec<T> items) => instance ??= new ArrayCodec<T>(items);

            public override WireKinds Accepts => WireKinds.Array | WireKinds.Object;
            public override T[] Read(WireReader reader) => reader.ReadTypedArray(items, null);
            public override T[] ReadInto(WireReader reader, T[]? existing) => reader.ReadTypedArray(items, existing);
            public override T[] Empty() => Array.Empty<T>();

            public override void Write(WireWriter writer, T[] value)
            {
                if (!writer.Require(value)) return;
                writer.BeginArray();
                foreach (T item in value) items.Write(writer.Item(), item);
                writer.EndArray();
            }
        }
    }
}
