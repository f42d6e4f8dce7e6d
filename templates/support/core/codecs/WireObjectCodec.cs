#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>
    /// Reads and writes a generated class. All that classes have in common is here, so that each needs little code:
    /// a table of keys, and a statement to read and to write each member.
    /// </summary>
    internal abstract class WireObjectCodec<T> : WireCodec<T> where T : class
    {
        // Code that all classes share has to look T up, at each use.
        private readonly Type type = typeof(T);

        private readonly WireKeys keys;

        protected WireObjectCodec(WireKeys keys) => this.keys = keys;

        /// <summary>For the codec of a generic, which overrides <see cref="CreateKeys"/>.</summary>
        protected WireObjectCodec() => keys = CreateKeys();

        public override T Read(WireReader reader) => reader.BeginObject(keys) ? Fill(reader, CreateBlank(), isNew: true) : Empty();

        public sealed override T ReadInto(WireReader reader, T? existing)
        {
            // An instance of a subclass would keep members that the JSON does not have.
            if (existing == null || existing.GetType() != type || !reader.Reuses(existing)) return Read(reader);
            return reader.BeginObject(keys) ? Fill(reader, existing, isNew: false) : Empty();
        }

        public sealed override void Populate(WireReader reader, object target)
        {
            reader.Reuses(target);
            if (reader.BeginObject(keys))
            {
                Fill(reader, (T)target, isNew: false);
                return;
            }
            var members = default(WireMembers);
            reader.BeginDriftedObject(keys);
            ClearOthers(reader, (T)target);
            ReadMissing(reader, (T)target, ref members, keys.MemberCount);
            reader.EndMembers(keys, ref members);
        }

        public sealed override void Write(WireWriter writer, T value)
        {
            if (!writer.BeginObject(value, type, keys)) return;
            WriteMembers(writer, value);
            writer.EndObject();
        }

        /// <summary>It runs before the constructor of the subclass.</summary>
        protected virtual WireKeys CreateKeys() => throw new NotSupportedException("The codec has no keys.");

        /// <summary>An instance with its defaults, but without the empty values of its required members.</summary>
        protected abstract T CreateBlank();

        /// <summary>Sets one member from the current value. When that is missing, it sets what a new instance would have, or reports it.</summary>
        protected abstract void ReadMember(WireReader reader, T value, int index);

        /// <summary>Reads a value whose key no member has.</summary>
        protected virtual void ReadOther(WireReader reader, T value, string key) => reader.SkipUnknown();

        /// <summary>Forgets what <see cref="ReadOther"/> has kept.</summary>
        protected virtual void ClearOthers(WireReader reader, T value)
        {
        }

        protected abstract void WriteMembers(WireWriter writer, T value);

        private T Fill(WireReader reader, T value, bool isNew)
        {
            WireKeys keys = this.keys;
            var members = new WireMembers { Last = keys.MemberCount };
            if (!isNew) ClearOthers(reader, value);
            while (true)
            {
                int index = reader.NextMember(keys, ref members);
                if (index >= 0) ReadMember(reader, value, index);
                else if (index == WireReader.OtherMember) ReadOther(reader, value, reader.OtherKey);
                else break;
            }
            // The optional members of a new instance are absent already.
            int count = isNew ? keys.RequiredCount : keys.MemberCount;
            if (members.InOrder < count) ReadMissing(reader, value, ref members, count);
            reader.EndMembers(keys, ref members);
            return value;
        }

        private void ReadMissing(WireReader reader, T value, ref WireMembers members, int count)
        {
            for (int index = members.InOrder; index < count; index++)
            {
                if (reader.MoveToMissing(keys, ref members, index)) ReadMember(reader, value, index);
            }
        }
    }
}
