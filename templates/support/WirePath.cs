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

        private Step[]? steps;
        private int depth;

        /// <summary>The path of the value that was handed over by Json.NET, if any.</summary>
        public string? Root;

        public void Enter()
        {
            // A thread with a small stack can run out before the limit, and an overflow would end the game.
            if (depth == MaxDepth || (depth % 16 == 15 && !RuntimeHelpers.TryEnsureSufficientExecutionStack()))
            {
                throw new WireException(ToString(), TooDeep);
            }
            if (steps == null) steps = new Step[4];
            else if (depth == steps.Length) Grow();
            steps[depth++] = new Step { Index = -1 };
        }

        public void Leave() => depth--;

        public void SetKey(string key) => steps![depth - 1].Key = key;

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
                if (step.Key != null) Append(text, step.Key);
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
            public int Index;
        }
    }
}
