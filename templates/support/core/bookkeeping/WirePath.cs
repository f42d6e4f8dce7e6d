#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Globalization;
    using global::System.Runtime.CompilerServices;
    using global::System.Text;

    /// <summary>The place of a reader or writer in the document. It becomes text only for an error.</summary>
    internal struct WirePath
    {
        public const int MaxDepth = 512;
        public const string TooDeep = "The value is nested too deeply (the limit is 512), or holds itself.";

        private const int LevelsPerStackCheck = 16;

        // Told from a key of the same text by its identity.
        private static readonly string KeyIsNumber = new string('#', 1);

        private Step[]? steps;
        private int depth;

        /// <summary>The path of the value that was handed over by Json.NET, if any.</summary>
        public string? Root;

        /// <summary>What <see cref="SetKey(string)"/> has set last in the innermost object.</summary>
        public string Key => steps![depth - 1].Key!;

        public void Reset(string? root)
        {
            Root = root;
            depth = 0;
        }

        /// <param name="keys">For the object of a class: the keys that an index picks from. An index is cheaper to store than a key.</param>
        public void Enter(WireKeys? keys = null)
        {
            steps ??= new Step[4];
            if (depth == steps.Length || depth >= LevelsPerStackCheck - 1) CheckDepthAndGrow();
            ref Step step = ref steps[depth++];
            step.Key = null;
            // Storing a reference is slow, and the items of a list all have the same.
            if (step.Keys != keys) step.Keys = keys;
            step.Index = -1;
        }

        public void Leave() => depth--;

        public void SetKey(string key)
        {
            ref Step step = ref steps![depth - 1];
            step.Key = key;
            step.Index = -1;
        }

        /// <summary>A key that is a whole number, which becomes a string only for an error.</summary>
        public void SetKey(long key)
        {
            ref Step step = ref steps![depth - 1];
            step.Key = KeyIsNumber;
            step.Number = key;
        }

        /// <summary>Picks one of the keys that the object was entered with, and returns their table.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public WireKeys SetMember(int index)
        {
            ref Step step = ref steps![depth - 1];
            step.Index = index;
            return step.Keys!;
        }

        public void NextIndex() => steps![depth - 1].Index++;

        public string Below(string key) => Append(Build(), key).ToString();

        public override string ToString() => Build().ToString();

        private void CheckDepthAndGrow()
        {
            // A thread with a small stack can run out before the limit, and an overflow would end the game.
            if (depth == MaxDepth || ((depth + 1) % LevelsPerStackCheck == 0 && !RuntimeHelpers.TryEnsureSufficientExecutionStack()))
            {
                throw new WireException(ToString(), TooDeep);
            }
            if (depth == steps!.Length) Array.Resize(ref steps, depth * 2);
        }

        private StringBuilder Build()
        {
            var text = new StringBuilder(Root);
            for (int level = 0; level < depth; level++)
            {
                Step step = steps![level];
                if (step.Keys != null && step.Index >= 0) Append(text, step.Keys.Texts[step.Index]);
                else if (ReferenceEquals(step.Key, KeyIsNumber)) Append(text, step.Number.ToString(CultureInfo.InvariantCulture));
                else if (step.Key != null) Append(text, step.Key);
                else if (step.Index >= 0) text.Append('[').Append(step.Index.ToString(CultureInfo.InvariantCulture)).Append(']');
            }
            return text;
        }

        private static StringBuilder Append(StringBuilder text, string key)
        {
            bool plain = key.Length > 0 && key.IndexOfAny(new[] { '.', '[', ']', ' ', '\'' }) < 0;
            if (!plain) return text.Append("['").Append(key.Replace("'", "\\'")).Append("']");
            return (text.Length > 0 ? text.Append('.') : text).Append(key);
        }

        private struct Step
        {
            public string? Key;
            public WireKeys? Keys;
            public long Number;
            public int Index;
        }
    }
}
