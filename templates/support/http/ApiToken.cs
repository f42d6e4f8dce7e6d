#nullable enable

namespace ExportCSharp.Generated.Support
{
    /// <summary>A bearer token, and where the connection's refreshes stood when it was taken.</summary>
    internal readonly struct ApiToken
    {
        public ApiToken(string? value, int refreshesSeen, bool isFromDuringRefresh)
        {
            Value = value;
            RefreshesSeen = refreshesSeen;
            IsFromDuringRefresh = isFromDuringRefresh;
            IsRefreshable = true;
        }

        /// <summary>For a call that carries no token and starts no refresh.</summary>
        public static ApiToken None => default;

        public string? Value { get; }

        /// <summary>How many refreshes had finished.</summary>
        public int RefreshesSeen { get; }

        /// <summary>Whether a refresh was running, so that the call may be one which that refresh made.</summary>
        public bool IsFromDuringRefresh { get; }

        public bool IsRefreshable { get; }
    }
}
