#nullable disable
using System;
using System.Collections.Generic;
using System.Runtime.CompilerServices;
using System.Threading.Tasks;

/// <summary>Runs named scenarios and prints one line for each, which the jest test reads.</summary>
public static class Checks
{
    public static async Task Scenario(string name, Func<Task> run)
    {
        try
        {
            await run();
            Console.WriteLine($"{name}\tok");
        }
        catch (Exception failure)
        {
            Console.WriteLine($"{name}\t{failure.ToString().Replace('\n', ' ')}");
        }
    }

    public static void Equal<T>(T actual, T expected, [CallerLineNumber] int line = 0)
    {
        if (!EqualityComparer<T>.Default.Equals(actual, expected)) throw new Exception($"Line {line}: expected {expected}, got {actual}");
    }

    public static void True(bool condition, [CallerLineNumber] int line = 0) => Equal(condition, true, line);

    public static async Task<T> Throws<T>(Func<Task> run, [CallerLineNumber] int line = 0) where T : Exception
    {
        try
        {
            await run();
        }
        catch (T expected)
        {
            return expected;
        }
        throw new Exception($"Line {line}: expected {typeof(T).Name}");
    }
}
