#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Runtime.CompilerServices;
    using global::Newtonsoft.Json.Linq;

    // Writing a member of a class, key and value in one call. The member is an index into the keys that the object was begun with.
    internal sealed partial class WireWriter
    {
        public void WriteString(int member, string value) => Member(member).WriteString(value);

        public void WriteBoolean(int member, bool value) => Member(member).target.Value(value);

        public void WriteInt32(int member, int value) => Member(member).target.Value(value);

        public void WriteDouble(int member, double value) => Member(member).WriteNumber(value, isSingle: false);

        public void WriteSingle(int member, float value) => Member(member).WriteNumber(value, isSingle: true);

        public void WriteDate(int member, DateTime value) => Member(member).target.Value(value);

        public void WriteJson(int member, JToken? value) => Member(member).WriteJson(value);

        public void Write<T>(int member, T value, WireCodec<T> codec)
        {
            Member(member);
            if (isRequest) Write(value, codec);
            else codec.Write(this, value);
        }

        public void WriteNullable<T>(int member, T? value, WireCodec<T> codec) where T : struct => Member(member).WriteNullable(value, codec);

        public void WriteOrNull<T>(int member, T? value, WireCodec<T> codec) where T : class => Member(member).WriteOrNull(value, codec);

        public void WriteMaybe<T>(int member, Maybe<T> value, WireCodec<T> codec) => Member(member).WriteMaybe(value, codec);

        public void WriteList<T>(int member, List<T> list, WireCodec<T> items) => Member(member).WriteList(list, items);

        public void WriteSet<T>(int member, HashSet<T> set, WireCodec<T> items) => Member(member).WriteSet(set, items);

        public void WriteMap<TKey, TValue>(int member, Dictionary<TKey, TValue> map, WireCodec<TKey> keys, WireCodec<TValue> values) where TKey : notnull =>
            Member(member).WriteMap(map, keys, values);

        public void WriteMap<TValue>(int member, Dictionary<string, TValue> map, WireCodec<TValue> values) => Member(member).WriteMap(map, WireCodecs.String, values);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private WireWriter Member(int member)
        {
            target.Key(path.SetMember(member), member);
            return this;
        }
    }
}
