#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>Keeps code that only reflection reaches. Unity's linker honours any attribute of this name.</summary>
    [AttributeUsage(AttributeTargets.All, Inherited = false)]
    internal sealed class PreserveAttribute : Attribute
    {
    }

    /// <summary>Selects the constructor that leaves out the empty values which a reader would replace at once.</summary>
    internal readonly struct WireBlank
    {
    }

    /// <summary>Lets an instance of a generic type supply the codec for its own type arguments.</summary>
    internal interface IWireGeneric
    {
        WireCodec CreateCodec();
    }
}
