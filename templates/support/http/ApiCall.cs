#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Linq;
    using global::System.Threading;
    using global::System.Threading.Tasks;
    using global::Newtonsoft.Json.Linq;

    /// <summary>One call of a generated client: it collects the arguments, and then sends them.</summary>
    internal sealed class ApiCall
    {
        private readonly ApiConnection connection;
        private readonly string method;
        private readonly string route;
        private readonly List<KeyValuePair<string, string>> query = new List<KeyValuePair<string, string>>();
        private readonly Dictionary<string, string> headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        private readonly List<string> jsonFields = new List<string>();
        private string path;
        private byte[]? json;
        private JObject? fields;
        private ApiFile? rawBody;
        private List<KeyValuePair<string, ApiFile>>? files;

        /// <summary>The route is already escaped, and has <c>{key}</c> where a value goes: <c>{key?}</c> if optional, <c>{*key}</c> if it may hold slashes.</summary>
        public ApiCall(ApiConnection connection, string method, string route)
        {
            this.connection = connection;
            this.method = method;
            this.route = path = route;
        }

        public ApiCall Path<T>(string key, WireCodec<T> codec, T value) => Fill(key, ApiForm.ToToken(key, codec, value));

        public ApiCall Query<T>(string key, WireCodec<T> codec, T value)
        {
            ApiForm.Flatten(key, ApiForm.ToToken(key, codec, value), query);
            return this;
        }

        /// <summary>Spreads an object. The members that <paramref name="jsonKeys"/> names are sent as JSON text.</summary>
        public ApiCall Queries<T>(WireCodec<T> codec, T value, params string[] jsonKeys)
        {
            ApiForm.Spread(ApiForm.ToToken("query", codec, value), jsonKeys, query);
            return this;
        }

        public ApiCall Header<T>(string name, WireCodec<T> codec, T value) => SetHeader(name, ApiForm.ToToken(name, codec, value));

        public ApiCall Headers<T>(WireCodec<T> codec, T value)
        {
            foreach (JProperty member in ApiForm.MembersOf(ApiForm.ToToken("headers", codec, value))) SetHeader(member.Name, member.Value);
            return this;
        }

        public ApiCall Body<T>(WireCodec<T> codec, T value)
        {
            json = ApiForm.ToJson("body", codec, value);
            return this;
        }

        public ApiCall OptionalBody<T>(WireCodec<T> codec, T value) => codec.IsNull(value) ? this : Body(codec, value);

        public ApiCall RawBody(byte[]? data) => RawBody(data == null ? null : new ApiFile(data));

        public ApiCall RawBody(ApiFile? file)
        {
            rawBody = file;
            return this;
        }

        /// <summary>Adds an object's members to a body that several arguments share.</summary>
        public ApiCall Fields<T>(WireCodec<T> codec, T value)
        {
            fields ??= new JObject();
            foreach (JProperty member in ApiForm.MembersOf(ApiForm.ToToken("body", codec, value))) fields[member.Name] = member.Value;
            return this;
        }

        /// <summary>One member of a body that has no type of its own.</summary>
        public ApiCall Field<T>(string key, WireCodec<T> codec, T value) => OptionalField(key, codec, new Optional<T>(value));

        public ApiCall OptionalField<T>(string key, WireCodec<T> codec, T value)
        {
            return OptionalField(key, codec, codec.IsNull(value) ? default : new Optional<T>(value));
        }

        public ApiCall OptionalField<T>(string key, WireCodec<T> codec, Optional<T> value)
        {
            fields ??= new JObject();
            if (!value.IsSet) return this;
            JToken token = fields[key] = ApiForm.ToToken(key, codec, value.Value);

            // A server that takes one field of a form as an object parses that field.
            return token is JObject || token.Children().Any(item => item is JContainer) ? JsonFields(key) : this;
        }

        /// <summary>Names the members of the body that a multipart form holds as JSON text.</summary>
        public ApiCall JsonFields(params string[] keys)
        {
            jsonFields.AddRange(keys);
            return this;
        }

        /// <summary>Sends the body as a multipart form, even without files.</summary>
        public ApiCall Form() => File("", Array.Empty<ApiFile>());

        public ApiCall File(string key, ApiFile? file) => File(key, file == null ? null : new[] { file });

        public ApiCall File(string key, IEnumerable<ApiFile>? list)
        {
            files ??= new List<KeyValuePair<string, ApiFile>>();
            foreach (ApiFile file in list ?? Array.Empty<ApiFile>())
            {
                files.Add(new KeyValuePair<string, ApiFile>(key, file ?? throw new ArgumentException("A file in the list is null.", key)));
            }

            return this;
        }

        public Task<TransportReply> SendAsync(CancellationToken cancellationToken)
        {
            return connection.SendAsync(ToRequest(), cancellationToken);
        }

        public Task<ApiFile> DownloadAsync(CancellationToken cancellationToken) => Then(SendAsync(cancellationToken), ApiFile.From);

        public Task<T> ReadAsync<T>(WireCodec<T> codec, CancellationToken cancellationToken, params string[] envelope)
        {
            return Then(SendAsync(cancellationToken), reply => ApiReplies.Read(reply, codec, envelope, connection.OnDrift));
        }

        private static async Task<T> Then<T>(Task<TransportReply> sending, Func<TransportReply, T> read) => read(await sending);

        private static string JoinedText(JToken token) => token is JArray items ? string.Join(",", items.Select(ApiForm.ToText)) : ApiForm.ToText(token);

        private ApiCall Fill(string key, JToken token)
        {
            if (token.Type == JTokenType.Null) return this;
            path = path.Replace("{" + key + "?}", "{" + key + "}").Replace("{*" + key + "?}", "{*" + key + "}");
            if (path.Contains("{" + key + "}")) path = path.Replace("{" + key + "}", Segment(key, JoinedText(token)));
            if (path.Contains("{*" + key + "}"))
            {
                IEnumerable<string> segments = token is JArray items ? items.Select(ApiForm.ToText) : ApiForm.ToText(token).Split('/');
                path = path.Replace("{*" + key + "}", string.Join("/", segments.DefaultIfEmpty("").Select(text => Segment(key, text))));
            }

            return this;
        }

        // Escaped text has no braces, so those that are left mark slots without a value.
        private void DropEmptySlots()
        {
            for (int start = path.IndexOf('{'); start >= 0; start = path.IndexOf('{'))
            {
                int end = path.IndexOf('}', start);
                if (path[end - 1] != '?')
                {
                    throw new ArgumentNullException(path.Substring(start + 1, end - start - 1).TrimStart('*'), $"The path of {method} {route} needs this value.");
                }

                if (start > 1 && path[start - 1] == '/') start--;
                path = path.Remove(start, end + 1 - start);
            }
        }

        private string Segment(string key, string text)
        {
            if (!(text is "" or "." or "..")) return HttpText.Escape(text);
            throw new ArgumentException($"A value in the path of {method} {route} is empty, \".\" or \"..\", which would call another route.", key);
        }

        private ApiCall SetHeader(string name, JToken token)
        {
            if (token.Type != JTokenType.Null) HttpText.CheckHeader(name, headers[name] = JoinedText(token));
            return this;
        }

        private TransportRequest ToRequest()
        {
            DropEmptySlots();
            string pairs = string.Join("&", query.Select(pair => HttpText.Escape(pair.Key) + "=" + HttpText.Escape(pair.Value)));
            string url = connection.BaseUrl + path + (pairs.Length > 0 ? "?" + pairs : "");
            if (url.Length > HttpUrls.MaxLength)
            {
                throw new ArgumentException($"The URL of {method} {route} has more than {HttpUrls.MaxLength} characters. Send large values in a body.");
            }

            ApiFile? body = ToBody();
            var request = new TransportRequest(method, route, url, body?.Data, default);
            foreach (KeyValuePair<string, string> header in headers) request.Headers[header.Key] = header.Value;

            // A form's own type always wins, since it names the boundary.
            if (body != null && (files != null || !headers.ContainsKey("Content-Type"))) request.Headers["Content-Type"] = body.ContentType;
            return request;
        }

        private ApiFile? ToBody()
        {
            if (files != null)
            {
                string boundary = Guid.NewGuid().ToString("N");
                var form = new List<KeyValuePair<string, string>>();
                ApiForm.Spread(fields ?? (json == null ? new JObject() : WireCodecs.Json.Deserialize(json)), jsonFields, form);
                return new ApiFile(ApiForm.Multipart(boundary, form, files), contentType: "multipart/form-data; boundary=" + boundary);
            }

            byte[]? utf8 = fields == null ? json : WireCodecs.Json.SerializeRequestToUtf8Bytes(fields);
            return utf8 == null ? rawBody : new ApiFile(utf8, contentType: "application/json");
        }
    }
}
