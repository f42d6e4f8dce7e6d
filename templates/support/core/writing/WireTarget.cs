#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Globalization;

    /// <summary>Where a writer puts its tokens.</summary>
    internal abstract class WireTarget
    {
        public abstract void StartObject();
        public abstract void EndObject();
        public abstract void StartArray();
        public abstract void EndArray();
        public abstract void Key(string key);
        public abstract void Key(WireKeys keys, int member);
        public virtual void Key(long key) => Key(key.ToString(CultureInfo.InvariantCulture));
        public abstract void Null();
        public abstract void Value(bool value);
        public abstract void Value(long value);
        public abstract void Value(double value, bool isSingle);
        public abstract void Value(string value);
        public abstract void Value(DateTime value);
        public virtual void Value(Guid value) => Value(value.ToString());
        public virtual void Base64(byte[] value) => Value(Convert.ToBase64String(value));

        /// <summary>A whole number as a string.</summary>
        public virtual void Quoted(long value) => Value(value.ToString(CultureInfo.InvariantCulture));

        /// <summary>A whole value that is JSON already.</summary>
        public abstract void Raw(string json);
    }
}
