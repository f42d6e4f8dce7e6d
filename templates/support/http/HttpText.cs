#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Text;

    /// <summary>The text rules of URLs and headers.</summary>
    internal static class HttpText
    {
        /// <summary>Firewalls such as AWS WAF refuse a request that has none.</summary>
        public const string UserAgent = "export-csharp";

        private const string Hex = "0123456789ABCDEF";

        /// <summary>Throws on half a surrogate pair, where the usual encoder would send another character.</summary>
        public static readonly Encoding Utf8 = new UTF8Encoding(false, true);

        // Uri.EscapeDataString limits the length and leaves different characters alone on each of Unity's runtimes.
        public static string Escape(string text)
        {
            var escaped = new StringBuilder(text.Length);
            foreach (byte unit in Utf8.GetBytes(text))
            {
                if (IsLetterOrDigit((char)unit) || "-._~".IndexOf((char)unit) >= 0) escaped.Append((char)unit);
                else escaped.Append('%').Append(Hex[unit >> 4]).Append(Hex[unit & 15]);
            }

            return escaped.ToString();
        }

        /// <summary>The messages leave the value out, since it may be a token.</summary>
        public static void CheckHeader(string name, string? value)
        {
            bool isToken = name.Length > 0;
            foreach (char letter in name) isToken &= IsLetterOrDigit(letter) || "!#$%&'*+-.^_`|~".IndexOf(letter) >= 0;
            if (!isToken) throw new ArgumentException("A header's name is empty, or has a character that HTTP forbids there.");
            if (value == null) throw new ArgumentException($"The header {name} is null. Remove it instead.");

            foreach (char letter in value)
            {
                if ((letter < ' ' && letter != '\t') || letter > '~')
                {
                    throw new ArgumentException($"The header {name} has a line break, or another character outside printable ASCII.");
                }
            }
        }

        /// <summary>The value after <c>; name=</c> in a header, without its quotes.</summary>
        public static string? Parameter(string header, string name)
        {
            var part = new StringBuilder();
            bool quoted = false;
            for (int index = 0; index <= header.Length; index++)
            {
                if (index == header.Length || (header[index] == ';' && !quoted))
                {
                    string pair = part.ToString().Trim();
                    if (pair.StartsWith(name + "=", StringComparison.OrdinalIgnoreCase)) return pair.Substring(name.Length + 1);
                    part.Clear();
                }
                else if (header[index] == '"') quoted = !quoted;
                else if (header[index] == '\\' && quoted && index + 1 < header.Length) part.Append(header[++index]);
                else part.Append(header[index]);
            }

            return null;
        }

        public static string Decode(byte[] body, string? charset)
        {
            try
            {
                if (charset != null) return Encoding.GetEncoding(charset).GetString(body);
            }
            catch (Exception failure) when (failure is ArgumentException || failure is NotSupportedException)
            {
                // Players ship without most code pages, and UTF-8 is the best guess left.
            }

            return Encoding.UTF8.GetString(body);
        }

        private static bool IsLetterOrDigit(char letter) => letter < 128 && char.IsLetterOrDigit(letter);
    }
}
