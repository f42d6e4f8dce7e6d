#nullable disable
using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Game;
using Newtonsoft.Json;
#if NET
using Stj = System.Text.Json.JsonSerializer;
#endif

/// <summary>Prints lines of "work, peer, nanoseconds, bytes allocated", separated by tabs.</summary>
public static class Bench
{
    private const int Rounds = 21;
    private const long BatchNanoseconds = 30_000_000;
    private const long WarmUpNanoseconds = 1_500_000_000;

    public static void Main(string[] args)
    {
        string Payload(string name) => File.ReadAllText(Path.Combine(args[0], name + ".json"));
        if (args.Length > 1) FirstCall(args[1], Payload("message"));
        else Throughput(Payload("state"), Payload("message"), Payload("events"));
    }

    private static void Throughput(string state, string message, string events)
    {
        ReadAndWrite<GameState, Plain.GameState>("state", state);
        ReadAndWrite<Message, Plain.Message>("message", message);
        Compare("read events", Readers<List<GameEvent>, List<Plain.GameEvent>>(events));
    }

    private static void ReadAndWrite<TOurs, TPlain>(string name, string json)
    {
        TOurs ours = WireJson.Deserialize<TOurs>(json);
        TPlain plain = JsonConvert.DeserializeObject<TPlain>(json);
        // A peer that dropped values would look fast.
        if (WireJson.Serialize(WireJson.Deserialize<TOurs>(JsonConvert.SerializeObject(plain))) != WireJson.Serialize(ours)) throw new Exception("The peers disagree.");
        Compare("read " + name, Readers<TOurs, TPlain>(json));
        Compare("write " + name, new Dictionary<string, Func<object>>
        {
            ["generated"] = () => WireJson.Serialize(ours),
            ["converter"] = () => JsonConvert.SerializeObject(ours),
            ["reflection"] = () => JsonConvert.SerializeObject(plain),
#if NET
            ["stj"] = () => Stj.Serialize(plain, typeof(TPlain), Plain.SourceGenerated.Default),
#endif
        });
    }

    private static Dictionary<string, Func<object>> Readers<TOurs, TPlain>(string json) => new Dictionary<string, Func<object>>
    {
        ["generated"] = () => WireJson.Deserialize<TOurs>(json),
        ["converter"] = () => JsonConvert.DeserializeObject<TOurs>(json),
        ["reflection"] = () => JsonConvert.DeserializeObject<TPlain>(json),
        ["tokenizer"] = () => Tokenize(json),
#if NET
        ["stj"] = () => Stj.Deserialize(json, typeof(TPlain), Plain.SourceGenerated.Default),
#endif
    };

    private static object Tokenize(string json)
    {
        var reader = new JsonTextReader(new StringReader(json)) { DateParseHandling = DateParseHandling.None };
        while (reader.Read())
        {
        }
        return reader;
    }

    /// <summary>The peers take turns, so that a busy moment of the machine hits them all.</summary>
    private static void Compare(string work, Dictionary<string, Func<object>> peers)
    {
        var calls = peers.ToDictionary(peer => peer.Key, peer => WarmUp(peer.Value));
        var samples = peers.ToDictionary(peer => peer.Key, peer => new List<(double Time, double Bytes)>());
        for (int round = 0; round < Rounds; round++)
        {
            foreach (var peer in peers)
            {
                int count = calls[peer.Key];
                long bytes = GC.GetAllocatedBytesForCurrentThread(), start = Now();
                for (int call = 0; call < count; call++) peer.Value();
                samples[peer.Key].Add(((double)(Now() - start) / count, (double)(GC.GetAllocatedBytesForCurrentThread() - bytes) / count));
            }
        }
        foreach (var peer in samples) Report(work, peer.Key, Median(peer.Value.Select(it => it.Time)), Median(peer.Value.Select(it => it.Bytes)));
    }

    /// <summary>Gives the number of calls that fill one batch.</summary>
    private static int WarmUp(Func<object> work)
    {
        long calls = 0;
        for (long start = Now(); Now() - start < WarmUpNanoseconds; calls++) work();
        return (int)Math.Max(3, calls * BatchNanoseconds / WarmUpNanoseconds);
    }

    // Each peer is a method of its own, so that no other peer's code is compiled or loaded before the clock starts.
    private static void FirstCall(string peer, string json)
    {
        Now();
        long bytes = GC.GetAllocatedBytesForCurrentThread(), start = Now();
        if (peer == "generated") FirstGenerated(json);
        if (peer == "reflection") FirstReflection(json);
        if (peer == "stj") FirstStj(json);
        Report("first call", peer, Now() - start, GC.GetAllocatedBytesForCurrentThread() - bytes);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FirstGenerated(string json) => WireJson.Serialize(WireJson.Deserialize<Message>(json));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FirstReflection(string json) => JsonConvert.SerializeObject(JsonConvert.DeserializeObject<Plain.Message>(json));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FirstStj(string json)
    {
#if NET
        Stj.Serialize(Stj.Deserialize(json, Plain.SourceGenerated.Default.Message), Plain.SourceGenerated.Default.Message);
#endif
    }

    private static double Median(IEnumerable<double> values) => values.OrderBy(value => value).ElementAt(Rounds / 2);

    private static void Report(string work, string peer, double nanoseconds, double bytes) =>
        Console.WriteLine($"{work}\t{peer}\t{(long)nanoseconds}\t{(long)bytes}");

    /// <summary>On Linux the CPU time of this thread, which other processes disturb less than the wall clock.</summary>
    private static long Now()
    {
        const int ThreadCpuClock = 3;
        if (!IsLinux) return (long)(Stopwatch.GetTimestamp() * (1e9 / Stopwatch.Frequency));
        clock_gettime(ThreadCpuClock, out TimeSpec time);
        return time.Seconds * 1_000_000_000 + time.Nanoseconds;
    }

    private static readonly bool IsLinux = RuntimeInformation.IsOSPlatform(OSPlatform.Linux);

    [DllImport("libc")]
    private static extern int clock_gettime(int clock, out TimeSpec time);

    [StructLayout(LayoutKind.Sequential)]
    private struct TimeSpec
    {
        public long Seconds, Nanoseconds;
    }
}
