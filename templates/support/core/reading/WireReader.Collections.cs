#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Diagnostics.CodeAnalysis;

    // Reading collections, and reading in place: a collection or object that the target has is given the new contents.
    internal sealed partial class WireReader
    {
        private const int MaxKeptEntries = 16 * 1024;

        private bool isPopulating;
        private WireObjectSet? reused;

        /// <summary>Reads a whole text into the target.</summary>
        public void PopulateDocument(WireCodec codec, object target)
        {
            isPopulating = true;
            codec.Populate(this, target);
            text.End(this);
        }

        /// <summary>
        /// Whether the current value may be read into this object. Not on trial, which must change nothing, and only
        /// once: an object that the target holds in two places cannot take two values.
        /// </summary>
        public bool Reuses([NotNullWhen(true)] object? existing) =>
            isPopulating && existing != null && trials == 0 && (reused ??= new WireObjectSet()).Add(existing);

        /// <summary>For a target whose whole value has been reported as drift: its members are reset with no further reports.</summary>
        public void BeginDriftedObject(WireKeys keys)
        {
            trials++;
            path.Enter(keys);
        }

        public List<T> ReadList<T>(WireCodec<T> items, List<T>? existing = null) => FillList(Reuses(existing) ? existing : new List<T>(), items);

        public List<T> FillList<T>(List<T> list, WireCodec<T> items)
        {
            int count = 0, old = list.Count;
            for (bool isArray = BeginArray(); isArray && NextItem(); count++)
            {
                if (count < old) list[count] = items.ReadInto(this, list[count]);
                else list.Add(isPopulating ? items.ReadInto(this, default) : items.Read(this));
            }
            if (count < old) list.RemoveRange(count, old - count);
            return list;
        }

        public HashSet<T> ReadSet<T>(WireCodec<T> items, HashSet<T>? existing = null)
        {
            HashSet<T> set = Reuses(existing) ? existing : new HashSet<T>();
            set.Clear();
            if (!BeginArray()) return set;
            while (NextItem())
            {
                if (!set.Add(items.ReadInto(this, default))) Drop(1);
            }
            return set;
        }

        public Dictionary<TKey, TValue> ReadMap<TKey, TValue>(WireCodec<TKey> keys, WireCodec<TValue> values, Dictionary<TKey, TValue>? existing = null) where TKey : notnull =>
            FillMap(Reuses(existing) ? existing : new Dictionary<TKey, TValue>(), keys, values);

        public Dictionary<string, TValue> ReadMap<TValue>(WireCodec<TValue> values, Dictionary<string, TValue>? existing = null) => ReadMap(WireCodecs.String, values, existing);

        public Dictionary<TKey, TValue> FillMap<TKey, TValue>(Dictionary<TKey, TValue> map, WireCodec<TKey> keys, WireCodec<TValue> values) where TKey : notnull
        {
            if (!BeginObject()) map.Clear();
            else if (map.Count > 0) RefillMap(map, keys, values);
            else
            {
                while (NextKey(out string name))
                {
                    if (keys.TryParseText(name, this, out TKey key)) map[key] = values.ReadInto(this, default);
                    else BadKey();
                }
            }
            return map;
        }

        /// <summary>The dictionary of an index signature, ready for the keys of the next object.</summary>
        public Dictionary<string, T> Emptied<T>(Dictionary<string, T>? existing)
        {
            if (!Reuses(existing)) return new Dictionary<string, T>();
            existing.Clear();
            return existing;
        }

        /// <summary>The old values are looked up by key while the new entries wait aside. Adding them last gives the order of the JSON.</summary>
        private void RefillMap<TKey, TValue>(Dictionary<TKey, TValue> map, WireCodec<TKey> keys, WireCodec<TValue> values) where TKey : notnull
        {
            // Dictionaries inside this one share the list, above its entries.
            List<KeyValuePair<TKey, TValue>> waiting = Waiting<TKey, TValue>.Entries ??= new List<KeyValuePair<TKey, TValue>>();
            int first = waiting.Count;
            // Keys mostly come in the order of last time, and then need no new strings.
            var byName = map as Dictionary<string, TValue>;
            Dictionary<string, TValue>.Enumerator old = byName == null ? default : byName.GetEnumerator();
            try
            {
                while (NextKey(out string name, byName != null && old.MoveNext() ? old.Current.Key : null))
                {
                    if (!keys.TryParseText(name, this, out TKey key)) BadKey();
                    else waiting.Add(new KeyValuePair<TKey, TValue>(key, values.ReadInto(this, map.TryGetValue(key, out TValue? value) ? value : default)));
                }
                map.Clear();
                for (int each = first; each < waiting.Count; each++) map[waiting[each].Key] = waiting[each].Value;
            }
            finally
            {
                waiting.RemoveRange(first, waiting.Count - first);
                if (waiting.Capacity > MaxKeptEntries) Waiting<TKey, TValue>.Entries = null;
            }
        }

        private void StopPopulating()
        {
            reused?.Clear();
            isPopulating = false;
        }

        private static class Waiting<TKey, TValue>
        {
            [ThreadStatic]
            public static List<KeyValuePair<TKey, TValue>>? Entries;
        }
    }
}
