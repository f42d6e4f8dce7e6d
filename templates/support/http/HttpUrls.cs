#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>Makes a <see cref="Uri"/> that keeps all of a URL's text, on every runtime.</summary>
    internal static class HttpUrls
    {
        /// <summary>Mono's Uri, which Unity also passes URLs through, throws a little above this.</summary>
        public const int MaxLength = 65000;

        private const string MarkPrefix = "%E2%80";

        private static readonly bool DropsDirectionMarks = new Uri("http://localhost/%E2%80%8F").AbsolutePath == "/";

        public static Uri Parse(string url) => new Uri(Protect(url));

        /// <summary>Null when <paramref name="reference"/> is no URL, or too long.</summary>
        public static Uri? Resolve(string baseUrl, string reference)
        {
            // On Unix, Mono would take "/players" for the path of a file.
            Uri parent = Parse(baseUrl);
            if (reference.StartsWith("//", StringComparison.Ordinal)) reference = parent.Scheme + ":" + reference;
            else if (reference.StartsWith("/", StringComparison.Ordinal)) reference = parent.GetLeftPart(UriPartial.Authority) + reference;

            bool isUrl = Uri.TryCreate(parent, Protect(reference), out Uri? url);
            return isUrl && url!.AbsoluteUri.Length <= MaxLength ? url : null;
        }

        // Mono's Uri deletes the marks of text direction (U+200E, U+200F, U+202A to U+202E), even escaped ones, in one pass.
        // A raw mark in the middle of an escaped one hides that one, and is itself what gets deleted.
        private static string Protect(string url) => DropsDirectionMarks ? url.Replace(MarkPrefix + "%", MarkPrefix + "\u200F%") : url;
    }
}
