#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System.Globalization;

    /// <summary>Turns the body of a successful reply into the route's type.</summary>
    internal static class ApiReplies
    {
        public static T Read<T>(TransportReply reply, WireCodec<T> codec, string[] envelope, WireDriftHandler? onDrift)
        {
            if (reply.Body.Length == 0 && (codec.Accepts & WireKinds.Null) != 0) return codec.Deserialize("null");
            if (envelope.Length > 0) codec = ApiEnvelopeCodec<T>.Around(codec, envelope);
            else if (typeof(T) == typeof(byte[]) && !reply.IsJson) return (T)(object)reply.Body;
            else if (IsBareString(reply, codec.Accepts)) return codec.Deserialize(WireCodecs.String.Serialize(reply.Text), onDrift);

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
    }
}
