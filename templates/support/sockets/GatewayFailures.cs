#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Text;
    using global::Newtonsoft.Json.Linq;

    /// <summary>
    /// When a handler of a NestJS gateway throws, an <c>exception</c> event comes in place of its answer, and names no call.
    /// This finds the message that caused it. A call fails only when no other message can be the cause.
    /// </summary>
    internal sealed class GatewayFailures
    {
        public const string EventName = "exception";

        // How long a message that nobody waits for may still be the cause.
        private static readonly TimeSpan Memory = TimeSpan.FromSeconds(30);

        private readonly object gate = new object();
        private readonly Dictionary<long, Sent> mayFail = new Dictionary<long, Sent>();
        private readonly List<Undecided> undecided = new List<Undecided>();
        private readonly SocketSession session;
        private TimeSpan? lastPlainSend;
        private long lastUnawaitedKey;

        public GatewayFailures(SocketSession session) => this.session = session;

        /// <summary>For a new link. One that has recovered an earlier link's state gets its failures too, and must not forget.</summary>
        public void Clear()
        {
            lock (gate)
            {
                mayFail.Clear();
                undecided.Clear();
                lastPlainSend = null;
            }
        }

        /// <summary>For a message whose event has no call, so that it is a suspect only when the server names no event.</summary>
        public void NotePlainSend()
        {
            lock (gate) lastPlainSend = SocketPlatform.Now;
        }

        public void NoteSent(string eventName, byte[] arguments, SocketCall? call, bool outlivesAnswer)
        {
            lock (gate)
            {
                var sent = new Sent(call?.Id ?? --lastUnawaitedKey, eventName, arguments, call) { OutlivesAnswer = outlivesAnswer };
                mayFail.Add(sent.Key, sent);
            }
        }

        /// <summary>From inside a delivery. One suspect fewer may decide an earlier failure.</summary>
        public void NoteAnswered(long id)
        {
            lock (gate)
            {
                if (!mayFail.TryGetValue(id, out Sent? sent) || sent.OutlivesAnswer) return;
                mayFail.Remove(id);
            }

            Decide();
        }

        /// <summary>From inside a delivery. Unless it fails a call at once, it is reported, or else the game has an event for it.</summary>
        public void Handle(JToken? details, bool isRaised)
        {
            JObject? cause = (details as JObject)?["cause"] as JObject;
            string? pattern = cause?["pattern"] is JValue { Value: not null } named ? SocketCallException.TextOf(named) : null;
            Undecided failure;
            lock (gate)
            {
                bool hasPlainSuspect = pattern == null && SocketPlatform.Now - lastPlainSend < Memory;
                failure = new Undecided(details, SuspectsOf(pattern, cause?["data"]));
                if (!hasPlainSuspect) undecided.Add(failure);
            }

            foreach (Sent suspect in failure.Suspects)
            {
                suspect.Call?.NoteDoubt("Meanwhile the server failed a message that may be this one" + SocketClosedException.Ending(SocketCallException.TextOf(details)));
            }

            Decide();
            if (failure.HasFailedCall || isRaised) return;
            var problem = new SocketCallException(pattern ?? "a message", details);
            session.Client.Report(SocketProblemKind.ServerFailed, problem.Message, problem);
        }

        public void ForgetOld()
        {
            TimeSpan now = SocketPlatform.Now;
            var old = new List<long>(0);
            lock (gate)
            {
                foreach (Sent sent in mayFail.Values)
                {
                    if (sent.Call is { HasEnded: false }) sent.LastWanted = now;
                    else if (now - sent.LastWanted > Memory) old.Add(sent.Key);
                }

                // To be forgotten is no alibi, so these failures can never be decided.
                undecided.RemoveAll(failure => failure.Suspects.Exists(suspect => now - suspect.LastWanted > Memory));
                foreach (long key in old) mayFail.Remove(key);
            }
        }

        private List<Sent> SuspectsOf(string? pattern, JToken? data)
        {
            var named = new List<Sent>(mayFail.Values).FindAll(sent => pattern == null || sent.EventName == pattern);
            if (pattern == null || data == null) return named;

            // If nothing that was sent has this data, a pipe or the handler has changed it.
            List<Sent> withData = named.FindAll(sent => sent.Has(data));
            return withData.Count > 0 ? withData : named;
        }

        private void Decide()
        {
            while (TakeDecided() is List<Undecided> group)
            {
                JToken? details = DetailsOf(group);
                foreach (Sent culprit in group[0].Suspects)
                {
                    session.Turns?.NoteFailed(culprit.EventName, culprit.Call);
                    if (!(culprit.Call is { HasEnded: false } call)) continue;
                    session.Link!.Calls.Fail(call.Id, new SocketCallException(call.EventName, details));
                    foreach (Undecided failure in group) failure.HasFailedCall = true;
                }
            }
        }

        /// <summary>As many failures as the first has suspects, and none with any other suspect: so each of those has failed.</summary>
        private List<Undecided>? TakeDecided()
        {
            lock (gate)
            {
                if (undecided.Count == 0) return null;
                foreach (Undecided failure in undecided) failure.Suspects.RemoveAll(suspect => !mayFail.ContainsKey(suspect.Key));
                undecided.RemoveAll(failure => failure.Suspects.Count == 0);
                foreach (Undecided failure in undecided)
                {
                    List<Undecided> group = undecided.FindAll(other => other != failure && other.Suspects.TrueForAll(failure.Suspects.Contains));
                    group.Insert(0, failure);
                    if (group.Count != failure.Suspects.Count) continue;
                    undecided.RemoveAll(group.Contains);
                    foreach (Sent culprit in failure.Suspects) mayFail.Remove(culprit.Key);
                    return group;
                }

                return null;
            }
        }

        /// <summary>Where the reasons differ, nothing says which is whose, so each call gets all of them.</summary>
        private static JToken? DetailsOf(List<Undecided> group)
        {
            if (group.TrueForAll(failure => JToken.DeepEquals(failure.Details, group[0].Details))) return group[0].Details;
            List<string> reasons = group.ConvertAll(failure => SocketCallException.TextOf(failure.Details));
            return new JObject { ["message"] = "One of these: " + string.Join(" | ", reasons) };
        }

        private sealed class Sent
        {
            private readonly byte[] arguments;

            public Sent(long key, string eventName, byte[] arguments, SocketCall? call)
            {
                Key = key;
                EventName = eventName;
                Call = call;
                this.arguments = arguments;
            }

            /// <summary>The id of its call, or else a negative number.</summary>
            public long Key { get; }

            public string EventName { get; }

            public SocketCall? Call { get; }

            public bool OutlivesAnswer { get; set; }

            public TimeSpan LastWanted { get; set; } = SocketPlatform.Now;

            /// <summary>The gateway sees one argument as itself, and several as an array.</summary>
            public bool Has(JToken data)
            {
                var sent = (JArray)WireCodecs.Json.Deserialize("[" + Encoding.UTF8.GetString(arguments) + "]");
                return JToken.DeepEquals(sent.Count == 1 ? sent[0] : sent, data);
            }
        }

        private sealed class Undecided
        {
            public Undecided(JToken? details, List<Sent> suspects)
            {
                Details = details;
                Suspects = suspects;
            }

            public JToken? Details { get; }

            public List<Sent> Suspects { get; }

            public bool HasFailedCall { get; set; }
        }
    }
}
