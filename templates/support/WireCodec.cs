#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Buffers;
    using global::System.Collections;
    using global::System.Collections.Generic;
    using global::Newtonsoft.Json.Linq;

    [Flags]
    internal enum WireKinds
    {
        String = 1,
        Number = 2,
        Boolean = 4,
        Array = 8,
        Object = 16,
        Null = 32,
        Any = 63,
    }

    /// <summary>Reads and writes one type, for callers that do not know that type when they are compiled.</summary>
    internal abstract class WireCodec
    {
        public abstract Type ValueType { get; }

        /// <summary>The kinds of JSON value that it can read.</summary>
        public virtual WireKinds Accepts => WireKinds.Object;

        public abstract object? ReadBoxed(WireReader reader);

        public abstract void WriteBoxed(WireWriter writer, object? value);

        public virtual object? ParseBoxedKey(string text, WireReader reader) => null;

        public virtual string FormatBoxedKey(object key) => throw NoTextForm();

        /// <summary>A <c>List</c> of this type, if it can be made without reflection.</summary>
        public virtual IList? NewList() => null;

        /// <summary>A <c>Dictionary</c> from strings to this type, if it can be made without reflection.</summary>
        public virtual IDictionary? NewMap() => null;

        /// <summary>Turns a list from <see cref="NewList"/> into an array or a set.</summary>
        public virtual object Reshape(IList list, Type target) => list;

        /// <summary>For a union that is asked for a case which it does not hold.</summary>
        public static InvalidOperationException WrongCase(string check) => new InvalidOperationException("The union holds another case; check " + check + " first.");

        protected WireException NoTextForm() => new WireException("", ValueType + " cannot be a key, or part of a URL or header.");
    }

    /// <summary>Reads and writes <typeparamref name="T"/>.</summary>
    internal abstract class WireCodec<T> : WireCodec
    {
        public sealed override Type ValueType => typeof(T);

        public abstract T Read(WireReader reader);

        public abstract void Write(WireWriter writer, T value);

        /// <summary>What stands in for a value that drifted.</summary>
        public virtual T Empty() => default!;

        public virtual bool IsNull(T value) => value == null;

        /// <summary>Whether the value is an enum's 0 that stands for no member, as in a field that nobody has set.</summary>
        public virtual bool IsUnset(T value) => false;

        /// <summary>The wire text of a scalar or enum, for keys, URLs and headers.</summary>
        public virtual string FormatText(T value) => throw NoTextForm();

        public virtual bool TryParseText(string text, WireReader reader, out T value)
        {
            value = default!;
            return false;
        }

        public T Deserialize(string json, WireDriftHandler? onDrift = null) => WireDocument.Read(this, json, onDrift);

        public T Deserialize(byte[] utf8, WireDriftHandler? onDrift = null) => WireDocument.Read(this, WireDocument.Decode(utf8), onDrift);

        public T Deserialize(ReadOnlySpan<byte> utf8, WireDriftHandler? onDrift = null) => Deserialize(utf8.ToArray(), onDrift);

        /// <summary>Reads a token of raw JSON. One that is missing or does not fit gives the empty value.</summary>
        public T ReadLoosely(JToken? token) => token == null ? Empty() : Read(new WireReader(new WireJsonNetSource(token.CreateReader()), _ => { }).Start());

        public string Serialize(T value) => WireDocument.Write(this, value);

        /// <summary>For what a client sends: it also refuses a required enum that nobody has set.</summary>
        /// <param name="value">What to write.</param>
        /// <param name="name">What messages call the value, such as the name of a parameter.</param>
        public string SerializeRequest(T value, string? name = null) => WireDocument.Write(this, value, isRequest: true, name);

        /// <inheritdoc cref="SerializeRequest"/>
        public byte[] SerializeRequestToUtf8Bytes(T value, string? name = null) => global::System.Text.Encoding.UTF8.GetBytes(SerializeRequest(value, name));

        /// <summary>Appends what <see cref="SerializeRequestToUtf8Bytes"/> gives, or nothing when that throws.</summary>
        public void SerializeRequestTo(IBufferWriter<byte> output, T value, string? name = null) => output.Write(SerializeRequestToUtf8Bytes(value, name));

        public sealed override object? ReadBoxed(WireReader reader) => Read(reader);

        public sealed override void WriteBoxed(WireWriter writer, object? value) => Write(writer, (T)value!);

        public sealed override object? ParseBoxedKey(string text, WireReader reader) => TryParseText(text, reader, out T key) ? (object?)key : null;

        public sealed override string FormatBoxedKey(object key) => FormatText((T)key);

        public sealed override IList NewList() => new List<T>();

        public sealed override IDictionary NewMap() => new Dictionary<string, T>();

        public sealed override object Reshape(IList list, Type target) =>
            target.IsArray ? ((List<T>)list).ToArray() : target == typeof(HashSet<T>) ? new HashSet<T>((List<T>)list) : (object)list;
    }
}
