#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Globalization;
    using global::Newtonsoft.Json;

    /// <summary>The tokens of a <see cref="JsonReader"/>, from the one that it stands on.</summary>
    internal sealed class WireJsonNetSource : WireSource
    {
        private readonly JsonReader source;
        private bool standsOnNext;

        public WireJsonNetSource(JsonReader source)
        {
            this.source = source;
            standsOnNext = source.TokenType != JsonToken.None;
        }

        public override void Next(ref WireToken token, WireReader reader)
        {
            JsonToken kind = standsOnNext ? source.TokenType : Read(reader);
            standsOnNext = false;
            while (kind == JsonToken.Comment) kind = Read(reader);
            switch (kind)
            {
                case JsonToken.PropertyName: token.SetText(WireTokenKind.Key, (string)source.Value!); break;
                case JsonToken.StartObject: token.Kind = WireTokenKind.StartObject; break;
                case JsonToken.EndObject: token.Kind = WireTokenKind.EndObject; break;
                case JsonToken.StartArray: token.Kind = WireTokenKind.StartArray; break;
                case JsonToken.EndArray: token.Kind = WireTokenKind.EndArray; break;
                case JsonToken.Null: token.Kind = WireTokenKind.Null; break;
                case JsonToken.Boolean: token.Kind = (bool)source.Value! ? WireTokenKind.True : WireTokenKind.False; break;
                case JsonToken.Integer or JsonToken.Float: SetNumber(ref token, source.Value!); break;
                case JsonToken.String when source.Value is string text: token.SetText(WireTokenKind.String, text); break;
                case JsonToken.String or JsonToken.Date or JsonToken.Bytes: SetString(ref token, source.Value); break;
                default: throw reader.Failure("The text is not valid JSON: a value is missing or is JavaScript.");
            }
        }

        private JsonToken Read(WireReader reader)
        {
            try
            {
                return source.Read() ? source.TokenType : throw reader.Failure(Truncated);
            }
            catch (JsonReaderException failure)
            {
                throw reader.Failure(source.Depth >= source.MaxDepth ? WirePath.TooDeep : "The text is not valid JSON, or is truncated.", failure);
            }
        }

        private static void SetNumber(ref WireToken token, object value)
        {
            if (value is long whole)
            {
                token.Kind = WireTokenKind.Integer;
                token.Number = token.Whole = whole;
                return;
            }
            token.Kind = WireTokenKind.Float;
            token.Number = value is double real ? real : double.NaN;
            if (value is double) return;
            // Through text, because the casts from BigInteger and decimal can miss the nearest double.
            string text = Convert.ToString(value, CultureInfo.InvariantCulture)!;
            if (!WireNumbers.TryScan(text, out WireToken scanned)) return;
            token = scanned;
            token.Text = text;
        }

        // Json.NET may have turned a string into something else before we saw it.
        private static void SetString(ref WireToken token, object? value)
        {
            token.SetText(WireTokenKind.String, value switch
            {
                string text => text,
                DateTime date => WireText.FormatDate(date),
                DateTimeOffset instant => WireText.FormatDate(instant.UtcDateTime),
                byte[] bytes => Convert.ToBase64String(bytes),
                _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
            });
        }
    }

    /// <summary>Gives Json.NET's tokenizer the key that the reader expects, so that it makes no new string of it.</summary>
    internal sealed class WireLikelyKeys : JsonNameTable
    {
        private readonly WireSource source;

        public WireLikelyKeys(WireSource source) => this.source = source;

        public override string? Get(char[] key, int start, int length)
        {
            string? likely = source.LikelyKey;
            if (likely == null || likely.Length != length) return null;
            for (int at = 0; at < likely.Length; at++)
            {
                if (key[start + at] != likely[at]) return null;
            }
            return likely;
        }
    }

    /// <summary>Writes to a <see cref="JsonWriter"/>, with its indentation and escaping.</summary>
    internal sealed class WireJsonNetTarget : WireTarget
    {
        private readonly JsonWriter target;

        public WireJsonNetTarget(JsonWriter target) => this.target = target;

        public override void StartObject() => target.WriteStartObject();
        public override void EndObject() => target.WriteEndObject();
        public override void StartArray() => target.WriteStartArray();
        public override void EndArray() => target.WriteEndArray();
        public override void Key(string key) => target.WritePropertyName(key);
        public override void Key(WireKeys keys, int member) => target.WritePropertyName(keys.Texts[member]);
        public override void Null() => target.WriteNull();
        public override void Value(bool value) => target.WriteValue(value);
        public override void Value(long value) => target.WriteValue(value);
        public override void Value(string value) => target.WriteValue(value);
        public override void Value(DateTime value) => target.WriteValue(WireText.FormatDate(value));
        public override void Raw(string json) => target.WriteRawValue(json);

        public override void Value(double value, bool isSingle)
        {
            // Json.NET would write 1 as 1.0.
            if (value == Math.Floor(value) && Math.Abs(value) <= (isSingle ? 1 << 24 : WireText.MaxSafeInteger)) target.WriteValue((long)value);
            else if (target is JsonTextWriter) target.WriteRawValue(WireNumbers.Format(value, isSingle));
            else if (isSingle) target.WriteValue((float)value);
            else target.WriteValue(value);
        }
    }
}
