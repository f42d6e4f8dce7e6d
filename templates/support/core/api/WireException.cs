#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>JSON that does not fit its type, or a value that has no JSON form.</summary>
    public sealed class WireException : Exception
    {
        /// <summary>Reports a problem with the value at <paramref name="path"/>.</summary>
        public WireException(string path, string problem, Exception? cause = null)
            : base(path.Length == 0 ? problem : path + ": " + problem, cause)
        {
            Path = path;
        }

        /// <summary>Where the value stands, such as <c>items[2].sku</c>. Empty for the whole document.</summary>
        public string Path { get; }
    }

    /// <summary>A value that the server sent, or left out, against its own types.</summary>
    public readonly struct WireDrift
    {
        internal WireDrift(string path, string message)
        {
            Path = path;
            Message = message;
        }

        /// <summary>Where the value stands, such as <c>items[2].sku</c>.</summary>
        public string Path { get; }

        /// <summary>What was expected and what was found.</summary>
        public string Message { get; }

        /// <summary>The path and the message.</summary>
        public override string ToString() => Path + ": " + Message;
    }

    /// <summary>Is told about drift in place of a <see cref="WireException"/>.</summary>
    public delegate void WireDriftHandler(WireDrift drift);
}
