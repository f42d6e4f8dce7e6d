#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::Newtonsoft.Json;
    using global::Newtonsoft.Json.Linq;

    /// <summary>The server answered a call with a failure.</summary>
    public sealed class SocketCallException : Exception
    {
        /// <summary>For stubs and tests.</summary>
        public SocketCallException(string eventName, JToken? details)
            : base($"The server failed \"{eventName}\"" + SocketClosedException.Ending(TextOf(details)))
        {
            EventName = eventName;
            Reason = TextOf(details);
            Details = details ?? JValue.CreateNull();
        }

        /// <summary>The event, as it is named on the wire.</summary>
        public string EventName { get; }

        /// <summary>The server's reason as text: a string itself, an object's <c>message</c>, or else its JSON.</summary>
        public string Reason { get; }

        /// <summary>The server's reason as it came.</summary>
        public JToken Details { get; }

        /// <summary>Reads the server's reason as an exported type.</summary>
        /// <exception cref="WireException">The reason is something else.</exception>
        public T ReadReason<T>() => WireJson.Deserialize<T>(Details.ToString(Formatting.None));

        internal static string TextOf(JToken? details)
        {
            if (details is JObject members && members["message"] is JValue { Value: string message }) return message;
            if (details is JValue { Value: string text }) return text;
            return details == null || details.Type == JTokenType.Null ? "" : details.ToString(Formatting.None);
        }
    }
}
