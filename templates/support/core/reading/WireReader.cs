#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::Newtonsoft.Json.Linq;

    /// <summary>
    /// What generated readers see of the JSON. A read starts on the first token of a value and ends
    /// on its last. A value that does not fit throws, or is reported as drift, skipped and replaced by an empty one.
    /// </summary>
    internal sealed partial class WireReader : IDisposable
    {
        private const string MemberIsMissing = "The member is required, but missing.";

        [ThreadStatic]
        private static WireReader? idle;

        private readonly WireTextSource text = new WireTextSource();

        // Takes the place of the text while Json.NET supplies the tokens.
        private WireSource? otherSource;
        private WireDriftHandler? onDrift;
        private WirePath path;
        private WireToken token;

        // Whether the value that ends here was replaced by an empty one.
        private bool replaced;

        private WireReader()
        {
        }

        public bool IsNull => token.Kind == WireTokenKind.Null;

        /// <summary>Whether the reader stands in for a member that the object did not have. To read it as a value reports that.</summary>
        public bool IsMissing => token.Kind == WireTokenKind.Missing;

        /// <summary>Whether the value that has just been read did not fit, and an empty one stands in for it.</summary>
        public bool HasDrifted => replaced;

        /// <summary>A reader for one document, until it is disposed. A thread keeps one, and makes another if a handler or converter calls back in.</summary>
        public static WireReader Rent(WireDriftHandler? onDrift)
        {
            WireReader reader = idle ?? new WireReader();
            idle = null;
            reader.onDrift = onDrift;
            return reader;
        }

        /// <summary>Each overload moves to the first token.</summary>
        public WireReader Open(string? json)
        {
            text.Open(json ?? "");
            return Start(null);
        }

        public WireReader Open(byte[]? utf8)
        {
            utf8 ??= Array.Empty<byte>();
            text.Open(utf8, utf8.Length);
            return Start(null);
        }

        public WireReader Open(ReadOnlySpan<byte> utf8)
        {
            text.Open(utf8);
            return Start(null);
        }

        /// <summary>For a value inside a larger document, at the path <paramref name="root"/>.</summary>
        public WireReader Open(WireSource source, string? root)
        {
            otherSource = source;
            return Start(root);
        }

        /// <summary>Reads a whole text, which must end after its value.</summary>
        public T ReadDocument<T>(WireCodec<T> codec)
        {
            T value = codec.Read(this);
            text.End(this);
            return value;
        }

        /// <summary>Forgets the document, also one that was left half read.</summary>
        public void Dispose()
        {
            text.Close();
            if (mostRecorded > 0) DropTape();
            if (isPopulating) StopPopulating();
            otherSource = null;
            onDrift = null;
            token.Text = null;
            marksUsed = trials = 0;
            faults = losses = drops = vagueness = 0;
            idle = this;
        }

        public WireException Failure(string problem, Exception? cause = null) => new WireException(path.ToString(), problem, cause);

        /// <param name="keys">For an object that <see cref="NextMember"/> goes through.</param>
        public bool BeginObject(WireKeys? keys = null)
        {
            bool isObject = token.Kind == WireTokenKind.StartObject;
            if (isObject) path.Enter(keys);
            else Mismatch("an object");
            return isObject;
        }

        /// <summary>Moves to the value of the next member, or leaves the object.</summary>
        /// <param name="key">The member's key.</param>
        /// <param name="likely">A string that serves as the key if it is the same.</param>
        public bool NextKey(out string key, string? likely = null)
        {
            Advance();
            if (token.Kind != WireTokenKind.Key)
            {
                key = "";
                path.Leave();
                return false;
            }
            key = likely != null && text.Is(token, likely) ? likely : text.SymbolOf(token);
            path.SetKey(key);
            vagueness += UnnamedKey;
            Advance();
            return true;
        }

        public bool BeginArray()
        {
            bool isArray = token.Kind == WireTokenKind.StartArray;
            if (isArray) path.Enter();
            else Mismatch("an array");
            return isArray;
        }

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
        public void SkipUnknown() => Drop(Skip());

        /// <summary>Keeps such a value, so that it can be written back.</summary>
        public void KeepUnknown(ref JObject? kept, string key)
        {
            // It costs what dropping it would, so that a union takes the same case either way.
            if (trials > 0) losses += DroppedToken * (EndOf(position) - position + 1);
            (kept ??= new JObject())[key] = ReadJson();
        }

        /// <summary>Reports a required member that the object just read did not have.</summary>
        public void Missing(string key) => Drift(MemberIsMissing, key);

        /// <inheritdoc cref="Missing(string)"/>
        public T Missing<T>(string key, T empty)
        {
            Missing(key);
            return empty;
        }

        /// <summary>Whether an optional member is missing, or null, which is read as absent.</summary>
        public bool IsAbsent()
        {
            if (IsNull) Drop(1);
            return IsNull || IsMissing;
        }

        /// <summary>For an optional member of a generic. Null is a value when the type argument has it, and else means absent.</summary>
        public bool IsAbsent(WireCodec codec) => !(IsNull && (codec.Accepts & WireKinds.Null) != 0) && IsAbsent();

        public T? ReadNullable<T>(WireCodec<T> codec) where T : struct
        {
            if (IsNull) return null;
            T value = codec.Read(this);
            return replaced ? (T?)null : value;
        }

        public T? ReadOrNull<T>(WireCodec<T> codec, T? existing = null) where T : class
        {
            if (IsNull) return null;
            T value = codec.ReadInto(this, existing);
            return replaced ? null : value;
        }

        /// <summary>An optional member, which is null when it is absent.</summary>
        public T? ReadOrAbsent<T>(WireCodec<T> codec) where T : struct => IsAbsent() ? null : ReadNullable(codec);

        /// <inheritdoc cref="ReadOrAbsent{T}(WireCodec{T})"/>
        public T? ReadOrAbsent<T>(WireCodec<T> codec, T? existing) where T : class => IsAbsent() ? null : ReadOrNull(codec, existing);

        public Maybe<T> ReadMaybe<T>(WireCodec<T> codec, T? existing = default)
        {
            if (IsNull) return default;
            T value = codec.ReadInto(this, existing);
            return replaced ? default : new Maybe<T>(value);
        }

        /// <summary>An optional member of a generic that is not absent.</summary>
        public Maybe<T> ReadOptional<T>(WireCodec<T> codec, T? existing) => IsNull ? Maybe<T>.Present(codec.Read(this)) : ReadMaybe(codec, existing);

        /// <summary>A member that drifted is absent, so that writing it back clears nothing on the server.</summary>
        public Optional<T> Present<T>(T value) => replaced ? default : new Optional<T>(value);

        public void BadKey()
        {
            Drift("The key does not fit the dictionary's key type.");
            SkipUnknown();
        }

        /// <summary>Reports that the current value is not <paramref name="expected"/>, and passes over it.</summary>
        public void Mismatch(string expected)
        {
            Drift(trials > 0 ? "" : IsMissing ? MemberIsMissing : $"Expected {expected}, but found {DescribeToken()}.");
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

        private WireReader Start(string? root)
        {
            path.Reset(root);
            Advance();
            return this;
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
