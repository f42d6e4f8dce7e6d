#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Numerics;
    using global::Newtonsoft.Json.Linq;

    /// <summary>
    /// Finds the codec for the type at the top of a document; below it, generated code names each codec itself.
    /// Exported types and collections of them need no reflection. A type that the model never mentions, such as a
    /// generic with new arguments or a list of lists, is created through its parameterless constructor.
    /// </summary>
    internal static class WireLookup
    {
        private static readonly Dictionary<Type, WireCodec?> Known = new Dictionary<Type, WireCodec?>();

        public static WireCodec<T> For<T>() => Slot<T>.Codec ??= WireRegistry.Find(typeof(T)) as WireCodec<T> ?? Create<T>();

        /// <summary>The codec of the value's class, or of the nearest base class that has one.</summary>
        public static WireCodec? ForInstance(object value)
        {
            for (Type? type = value.GetType(); type != null && type != typeof(object); type = type.BaseType)
            {
                if ((IsKnown(type, out WireCodec? known) ? known : FindFor(type, value)) is WireCodec codec) return codec;
            }
            return null;
        }

        /// <summary>The codec of the value's own class, which may be a subclass of <typeparamref name="T"/>.</summary>
        public static WireCodec ForInstance<T>(object value) => (value.GetType() == typeof(T) ? null : ForInstance(value)) ?? For<T>();

        public static WireCodec Require(Type type) => (IsKnown(type, out WireCodec? known) ? known : FindFor(type, null)) ?? throw NotExported(type);

        public static object New(Type type)
        {
            try
            {
                return Activator.CreateInstance(type, nonPublic: true)!;
            }
            catch (Exception failure) when (failure is MissingMethodException || failure is NotSupportedException)
            {
                throw NotExported(type, failure);
            }
        }

        private static WireCodec<T> Create<T>()
        {
            WireCodec? codec = Find(typeof(T), New<T>);
            return codec as WireCodec<T> ?? new Unboxed<T>(codec);
        }

        private static object New<T>()
        {
            try
            {
                // Naming T here lets an ahead-of-time compiler see that its constructor is needed.
                return Activator.CreateInstance<T>()!;
            }
            catch (MissingMethodException)
            {
                return New(typeof(T));
            }
        }

        // Asked before FindFor, whose closure would be garbage at every call.
        private static bool IsKnown(Type type, out WireCodec? codec)
        {
            lock (Known) return Known.TryGetValue(type, out codec);
        }

        private static WireCodec? FindFor(Type type, object? sample)
        {
            // A collection's codec calls this for every value that it reads, so it must make a new one.
            bool canServe = sample is IWireGeneric && sample.GetType() == type;
            return canServe ? Find(type, () => sample!) : Find(type, () => New(type));
        }

        private static WireCodec? Find(Type type, Func<object> create)
        {
            lock (Known)
            {
                if (Known.TryGetValue(type, out WireCodec? codec)) return codec;
                return Known[type] = WireRegistry.Find(type) ?? BuiltIn(type) ?? Compose(type, create);
            }
        }

        private static WireCodec? BuiltIn(Type type)
        {
            if (type == typeof(string)) return WireCodecs.String;
            if (type == typeof(bool)) return WireCodecs.Boolean;
            if (type == typeof(double)) return WireCodecs.Double;
            if (type == typeof(float)) return WireCodecs.Single;
            if (type == typeof(decimal)) return WireCodecs.Decimal;
            if (type == typeof(sbyte)) return WireCodecs.SByte;
            if (type == typeof(byte)) return WireCodecs.Byte;
            if (type == typeof(short)) return WireCodecs.Int16;
            if (type == typeof(ushort)) return WireCodecs.UInt16;
            if (type == typeof(int)) return WireCodecs.Int32;
            if (type == typeof(uint)) return WireCodecs.UInt32;
            if (type == typeof(long)) return WireCodecs.Int64;
            if (type == typeof(ulong)) return WireCodecs.UInt64;
            if (type == typeof(BigInteger)) return WireCodecs.BigInt;
            if (type == typeof(DateTime)) return WireCodecs.Date;
            if (type == typeof(Guid)) return WireCodecs.Uuid;
            if (type == typeof(byte[])) return WireCodecs.Bytes;
            return typeof(JToken).IsAssignableFrom(type) ? WireCodecs.Json : null;
        }

        private static WireCodec? Compose(Type type, Func<object> create)
        {
            if (type.IsArray) return new WireLooseList(type, Require(type.GetElementType()!), create);
            if (!type.IsGenericType) return null;
            Type definition = type.GetGenericTypeDefinition();
            Type[] arguments = type.GetGenericArguments();
            if (definition == typeof(List<>) || definition == typeof(HashSet<>)) return new WireLooseList(type, Require(arguments[0]), create);
            if (definition == typeof(Dictionary<,>)) return new WireLooseMap(type, Require(arguments[0]), Require(arguments[1]), create);
            if (definition == typeof(Nullable<>)) return new WireLooseNullable(type, Require(arguments[0]));
            // An interface or abstract class cannot be created, but its case for unknown tags can.
            if (WireRegistry.UnknownCaseOf(definition) is Type unknown) return ((IWireGeneric)New(unknown.MakeGenericType(arguments))).CreateCodec();
            if (type.IsAbstract || !typeof(IWireGeneric).IsAssignableFrom(type)) return null;
            WireCodec codec = ((IWireGeneric)create()).CreateCodec();
            return codec.ValueType == type ? codec : null;
        }

        private static WireException NotExported(Type type, Exception? cause = null) =>
            new WireException("", type + " has no generated reader. Tag it, or an alias for it, with @ExportCSharp.", cause);

        private static class Slot<T>
        {
            public static WireCodec<T>? Codec;
        }

        /// <summary>Gives a composed codec its type. Without one it can still write, by the value's own class.</summary>
        private sealed class Unboxed<T> : WireCodec<T>
        {
            private readonly WireCodec? codec;

            public Unboxed(WireCodec? codec) => this.codec = codec;

            public override WireKinds Accepts => codec?.Accepts ?? WireKinds.Any;

            public override T Read(WireReader reader) => ReadInto(reader, default);

            public override T ReadInto(WireReader reader, T? existing) => (codec ?? throw NotExported(typeof(T))).ReadBoxedInto(reader, existing) switch
            {
                T value => value,
                null => default!,
                _ => throw new WireException("", $"The JSON is no {typeof(T).Name}."),
            };

            public override void Write(WireWriter writer, T value)
            {
                if (codec != null) codec.WriteBoxed(writer, value);
                else writer.WriteByRuntimeType(value);
            }
        }
    }
}
