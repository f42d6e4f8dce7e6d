#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Globalization;
    using global::Newtonsoft.Json.Linq;

    /// <summary>The codecs of the built-in types. Each is made on first use, which keeps the first call quick.</summary>
    internal static partial class WireCodecs
    {
        public static WireCodec<string> String => StringCodec.Instance;
        public static WireCodec<bool> Boolean => BooleanCodec.Instance;
        public static WireCodec<double> Double => DoubleCodec.Instance;
        public static WireCodec<float> Single => SingleCodec.Instance;
        public static WireCodec<decimal> Decimal => DecimalCodec.Instance;
        public static WireCodec<DateTime> Date => DateCodec.Instance;
        public static WireCodec<Guid> Uuid => GuidCodec.Instance;
        public static WireCodec<byte[]> Bytes => BytesCodec.Instance;
        public static WireCodec<JToken> Json => JsonCodec.Instance;
        public static WireCodec<object> Never => NeverCodec.Instance;

        private sealed class StringCodec : WireCodec<string>
        {
            public static readonly StringCodec Instance = new StringCodec();
            public override WireKinds Accepts => WireKinds.String;
            public override string Read(WireReader reader) => reader.ReadString();
            public override string ReadInto(WireReader reader, string? existing) => reader.ReadString(existing);
            public override void Write(WireWriter writer, string value) => writer.WriteString(value);
            public override string Empty() => "";
            public override string FormatText(string value) => value;

            public override bool TryParseText(string text, WireReader reader, out string value)
            {
                value = text;
                return true;
            }
        }

        private sealed class BooleanCodec : WireCodec<bool>
        {
            public static readonly BooleanCodec Instance = new BooleanCodec();
            public override WireKinds Accepts => WireKinds.Boolean;
            public override bool Read(WireReader reader) => reader.ReadBoolean();
            public override void Write(WireWriter writer, bool value) => writer.WriteBoolean(value);
            public override string FormatText(bool value) => value ? "true" : "false";
        }

        private sealed class DoubleCodec : WireCodec<double>
        {
            public static readonly DoubleCodec Instance = new DoubleCodec();
            public override WireKinds Accepts => WireKinds.Number;
            public override double Read(WireReader reader) => reader.ReadDouble();
            public override void Write(WireWriter writer, double value) => writer.WriteDouble(value);
            public override string FormatText(double value) => double.IsFinite(value) ? WireNumbers.Format(value) : throw NotFinite();
            public override bool TryParseText(string text, WireReader reader, out double value) => WireNumbers.TryParse(text, out value);

            public override WireWriter WriteKey(WireWriter writer, double value) =>
                Math.Abs(value) <= WireText.MaxSafeInteger && value == Math.Floor(value) ? writer.Key((long)value) : base.WriteKey(writer, value);
        }

        private sealed class SingleCodec : WireCodec<float>
        {
            public static readonly SingleCodec Instance = new SingleCodec();
            public override WireKinds Accepts => WireKinds.Number;
            public override float Read(WireReader reader) => reader.ReadSingle();
            public override void Write(WireWriter writer, float value) => writer.WriteSingle(value);
            public override string FormatText(float value) => float.IsFinite(value) ? WireNumbers.Format(value) : throw NotFinite();

            public override bool TryParseText(string text, WireReader reader, out float value) =>
                WireNumbers.TryParse(text, out double number) & float.IsFinite(value = (float)number);
        }

        private sealed class DecimalCodec : WireCodec<decimal>
        {
            public static readonly DecimalCodec Instance = new DecimalCodec();
            public override WireKinds Accepts => WireKinds.Number;
            public override decimal Read(WireReader reader) => reader.ReadDecimal();
            public override string FormatText(decimal value) => value.ToString(CultureInfo.InvariantCulture);
            public override bool TryParseText(string text, WireReader reader, out decimal value) => WireText.TryParseDecimal(text, out value);

            // Through text, because the cast to double can miss the nearest one.
            public override void Write(WireWriter writer, decimal value) => writer.WriteDouble(WireNumbers.TryParse(FormatText(value), out double number) ? number : double.NaN);
        }

        private sealed class DateCodec : WireCodec<DateTime>
        {
            public static readonly DateCodec Instance = new DateCodec();
            public override WireKinds Accepts => WireKinds.String;
            public override DateTime Read(WireReader reader) => reader.ReadDate();
            public override void Write(WireWriter writer, DateTime value) => writer.WriteDate(value);
            public override string FormatText(DateTime value) => WireText.FormatDate(value);
        }

        private sealed class GuidCodec : WireCodec<Guid>
        {
            public static readonly GuidCodec Instance = new GuidCodec();
            public override WireKinds Accepts => WireKinds.String;
            public override Guid Read(WireReader reader) => reader.ReadGuid();
            public override void Write(WireWriter writer, Guid value) => writer.WriteGuid(value);
            public override string FormatText(Guid value) => value.ToString();
            public override bool TryParseText(string text, WireReader reader, out Guid value) => WireText.TryParseGuid(text, out value);
        }

        private sealed class BytesCodec : WireCodec<byte[]>
        {
            public static readonly BytesCodec Instance = new BytesCodec();
            public override WireKinds Accepts => WireKinds.String | WireKinds.Object;
            public override byte[] Read(WireReader reader) => reader.ReadBytes();
            public override byte[] ReadInto(WireReader reader, byte[]? existing) => reader.ReadBytes(existing);
            public override byte[] Empty() => Array.Empty<byte>();
            public override string FormatText(byte[] value) => Convert.ToBase64String(value);

            public override void Write(WireWriter writer, byte[] value)
            {
                bool isWritten = false;
                WriteAsAttachment(writer, value, ref isWritten);
                if (!isWritten) writer.WriteBytes(value);
            }
        }

        /// <summary>Has a body only in a project with channels.</summary>
        static partial void WriteAsAttachment(WireWriter writer, byte[]? value, ref bool isWritten);

        private sealed class JsonCodec : WireCodec<JToken>
        {
            public static readonly JsonCodec Instance = new JsonCodec();
            public override WireKinds Accepts => WireKinds.Any;
            public override JToken Read(WireReader reader) => reader.ReadJson();
            public override void Write(WireWriter writer, JToken value) => writer.WriteJson(value);
            public override JToken Empty() => JValue.CreateNull();
        }

        /// <summary>For the types <c>null</c> and <c>never[]</c>, which hold no value.</summary>
        private sealed class NeverCodec : WireCodec<object>
        {
            public static readonly NeverCodec Instance = new NeverCodec();
            public override WireKinds Accepts => 0;
            public override void Write(WireWriter writer, object value) => throw writer.Failure("The type allows no value here.");

            public override object Read(WireReader reader)
            {
                reader.Mismatch("no value");
                return null!;
            }
        }

        private static WireException NotFinite() => new WireException("", "NaN and infinities have no JSON form.");
    }
}
