#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>
    /// What generated readers see of the JSON. A read starts on the first token of a value and ends
    /// on its last. A value that does not fit throws, or is reported as drift, skipped and replaced by an empty one.
    /// </summary>
    internal sealed partial class WireReader
    {
        private readonly WireSource source;
        private readonly WireDriftHandler? onDrift;
        private WirePath path;
        private WireToken token;

        // Whether the value that ends here was replaced by an empty one.
        private bool replaced;

        public WireReader(WireSource source, WireDriftHandler? onDrift)
        {
            this.source = source;
            this.onDrift = onDrift;
        }

        public bool IsNull => token.Kind == WireTokenKind.Null;

        /// <summary>Moves to the first token. <paramref name="root"/> is the path of a value inside a larger document.</summary>
        public WireReader Start(string? root = null)
        {
            path.Root = root;
            Advance();
            return this;
        }

        public WireException Failure(string problem, Exception? cause = null) => new WireException(path.ToString(), problem, cause);

        public bool BeginObject() => Begin(WireTokenKind.StartObject, "an object");

        /// <summary>Moves to the value of the next member, or leaves the object.</summary>
        public bool NextKey(out string key)
        {
            Advance();
            if (token.Kind != WireTokenKind.Key)
            {
                key = "";
                path.Leave();
                return false;
            }
            key = token.Symbol;
            path.SetKey(key);
            Advance();
            return true;
        }

        public bool BeginArray() => Begin(WireTokenKind.StartArray, "an array");

        /// <summary>Moves to the next item, or leaves the array.</summary>
        public bool NextItem()
        {
            path.NextIndex();
            Advance();
            if (token.Kind != WireTokenKind.EndArray) return true;
            path.Leave();
            return false;
        }

        /// <summary>Passes over a value that this build has no member for.</summary>
        public void SkipUnknown() => losses += DroppedToken * Skip();

        /// <summary>Reports a required member that the object just read did not have.</summary>
        public void Missing(string key) => Drift("The member is required, but missing.", key);

        /// <inheritdoc cref="Missing(string)"/>
        public T Missing<T>(string key, T empty)
        {
            Missing(key);
            return empty;
        }

        /// <summary>Whether an optional member is null, which is read as absent.</summary>
        public bool IsAbsent()
        {
            if (IsNull) losses += DroppedToken;
            return IsNull;
        }

        public T? ReadNullable<T>(WireCodec<T> codec) where T : struct => TryRead(codec, out T value) ? value : (T?)null;

        public T? ReadOrNull<T>(WireCodec<T> codec) where T : class => TryRead(codec, out T value) ? value : null;

        public Maybe<T> ReadMaybe<T>(WireCodec<T> codec) => TryRead(codec, out T value) ? new Maybe<T>(value) : default;

        /// <summary>An optional member of a generic. Null is a value when the type argument has it, and else means absent.</summary>
        public void ReadOptional<T>(ref Maybe<T> member, WireCodec<T> codec)
        {
            if (IsNull && (codec.Accepts & WireKinds.Null) != 0) member = Maybe<T>.Present(codec.Read(this));
            else if (!IsAbsent()) member = ReadMaybe(codec);
        }

        /// <summary>A member that drifted is absent, so that writing it back clears nothing on the server.</summary>
        public Optional<T> Present<T>(T value) => replaced ? default : new Optional<T>(value);

        public List<T> ReadList<T>(WireCodec<T> items)
        {
            var list = new List<T>();
            if (!BeginArray()) return list;
            while (NextItem()) list.Add(items.Read(this));
            return list;
        }

        public HashSet<T> ReadSet<T>(WireCodec<T> items)
        {
            var set = new HashSet<T>();
            if (!BeginArray()) return set;
            while (NextItem())
            {
                if (!set.Add(items.Read(this))) losses += DroppedToken;
            }
            return set;
        }

        public Dictionary<TKey, TValue> ReadMap<TKey, TValue>(WireCodec<TKey> keys, WireCodec<TValue> values) where TKey : notnull
        {
            var map = new Dictionary<TKey, TValue>();
            if (!BeginObject()) return map;
            while (NextKey(out string text))
            {
                if (keys.TryParseText(text, this, out TKey key)) map[key] = values.Read(this);
                else BadKey();
            }
            return map;
        }

        public void BadKey()
        {
            Drift("The key does not fit the dictionary's key type.");
            SkipUnknown();
        }

        /// <summary>Reports that the current value is not <paramref name="expected"/>, and passes over it.</summary>
        public void Mismatch(string expected)
        {
            Drift(trials > 0 ? "" : $"Expected {expected}, but found {DescribeToken()}.");
            SkipUnknown();
            replaced = true;
        }

        /// <summary>Reports the value that has just been read, for which the caller has only an empty one.</summary>
        public void Reject(string problem)
        {
            Drift(problem);
            replaced = true;
        }

        public void Drift(string problem, string? key = null)
        {
            faults++;
            if (trials > 0) return;
            string place = key == null ? path.ToString() : path.Below(key);
            if (onDrift == null) throw new WireException(place, problem);
            onDrift(new WireDrift(place, problem));
        }

        private bool TryRead<T>(WireCodec<T> codec, out T value)
        {
            if (IsNull)
            {
                value = default!;
                return false;
            }
            value = codec.Read(this);
            return !replaced;
        }

        private bool Begin(WireTokenKind start, string expected)
        {
            if (token.Kind != start)
            {
                Mismatch(expected);
                return false;
            }
            path.Enter();
            return true;
        }

        // Strings are never quoted: messages end up in logs, and a string may be a secret.
        private string DescribeToken() => token.Kind switch
        {
            WireTokenKind.StartObject => "an object",
            WireTokenKind.StartArray => "an array",
            WireTokenKind.Null => "null",
            WireTokenKind.True => "true",
            WireTokenKind.False => "false",
            WireTokenKind.String => "a string",
            _ => TryGetDouble(out double number) ? WireNumbers.Format(number) : "a number that is not finite",
        };
    }
}
