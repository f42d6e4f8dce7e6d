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
        private readonly bool allowsDrift;

        public NestFrame(Memory<byte> json, bool allowsDrift)
        {
            this.json = json;
            this.allowsDrift = allowsDrift;
        }

        /// <summary>Why it did not fit the type that was tried last.</summary>
        public string? Misfit { get; private set; }

        /// <param name="codec">That of the answer.</param>
        /// <param name="isKnown">False for a union's unknown case, which reads any object.</param>
        public bool Fits<T>(WireCodec<T> codec, Func<T, bool>? isKnown = null)
        {
            try
            {
                Misfit = null;
                T value = codec.Deserialize(json.Span, allowsDrift ? NoteDrift : (WireDriftHandler?)null);
                if (isKnown?.Invoke(value) == false) Misfit = "This build does not know its case.";
            }
            catch (WireException failure)
            {
                Misfit = failure.Message;
            }

            return Misfit == null;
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

        // Anything can be read as drift. It is still the answer only where the fault lies inside a member, or is a null.
        private void NoteDrift(WireDrift drift)
        {
            bool isInsideMember = drift.Path.IndexOfAny(new[] { '.', '[' }) > 0;
            var parts = new List<Memory<byte>>();
            Memory<byte> member = SocketJson.TrySplitObject(json, parts) ? SocketJson.Find(parts, SocketJson.Quote(drift.Path)) : default;
            bool isNull = !member.IsEmpty && member.Span[0] == 'n';
            if (!isInsideMember && !isNull) Misfit ??= $"{drift.Path}: {drift.Message}";
        }
    }
}
