#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Diagnostics.CodeAnalysis;
    using global::Newtonsoft.Json;
    using global::Newtonsoft.Json.Linq;

    /// <summary>What generated writers write to. It refuses what JavaScript would misread.</summary>
    internal sealed partial class WireWriter : IDisposable
    {
        private const int MaxDescribedObjects = 100;

        [ThreadStatic]
        private static WireWriter? idle;

        private readonly WireTarget target;
        private bool isRequest;
        private WirePath path;

        // ToString() must not throw, and must end on a graph with cycles.
        private bool describing;
        private int describedObjects;

        /// <summary>What a writer from <see cref="Rent"/> has written. Another has no text.</summary>
        public readonly WireTextTarget Text;

        public WireWriter(WireTarget target)
        {
            this.target = target;
            Text = (target as WireTextTarget)!;
        }

        /// <summary>A writer of JSON text, until it is disposed. A thread keeps one, and makes another if a converter calls back in.</summary>
        /// <param name="isRequest">Whether a required enum that nobody has set is refused.</param>
        /// <param name="name">What messages call the whole value.</param>
        public static WireWriter Rent(bool isRequest = false, string? name = null)
        {
            WireWriter writer = idle ?? new WireWriter(new WireTextTarget());
            idle = null;
            writer.isRequest = isRequest;
            writer.describing = false;
            writer.path.Reset(name);
            return writer;
        }

        public void Dispose()
        {
            Text.Clear();
            idle = this;
        }

        /// <summary>The type's name and its JSON, for logs and debuggers.</summary>
        public static string Describe(string typeName, object value)
        {
            using WireWriter writer = Rent();
            writer.describing = true;
            writer.describedObjects = 0;
            try
            {
                writer.WriteByRuntimeType(value);
                return typeName + " " + writer.Text.ToString();
            }
            catch (WireException)
            {
                return typeName + " " + writer.Text.ToString() + "...";
            }
        }

        /// <summary>The same for a class that is not generic, which is named by its codec.</summary>
        public static string Describe(object value) => Describe(WireLookup.ForInstance(value)!.ValueType.Name, value);

        /// <summary>Starts the object, unless it is an instance of an exported subclass, which is then written whole.</summary>
        public bool BeginObject([NotNullWhen(true)] object? value, Type declared, WireKeys? keys = null)
        {
            if (!Require(value)) return false;
            if (value.GetType() != declared && WireLookup.ForInstance(value) is WireCodec actual && actual.ValueType != declared)
            {
                actual.WriteBoxed(this, value);
                return false;
            }
            if (describing && ++describedObjects > MaxDescribedObjects) throw Failure("Too long to describe.");
            path.Enter(keys);
            target.StartObject();
            return true;
        }

        public void BeginObject()
        {
            path.Enter();
            target.StartObject();
        }

        public WireWriter Key(string key)
        {
            path.SetKey(key);
            target.Key(key);
            return this;
        }

        public WireWriter Key(long key)
        {
            path.SetKey(key);
            target.Key(key);
            return this;
        }

        public void EndObject()
        {
            path.Leave();
            target.EndObject();
        }

        public void BeginArray()
        {
            path.Enter();
            target.StartArray();
        }

        public WireWriter Item()
        {
            path.NextIndex();
            return this;
        }

        public void EndArray()
        {
            path.Leave();
            target.EndArray();
        }

        public void WriteNull() => target.Null();

        public void WriteString(string value)
        {
            if (Require(value)) target.Value(value);
        }

        public void WriteBoolean(bool value) => target.Value(value);

        public void WriteInt32(int value) => target.Value(value);

        public void WriteInteger(long value)
        {
            if (value < -WireText.MaxSafeInteger || value > WireText.MaxSafeInteger) Refuse("JavaScript cannot hold a number beyond 2^53 - 1 exactly; declare it as a bigint.");
            target.Value(value);
        }

        public void WriteDouble(double value) => WriteNumber(value, isSingle: false);

        public void WriteSingle(float value) => WriteNumber(value, isSingle: true);

        public void WriteDate(DateTime value) => target.Value(value);

        public void WriteGuid(Guid value) => target.Value(value);

        public void WriteQuoted(long value) => target.Quoted(value);

        public void WriteBytes(byte[] value)
        {
            if (Require(value)) target.Base64(value);
        }

        public void WriteJson(JToken? value)
        {
            switch (value)
            {
                case null or JValue { Value: null }:
                    WriteNull();
                    break;
                case JObject members:
                    BeginObject();
                    WriteEntries(members);
                    EndObject();
                    break;
                case JArray items:
                    BeginArray();
                    foreach (JToken item in items) Item().WriteJson(item);
                    EndArray();
                    break;
                case JValue { Value: double number }:
                    WriteDouble(number);
                    break;
                case JValue { Value: float number }:
                    WriteSingle(number);
                    break;
                case JValue { Type: JTokenType.String, Value: string text }:
                    target.Value(text);
                    break;
                case JValue { Value: long whole }:
                    target.Value(whole);
                    break;
                case JValue { Value: bool flag }:
                    target.Value(flag);
                    break;
                case JValue { Value: DateTime date }:
                    target.Value(date);
                    break;
                default:
                    target.Raw(value.ToString(Formatting.None));
                    break;
            }
        }

        /// <summary>Writes a value that is required, and so holds C#'s default until somebody sets it.</summary>
        public void Write<T>(T value, WireCodec<T> codec)
        {
            if (isRequest && codec.IsUnset(value)) throw NeverSet(codec);
            codec.Write(this, value);
        }

        /// <summary>Writes the one value of a writer from <see cref="Rent"/>.</summary>
        public WireTextTarget WriteDocument<T>(T value, WireCodec<T> codec)
        {
            if (isRequest) Write(value, codec);
            else codec.Write(this, value);
            return Text;
        }

        public void WriteNullable<T>(T? value, WireCodec<T> codec) where T : struct
        {
            if (value.HasValue) codec.Write(this, value.GetValueOrDefault());
            else WriteNull();
        }

        public void WriteOrNull<T>(T? value, WireCodec<T> codec) where T : class
        {
            if (value != null) codec.Write(this, value);
            else WriteNull();
        }

        public void WriteMaybe<T>(Maybe<T> value, WireCodec<T> codec)
        {
            if (value.HasValue) codec.Write(this, value.Value);
            else WriteNull();
        }

        public void WriteList<T>(List<T> list, WireCodec<T> items)
        {
            if (!Require(list)) return;
            BeginArray();
            for (int index = 0; index < list.Count; index++) items.Write(Item(), list[index]);
            EndArray();
        }

        public void WriteSet<T>(HashSet<T> set, WireCodec<T> items)
        {
            if (!Require(set)) return;
            BeginArray();
            foreach (T item in set) items.Write(Item(), item);
            EndArray();
        }

        public void WriteMap<TKey, TValue>(Dictionary<TKey, TValue> map, WireCodec<TKey> keys, WireCodec<TValue> values) where TKey : notnull
        {
            if (!Require(map)) return;
            BeginObject();
            foreach (KeyValuePair<TKey, TValue> entry in map) values.Write(keys.WriteKey(this, entry.Key), entry.Value);
            EndObject();
        }

        public void WriteMap<TValue>(Dictionary<string, TValue> map, WireCodec<TValue> values) => WriteMap(map, WireCodecs.String, values);

        /// <summary>Writes the entries of an index signature into the object that has the named members.</summary>
        public void WriteRest<T>(Dictionary<string, T>? rest, WireCodec<T> values, string[] named)
        {
            if (rest == null) return;
            foreach (KeyValuePair<string, T> entry in rest)
            {
                Key(entry.Key);
                if (Array.IndexOf(named, entry.Key) >= 0) Refuse("The key belongs to a named member; set that member instead.");
                values.Write(this, entry.Value);
            }
        }

        /// <summary>Writes raw entries, such as the unknown keys that a class keeps, into the object that is open.</summary>
        public void WriteEntries(JObject? entries)
        {
            if (entries == null) return;
            foreach (JProperty member in entries.Properties()) Key(member.Name).WriteJson(member.Value);
        }

        /// <summary>Writes a value of a union or an abstract class that is none of its known cases.</summary>
        public void WriteUnknownCase(object? value)
        {
            if (value is IWireUnknownCase unknown) WriteJson(unknown.Json);
            else if (Require(value)) throw Failure(value.GetType() + " is not an exported case.");
        }

        public void WriteByRuntimeType(object? value)
        {
            if (!Require(value)) return;
            WireCodec codec = WireLookup.ForInstance(value) ?? throw Failure(value.GetType() + " is not an exported type.");
            codec.WriteBoxed(this, value);
        }

        /// <summary>Whether there is a value to write.</summary>
        public bool Require([NotNullWhen(true)] object? value)
        {
            if (value != null) return true;
            Refuse("The value is required, but null.");
            WriteNull();
            return false;
        }

        public WireException Failure(string problem, Exception? cause = null) => new WireException(path.ToString(), problem, cause);

        private WireException NeverSet(WireCodec codec) => Failure($"The value is required, but was never set. Give it a member of {codec.ValueType.Name}.");

        private void WriteNumber(double value, bool isSingle)
        {
            // An infinity less itself is NaN.
            if (value - value == 0) target.Value(value, isSingle);
            else WriteNotFinite(value);
        }

        private void WriteNotFinite(double value)
        {
            Refuse("NaN and infinities have no JSON form.");
            target.Raw(double.IsNaN(value) ? "NaN" : value > 0 ? "Infinity" : "-Infinity");
        }

        private void Refuse(string problem)
        {
            if (!describing) throw Failure(problem);
        }
    }
}
