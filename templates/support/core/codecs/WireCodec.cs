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

        public virtual object? ReadBoxedInto(WireReader reader, object? existing) => ReadBoxed(reader);

        /// <summary>Reads into the target itself, which is of this type.</summary>
        public virtual void Populate(WireReader reader, object target)
        {
            if (ReadBoxedInto(reader, target) != target) throw CannotPopulate(target);
        }

        public abstract void WriteBoxed(WireWriter writer, object? value);

        public virtual object? ParseBoxedKey(string text, WireReader reader) => null;

        public virtual string FormatBoxedKey(object key) => throw NoTextForm();

        /// <summary>A <c>List</c> of this type, if it can be made without reflection.</summary>
        public virtual IList? NewList() => null;

        /// <summary>A <c>Dictionary</c> from strings to this type, if it can be made without reflection.</summary>
        public virtual IDictionary? NewMap() => null;

        /// <summary>Turns a list from <see cref="NewList"/> into an array or a set.</summary>
        public virtual object Reshape(IList list, Type target, object? existing) => list;

        /// <summary>Reads into a list or dictionary of this type without boxing, if it is one that this codec can.</summary>
        public virtual bool TryFill(WireReader reader, object collection) => false;

        /// <summary>Writes such a collection.</summary>
        public virtual bool TryWriteAll(WireWriter writer, object collection) => false;

        public static WireException CannotPopulate(object target) =>
            new WireException("", target.GetType() + " cannot be read in place; use Deserialize. Populate takes a generated class, a list, a set or a dictionary.");

        /// <summary>For a union that is asked for a case which it does not hold.</summary>
        public static InvalidOperationException WrongCase(string check) => new InvalidOperationException("The union holds another case; check " + check + " first.");

        protected WireException NoTextForm() => new WireException("", ValueType + " cannot be a key, or part of a URL or header.");
    }

    /// <summary>Reads and writes <typeparamref name="T"/>.</summary>
    internal abstract class WireCodec<T> : WireCodec
    {
        public sealed override Type ValueType => typeof(T);

        public abstract T Read(WireReader reader);

        /// <summary>Gives what <see cref="Read"/> does. While populating, that may be <paramref name="existing"/> with new contents.</summary>
        public virtual T ReadInto(WireReader reader, T? existing) => Read(reader);

        public abstract void Write(WireWriter writer, T value);

        /// <summary>What stands in for a value that drifted.</summary>
        public virtual T Empty() => default!;

        public virtual bool IsNull(T value) => value == null;

        /// <summary>Whether the value is an enum's 0 that stands for no member, as in a field that nobody has set.</summary>
        public virtual bool IsUnset(T value) => false;

        /// <summary>The wire text of a scalar or enum, for keys, URLs and headers.</summary>
        public virtual string FormatText(T value) => throw NoTextForm();

        /// <summary>Writes the value as the key of a dictionary.</summary>
        public virtual WireWriter WriteKey(WireWriter writer, T value) => writer.Key(FormatText(value));

        public virtual bool TryParseText(string text, WireReader reader, out T value)
        {
            value = default!;
            return false;
        }

        public T Deserialize(string json, WireDriftHandler? onDrift = null)
        {
            using WireReader reader = WireReader.Rent(onDrift);
            return reader.Open(json).ReadDocument(this);
        }

        public T Deserialize(byte[] utf8, WireDriftHandler? onDrift = null)
        {
            using WireReader reader = WireReader.Rent(onDrift);
            return reader.Open(utf8).ReadDocument(this);
        }

        public T Deserialize(ReadOnlySpan<byte> utf8, WireDriftHandler? onDrift = null)
        {
            using WireReader reader = WireReader.Rent(onDrift);
            return reader.Open(utf8).ReadDocument(this);
        }

        /// <summary>Reads a token of raw JSON. One that is missing or does not fit gives the empty value.</summary>
        public T ReadLoosely(JToken? token)
        {
            if (token == null) return Empty();
            using WireReader reader = WireReader.Rent(_ => { });
            return Read(reader.Open(new WireJsonNetSource(token.CreateReader()), null));
        }

        public string Serialize(T value)
        {
            using WireWriter writer = WireWriter.Rent();
            return writer.WriteDocument(value, this).ToString();
        }

        public byte[] SerializeToUtf8Bytes(T value)
        {
            using WireWriter writer = WireWriter.Rent();
            return writer.WriteDocument(value, this).ToArray();
        }

        /// <summary>Appends all of the value, or nothing when it throws.</summary>
        public void Serialize(T value, IBufferWriter<byte> output)
        {
            using WireWriter writer = WireWriter.Rent();
            writer.WriteDocument(value, this).CopyTo(output);
        }

        /// <summary>For what a client sends: it also refuses a required enum that nobody has set.</summary>
        /// <param name="value">What to write.</param>
        /// <param name="name">What messages call the value, such as the name of a parameter.</param>
        public string SerializeRequest(T value, string? name = null)
        {
            using WireWriter writer = WireWriter.Rent(isRequest: true, name);
            return writer.WriteDocument(value, this).ToString();
        }

        /// <inheritdoc cref="SerializeRequest"/>
        public byte[] SerializeRequestToUtf8Bytes(T value, string? name = null)
        {
            using WireWriter writer = WireWriter.Rent(isRequest: true, name);
            return writer.WriteDocument(value, this).ToArray();
        }

        /// <summary>Appends what <see cref="SerializeRequestToUtf8Bytes"/> gives, or nothing when that throws.</summary>
        public void SerializeRequestTo(IBufferWriter<byte> output, T value, string? name = null)
        {
            using WireWriter writer = WireWriter.Rent(isRequest: true, name);
            writer.WriteDocument(value, this).CopyTo(output);
        }

        public sealed override object? ReadBoxedInto(WireReader reader, object? existing) => ReadInto(reader, existing is T held ? held : default);

        public sealed override object? ReadBoxed(WireReader reader) => Read(reader);

        public sealed override void WriteBoxed(WireWriter writer, object? value) => Write(writer, (T)value!);

        public sealed override object? ParseBoxedKey(string text, WireReader reader) => TryParseText(text, reader, out T key) ? (object?)key : null;

        public sealed override string FormatBoxedKey(object key) => FormatText((T)key);

        public sealed override IList NewList() => new List<T>();

        public sealed override IDictionary NewMap() => new Dictionary<string, T>();

        public sealed override object Reshape(IList list, Type target, object? existing)
        {
            var items = (List<T>)list;
            if (target.IsArray) return items.ToArray();
            if (target != typeof(HashSet<T>)) return items;
            var set = existing as HashSet<T> ?? new HashSet<T>();
            set.Clear();
            set.UnionWith(items);
            return set;
        }

        public sealed override bool TryFill(WireReader reader, object collection)
        {
            if (collection is List<T> list) reader.FillList(list, this);
            else if (collection is Dictionary<string, T> map) reader.FillMap(map, WireCodecs.String, this);
            else return false;
            return true;
        }

        public sealed override bool TryWriteAll(WireWriter writer, object collection)
        {
            if (collection is List<T> list) writer.WriteList(list, this);
            else if (collection is Dictionary<string, T> map) writer.WriteMap(map, WireCodecs.String, this);
            else return false;
            return true;
        }
    }
}
