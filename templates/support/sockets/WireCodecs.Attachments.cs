#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;

    internal static partial class WireCodecs
    {
        /// <summary>Set while a socket.io event is written: its bytes go here, and travel in binary frames of their own.</summary>
        [ThreadStatic]
        public static List<byte[]>? Attachments;

        static partial void WriteAsAttachment(WireWriter writer, byte[]? value, ref bool isWritten)
        {
            if (Attachments == null || value == null) return;
            writer.BeginObject();
            writer.Key("_placeholder").WriteBoolean(true);
            writer.Key("num").WriteInt32(Attachments.Count);
            writer.EndObject();
            Attachments.Add(value);
            isWritten = true;
        }
    }
}
