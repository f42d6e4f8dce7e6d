#nullable enable

namespace ExportCSharp.Generated
{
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

        /// <summary>Writes a value as JSON text.</summary>
        /// <exception cref="Support.WireException">
        /// A required member is null, or a value has no JSON form, such as NaN or a cycle.
        /// </exception>
        public static string Serialize<T>(T value) =>
            value == null ? "null" : Support.WireLookup.For<T>().Serialize(value);
    }
}
