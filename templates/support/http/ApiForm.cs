#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Globalization;
    using global::System.IO;
    using global::Newtonsoft.Json.Linq;

    /// <summary>Values as the name and text pairs of URLs, headers and multipart forms.</summary>
    internal static class ApiForm
    {
        /// <summary>Going through the JSON keeps wire names, dates and absent members the same as in a body.</summary>
        public static JToken ToToken<T>(string name, WireCodec<T> codec, T value) => WireCodecs.Json.Deserialize(ToJson(name, codec, value));

        /// <summary>In UTF-8. It refuses a required enum that nobody has set.</summary>
        public static byte[] ToJson<T>(string name, WireCodec<T> codec, T value)
        {
            if (value != null) return codec.SerializeRequestToUtf8Bytes(value, name);
            return (codec.Accepts & WireKinds.Null) != 0 ? HttpText.Utf8.GetBytes("null") : throw new ArgumentNullException(name);
        }

        public static string ToText<T>(WireCodec<T> codec, T value) => ToText(ToToken("value", codec, value));

        public static string ToText(JToken token)
        {
            return token.Type == JTokenType.String ? (string)token! : WireCodecs.Json.Serialize(token);
        }

        public static IEnumerable<JProperty> MembersOf(JToken token)
        {
            if (token is JObject members) return members.Properties();
            if (token.Type == JTokenType.Null) return Array.Empty<JProperty>();
            throw new ArgumentException("Only an object can be spread over a query, headers or a form.");
        }

        /// <summary>Null is left out, a list repeats its key, and what is nested goes in brackets: <c>sort[0][by]</c>.</summary>
        public static void Flatten(string key, JToken token, List<KeyValuePair<string, string>> pairs)
        {
            if (token is JArray items)
            {
                for (int index = 0; index < items.Count; index++)
                {
                    Flatten(items[index] is JContainer ? $"{key}[{index.ToString(CultureInfo.InvariantCulture)}]" : key, items[index], pairs);
                }
            }
            else if (token is JObject members)
            {
                foreach (JProperty member in members.Properties()) Flatten($"{key}[{member.Name}]", member.Value, pairs);
            }
            else if (token.Type != JTokenType.Null)
            {
                pairs.Add(new KeyValuePair<string, string>(key, ToText(token)));
            }
        }

        public static void Spread(JToken members, ICollection<string> jsonKeys, List<KeyValuePair<string, string>> pairs)
        {
            foreach (JProperty member in MembersOf(members))
            {
                bool asJson = member.Value is JContainer && jsonKeys.Contains(member.Name);
                Flatten(member.Name, asJson ? ToText(member.Value) : member.Value, pairs);
            }
        }

        public static byte[] Multipart(string boundary, List<KeyValuePair<string, string>> fields, List<KeyValuePair<string, ApiFile>> files)
        {
            using var form = new MemoryStream();
            void Write(string text) => form.Write(HttpText.Utf8.GetBytes(text));
            string Head(string name) => $"--{boundary}\r\nContent-Disposition: form-data; name={Quote(name)}";

            // Fields go first: servers that stream the files to storage need them by then.
            foreach (KeyValuePair<string, string> field in fields) Write($"{Head(field.Key)}\r\n\r\n{field.Value}\r\n");
            foreach (KeyValuePair<string, ApiFile> file in files)
            {
                HttpText.CheckHeader("Content-Type", file.Value.ContentType);
                string name = file.Value.FileName.Length > 0 ? file.Value.FileName : "file";
                Write($"{Head(file.Key)}; filename={Quote(name)}\r\nContent-Type: {file.Value.ContentType}\r\n\r\n");
                form.Write(file.Value.Data);
                Write("\r\n");
            }

            Write($"--{boundary}--\r\n");
            return form.ToArray();
        }

        // As browsers do it, and with the backslash doubled so that it cannot escape the closing quote.
        private static string Quote(string name)
        {
            return "\"" + name.Replace("\\", "\\\\").Replace("\"", "%22").Replace("\r", "%0D").Replace("\n", "%0A") + "\"";
        }
    }
}
