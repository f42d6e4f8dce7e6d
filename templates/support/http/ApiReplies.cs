#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System.Globalization;

    /// <summary>Turns the body of a successful reply into the route's type.</summary>
    internal static class ApiReplies
    {
        public static T Read<T>(TransportReply reply, WireCodec<T> codec, string? envelope, WireDriftHandler? onDrift)
        {
            if (reply.Body.Length == 0 && (codec.Accepts & WireKinds.Null) != 0) return codec.Deserialize("null");
            if (envelope != null) return new EnvelopeCodec<T>(envelope, codec).Deserialize(reply.Body, onDrift);
            if (typeof(T) == typeof(byte[]) && !reply.IsJson) return (T)(object)reply.Body;
            if (IsBareString(reply, codec.Accepts)) return codec.Deserialize(WireCodecs.String.Serialize(reply.Text), onDrift);

            // A server that finds nothing often sends nothing, whatever its type says. That is drift, like a null.
            if (reply.Body.Length == 0 && onDrift != null) return codec.Deserialize("null", onDrift);
            return codec.Deserialize(reply.Body, onDrift);
        }

        // NestJS sends strings, numbers and booleans alike as unquoted text/html.
        private static bool IsBareString(TransportReply reply, WireKinds accepts)
        {
            if ((accepts & WireKinds.String) == 0 || (reply.IsJson && reply.Body.Length > 0)) return false;
            string text = reply.Text;
            if ((accepts & WireKinds.Boolean) != 0 && text is "true" or "false") return false;
            return (accepts & WireKinds.Number) == 0
                || !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                || !double.IsFinite(number)
                || WireCodecs.Double.FormatText(number) != text;
        }

        private sealed class EnvelopeCodec<T> : WireCodec<T>
        {
            private readonly string key;
            private readonly WireCodec<T> inner;

            public EnvelopeCodec(string key, WireCodec<T> inner)
            {
                this.key = key;
                this.inner = inner;
            }

            public override T Read(WireReader reader)
            {
                if (!reader.BeginObject()) return inner.Empty();
                Optional<T> value = default;
                while (reader.NextKey(out string found))
                {
                    if (found == key) value = new Optional<T>(inner.Read(reader));
                    else reader.SkipUnknown();
                }

                // JSON drops the key of a value that is undefined.
                if (!value.IsSet && (inner.Accepts & WireKinds.Null) == 0) reader.Missing(key);
                return value.IsSet ? value.Value : inner.Empty();
            }

            public override void Write(WireWriter writer, T value)
            {
                writer.BeginObject();
                inner.Write(writer.Key(key), value);
                writer.EndObject();
            }
        }
    }
}
