#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Globalization;
    using global::System.Numerics;
    using global::Newtonsoft.Json;
    using global::Newtonsoft.Json.Linq;

    internal sealed partial class WireReader
    {
        public string ReadString() => TryGetText(out string text) ? text : Replace("a string", "");

        public bool ReadBoolean() => token == JsonToken.Boolean ? (bool)content! : Replace("true or false", false);

        public double ReadDouble() => TryGetDouble(out double number) ? number : Replace("a number", 0d);

        public float ReadSingle()
        {
            if (!TryGetDouble(out double number) || float.IsInfinity((float)number)) return Replace("a number that fits a float", 0f);
            if (trials > 0 && (float)number != number) Imperfect();
            return (float)number;
        }

        public decimal ReadDecimal() =>
            TryGetDouble(out double number) && WireText.TryParseDecimal(WireText.FormatNumber(number), out decimal value)
                ? value
                : Replace("a number that fits a decimal", 0m);

        public int ReadInt32() => (int)ReadInteger(int.MinValue, int.MaxValue);

        /// <summary>Takes any spelling of a whole number, <c>1.0</c> and <c>1e3</c> too.</summary>
        public long ReadInteger(long min, long max)
        {
            if (content is long whole && whole >= min && whole <= max) return whole;
            if (TryGetDouble(out double number) && number >= min && number <= max && number == Math.Floor(number)) return (long)number;
            return Replace(trials > 0 ? "" : FormattableString.Invariant($"a whole number from {min} to {max}"), 0L);
        }

        public BigInteger ReadBigInteger()
        {
            BigInteger value;
            if (token == JsonToken.String && WireText.TryParseBigInteger((string)content!, out value))
            {
                if (trials > 0 && WireText.FormatBigInteger(value) != (string)content!) Imperfect();
                return value;
            }
            Imperfect();
            if (content is BigInteger big) return big;
            if (content is long whole) return whole;
            bool exact = TryGetDouble(out double number) && number == Math.Floor(number) && Math.Abs(number) <= WireText.MaxSafeInteger;
            return exact ? (long)number : Replace("a whole number as a decimal string", BigInteger.Zero);
        }

        public DateTime ReadDate()
        {
            if (!TryGetText(out string text) || !WireText.TryParseDate(text, out DateTime date)) return Replace("an ISO 8601 date", default(DateTime));
            if (trials > 0 && WireText.FormatDate(date) != text) losses += DroppedToken;
            return date;
        }

        public Guid ReadGuid()
        {
            if (!TryGetText(out string text) || !WireText.TryParseGuid(text, out Guid id)) return Replace("a UUID", Guid.Empty);
            if (trials > 0 && id.ToString() != text) losses += DroppedToken;
            return id;
        }

        public byte[] ReadBytes()
        {
            if (content is byte[] parsed) return parsed;
            if (TryGetText(out string text))
            {
                var bytes = new byte[text.Length / 4 * 3 - (text.Length < 4 ? 0 : text.EndsWith("==", StringComparison.Ordinal) ? 2 : text[text.Length - 1] == '=' ? 1 : 0)];
                if (Convert.TryFromBase64String(text, bytes, out int length) && length == bytes.Length) return bytes;
            }
            return Replace("a base64 string", Array.Empty<byte>());
        }

        /// <summary>Reads any value verbatim. JSON's null is a token too.</summary>
        public JToken ReadJson()
        {
            if (token == JsonToken.StartObject)
            {
                var members = new JObject();
                path.Enter();
                while (NextKey(out string key)) members[key] = ReadJson();
                return members;
            }
            if (token == JsonToken.StartArray)
            {
                var items = new JArray();
                path.Enter();
                while (NextItem()) items.Add(ReadJson());
                return items;
            }
            if (token == JsonToken.Float && !TryGetDouble(out _)) return Replace("a finite number", JValue.CreateNull());
            return IsNull ? JValue.CreateNull() : new JValue(content);
        }

        public void Expect(string literal)
        {
            if (!TryGetText(out string text) || text != literal) WrongValue(JsonConvert.ToString(literal));
        }

        public void Expect(double literal)
        {
            if (!TryGetDouble(out double number) || number != literal) WrongValue(WireText.FormatNumber(literal));
        }

        public void Expect(bool literal)
        {
            if (token != JsonToken.Boolean || (bool)content! != literal) WrongValue(literal ? "true" : "false");
        }

        public void WrongValue(string literal)
        {
            losses += WrongLiteral;
            Mismatch("exactly " + literal);
        }

        private T Replace<T>(string expected, T empty)
        {
            Mismatch(expected);
            return empty;
        }

        private bool TryGetText(out string text)
        {
            // A reader handed over by JsonConvert may have turned a string into a date before we saw it.
            text = token == JsonToken.String ? content as string ?? Convert.ToString(content, CultureInfo.InvariantCulture)!
                : content is DateTime date ? WireText.FormatDate(date)
                : content is DateTimeOffset instant ? WireText.FormatDate(instant.UtcDateTime)
                : null!;
            return text != null;
        }

        private bool TryGetDouble(out double number)
        {
            if (content is long whole) number = whole;
            else if (content is double real) number = real;
            // Through text, because the cast from BigInteger truncates where JavaScript rounds.
            else if (token != JsonToken.Integer && token != JsonToken.Float || !WireText.TryParseNumber(Convert.ToString(content, CultureInfo.InvariantCulture)!, out number)) number = double.NaN;
            return double.IsFinite(number);
        }
    }
}
