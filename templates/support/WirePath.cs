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

        // Told from a key of the same text by its identity.
        private static readonly string KeyIsNumber = new string('#', 1);

        private Step[]? steps;
        private int depth;

        /// <summary>The path of the value that was handed over by Json.NET, if any.</summary>
        public string? Root;

        public void Reset(string? root)
        {
            Root = root;
            depth = 0;
        }

        public void Enter()
        {
            // A thread with a small stack can run out before the limit, and an overflow would end the game.
            if (depth == MaxDepth || ((depth & 15) == 15 && !RuntimeHelpers.TryEnsureSufficientExecutionStack()))
            {
                throw new WireException(ToString(), TooDeep);
            }
            if (steps == null) steps = new Step[4];
            else if (depth == steps.Length) Grow();
            ref Step step = ref steps[depth++];
            step.Key = null;
            step.Keys = null;
            step.Index = -1;
        }

        public void Leave() => depth--;

        public void SetKey(string key) => steps![depth - 1].Key = key;

        /// <summary>A key that is a whole number, which becomes a string only for an error.</summary>
        public void SetKey(long key)
        {
            ref Step step = ref steps![depth - 1];
            step.Key = KeyIsNumber;
            step.Number = key;
        }

        /// <summary>From now on the index picks one of these keys, and -1 the one of SetKey. An index is cheaper to store.</summary>
        public void SetKeys(string[] keys) => steps![depth - 1].Keys = keys;

        public void SetIndex(int index) => steps![depth - 1].Index = index;

        public void NextIndex() => steps![depth - 1].Index++;

        public string Below(string key) => Append(Build(), key).ToString();

        public override string ToString() => Build().ToString();

        private void Grow() => Array.Resize(ref steps, depth * 2);

        private StringBuilder Build()
        {
            var text = new StringBuilder(Root);
            for (int level = 0; level < depth; level++)
            {
                Step step = steps![level];
                if (step.Keys != null && step.Index >= 0) Append(text, step.Keys[step.Index]);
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
            public string[]? Keys;
            public long Number;
            public int Index;
        }
    }
}
