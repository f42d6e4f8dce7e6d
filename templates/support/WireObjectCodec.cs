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

        // Volatile, so that no other thread sees the table before its contents.
        private volatile WireKeys? keys;

        public override T Read(WireReader reader) => reader.BeginObject() ? Fill(reader, CreateBlank(), isNew: true) : Empty();

        public sealed override T ReadInto(WireReader reader, T? existing)
        {
            // An instance of a subclass would keep members that the JSON does not have.
            if (existing == null || existing.GetType() != type || !reader.Reuses(existing)) return Read(reader);
            return reader.BeginObject() ? Fill(reader, existing, isNew: false) : Empty();
        }

        public sealed override void Populate(WireReader reader, object target)
        {
            reader.Reuses(target);
            if (reader.BeginObject())
            {
                Fill(reader, (T)target, isNew: false);
                return;
            }
            var members = default(WireMembers);
            reader.BeginDriftedObject();
            reader.BeginMembers(keys ??= CreateKeys(), ref members);
            ClearOthers(reader, (T)target);
            ReadMissing(reader, (T)target, ref members, members.Keys.MemberCount);
        }

        public sealed override void Write(WireWriter writer, T value)
        {
            if (!writer.BeginObject(value, type)) return;
            WriteMembers(writer, value);
            writer.EndObject();
        }

        protected abstract WireKeys CreateKeys();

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
            var members = default(WireMembers);
            reader.BeginMembers(keys ??= CreateKeys(), ref members);
            if (!isNew) ClearOthers(reader, value);
            for (int index = reader.NextMember(ref members); index != WireReader.NoMoreMembers; index = reader.NextMember(ref members))
            {
                if (index == WireReader.OtherMember) ReadOther(reader, value, members.OtherKey);
                else ReadMember(reader, value, index);
            }
            // The optional members of a new instance are absent already.
            ReadMissing(reader, value, ref members, isNew ? members.Keys.RequiredCount : members.Keys.MemberCount);
            return value;
        }

        private void ReadMissing(WireReader reader, T value, ref WireMembers members, int count)
        {
            for (int index = members.InOrder; index < count; index++)
            {
                if (reader.MoveToMissing(ref members, index)) ReadMember(reader, value, index);
            }
            reader.EndMembers(ref members);
        }
    }
}
