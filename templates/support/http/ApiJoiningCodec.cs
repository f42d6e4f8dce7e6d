#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Linq;
    using global::Newtonsoft.Json.Linq;

    /// <summary>Writes an object with one of its lists as a single text, for a server that splits it again.</summary>
    internal sealed class ApiJoiningCodec<T> : WireCodec<T>
    {
        private readonly WireCodec<T> inner;
        private readonly string key;
        private readonly string separator;

        public ApiJoiningCodec(WireCodec<T> inner, string key, string separator)
        {
            this.inner = inner;
            this.key = key;
            this.separator = separator;
        }

        public override WireKinds Accepts => inner.Accepts;

        public override bool IsNull(T value) => inner.IsNull(value);

        public override T Read(WireReader reader) => throw new NotSupportedException("Only requests have joined lists.");

        public override void Write(WireWriter writer, T value)
        {
            JToken token = WireCodecs.Json.Deserialize(inner.SerializeRequestToUtf8Bytes(value));
            if (token is JObject members && members[key] is JArray items)
            {
                // An empty text would be split into one empty item.
                if (items.Count == 0) members.Remove(key);
                else members[key] = string.Join(separator, items.Select(TextOf));
            }

            WireCodecs.Json.Write(writer, token);
        }

        private string TextOf(JToken item)
        {
            string text = ApiForm.ToText(item);
            if (!text.Contains(separator)) return text;
            throw new ArgumentException($"An item of the list holds \"{separator}\", where the server would split it.", key);
        }
    }
}
