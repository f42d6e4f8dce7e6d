#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::Newtonsoft.Json.Linq;

    /// <summary>A union without a common tag, held in a class with one typed case each.</summary>
    internal abstract class WireUnionCodec<T> : WireCodec<T> where T : class
    {
        // Made on first use, since a case may lead back to this union.
        private WireCodec[]? cases;
        private WireKinds accepts;

        public override WireKinds Accepts
        {
            get
            {
                if (accepts != 0) return accepts;
                WireKinds all = 0;
                foreach (WireCodec each in Cases) all |= each.Accepts;
                return accepts = all;
            }
        }

        /// <summary>Whether a typed case wins over raw JSON even with keys or values that this build does not know.</summary>
        protected virtual bool PrefersTyped => false;

        private WireCodec[] Cases => cases ??= CreateCases();

        public override T Read(WireReader reader)
        {
            object? held = reader.ReadBest(Cases, typeof(T), PrefersTyped, out int index);
            return index < 0 ? Empty() : Wrap(index, held);
        }

        public override void Write(WireWriter writer, T value)
        {
            if (writer.Require(value)) Cases[Unwrap(value, out object? held)].WriteBoxed(writer, held);
        }

        public override string FormatText(T value) => Cases[Unwrap(value, out object? held)].FormatBoxedKey(held!);

        protected abstract WireCodec[] CreateCases();

        protected abstract T Wrap(int index, object? held);

        protected abstract int Unwrap(T value, out object? held);
    }

    /// <summary>The case of a mixed union that takes objects whose tag this build does not know.</summary>
    internal sealed class WireUnknownTagCodec : WireCodec<JObject>
    {
        private readonly string tagKey;
        private readonly object[] knownTags;

        public WireUnknownTagCodec(string tagKey, params object[] knownTags)
        {
            this.tagKey = tagKey;
            this.knownTags = knownTags;
        }

        public override JObject Read(WireReader reader)
        {
            object? tag = reader.PeekTag(tagKey);
            if (tag != null && Array.IndexOf(knownTags, tag) < 0) return reader.ReadUnknownCase();
            if (tag != null) reader.WrongValue("another tag");
            return new JObject();
        }

        public override void Write(WireWriter writer, JObject value) => writer.WriteJson(value);
    }
}
