#nullable enable

namespace ExportCSharp.Generated
{
    // Framework types are named in full here, since a type of the model may have the same name.

    /// <summary>Reads and writes the exported types as the JSON that the server speaks.</summary>
    public static class WireJson
    {
        /// <summary>Reads JSON text as an exported type, or as a list, array, set or dictionary of one.</summary>
        /// <param name="json">One JSON value.</param>
        /// <param name="onDrift">
        /// Told about each value that does not fit its type; reading then goes on with an empty value.
        /// Without it, the first such value throws.
        /// </param>
        /// <exception cref="Support.WireException">The text is not JSON, or does not fit the type.</exception>
        public static T Deserialize<T>(string json, Support.WireDriftHandler? onDrift = null) =>
            Support.WireLookup.For<T>().Deserialize(json, onDrift);

        /// <summary>Reads UTF-8 JSON, as the overload for text does.</summary>
        public static T Deserialize<T>(byte[] utf8, Support.WireDriftHandler? onDrift = null) =>
            Support.WireLookup.For<T>().Deserialize(utf8, onDrift);

        /// <summary>Reads UTF-8 JSON, as the overload for text does.</summary>
        public static T Deserialize<T>(global::System.ReadOnlySpan<byte> utf8, Support.WireDriftHandler? onDrift = null) =>
            Support.WireLookup.For<T>().Deserialize(utf8, onDrift);

        /// <summary>
        /// Reads UTF-8 JSON into a value that exists, reusing its objects, collections and unchanged strings. The target
        /// then equals what <c>Deserialize</c> would give: absent members are reset, and lists shrink.
        /// </summary>
        /// <param name="utf8">One JSON value.</param>
        /// <param name="target">An instance of an exported class, or a list, set or dictionary.</param>
        /// <param name="onDrift">As for <c>Deserialize</c>.</param>
        /// <exception cref="Support.WireException">
        /// As for <c>Deserialize</c>. The target then holds some new values and some old ones, and can be populated again.
        /// </exception>
        public static void Populate<T>(global::System.ReadOnlySpan<byte> utf8, T target, Support.WireDriftHandler? onDrift = null) where T : class
        {
            Support.WireCodec codec = CodecOfTarget(target);
            using Support.WireReader reader = Support.WireReader.Rent(onDrift);
            reader.Open(utf8).PopulateDocument(codec, target);
        }

        /// <summary>Reads UTF-8 JSON into a value that exists, as the overload for a span does.</summary>
        public static void Populate<T>(byte[] utf8, T target, Support.WireDriftHandler? onDrift = null) where T : class
        {
            Support.WireCodec codec = CodecOfTarget(target);
            using Support.WireReader reader = Support.WireReader.Rent(onDrift);
            reader.Open(utf8).PopulateDocument(codec, target);
        }

        /// <summary>Reads JSON text into a value that exists, as the overload for a span does.</summary>
        public static void Populate<T>(string json, T target, Support.WireDriftHandler? onDrift = null) where T : class
        {
            Support.WireCodec codec = CodecOfTarget(target);
            using Support.WireReader reader = Support.WireReader.Rent(onDrift);
            reader.Open(json).PopulateDocument(codec, target);
        }

        /// <summary>Writes a value as JSON text.</summary>
        /// <exception cref="Support.WireException">
        /// A required member is null, or a value has no JSON form, such as NaN or a cycle.
        /// </exception>
        public static string Serialize<T>(T value) =>
            value == null ? "null" : Support.WireLookup.For<T>().Serialize(value);

        /// <summary>Appends a value as UTF-8 JSON. When it throws, as the overload for text does, nothing is appended.</summary>
        public static void Serialize<T>(T value, global::System.Buffers.IBufferWriter<byte> output)
        {
            if (output == null) throw new global::System.ArgumentNullException(nameof(output));
            if (value == null) Support.WireCodecs.Json.Serialize(null!, output);
            else Support.WireLookup.For<T>().Serialize(value, output);
        }

        /// <summary>Writes a value as UTF-8 JSON. It throws as the overload for text does.</summary>
        public static byte[] SerializeToUtf8Bytes<T>(T value) =>
            value == null ? Support.WireCodecs.Json.SerializeToUtf8Bytes(null!) : Support.WireLookup.For<T>().SerializeToUtf8Bytes(value);

        /// <summary>A deep copy: what writing the value and reading it again gives.</summary>
        /// <exception cref="Support.WireException">The value cannot be written.</exception>
        public static T Clone<T>(T value)
        {
            if (value == null) return value;
            Support.WireCodec codec = Support.WireLookup.ForInstance<T>(value);
            using Support.WireWriter writer = Support.WireWriter.Rent();
            codec.WriteBoxed(writer, value);
            using Support.WireReader reader = Support.WireReader.Rent(null);
            if (codec.ReadBoxed(reader.Open(writer.Text.ToArray())) is T copy) return copy;
            throw new Support.WireException("", typeof(T) + " has no generated reader.");
        }

        /// <summary>The text that stands for an enum's value on the wire, also for one that this build has no member for.</summary>
        /// <exception cref="Support.WireException">The value is neither a member nor one that was read.</exception>
        public static string ToWireString<T>(T value) where T : struct, global::System.Enum => Support.WireLookup.For<T>().FormatText(value);

        /// <summary>The value of an enum that a text stands for. An unknown text gives a value that equals no member, and is written back unchanged.</summary>
        /// <exception cref="Support.WireException">The enum is numeric, and the text is no whole number in its range.</exception>
        public static T FromWireString<T>(string text) where T : struct, global::System.Enum
        {
            if (text == null) throw new global::System.ArgumentNullException(nameof(text));
            using Support.WireReader reader = Support.WireReader.Rent(null);
            if (Support.WireLookup.For<T>().TryParseText(text, reader, out T value)) return value;
            throw new Support.WireException("", "Expected a whole number that fits " + typeof(T).Name + ".");
        }

        private static Support.WireCodec CodecOfTarget<T>(T target) where T : class =>
            Support.WireLookup.ForInstance<T>(target ?? throw new global::System.ArgumentNullException(nameof(target)));
    }
}
