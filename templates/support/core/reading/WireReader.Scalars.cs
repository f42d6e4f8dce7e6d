#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Numerics;
    using global::Newtonsoft.Json.Linq;

    internal sealed partial class WireReader
    {
        public string ReadString() => token.Kind == WireTokenKind.String ? text.TextOf(token) : Replace("a string", "");

        /// <summary>While populating, a string that has not changed is kept, and a short one that has only moved is found again.</summary>
        public string ReadString(string? existing)
        {
            if (token.Kind != WireTokenKind.String) return ReadString();
            if (!isPopulating) return text.TextOf(token);
            return existing != null && text.Is(token, existing) ? existing : text.SymbolOf(token);
        }

        /// <summary>A string that is likely to come again, such as the value of an enum.</summary>
        public string ReadSymbol() => token.Kind == WireTokenKind.String ? text.SymbolOf(token) : Replace("a string", "");

        /// <summary>The index of the current string among the names. It is -1 for another string, and for what is no string.</summary>
        public int IndexIn(WireNames names) => token.Kind == WireTokenKind.String ? text.IndexIn(names, token) : -1;

        /// <summary>The characters of a string, at the start of an array that serves until the next read.</summary>
        public char[] CharsOf(string value)
        {
            text.Decode(new WireToken { Text = value });
            return text.Chars;
        }

        public bool ReadBoolean() => token.Kind == WireTokenKind.True || (token.Kind != WireTokenKind.False && Replace("true or false", false));

        public double ReadDouble() => TryGetDouble(out double number) ? number : Replace("a number", 0d);

        public float ReadSingle()
        {
            float single = (float)token.Number;
            bool isPlain = (token.Kind == WireTokenKind.Float || token.Kind == WireTokenKind.Integer) && single >= float.MinValue && single <= float.MaxValue;
            return isPlain && trials == 0 ? single : ReadUnusualSingle();
        }

        private float ReadUnusualSingle()
        {
            if (!TryGetDouble(out double number) || float.IsInfinity((float)number)) return Replace("a number that fits a float", 0f);
            if (trials > 0 && (float)number != number) Imperfect();
            return (float)number;
        }

        public decimal ReadDecimal() =>
            TryGetDouble(out double number) && WireText.TryParseDecimal(WireNumbers.Format(number), out decimal value)
                ? value
                : Replace("a number that fits a decimal", 0m);

        public int ReadInt32()
        {
            bool isPlain = token.Kind == WireTokenKind.Integer && token.Whole >= int.MinValue && token.Whole <= int.MaxValue;
            return (int)(isPlain ? token.Whole : ReadUnusualInteger(int.MinValue, int.MaxValue));
        }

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
            if (TryGetText(out string digits) && WireText.TryParseBigInteger(digits, out BigInteger value))
            {
                if (trials > 0 && WireText.FormatBigInteger(value) != digits) Imperfect();
                return value;
            }
            Imperfect();
            if (token.Kind == WireTokenKind.Integer) return token.Whole;
            if (token.Kind == WireTokenKind.BigInteger && WireText.TryParseBigInteger(text.TextOf(token), out value)) return value;
            bool exact = TryGetDouble(out double number) && number == Math.Floor(number) && Math.Abs(number) <= WireText.MaxSafeInteger;
            return exact ? (long)number : Replace("a whole number as a decimal string", BigInteger.Zero);
        }

        /// <summary>Whether the value is a string that holds a <c>long</c>, spelt as it would be written.</summary>
        public bool TryGetQuoted(out long value)
        {
            bool isWhole = TryScanString(out WireToken number) && number.Kind == WireTokenKind.Integer;
            value = number.Whole;
            return isWhole && (value != 0 || token.Length == 1);
        }

        /// <summary>A number, or a string that spells one.</summary>
        public T ReadNumberOrText<T>(WireCodec<T> number, bool expectsText)
        {
            bool isText = TryGetText(out string digits);
            if (isText != expectsText) Imperfect();
            if (!isText) return number.Read(this);
            return WireNumbers.TryScan(digits, out _) && number.TryParseText(digits, this, out T value) ? value : Replace("a decimal string", number.Empty());
        }

        public DateTime ReadDate() => token.Kind == WireTokenKind.String && text.TryGetUsualDate(token, out DateTime date) ? date : ReadUnusualDate();

        private DateTime ReadUnusualDate()
        {
            if (!TryGetChars(out int length) || !WireDateParser.TryParse(text.Chars, length, out DateTime date))
            {
                Mismatch("an ISO 8601 date");
                return default;
            }
            if (trials > 0 && !text.Is(token, WireText.FormatDate(date))) Drop(1);
            return date;
        }

        public Guid ReadGuid()
        {
            if (!TryGetChars(out int length) || !WireText.TryParseGuid(text.Chars.AsSpan(0, length), out Guid id)) return Replace("a UUID", Guid.Empty);
            if (trials > 0 && !text.Is(token, id.ToString())) Drop(1);
            return id;
        }

        public byte[] ReadBytes(byte[]? existing = null)
        {
            if (token.Kind == WireTokenKind.StartObject) return ReadBytesOfObject(existing);
            if (TryGetChars(out int length))
            {
                char[] chars = text.Chars;
                int padding = length < 4 || chars[length - 1] != '=' ? 0 : chars[length - 2] == '=' ? 2 : 1;
                int count = length / 4 * 3 - padding;
                byte[] bytes = existing?.Length == count && Reuses(existing) ? existing : new byte[count];
                if (Convert.TryFromBase64Chars(chars.AsSpan(0, length), bytes, out int written) && written == count) return bytes;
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
            vagueness += RawValue;
            return ReadJsonScalar();
        }

        public void Expect(string literal)
        {
            if (!Is(literal)) WrongValue("\"" + literal + "\"");
        }

        public void Expect(double literal)
        {
            if (!Is(literal)) WrongValue(WireNumbers.Format(literal));
        }

        public void Expect(bool literal)
        {
            if (token.Kind != (literal ? WireTokenKind.True : WireTokenKind.False)) WrongValue(literal ? "true" : "false");
        }

        public bool Is(string literal) => token.Kind == WireTokenKind.String && text.Is(token, literal);

        public bool Is(double literal) => TryGetDouble(out double number) && number == literal;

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

        private static bool IsNumber(WireTokenKind kind) => kind >= WireTokenKind.Integer && kind <= WireTokenKind.Float;

        private bool TryScanString(out WireToken number)
        {
            number = default;
            return token.Kind == WireTokenKind.String && text.TryScanNumber(token, ref number);
        }

        private bool TryGetText(out string value)
        {
            bool isText = token.Kind == WireTokenKind.String;
            value = isText ? text.TextOf(token) : "";
            return isText;
        }

        /// <summary>Decodes a string into <see cref="WireTextSource.Chars"/>.</summary>
        private bool TryGetChars(out int length)
        {
            bool isText = token.Kind == WireTokenKind.String;
            length = isText ? text.Decode(token) : 0;
            return isText;
        }

        private bool TryGetDouble(out double number)
        {
            number = token.Number;
            // An infinity less itself is NaN.
            return IsNumber(token.Kind) && number - number == 0;
        }

        private JValue ReadJsonScalar()
        {
            switch (token.Kind)
            {
                case WireTokenKind.Null: return JValue.CreateNull();
                case WireTokenKind.String: return new JValue(text.TextOf(token));
                case WireTokenKind.Integer: return new JValue(token.Whole);
                case WireTokenKind.True or WireTokenKind.False: return new JValue(token.Kind == WireTokenKind.True);
                case WireTokenKind.BigInteger when WireText.TryParseBigInteger(text.TextOf(token), out BigInteger big): return new JValue((object)big);
                default: return TryGetDouble(out double number) ? new JValue(number) : Replace("a finite number", JValue.CreateNull());
            }
        }
    }
}
