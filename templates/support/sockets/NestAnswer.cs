#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>How many frames a handler on @nestjs/platform-ws sends for one message.</summary>
    internal enum NestAnswerCount
    {
        One,

        /// <summary>It may return null, or an event.</summary>
        OneOrNone,

        /// <summary>It returns an Observable, and nothing shows when that has ended.</summary>
        Any,
    }

    /// <summary>What generated code knows of the answer to a message on @nestjs/platform-ws.</summary>
    internal sealed class NestAnswer
    {
        public NestAnswer(int lane, NestAnswerCount count, Func<NestFrame, bool> fits)
        {
            Lane = lane;
            Count = count;
            Fits = fits;
        }

        /// <summary>Answers that could pass for each other share a lane.</summary>
        public int Lane { get; }

        public NestAnswerCount Count { get; }

        public Func<NestFrame, bool> Fits { get; }
    }

    /// <summary>A frame that names no event: an answer, or a push.</summary>
    internal sealed class NestFrame
    {
        private readonly Memory<byte> json;

        public NestFrame(Memory<byte> json) => this.json = json;

        /// <summary>Why it did not fit the type that was tried last.</summary>
        public string? Misfit { get; private set; }

        /// <param name="codec">It reads without a drift handler, which would let anything fit.</param>
        /// <param name="isKnown">False for a union's unknown case, which would too.</param>
        public bool Fits<T>(WireCodec<T> codec, Func<T, bool>? isKnown = null)
        {
            try
            {
                T value = codec.Deserialize(json.Span);
                if (isKnown?.Invoke(value) != false) return true;
                Misfit = "This build does not know its case.";
            }
            catch (WireException failure)
            {
                Misfit = failure.Message;
            }

            return false;
        }

        /// <summary>For a type that requires no key, and so would read any object. True unless it has keys, and none of these.</summary>
        public bool HasAnyKey(params string[] keys)
        {
            var parts = new List<Memory<byte>>();
            if (!SocketJson.TrySplitObject(json, parts) || parts.Count == 0) return true;
            if (Array.Exists(keys, key => !SocketJson.Find(parts, SocketJson.Quote(key)).IsEmpty)) return true;
            Misfit = "It has no key that this build knows.";
            return false;
        }
    }
}
