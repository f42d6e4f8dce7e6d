#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Numerics;
    using global::Newtonsoft.Json.Linq;

    internal sealed partial class WireReader
    {
        public string ReadString() => token.Kind == WireTokenKind.String ? token.Text : Replace("a string", "");

        /// <summary>A string that is likely to come again, such as the value of an enum.</summary>
        public string ReadSymbol() => token.Kind == WireTokenKind.String ? token.Symbol : Replace("a string", "");

        public bool ReadBoolean() => token.Kind == WireTokenKind.True || (token.Kind != WireTokenKind.False && Replace("true or false", false));

        public double ReadDouble() => TryGetDouble(out double number) ? number : Replace("a number", 0d);

        public float ReadSingle()
        {
            if (!TryGetDouble(out double number) || float.IsInfinity((float)number)) return Replace("a number that fits a float", 0f);
            if (trials > 0 && (float)number != number) Imperfect();
            return (float)number;
        }

        public decimal ReadDecimal() =>
            TryGetDouble(out double number) && WireText.TryParseDecimal(WireNumbers.Format(number), out decimal value)
                ? value
                : Replace("a number that fits a decimal", 0m);

        public int ReadInt32() => (int)ReadInteger(int.MinValue, int.MaxValue);

        /// <summary>Takes any spelling of a whole number, <c>1.0</c> and <c>1e3</c> too.</summary>
        public long ReadInteger(long min, long max)
        {
            bool isPlain = token.Kind == WireTokenKind.Integer && token.Whole >= min && token.Whole <= max;
            return isPlain ? token.Whole : ReadUnusualInteger(min, max);
        }

        private long ReadUnusualInteger(long min, long max)
        {
            if (TryGetDouble(out double number) && number >= min && number <= max && number == Math.Floor(number)) return (long)number;
            return Replace(trials > 0 ? "" : FormattableString.Invariant($"a whole number from {min} to {max}"), 0L);
        }

        public BigInteger ReadBigInteger()
        {
            if (TryGetText(out string text) && WireText.TryParseBigInteger(text, out BigInteger value))
            {
                if (trials > 0 && WireText.FormatBigInteger(value) != text) Imperfect();
                return value;
            }
            Imperfect();
            if (token.Kind == WireTokenKind.Integer) return token.Whole;
            if (token.Kind == WireTokenKind.BigInteger && WireText.TryParseBigInteger(token.Text, out value)) return value;
            bool exact = TryGetDouble(out double number) && number == Math.Floor(number) && Math.Abs(number) <= WireText.MaxSafeInteger;
            return exact ? (long)number : Replace("a whole number as a decimal string", BigInteger.Zero);
        }

        public DateTime ReadDate()
        {
            if (token.Kind != WireTokenKind.String || !WireDateParser.TryParse(token.Source, token.Start, token.Length, out DateTime date))
            {
                Mismatch("an ISO 8601 date");
                return default;
            }
            if (trials > 0 && !token.Is(WireText.FormatDate(date))) losses += DroppedToken;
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
            if (token.Kind == WireTokenKind.StartObject)
            {
                var members = new JObject();
                path.Enter();
                while (NextKey(out string key)) members[key] = ReadJson();
                return members;
            }
            if (token.Kind == WireTokenKind.StartArray)
            {
                var items = new JArray();
                path.Enter();
                while (NextItem()) items.Add(ReadJson());
                return items;
            }
            return ReadJsonScalar();
        }

        public void Expect(string literal)
        {
            if (token.Kind != WireTokenKind.String || !token.Is(literal)) WrongValue("\"" + literal + "\"");
        }

        public void Expect(double literal)
        {
            if (!TryGetDouble(out double number) || number != literal) WrongValue(WireNumbers.Format(literal));
        }

        public void Expect(bool literal)
        {
            if (token.Kind != (literal ? WireTokenKind.True : WireTokenKind.False)) WrongValue(literal ? "true" : "false");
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
            bool isText = token.Kind == WireTokenKind.String;
            text = isText ? token.Text : "";
            return isText;
        }

        private bool TryGetDouble(out double number)
        {
            number = token.Number;
            // An infinity less itself is NaN.
            return token.IsNumber && number - number == 0;
        }

        private JValue ReadJsonScalar()
        {
            switch (token.Kind)
            {
                case WireTokenKind.Null: return JValue.CreateNull();
                case WireTokenKind.String: return new JValue(token.Text);
                case WireTokenKind.Integer: return new JValue(token.Whole);
                case WireTokenKind.True or WireTokenKind.False: return new JValue(token.Kind == WireTokenKind.True);
                case WireTokenKind.BigInteger when WireText.TryParseBigInteger(token.Text, out BigInteger big): return new JValue((object)big);
                default: return TryGetDouble(out double number) ? new JValue(number) : Replace("a finite number", JValue.CreateNull());
            }
        }
    }
}
