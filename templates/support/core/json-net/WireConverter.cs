#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::Newtonsoft.Json;

    /// <summary>Hands exported types to their generated readers and writers when plain Json.NET meets them.</summary>
    [Linking.Preserve]
    public sealed class WireConverter : JsonConverter
    {
        // Json.NET keeps a converter for each type, so this nearly always saves a lookup. Threads may race for it.
        private WireCodec? last;

        /// <summary>Json.NET calls this through reflection, for the attribute on each exported type.</summary>
        [Linking.Preserve]
        public WireConverter()
        {
        }

        /// <inheritdoc/>
        public override bool CanConvert(Type objectType) => WireRegistry.Find(objectType) != null;

        /// <inheritdoc/>
        public override object? ReadJson(JsonReader reader, Type objectType, object? existingValue, JsonSerializer serializer)
        {
            if (reader.TokenType == JsonToken.Null && !objectType.IsValueType) return null;
            DateParseHandling dates = reader.DateParseHandling;
            FloatParseHandling floats = reader.FloatParseHandling;
            int? maxDepth = reader.MaxDepth;
            reader.DateParseHandling = DateParseHandling.None;
            reader.FloatParseHandling = FloatParseHandling.Double;
            reader.MaxDepth = reader.Depth + WirePath.MaxDepth;
            var source = new WireJsonNetSource(reader);
            var text = reader as JsonTextReader;
            JsonNameTable? names = text?.PropertyNameTable;
            // A table of the caller's own may change the keys.
            if (text != null && (names == null || names.GetType() == typeof(DefaultJsonNameTable))) text.PropertyNameTable = new WireLikelyKeys(source);
            try
            {
                string? root = reader.Depth > 0 ? reader.Path : null;
                WireCodec codec = LastIfFor(objectType) ?? (last = WireLookup.Require(objectType));
                using WireReader tokens = WireReader.Rent(null);
                return codec.ReadBoxed(tokens.Open(source, root));
            }
            finally
            {
                reader.DateParseHandling = dates;
                reader.FloatParseHandling = floats;
                reader.MaxDepth = maxDepth;
                if (text != null) text.PropertyNameTable = names;
            }
        }

        /// <inheritdoc/>
        public override void WriteJson(JsonWriter writer, object? value, JsonSerializer serializer)
        {
            var tokens = new WireWriter(new WireJsonNetTarget(writer));
            WireCodec? codec = value == null ? null : LastIfFor(value.GetType()) ?? (last = WireLookup.ForInstance(value));
            if (codec != null) codec.WriteBoxed(tokens, value);
            else tokens.WriteByRuntimeType(value);
        }

        private WireCodec? LastIfFor(Type type) => last is WireCodec codec && codec.ValueType == type ? codec : null;
    }
}
