#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Text;
    using global::Newtonsoft.Json.Linq;

    /// <summary>When a handler of a NestJS gateway throws, its call gets no answer. An <c>exception</c> event comes in its place.</summary>
    internal static class GatewayFailures
    {
        public const string EventName = "exception";

        /// <summary>Fails the call that caused it, where that can be told. Otherwise it is reported, unless the game has an event for it.</summary>
        public static void Handle(SocketLink link, JToken? details, bool isRaised)
        {
            JObject? cause = (details as JObject)?["cause"] as JObject;
            SocketCall? call = cause?["pattern"] is JValue { Value: string pattern } ? FindByCause(link, pattern, cause["data"]) : FindOnlySuspect(link);
            if (call != null)
            {
                link.Calls.Fail(call.Id, new SocketCallException(call.EventName, details));
            }
            else if (!isRaised)
            {
                var failure = new SocketCallException(SocketCallException.TextOf(cause?["pattern"] ?? "a message"), details);
                link.Client.Report(SocketProblemKind.ServerFailed, failure.Message, failure);
            }
        }

        // A pipe or the handler may have changed the data, so the oldest call of that name stands in when none has it.
        private static SocketCall? FindByCause(SocketLink link, string pattern, JToken? data)
        {
            List<SocketCall> named = link.Calls.All().FindAll(call => call.EventName == pattern);
            if (named.Count < 2) return named.Count == 0 ? null : named[0];
            return named.Find(call => JToken.DeepEquals(DataOf(call), data)) ?? named[0];
        }

        /// <summary>The gateway sees one argument as itself, and several as an array.</summary>
        private static JToken? DataOf(SocketCall call)
        {
            var sent = (JArray)WireCodecs.Json.Deserialize("[" + Encoding.UTF8.GetString(call.ArgumentsJson ?? Array.Empty<byte>()) + "]");
            return sent.Count == 1 ? sent[0] : sent;
        }

        // Before NestJS 11, and for a WsException that holds an object, nothing says which message failed.
        private static SocketCall? FindOnlySuspect(SocketLink link)
        {
            List<SocketCall> suspects = link.Calls.Current is SocketCall current ? new List<SocketCall> { current } : link.Calls.All();
            bool hasOtherSuspect = SocketPlatform.Now - link.LastUnansweredSend < TimeSpan.FromSeconds(1);
            return suspects.Count == 1 && !hasOtherSuspect ? suspects[0] : null;
        }
    }
}
