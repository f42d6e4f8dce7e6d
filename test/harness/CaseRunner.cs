using System;
using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Threading;
using System.Threading.Tasks;
using Newtonsoft.Json;

/// <summary>Runs the lines of the cases, and prints one JSON object for each. Jest judges them.</summary>
public static partial class CaseRunner
{
    private static readonly TimeSpan LineTimeout = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan UntilTimeout = TimeSpan.FromSeconds(5);

    private static bool hasReflection;
    private static bool hasOneThread;
    private static bool isAsyncLine;

    public static void Main(string[] args)
    {
        hasReflection = Array.IndexOf(args, "--no-reflection") < 0;
        hasOneThread = Array.IndexOf(args, "--one-thread") >= 0;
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

    public static void AsyncLine(string id, Func<Task> work, bool needsReflection)
    {
        isAsyncLine = true;
        Line(id, () => { Finish(work); return ""; }, needsReflection);
        isAsyncLine = false;
    }

    public static string UrlOf(string name) =>
        Environment.GetEnvironmentVariable("URL_OF_" + name.Replace('-', '_')) ?? throw new Exception("The case has no server.");

    public static void Check(bool condition)
    {
        if (!condition) throw new Exception("A check failed.");
    }

    public static async Task Until(Func<bool> condition)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            if (clock.Elapsed > UntilTimeout) throw new Exception("The condition never held.");
            await Task.Delay(5);
        }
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

    public static Task<TException> Throws<TException>(Func<Task> call, string text = "") where TException : Exception
    {
        if (!isAsyncLine) throw new Exception("Await this Throws, or it checks nothing.");
        return FailureOf<TException>(call, text);
    }

    private static async Task<TException> FailureOf<TException>(Func<Task> call, string text) where TException : Exception
    {
        try
        {
            await call();
        }
        catch (TException failure) when (failure.Message.Contains(text))
        {
            return failure;
        }
        throw new Exception("Nothing was thrown.");
    }

    private static void Finish(Func<Task> work)
    {
        var task = hasOneThread ? new MainThread().Run(work) : Task.Run(work);
        if (Task.WaitAny(new[] { task }, hasOneThread ? TimeSpan.Zero : LineTimeout) < 0) throw new Exception("The line never ended.");
        task.GetAwaiter().GetResult();
    }

    /// <summary>Like Unity's context: what is posted runs in order, on the thread that started the work.</summary>
    private sealed class MainThread : SynchronizationContext
    {
        private readonly BlockingCollection<Action> posted = new BlockingCollection<Action>();

        public override void Post(SendOrPostCallback callback, object? state) => posted.Add(() => callback(state));

        public override SynchronizationContext CreateCopy() => this;

        public Task Run(Func<Task> work)
        {
            SetSynchronizationContext(this);
            try
            {
                var clock = Stopwatch.StartNew();
                var task = work();
                while (!task.IsCompleted && clock.Elapsed < LineTimeout)
                {
                    if (posted.TryTake(out var next, 10)) next();
                }
                return task;
            }
            finally
            {
                SetSynchronizationContext(null);
            }
        }
    }

    private static string Quote(string text) => JsonConvert.ToString(text, '"', StringEscapeHandling.EscapeNonAscii);
}
