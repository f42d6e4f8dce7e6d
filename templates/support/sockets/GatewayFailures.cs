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

        // A failure with the data of one of these is not that of a later call.
        private const int SettledToRemember = 64;

        // How long a message that nobody waits for may still be the cause.
        private static readonly TimeSpan Memory = TimeSpan.FromSeconds(30);

        // A filter may send a frame of its own, which names no event, just before or after NestJS's.
        private static readonly TimeSpan TwinsWithin = TimeSpan.FromMilliseconds(50);

        private readonly object gate = new object();
        private readonly Dictionary<long, Sent> mayFail = new Dictionary<long, Sent>();
        private readonly Queue<Sent> settled = new Queue<Sent>();
        private readonly List<Failure> undecided = new List<Failure>();
        private readonly SocketSession session;
        private TimeSpan? lastPlainSend;
        private TimeSpan? lastNamedFailure;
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
                Settle(sent);
            }

            Decide();
        }

        /// <summary>From inside a delivery. A failure that fails no call is reported, unless the game has an event for it.</summary>
        public void Handle(JToken? details, bool isRaised)
        {
            var failure = new Failure(details) { IsTold = isRaised };
            lock (gate)
            {
                failure.Suspects = SuspectsOf(failure);
                if (failure.Pattern != null)
                {
                    lastNamedFailure = SocketPlatform.Now;
                    undecided.RemoveAll(earlier => earlier.Pattern == null);
                }

                bool mayBeTwin = SocketPlatform.Now - lastNamedFailure < TwinsWithin;
                bool hasOtherCause = mayBeTwin || session.Client.Channel.FailsUnasked || SocketPlatform.Now - lastPlainSend < Memory;
                if (failure.Pattern != null || !hasOtherCause) undecided.Add(failure);
            }

            string doubt = "Meanwhile the server failed a message that may be this one" + SocketClosedException.Ending(SocketCallException.TextOf(details));
            foreach (Sent suspect in failure.Suspects) suspect.Call?.NoteDoubt(doubt);

            // If it has the data of a waiting call, that is likely to fail as soon as the others are answered.
            bool isLikelyCall = failure.Suspects.Exists(suspect => suspect.IsAwaited && suspect.Has(failure.Data));
            Decide();
            if (!isLikelyCall) Tell(failure);
        }

        public void ForgetOld()
        {
            TimeSpan now = SocketPlatform.Now;
            var old = new List<long>(0);
            lock (gate)
            {
                foreach (Sent sent in mayFail.Values)
                {
                    if (sent.IsAwaited) sent.LastWanted = now;
                    else if (now - sent.LastWanted > Memory) old.Add(sent.Key);
                }

                // To be forgotten is no alibi, so these failures can never be decided.
                undecided.RemoveAll(failure => failure.Suspects.Exists(suspect => now - suspect.LastWanted > Memory));
                foreach (long key in old) mayFail.Remove(key);
            }
        }

        /// <summary>
        /// A handler may change the data in place, even to that of another call. So the data clears only messages that no answer
        /// can be counted on to clear.
        /// </summary>
        private List<Sent> SuspectsOf(Failure failure)
        {
            List<Sent> named = new List<Sent>(mayFail.Values).FindAll(sent => failure.Pattern == null || sent.EventName == failure.Pattern);
            List<Sent> withData = named.FindAll(sent => sent.Has(failure.Data));
            if (withData.Count > 0) return named.FindAll(sent => sent.IsAwaited || withData.Contains(sent));
            bool isOfSettled = new List<Sent>(settled).Exists(sent => sent.EventName == failure.Pattern && sent.Has(failure.Data));
            return isOfSettled ? withData : named;
        }

        private void Settle(Sent sent)
        {
            mayFail.Remove(sent.Key);
            settled.Enqueue(sent);
            if (settled.Count > SettledToRemember) settled.Dequeue();
        }

        private void Decide()
        {
            while (TakeDecided() is List<Failure> group)
            {
                foreach (Sent culprit in group[0].Suspects)
                {
                    session.Turns?.NoteFailed(culprit.EventName, culprit.Call);
                    if (!culprit.IsAwaited) continue;
                    List<Failure> own = group.FindAll(failure => culprit.Has(failure.Data));
                    if (own.Count == 0) own = group;
                    foreach (Failure failure in own) failure.IsTold = true;
                    session.Link!.Calls.Fail(culprit.Key, new SocketCallException(culprit.EventName, DetailsOf(own)));
                }

                group.ForEach(Tell);
            }
        }

        /// <summary>A failure with one suspect left; or as many failures as suspects between them, so that each of those has failed.</summary>
        private List<Failure>? TakeDecided()
        {
            lock (gate)
            {
                foreach (Failure failure in undecided) failure.Suspects.RemoveAll(suspect => !mayFail.ContainsKey(suspect.Key));
                foreach (Failure failure in undecided)
                {
                    List<Failure> group = undecided.FindAll(other => other != failure && other.Suspects.Count > 0 && other.Suspects.TrueForAll(failure.Suspects.Contains));
                    group.Insert(0, failure);

                    // Two frames that name no event may be twins.
                    int count = group.FindAll(each => each.Pattern != null).Count;
                    if (failure.Suspects.Count > 1 && count != failure.Suspects.Count) continue;
                    undecided.RemoveAll(group.Contains);
                    foreach (Sent culprit in failure.Suspects) Settle(culprit);
                    return group;
                }

                return null;
            }
        }

        private void Tell(Failure failure)
        {
            if (failure.IsTold) return;
            failure.IsTold = true;
            var problem = new SocketCallException(failure.Pattern ?? "a message", failure.Details);
            session.Client.Report(SocketProblemKind.ServerFailed, problem.Message, problem);
        }

        /// <summary>Where the reasons differ, and nothing says which is whose, a call gets all of them.</summary>
        private static JToken? DetailsOf(List<Failure> failures)
        {
            List<string> reasons = failures.ConvertAll(failure => SocketCallException.TextOf(failure.Details));
            if (reasons.TrueForAll(reason => reason == reasons[0])) return failures[0].Details;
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

            public bool IsAwaited => Call is { HasEnded: false };

            public bool OutlivesAnswer { get; set; }

            public TimeSpan LastWanted { get; set; } = SocketPlatform.Now;

            /// <summary>The gateway sees one argument as itself, and several as an array.</summary>
            public bool Has(JToken? data)
            {
                if (data == null) return false;
                var sent = (JArray)WireCodecs.Json.Deserialize("[" + Encoding.UTF8.GetString(arguments) + "]");
                return JToken.DeepEquals(sent.Count == 1 ? sent[0] : sent, data);
            }
        }

        private sealed class Failure
        {
            public Failure(JToken? details)
            {
                var cause = (details as JObject)?["cause"] as JObject;
                Details = details;
                Pattern = cause?["pattern"] is JValue { Value: not null } named ? SocketCallException.TextOf(named) : null;
                Data = cause?["data"];
            }

            public JToken? Details { get; }

            /// <summary>The event that failed, where the server names it.</summary>
            public string? Pattern { get; }

            public JToken? Data { get; }

            public List<Sent> Suspects { get; set; } = new List<Sent>();

            public bool IsTold { get; set; }
        }
    }
}
