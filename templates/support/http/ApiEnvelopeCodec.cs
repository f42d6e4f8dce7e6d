#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>Reads a value that the server has wrapped in an object.</summary>
    internal sealed class ApiEnvelopeCodec<T> : WireCodec<T>
    {
        private const string OnlyKey = "*";

        private readonly string key;
        private readonly WireCodec<T> inner;

        private ApiEnvelopeCodec(string key, WireCodec<T> inner)
        {
            this.key = key;
            this.inner = inner;
        }

        public override WireKinds Accepts => WireKinds.Object | (inner.Accepts & WireKinds.Null);

        private bool MayBeNull => (inner.Accepts & WireKinds.Null) != 0;

        /// <summary>The keys go from the outside in. <c>*</c> stands for the only key of its object.</summary>
        public static WireCodec<T> Around(WireCodec<T> codec, string[] keys)
        {
            for (int index = keys.Length - 1; index >= 0; index--) codec = new ApiEnvelopeCodec<T>(keys[index], codec);
            return codec;
        }

        public override T Empty() => inner.Empty();

        public override T Read(WireReader reader)
        {
            if (reader.IsNull && MayBeNull) return inner.Read(reader);
            if (!reader.BeginObject()) return Empty();

            Optional<T> value = default;
            while (reader.NextKey(out string found))
            {
                if (found == key || (key == OnlyKey && !value.IsSet))
                {
                    value = new Optional<T>(inner.Read(reader));
                    continue;
                }

                if (key == OnlyKey) reader.Drift("The envelope's \"*\" stands for an object's only key, but this is a second one.");
                reader.SkipUnknown();
            }

            // JSON drops the key of a value that is undefined.
            if (!value.IsSet && !MayBeNull) reader.Missing(key);
            return value.IsSet ? value.Value : Empty();
        }

        public override void Write(WireWriter writer, T value) => throw new NotSupportedException("Only replies have an envelope.");
    }
}
