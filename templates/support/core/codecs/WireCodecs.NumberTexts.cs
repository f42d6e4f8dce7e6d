#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    // Numbers that arrive as strings, as the decimal and bigint columns of a database do.
    internal static partial class WireCodecs
    {
        public static WireCodec<decimal> DecimalText => DecimalTextCodec.Instance;
        public static WireCodec<long> Int64OrText => Int64OrTextCodec.Instance;
        public static WireCodec<ulong> UInt64OrText => OrTextCodec<ulong>.Of(UInt64);
        public static WireCodec<double> DoubleOrText => OrTextCodec<double>.Of(Double);
        public static WireCodec<float> SingleOrText => OrTextCodec<float>.Of(Single);
        public static WireCodec<decimal> DecimalOrText => OrTextCodec<decimal>.Of(Decimal);
        public static WireCodec<sbyte> SByteOrText => OrTextCodec<sbyte>.Of(SByte);
        public static WireCodec<byte> ByteOrText => OrTextCodec<byte>.Of(Byte);
        public static WireCodec<short> Int16OrText => OrTextCodec<short>.Of(Int16);
        public static WireCodec<ushort> UInt16OrText => OrTextCodec<ushort>.Of(UInt16);
        public static WireCodec<int> Int32OrText => OrTextCodec<int>.Of(Int32);
        public static WireCodec<uint> UInt32OrText => OrTextCodec<uint>.Of(UInt32);

        /// <summary>Reads a number or its text, and writes the number.</summary>
        private class OrTextCodec<T> : WireCodec<T>
        {
            private static OrTextCodec<T>? instance;
            private readonly WireCodec<T> number;

            protected OrTextCodec(WireCodec<T> number) => this.number = number;

            public static OrTextCodec<T> Of(WireCodec<T> number) => instance ??= new OrTextCodec<T>(number);

            public override WireKinds Accepts => WireKinds.Number | WireKinds.String;
            public override T Read(WireReader reader) => reader.ReadNumberOrText(number, expectsText: false);
            public override void Write(WireWriter writer, T value) => number.Write(writer, value);
            public override string FormatText(T value) => number.FormatText(value);
            public override bool TryParseText(string text, WireReader reader, out T value) => number.TryParseText(text, reader, out value);
        }

        private sealed class DecimalTextCodec : OrTextCodec<decimal>
        {
            public static readonly DecimalTextCodec Instance = new DecimalTextCodec();

            private DecimalTextCodec() : base(Decimal)
            {
            }

            public override decimal Read(WireReader reader) => reader.ReadNumberOrText(Decimal, expectsText: true);
            public override void Write(WireWriter writer, decimal value) => writer.WriteString(FormatText(value));
        }

        /// <summary>What a JavaScript number cannot hold goes back as the string that it came in.</summary>
        private sealed class Int64OrTextCodec : OrTextCodec<long>
        {
            public static readonly Int64OrTextCodec Instance = new Int64OrTextCodec();

            private Int64OrTextCodec() : base(BigInt64)
            {
            }

            public override void Write(WireWriter writer, long value)
            {
                if (Math.Abs((double)value) <= WireText.MaxSafeInteger) writer.WriteInteger(value);
                else writer.WriteQuoted(value);
            }
        }
    }
}
