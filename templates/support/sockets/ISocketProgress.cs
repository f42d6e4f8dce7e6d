#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System.Threading.Tasks;

    /// <summary>A transport that can show that a slow upload is moving, which tells it from a dead link.</summary>
    internal interface ISocketProgress
    {
        /// <summary>Changes when bytes leave for the system, or arrive at the server.</summary>
        long Movement { get; }

        /// <summary>Grows as the server reads. Null when the transport cannot see that.</summary>
        int? Confirmations { get; }

        /// <summary>Gives what <see cref="Confirmations"/> will be once the server has read all that was sent so far.</summary>
        Task<int> AskForConfirmationAsync();
    }
}
