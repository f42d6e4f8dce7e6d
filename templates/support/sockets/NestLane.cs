#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>The answers of one kind that the server may still send on a link. <see cref="NestTurns"/> guards it with its lock.</summary>
    internal sealed class NestLane
    {
        // After this long, an answer that nobody waits for is no longer worth holding up a call.
        private static readonly TimeSpan WaitForUnwanted = TimeSpan.FromSeconds(2);

        private readonly Dictionary<string, NestAnswer> expected = new Dictionary<string, NestAnswer>();
        private long lastFrameBefore;
        private int owed;
        private TimeSpan owedUntil;

        /// <summary>The call that the next fitting frame belongs to. Only one that went into an empty lane has that right.</summary>
        public SocketCall? Call { get; private set; }

        /// <summary>The event that was sent last.</summary>
        public string LastEvent { get; private set; } = "";

        /// <summary>An Observable may send further values at any time.</summary>
        public bool IsEndless { get; private set; }

        public bool IsEmpty => owed == 0 && !IsEndless;

        public bool HasWaitingCall => Call is { HasEnded: false };

        /// <summary>It is not worth waiting for this lane to empty. Only a new link does that.</summary>
        public bool IsStuck => !IsEmpty && !HasWaitingCall && (IsEndless || SocketPlatform.Now > owedUntil);

        public void Add(string eventName, NestAnswer answer, SocketCall? call, long lastFrame, TimeSpan ackTimeout)
        {
            Call = IsEmpty ? call : null;
            if (IsEmpty)
            {
                expected.Clear();
                lastFrameBefore = lastFrame;
            }

            expected[eventName] = answer;
            LastEvent = eventName;
            IsEndless |= answer.Count == NestAnswerCount.Any;
            owed++;

            bool isWorthTimeout = answer.Count == NestAnswerCount.One && ackTimeout > WaitForUnwanted && ackTimeout.TotalMilliseconds < int.MaxValue;
            owedUntil = SocketPlatform.Now + (isWorthTimeout ? ackTimeout : WaitForUnwanted);
        }

        /// <summary>A frame that had come before the message went out cannot be its answer.</summary>
        public bool MayOwn(NestFrame frame, long frameNumber)
        {
            if (IsEmpty || frameNumber <= lastFrameBefore) return false;
            foreach (NestAnswer answer in expected.Values)
            {
                if (answer.Fits(frame)) return true;
            }

            Call?.NoteDoubt("Meanwhile a frame came that does not fit its type. " + frame.Misfit);
            return false;
        }

        public bool Expects(string eventName) => !IsEmpty && expected.ContainsKey(eventName);

        /// <summary>One message has had its answer, or has failed.</summary>
        public void Settle()
        {
            if (owed > 0) owed--;
            Call = null;
        }

        /// <summary>Nothing can be told to be the call's answer any more. The answer is still owed.</summary>
        public SocketCall? GiveUpCall()
        {
            SocketCall? call = Call;
            Call = null;
            return call;
        }
    }
}
