using System;
using System.Globalization;
using Newtonsoft.Json;

/// <summary>Runs the lines of the cases, and prints one JSON object for each. Jest judges them.</summary>
public static partial class CaseRunner
{
    private static bool hasReflection;

    public static void Main(string[] args)
    {
        hasReflection = Array.IndexOf(args, "--no-reflection") < 0;
        Line("machine", () => CultureInfo.CurrentCulture.Name + " " + 1.5 + " " + TimeZoneInfo.Local.BaseUtcOffset);
        RunAll();
    }

    public static void Line(string id, Func<string> work, bool needsReflection = false)
    {
        if (needsReflection && !hasReflection) return;
        string outcome;
        try
        {
            outcome = "\"text\":" + Quote(work());
        }
        catch (Exception failure)
        {
            outcome = "\"thrown\":" + Quote(failure.GetType().Name) + ",\"message\":" + Quote(failure.Message);
        }
        Console.WriteLine("{\"id\":" + Quote(id) + "," + outcome + "}");
    }

    public static void Check(bool condition)
    {
        if (!condition) throw new Exception("A check failed.");
    }

    public static void Throws<TException>(Action action, string text = "") where TException : Exception
    {
        try
        {
            action();
        }
        catch (TException failure) when (failure.Message.Contains(text))
        {
            return;
        }
        throw new Exception("Nothing was thrown.");
    }

    private static string Quote(string text) => JsonConvert.ToString(text, '"', StringEscapeHandling.EscapeNonAscii);
}
