#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>An enum that is a number on the wire. A number that this build has no name for is kept as it is.</summary>
    internal abstract class WireNumberEnumCodec<T> : WireIntegerCodec<T>
    {
        private readonly long[] named;

        protected WireNumberEnumCodec(bool wide, params long[] named) : this(wide, named, Array.Empty<(long, long)>())
        {
        }

        /// <param name="wide">Whether the enum's underlying type is <c>long</c>.</param>
        /// <param name="named">In ascending order.</param>
        /// <param name="renumbered">The numbers that members had before.</param>
        protected WireNumberEnumCodec(bool wide, long[] named, params (long Former, long Present)[] renumbered)
            : base(wide ? -WireText.MaxSafeInteger : int.MinValue, wide ? WireText.MaxSafeInteger : int.MaxValue)
        {
            this.named = named;
            Renumbered = renumbered;
        }

        protected (long Former, long Present)[] Renumbered { get; }

        public override bool IsUnset(T value) => ToNumber(value) == 0 && !IsKnown(0);

        public override T Read(WireReader reader) => Understand(base.Read(reader), reader);

        public override bool TryParseText(string text, WireReader reader, out T value)
        {
            if (!base.TryParseText(text, reader, out value)) return false;
            value = FromNumber(PresentOf(ToNumber(value)));
            return true;
        }

        protected virtual bool IsKnown(long number) => Array.BinarySearch(named, number) >= 0;

        protected virtual long PresentOf(long number)
        {
            foreach ((long former, long present) in Renumbered)
            {
                if (former == number) return present;
            }
            return number;
        }

        private T Understand(T value, WireReader reader)
        {
            long number = ToNumber(value);
            if (IsKnown(number)) return value;
            reader.Imperfect();
            // The 0 that stands in for drift is no former number.
            return reader.HasDrifted ? value : FromNumber(PresentOf(number));
        }
    }

    /// <summary>A numeric enum whose members are bits. Any set of them is a value, the empty one too.</summary>
    internal abstract class WireFlagsEnumCodec<T> : WireNumberEnumCodec<T>
    {
        private readonly long allBits;

        protected WireFlagsEnumCodec(bool wide, params long[] named) : this(wide, named, Array.Empty<(long, long)>())
        {
        }

        protected WireFlagsEnumCodec(bool wide, long[] named, params (long Former, long Present)[] renumbered) : base(wide, named, renumbered)
        {
            foreach (long bits in named)
            {
                if (bits > 0) allBits |= bits;
            }
        }

        protected override bool IsKnown(long number) => (number & ~allBits) == 0 || base.IsKnown(number);

        protected override long PresentOf(long number)
        {
            foreach ((long former, long present) in Renumbered)
            {
                if (!IsKnown(number) && former != 0 && (number & former) == former) number = (number & ~former) | present;
            }
            return number;
        }
    }

    /// <summary>An enum that is a string on the wire.</summary>
    internal abstract class WireStringEnumCodec<T> : WireCodec<T>
    {
        private readonly WireEnumTable table;

        protected WireStringEnumCodec(params string[] named) => table = new WireEnumTable(named, Array.Empty<int>());

        /// <param name="texts">The strings of the members, and after them their former ones.</param>
        /// <param name="membersOfFormer">For each former string, the index of the present one.</param>
        protected WireStringEnumCodec(string[] texts, params int[] membersOfFormer) => table = new WireEnumTable(texts, membersOfFormer);

        public override WireKinds Accepts => WireKinds.String;

        public override bool IsUnset(T value) => ToNumber(value) == 0 && !table.IsNamed(0);

        public override T Read(WireReader reader) => FromNumber(table.Read(reader));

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
    /// that stores it keeps its meaning when members are added or reordered. The empty string is 0, the enum's default.
    /// </summary>
    internal sealed class WireEnumTable
    {
        public const int MaxUnknown = 4096;

        private readonly WireNames names;
        private readonly int[] membersOfFormer;
        private readonly int memberCount;
        private Dictionary<int, string>? unknown;
        private Queue<int>? oldestFirst;

        public WireEnumTable(string[] texts, int[] membersOfFormer)
        {
            names = new WireNames(texts);
            this.membersOfFormer = membersOfFormer;
            memberCount = texts.Length - membersOfFormer.Length;
        }

        public int Read(WireReader reader)
        {
            int index = reader.IndexIn(names);
            if (index >= 0) return NumberAt(index, reader);
            string text = reader.ReadSymbol();
            return reader.HasDrifted && !IsNamed(0) ? Unknown(text, 0, reader) : NumberOf(text, reader);
        }

        public int NumberOf(string text, WireReader reader)
        {
            char[] chars = reader.CharsOf(text);
            int index = names.IndexOf(chars, text.Length);
            return index >= 0 ? NumberAt(index, reader) : Unknown(text, WireNames.Hash(chars, text.Length), reader);
        }

        public bool IsNamed(int number)
        {
            int index = names.IndexOfHash(number);
            return index >= 0 && index < memberCount;
        }

        /// <summary>The number of a former string, which an asset may still hold, gives the present string.</summary>
        public string? TextOf(int number)
        {
            int index = names.IndexOfHash(number);
            if (index >= 0 && (index < memberCount || number != 0)) return names.Texts[MemberAt(index)];
            if (number == 0) return "";
            lock (names)
            {
                return unknown != null && unknown.TryGetValue(number, out string? text) ? text : null;
            }
        }

        private int MemberAt(int index) => index < memberCount ? index : membersOfFormer[index - memberCount];

        private int NumberAt(int index, WireReader reader)
        {
            if (index >= memberCount) reader.Imperfect();
            return names.Hashes[MemberAt(index)];
        }

        private int Unknown(string text, int number, WireReader reader)
        {
            reader.Imperfect();
            if (text.Length == 0) return 0;
            lock (names)
            {
                unknown ??= new Dictionary<int, string>();
                oldestFirst ??= new Queue<int>();
                for (; number == 0 || names.IndexOfHash(number) >= 0 || unknown.ContainsKey(number); number = unchecked(number + 1))
                {
                    if (unknown.TryGetValue(number, out string? seen) && seen == text) return number;
                }
                if (unknown.Count == MaxUnknown) unknown.Remove(oldestFirst.Dequeue());
                unknown[number] = text;
                oldestFirst.Enqueue(number);
                return number;
            }
        }
    }
}
