#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>An enum that is a number on the wire. A number that this build has no name for is kept as it is.</summary>
    internal abstract class WireNumberEnumCodec<T> : WireIntegerCodec<T>
    {
        private readonly long[] named;

        /// <param name="wide">Whether the enum's underlying type is <c>long</c>.</param>
        /// <param name="named">In ascending order.</param>
        protected WireNumberEnumCodec(bool wide, params long[] named)
            : base(wide ? -WireText.MaxSafeInteger : int.MinValue, wide ? WireText.MaxSafeInteger : int.MaxValue)
        {
            this.named = named;
        }

        public override bool IsUnset(T value) => ToNumber(value) == 0 && Array.BinarySearch(named, 0L) < 0;

        public override T Read(WireReader reader)
        {
            T value = base.Read(reader);
            if (Array.BinarySearch(named, ToNumber(value)) < 0) reader.Imperfect();
            return value;
        }
    }

    /// <summary>An enum that is a string on the wire.</summary>
    internal abstract class WireStringEnumCodec<T> : WireCodec<T>
    {
        private readonly WireEnumTable table;

        protected WireStringEnumCodec(params string[] named) => table = new WireEnumTable(named);

        public override WireKinds Accepts => WireKinds.String;

        public override bool IsUnset(T value) => ToNumber(value) == 0 && !table.IsNamed(0);

        public override T Read(WireReader reader) => FromNumber(table.NumberOf(reader.ReadSymbol(), reader));

        public override void Write(WireWriter writer, T value) => writer.WriteString(table.TextOf(ToNumber(value)) ?? throw writer.Failure(NoText(value)));

        public override string FormatText(T value) => table.TextOf(ToNumber(value)) ?? throw new WireException("", NoText(value));

        public override bool TryParseText(string text, WireReader reader, out T value)
        {
            value = FromNumber(table.NumberOf(text, reader));
            return true;
        }

        protected abstract T FromNumber(int number);

        protected abstract int ToNumber(T value);

        private string NoText(T value) =>
            $"{ToNumber(value)} is no member of {typeof(T).Name}, and not one of the last {WireEnumTable.MaxUnknown} unknown values read.";
    }

    /// <summary>
    /// The strings of one enum and their numbers. A number is a hash of its string, as in the generator, so an asset
    /// that stores it keeps its meaning when members are added or reordered.
    /// </summary>
    internal sealed class WireEnumTable
    {
        public const int MaxUnknown = 4096;

        private readonly Dictionary<int, string> named = new Dictionary<int, string>();
        private Dictionary<int, string>? unknown;
        private Queue<int>? oldestFirst;

        public WireEnumTable(string[] texts)
        {
            foreach (string text in texts) named[Hash(text)] = text;
        }

        public int NumberOf(string text, WireReader reader)
        {
            int number = Hash(text);
            if (named.TryGetValue(number, out string? known) && known == text) return number;
            reader.Imperfect();
            return text.Length == 0 ? 0 : Remember(text, number);
        }

        public bool IsNamed(int number) => named.ContainsKey(number);

        public string? TextOf(int number)
        {
            if (named.TryGetValue(number, out string? text)) return text;
            if (number == 0) return "";
            lock (named)
            {
                return unknown != null && unknown.TryGetValue(number, out text) ? text : null;
            }
        }

        private int Remember(string text, int number)
        {
            lock (named)
            {
                unknown ??= new Dictionary<int, string>();
                oldestFirst ??= new Queue<int>();
                for (; number == 0 || named.ContainsKey(number) || unknown.ContainsKey(number); number = unchecked(number + 1))
                {
                    if (unknown.TryGetValue(number, out string? seen) && seen == text) return number;
                }
                if (unknown.Count == MaxUnknown) unknown.Remove(oldestFirst.Dequeue());
                unknown[number] = text;
                oldestFirst.Enqueue(number);
                return number;
            }
        }

        // FNV-1a over UTF-16 code units, less its sign. The empty string is 0, which makes it the enum's default.
        private static int Hash(string text)
        {
            if (text.Length == 0) return 0;
            uint hash = 2166136261;
            foreach (char unit in text) hash = unchecked((hash ^ unit) * 16777619);
            return (int)(hash & int.MaxValue);
        }
    }
}
