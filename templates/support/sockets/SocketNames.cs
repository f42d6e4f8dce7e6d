#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Text;

    /// <summary>Reads the names of events, and remembers recent ones, so that a name is not allocated for each message.</summary>
    internal sealed class SocketNames
    {
        private const int LongestRemembered = 200;

        private readonly (byte[]? Json, string Name)[] recent = new (byte[]?, string)[128];

        /// <summary>socket.io allows a number as a name, and treats it as its text.</summary>
        public string Read(Span<byte> json)
        {
            uint hash = 0;
            foreach (byte unit in json) hash = unchecked(hash * 31 + unit);
            long slot = hash % recent.Length;
            if (recent[slot].Json is byte[] known && json.SequenceEqual(known)) return recent[slot].Name;

            bool isNumber = json[0] == '-' || (json[0] >= '0' && json[0] <= '9');
            string name = isNumber ? Encoding.UTF8.GetString(json) : WireCodecs.String.Deserialize(json);
            if (json.Length <= LongestRemembered) recent[slot] = (json.ToArray(), name);
            return name;
        }
    }
}
