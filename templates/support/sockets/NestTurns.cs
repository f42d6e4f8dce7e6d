#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>
    /// An answer on @nestjs/platform-ws does not name its call. So a call goes out only when no other answer that could pass for
    /// its own can come: it waits for its turn in a <see cref="NestLane"/>, and where that is not enough, for a new link.
    /// </summary>
    internal sealed class NestTurns
    {
        // Messages keep their order for this long. Then they pass one that still waits for its turn.
        private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);

        private readonly object gate = new object();
        private readonly Dictionary<int, NestLane> lanes = new Dictionary<int, NestLane>();
        private readonly HashSet<NestLane> blocked = new HashSet<NestLane>();
        private readonly SocketSession session;
        private List<Held> held = new List<Held>();
        private List<Held> carriedOver = new List<Held>();
        private SocketLink? link;
        private long heldBytes;
        private long lastFrame;
        private bool isRenewing;
        private bool serverHasState;

        public NestTurns(SocketSession session) => this.session = session;

        /// <summary>Numbers the frames as they come in.</summary>
        public long CountFrame()
        {
            lock (gate) return ++lastFrame;
        }

        /// <summary>Before the game hears that the link is open.</summary>
        public void Attach(SocketLink opened)
        {
            lock (gate)
            {
                (link, isRenewing, serverHasState) = (opened, false, false);
                (carriedOver, held) = (held, new List<Held>());
                lanes.Clear();
            }
        }

        /// <summary>After it has heard, so that what it sends then goes before what waited for this link.</summary>
        public void Resume()
        {
            lock (gate)
            {
                held.AddRange(carriedOver);
                carriedOver.Clear();
                SendReady();
            }
        }

        /// <summary>The link has made way for a new one. What waits was meant for the server's state of it, such as a login, if there is any.</summary>
        public void NoteRenewed(Exception reason)
        {
            lock (gate)
            {
                if (serverHasState) Detach(reason);
            }
        }

        /// <summary>The link has ended, and what waits is not kept for the next.</summary>
        public void Detach(Exception? cause)
        {
            int unsent = 0;
            lock (gate)
            {
                held.AddRange(carriedOver);
                foreach (Held message in held)
                {
                    if (message.Call is SocketCall call) Fail(call, SocketCalls.Interrupted(call, cause));
                    else unsent++;
                }

                held.Clear();
                carriedOver.Clear();
                (link, heldBytes) = (null, 0);
            }

            if (unsent > 0) session.ReportUnsent(unsent);
        }

        /// <summary>False when the message has nothing to wait for, and is left to the link.</summary>
        public bool TryTake(SocketLink sender, SocketMessage message, SocketCall? call)
        {
            lock (gate)
            {
                serverHasState |= message.KeepsState;
                if (sender != link || (message.Answer == null && held.Count == 0 && !isRenewing)) return false;
                sender.Outbox.RequireRoom(heldBytes);
                held.Add(new Held(message, call));
                heldBytes += message.Frame.Length;
                SendReady();
                return true;
            }
        }

        /// <summary>Sends each message whose turn has come.</summary>
        public void SendReady()
        {
            lock (gate)
            {
                if (link == null || isRenewing || held.Count == 0) return;
                blocked.Clear();
                Held? stuck = null;
                bool keepsOrder = false;
                int kept = 0;
                for (int index = 0; index < held.Count; index++)
                {
                    Held message = held[index];
                    if (!keepsOrder && TryFinish(message, ref stuck)) continue;
                    keepsOrder |= SocketPlatform.Now - message.Since < Patience;
                    held[kept++] = message;
                }

                held.RemoveRange(kept, held.Count - kept);
                if (stuck != null && !HasWaitingCall()) Renew(stuck);
            }
        }

        /// <summary>For a close, which sends all that is queued. Calls whose answers can then be mistaken fail with it.</summary>
        public void SendAll()
        {
            lock (gate)
            {
                if (link == null || isRenewing) return;
                held.AddRange(carriedOver);
                foreach (Held message in held) Send(message);
                held.Clear();
                carriedOver.Clear();
            }
        }

        /// <summary>Whether some message expects the frame, and the call that gets it, if one still waits.</summary>
        public bool TryClaim(NestFrame frame, long frameNumber, out SocketCall? call)
        {
            call = null;
            lock (gate)
            {
                List<NestLane> owners = new List<NestLane>(lanes.Values).FindAll(lane => lane.MayOwn(frame, frameNumber));
                if (owners.Count == 1)
                {
                    call = owners[0].Call;
                    owners[0].Settle();
                    return call != null || !owners[0].IsEndless;
                }

                // The declared types cannot be mistaken for each other, but a newer server's can.
                foreach (NestLane lane in owners)
                {
                    if (!(lane.GiveUpCall() is SocketCall doubtful)) continue;
                    Fail(doubtful, new InvalidOperationException($"The server sent a frame that fits both \"{doubtful.EventName}\" and another message, so its answer is unknown."));
                }

                return owners.Count > 0;
            }
        }

        /// <summary>The server has said that it failed this message, which so gets no answer.</summary>
        public void NoteFailed(string eventName, SocketCall? call)
        {
            lock (gate)
            {
                foreach (NestLane lane in lanes.Values)
                {
                    if (lane.Expects(eventName) && (lane.Call == null || lane.Call == call)) lane.Settle();
                }
            }
        }

        /// <summary>Sends or drops the message. False when it must wait; <paramref name="stuck"/> is the first that waits for a new link.</summary>
        private bool TryFinish(Held message, ref Held? stuck)
        {
            if (message.Answer == null || message.Call is { HasEnded: true }) return Send(message);
            NestLane lane = LaneOf(message.Answer);
            if (stuck != null || blocked.Contains(lane)) return false;
            if (message.Call == null ? !lane.HasWaitingCall : lane.IsEmpty) return Send(message);

            if (message.Call != null && lane.IsStuck)
            {
                if (message.HasHadNewLink || session.Client.Options.MaxReconnectAttempts == 0) return Refuse(message, lane);
                stuck = message;
            }

            blocked.Add(lane);
            return false;
        }

        private bool Send(Held message)
        {
            heldBytes -= message.Frame.Length;
            if (message.Call is { HasEnded: true }) return true;
            if (message.Answer == null)
            {
                link!.Failures?.NotePlainSend();
            }
            else
            {
                LaneOf(message.Answer).Add(message.EventName, message.Answer, message.Call, lastFrame, session.Client.Options.AckTimeout);
                link!.Failures?.NoteSent(message.EventName, message.Arguments, message.Call, message.Answer.Count == NestAnswerCount.Any);
            }

            // The lane now counts on its answer.
            if (message.Call != null) message.Call.MustBeSent = true;
            link.Queue(message.Frame, null, message.Call);
            return true;
        }

        private bool Refuse(Held message, NestLane lane)
        {
            heldBytes -= message.Frame.Length;
            Fail(message.Call!, new InvalidOperationException($"\"{message.EventName}\" was not sent: {DangerOf(lane)} Close the socket and connect again."));
            return true;
        }

        private void Renew(Held stuck)
        {
            isRenewing = stuck.HasHadNewLink = true;
            string danger = DangerOf(LaneOf(stuck.Answer!));
            link!.CloseToRenew(new SocketClosedException($"\"{stuck.EventName}\" needs a new link: {danger}"));
        }

        private static string DangerOf(NestLane lane) => $"an answer to an earlier \"{lane.LastEvent}\" may still come, and could be taken for its own.";

        private bool HasWaitingCall() => new List<NestLane>(lanes.Values).Exists(lane => lane.HasWaitingCall);

        private NestLane LaneOf(NestAnswer answer)
        {
            if (!lanes.TryGetValue(answer.Lane, out NestLane? lane)) lanes[answer.Lane] = lane = new NestLane();
            return lane;
        }

        private void Fail(SocketCall call, Exception failure) => session.Inbox.Post(() => session.Inbox.Resume(() => call.Fail(failure)));

        private sealed class Held
        {
            public Held(SocketMessage message, SocketCall? call)
            {
                EventName = message.EventName;
                Answer = message.Answer;
                Frame = message.Frame.Written.ToArray();
                Arguments = Answer == null ? Array.Empty<byte>() : message.Arguments.ToArray();
                Call = call;
            }

            public string EventName { get; }

            public NestAnswer? Answer { get; }

            public byte[] Frame { get; }

            public byte[] Arguments { get; }

            public SocketCall? Call { get; }

            public TimeSpan Since { get; } = SocketPlatform.Now;

            /// <summary>If it needs another, the game spoils each new link as it opens, and more would never end.</summary>
            public bool HasHadNewLink { get; set; }
        }
    }
}
