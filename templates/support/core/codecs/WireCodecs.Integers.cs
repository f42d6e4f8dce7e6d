#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Globalization;
    using global::System.Numerics;

    internal static partial class WireCodecs
    {
        private static WireCodec<sbyte>? sByteCodec;
        private static WireCodec<byte>? byteCodec;
        private static WireCodec<short>? int16Codec;
        private static WireCodec<ushort>? uInt16Codec;
        private static WireCodec<int>? int32Codec;
        private static WireCodec<uint>? uInt32Codec;
        private static WireCodec<long>? int64Codec;
        private static WireCodec<ulong>? uInt64Codec;
        private static WireCodec<BigInteger>? bigIntegerCodec;
        private static WireCodec<long>? bigInt64Codec;
        private static WireCodec<ulong>? bigUInt64Codec;

        public static WireCodec<sbyte> SByte => sByteCodec ??= new IntegerCodec<sbyte>(sbyte.MinValue, sbyte.MaxValue, number => (sbyte)number, value => value);
        public static WireCodec<byte> Byte => byteCodec ??= new IntegerCodec<byte>(byte.MinValue, byte.MaxValue, number => (byte)number, value => value);
        public static WireCodec<short> Int16 => int16Codec ??= new IntegerCodec<short>(short.MinValue, short.MaxValue, number => (short)number, value => value);
        public static WireCodec<ushort> UInt16 => uInt16Codec ??= new IntegerCodec<ushort>(ushort.MinValue, ushort.MaxValue, number => (ushort)number, value => value);
        public static WireCodec<int> Int32 => int32Codec ??= new IntegerCodec<int>(int.MinValue, int.MaxValue, number => (int)number, value => value);
        public static WireCodec<uint> UInt32 => uInt32Codec ??= new IntegerCodec<uint>(uint.MinValue, uint.MaxValue, number => (uint)number, value => value);
        public static WireCodec<long> Int64 => int64Codec ??= new IntegerCodec<long>(-WireText.MaxSafeInteger, WireText.MaxSafeInteger, number => number, value => value);
        public static WireCodec<ulong> UInt64 => uInt64Codec ??= new IntegerCodec<ulong>(0, WireText.MaxSafeInteger, number => (ulong)number, value => value > long.MaxValue ? long.MaxValue : (long)value);

        public static WireCodec<BigInteger> BigInt => bigIntegerCodec ??= new BigIntCodec<BigInteger>(null, null, number => number, value => value);
        public static WireCodec<long> BigInt64 => bigInt64Codec ??= new BigInt64Codec();
        public static WireCodec<ulong> BigUInt64 => bigUInt64Codec ??= new BigIntCodec<ulong>(ulong.MinValue, ulong.MaxValue, number => (ulong)number, value => value);

        private sealed class IntegerCodec<T> : WireIntegerCodec<T>
        {
            private readonly Func<long, T> fromNumber;
            private readonly Func<T, long> toNumber;

            public IntegerCodec(long min, long max, Func<long, T> fromNumber, Func<T, long> toNumber) : base(min, max)
            {
                this.fromNumber = fromNumber;
                this.toNumber = toNumber;
            }

            protected override T FromNumber(long number) => fromNumber(number);
            protected override long ToNumber(T value) => toNumber(value);
        }

        /// <summary>A TypeScript <c>bigint</c>, which is a decimal string on the wire.</summary>
        private class BigIntCodec<T> : WireCodec<T>
        {
            private readonly BigInteger? min;
            private readonly BigInteger? max;
            private readonly Func<BigInteger, T> fromNumber;
            private readonly Func<T, BigInteger> toNumber;

            public BigIntCodec(BigInteger? min, BigInteger? max, Func<BigInteger, T> fromNumber, Func<T, BigInteger> toNumber)
            {
                this.min = min;
                this.max = max;
                this.fromNumber = fromNumber;
                this.toNumber = toNumber;
            }

            public override WireKinds Accepts => WireKinds.String | WireKinds.Number;
            public override string FormatText(T value) => WireText.FormatBigInteger(toNumber(value));

            public override void Write(WireWriter writer, T value) => writer.WriteString(FormatText(value));

            public override T Read(WireReader reader)
            {
                BigInteger number = reader.ReadBigInteger();
                if (Fits(number)) return fromNumber(number);
                reader.Mismatch("a whole number that fits 64 bits");
                return Empty();
            }

            public override bool TryParseText(string text, WireReader reader, out T value)
            {
                bool parsed = WireText.TryParseBigInteger(text, out BigInteger number) && Fits(number);
                value = parsed ? fromNumber(number) : Empty();
                return parsed;
            }

            private bool Fits(BigInteger number) => !(number < min || number > max);
        }

        /// <summary>Nearly always without a string or a <c>BigInteger</c>, which would be garbage.</summary>
        private sealed class BigInt64Codec : BigIntCodec<long>
        {
            public BigInt64Codec() : base(long.MinValue, long.MaxValue, number => (long)number, value => value)
            {
            }

            public override long Read(WireReader reader) => reader.TryGetQuoted(out long value) ? value : base.Read(reader);

            public override void Write(WireWriter writer, long value) => writer.WriteQuoted(value);
        }
    }

    /// <summary>A whole number within a range: an integer type or a numeric enum.</summary>
    internal abstract class WireIntegerCodec<T> : WireCodec<T>
    {
        private readonly long min;
        private readonly long max;

        protected WireIntegerCodec(long min, long max)
        {
            this.min = min;
            this.max = max;
        }

        public override WireKinds Accepts => WireKinds.Number;
        public override T Read(WireReader reader) => FromNumber(reader.ReadInteger(min, max));
        public override void Write(WireWriter writer, T value) => writer.WriteInteger(ToNumber(value));

        public override string FormatText(T value)
        {
            long number = ToNumber(value);
            if (number >= min && number <= max) return number.ToString(CultureInfo.InvariantCulture);
            throw new WireException("", "JavaScript cannot hold a number beyond 2^53 - 1 exactly; declare it as a bigint.");
        }

        public override WireWriter WriteKey(WireWriter writer, T value)
        {
            long number = ToNumber(value);
            return number >= min && number <= max ? writer.Key(number) : base.WriteKey(writer, value);
        }

        public override bool TryParseText(string text, WireReader reader, out T value)
        {
            bool parsed = long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number) && number >= min && number <= max;
            value = FromNumber(parsed ? number : 0);
            return parsed;
        }

        protected abstract T FromNumber(long number);
        protected abstract long ToNumber(T value);
    }
}
