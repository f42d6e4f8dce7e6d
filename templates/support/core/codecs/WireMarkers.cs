#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::Newtonsoft.Json.Linq;

    /// <summary>
    /// Selects the constructor that leaves out the empty values which a reader would replace at once. Where the public
    /// one takes a single argument too, <c>in</c> and <c>params</c> make C# prefer that for <c>new Spawn(new(1))</c>.
    /// </summary>
    internal readonly struct WireBlank
    {
#pragma warning disable CS0649 // To assign it would take a static constructor.
        /// <summary>Naming it takes less code than <c>default</c>, which needs a local.</summary>
        public static readonly WireBlank Value;
#pragma warning restore CS0649
    }

    /// <summary>The case of a union or an abstract class that holds an object with an unknown tag.</summary>
    internal interface IWireUnknownCase
    {
        JObject Json { get; }
    }

    /// <summary>Lets an instance of a generic type supply the codec for its own type arguments.</summary>
    internal interface IWireGeneric
    {
        WireCodec CreateCodec();
    }
}
