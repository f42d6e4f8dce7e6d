#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>Tells a token that has expired, which a refresh mends, from a player whom the server refuses whatever the token.</summary>
    internal sealed class SocketRefreshes
    {
        // Tokens that last seconds are for trying out a refresh. A server that greets before it refuses looks the same.
        private const int ShortLivedTokensInARow = 5;

        // No server takes this long to check a token.
        private static readonly TimeSpan SurelyAccepted = TimeSpan.FromSeconds(30);
        private static readonly TimeSpan LikelyAccepted = TimeSpan.FromSeconds(1);

        private int inARow;
        private string? refusedToken;

        /// <summary>An attempt has ended in some other way, so the next refusal may well be a new expiry.</summary>
        public void Reset() => inARow = 0;

        /// <summary>Counts a refresh for a link that was refused, unless that refusal is final.</summary>
        public bool TryCount(SocketLink refused, string? token)
        {
            if (refused.OpenFor >= SurelyAccepted) inARow = 0;
            bool wasServed = token != refusedToken && refused.ServedFor >= LikelyAccepted;
            refusedToken = token;
            return inARow++ < (wasServed ? ShortLivedTokensInARow : 1);
        }
    }
}
