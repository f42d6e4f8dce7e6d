#nullable disable
using System;
using System.Buffers;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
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
    private const long WarmUpNanoseconds = 1_000_000_000;

    // Each narrows the run to the names that it lists, with commas between them.
    private static readonly string[] OnlyWork = Environment.GetEnvironmentVariable("WORK")?.Split(',');
    private static readonly string[] OnlyPeers = Environment.GetEnvironmentVariable("PEERS").Split(',');

    public static void Main(string[] args)
    {
        string Payload(string name) => File.ReadAllText(Path.Combine(args[0], name + ".json"));
        if (args.Length > 1)
        {
            FirstCall(args[1], Payload("message"));
            return;
        }
        Ticks(Encoding.UTF8.GetBytes(Payload("tick")), Encoding.UTF8.GetBytes(Payload("next")));
        ReadAndWrite<GameState, Before.GameState, Plain.GameState>("state", Payload("state"));
        ReadAndWrite<Message, Before.Message, Plain.Message>("message", Payload("message"));
        Compare("read events", Readers<List<GameEvent>, List<Before.GameEvent>, List<Plain.GameEvent>>(Payload("events")));
    }

    /// <summary>From and to UTF-8, as a socket has it.</summary>
    private static void Ticks(byte[] utf8, byte[] next)
    {
        Tick ours = WireJson.Deserialize<Tick>(utf8), target = WireJson.Deserialize<Tick>(utf8);
        Before.Tick before = Before.WireJson.Deserialize<Before.Tick>(utf8);
        Plain.Tick plain = Same<Tick, Plain.Tick>(ours, Encoding.UTF8.GetString(utf8));
        var buffer = new ArrayBufferWriter<byte>();
        int turn = 0;
        byte[] Either() => turn++ % 2 == 0 ? next : utf8;
        var readers = new Dictionary<string, Func<object>>
        {
            ["generated"] = () => WireJson.Deserialize<Tick>(Either()),
            ["baseline"] = () => Before.WireJson.Deserialize<Before.Tick>(Either()),
            ["reflection"] = () => JsonConvert.DeserializeObject<Plain.Tick>(Encoding.UTF8.GetString(Either())),
#if NET
            ["stj"] = () => Stj.Deserialize(Either(), Plain.SourceGenerated.Default.Tick),
#endif
        };
        Compare("read tick", readers);
        Compare("populate tick", new Dictionary<string, Func<object>>
        {
            ["generated"] = () =>
            {
                WireJson.Populate(Either(), target);
                return target;
            },
            ["reflection"] = readers["reflection"],
        });
        Compare("write tick", new Dictionary<string, Func<object>>
        {
            ["generated"] = () =>
            {
                buffer.Clear();
                WireJson.Serialize(ours, buffer);
                return buffer;
            },
            ["baseline"] = () => Encoding.UTF8.GetBytes(Before.WireJson.Serialize(before)),
            ["reflection"] = () => Encoding.UTF8.GetBytes(JsonConvert.SerializeObject(plain)),
#if NET
            ["stj"] = () => Stj.SerializeToUtf8Bytes(plain, Plain.SourceGenerated.Default.Tick),
#endif
        });
    }

    /// <summary>The plain classes with the same values. A peer that dropped some would look fast.</summary>
    private static TPlain Same<TOurs, TPlain>(TOurs ours, string json)
    {
        TPlain plain = JsonConvert.DeserializeObject<TPlain>(json);
        if (WireJson.Serialize(WireJson.Deserialize<TOurs>(JsonConvert.SerializeObject(plain))) != WireJson.Serialize(ours)) throw new Exception("The peers disagree.");
        return plain;
    }

    private static void ReadAndWrite<TOurs, TBefore, TPlain>(string name, string json)
    {
        TOurs ours = WireJson.Deserialize<TOurs>(json);
        TBefore before = Before.WireJson.Deserialize<TBefore>(json);
        TPlain plain = Same<TOurs, TPlain>(ours, json);
        Compare("read " + name, Readers<TOurs, TBefore, TPlain>(json));
        Compare("write " + name, new Dictionary<string, Func<object>>
        {
            ["generated"] = () => WireJson.Serialize(ours),
            ["baseline"] = () => Before.WireJson.Serialize(before),
            ["converter"] = () => JsonConvert.SerializeObject(ours),
            ["baseline-converter"] = () => JsonConvert.SerializeObject(before),
            ["reflection"] = () => JsonConvert.SerializeObject(plain),
#if NET
            ["stj"] = () => Stj.Serialize(plain, typeof(TPlain), Plain.SourceGenerated.Default),
#endif
        });
    }

    private static Dictionary<string, Func<object>> Readers<TOurs, TBefore, TPlain>(string json) => new Dictionary<string, Func<object>>
    {
        ["generated"] = () => WireJson.Deserialize<TOurs>(json),
        ["baseline"] = () => Before.WireJson.Deserialize<TBefore>(json),
        ["converter"] = () => JsonConvert.DeserializeObject<TOurs>(json),
        ["baseline-converter"] = () => JsonConvert.DeserializeObject<TBefore>(json),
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
        if (OnlyWork?.Any(work.Contains) == false) return;
        peers = peers.Where(peer => OnlyPeers.Contains(peer.Key)).ToDictionary(peer => peer.Key, peer => peer.Value);
        var calls = peers.ToDictionary(peer => peer.Key, peer => WarmUp(peer.Value));
        var samples = peers.ToDictionary(peer => peer.Key, peer => new List<(double Time, double Bytes)>());
        // In a fixed order, the same peer would always collect the garbage of the one before it.
        var random = new Random(1);
        for (int round = 0; round < Rounds; round++)
        {
            foreach (var peer in peers.OrderBy(_ => random.Next()))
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
        if (peer == "baseline") FirstBaseline(json);
        if (peer == "reflection") FirstReflection(json);
        if (peer == "stj") FirstStj(json);
        Report("first call", peer, Now() - start, GC.GetAllocatedBytesForCurrentThread() - bytes);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FirstGenerated(string json) => WireJson.Serialize(WireJson.Deserialize<Message>(json));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FirstBaseline(string json) => Before.WireJson.Serialize(Before.WireJson.Deserialize<Before.Message>(json));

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
