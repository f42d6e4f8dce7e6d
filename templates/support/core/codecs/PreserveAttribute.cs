#nullable enable

// A namespace that no script imports, or [Preserve] would be ambiguous beside UnityEngine.Scripting.
namespace ExportCSharp.Generated.Support.Linking
{
    using global::System;

    /// <summary>Keeps code that only reflection reaches. Unity's linker honours any attribute of this name.</summary>
    [AttributeUsage(AttributeTargets.All, Inherited = false)]
    internal sealed class PreserveAttribute : Attribute
    {
    }
}
