#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::Newtonsoft.Json;
    using global::Newtonsoft.Json.Linq;

    /// <summary>A type that the config maps to the game's own, read and written by the game's converter.</summary>
    internal sealed class WireConvertedCodec<T> : WireCodec<T>
    {
        private readonly JsonConverter converter;
        private readonly JsonSerializer serializer = JsonSerializer.Create(new JsonSerializerSettings { DateParseHandling = DateParseHandling.None });

        public WireConvertedCodec(JsonConverter converter, WireKinds accepts)
        {
            this.converter = converter;
            Accepts = accepts;
        }

        public override WireKinds Accepts { get; }

        public override T Read(WireReader reader)
        {
            if (reader.IsMissing)
            {
                reader.Mismatch("a value");
                return Empty();
            }
            // The converter gets a copy, so that one which reads too little or too much cannot derail the rest.
            JsonReader copy = reader.ReadJson().CreateReader();
            copy.Read();
            try
            {
                if (converter.ReadJson(copy, typeof(T), null, serializer) is T value) return value;
                reader.Reject($"{converter.GetType().Name} returned no {typeof(T).Name}.");
            }
            catch (Exception failure) when (!(failure is WireException))
            {
                reader.Reject($"{converter.GetType().Name} cannot read the value: {failure.Message}");
            }
            return Empty();
        }

        public override void Write(WireWriter writer, T value)
        {
            if (!writer.Require(value)) return;
            var copy = new JTokenWriter();
            converter.WriteJson(copy, value, serializer);
            writer.WriteJson(copy.Token ?? throw writer.Failure($"{converter.GetType().Name} wrote no value."));
        }

        public override string FormatText(T value)
        {
            string json = Serialize(value);
            return json[0] == '"' ? WireCodecs.String.Deserialize(json) : json;
        }
    }
}
