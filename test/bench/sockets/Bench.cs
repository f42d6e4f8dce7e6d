using System;
using System.Diagnostics;
using System.Text.Json;
using System.Threading;
using System.Threading.Tasks;
using Game;
using Game.Support;
using SocketIOClient;
using SocketIOClient.Common;

/// <summary>Receives floods of events through one client, and prints what they cost.</summary>
public static class Bench
{
    private const int Events = 100_000;

    private static TaskCompletionSource finished;
    private static int received;
    private static int outOfOrder;
    private static bool watchesMemory;
    private static long mostHeld;

    public static async Task Main(string[] args)
    {
        Func<Task> flood = args[0] == "generated" ? await ConnectGeneratedAsync(args[1]) : await ConnectPeerAsync(args[1]);
        double firstCpuMs = await CpuOfAsync(flood);

        // The runtime goes on compiling for some seconds.
        for (int round = 0; round < 2; round++) await ReceiveAsync(flood);

        long allocated = GC.GetTotalAllocatedBytes(precise: true);
        var clock = Stopwatch.StartNew();
        double cpuMs = await CpuOfAsync(flood);
        double wallMs = clock.Elapsed.TotalMilliseconds;
        double bytesPerEvent = (GC.GetTotalAllocatedBytes(precise: true) - allocated) / (double)Events;

        // In a flood of its own, since full collections would spoil the times.
        long before = mostHeld = GC.GetTotalMemory(forceFullCollection: true);
        watchesMemory = true;
        await ReceiveAsync(flood);
        double grownKb = (mostHeld - before) / 1e3;
        Console.WriteLine(JsonSerializer.Serialize(new { wallMs, cpuMs, firstCpuMs, bytesPerEvent, grownKb, outOfOrder }));
    }

    private static async Task<Func<Task>> ConnectGeneratedAsync(string url)
    {
        var socket = new FloodSocket(new ApiConnection(url));
        socket.OnMoved += moved => Count(moved.n);
        await socket.ConnectAsync();
        return () =>
        {
            socket.SendFlood(Events);
            return Task.CompletedTask;
        };
    }

    private static async Task<Func<Task>> ConnectPeerAsync(string url)
    {
        var socket = new SocketIO(new Uri(url), new SocketIOOptions { Transport = TransportProtocol.WebSocket });
        socket.On("moved", context =>
        {
            Count(context.GetValue<PlainMoved>(0).n);
            return Task.CompletedTask;
        });
        await socket.ConnectAsync();
        return () => socket.EmitAsync("flood", new object[] { Events });
    }

    private static async Task<double> CpuOfAsync(Func<Task> flood)
    {
        TimeSpan before = Process.GetCurrentProcess().TotalProcessorTime;
        await ReceiveAsync(flood);
        return (Process.GetCurrentProcess().TotalProcessorTime - before).TotalMilliseconds;
    }

    private static async Task ReceiveAsync(Func<Task> flood)
    {
        finished = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        received = 0;
        await flood();
        await finished.Task;
    }

    private static void Count(int n)
    {
        int count = Interlocked.Increment(ref received);
        if (n != count - 1) Interlocked.Increment(ref outOfOrder);
        if (watchesMemory && count % 10_000 == 0) mostHeld = Math.Max(mostHeld, GC.GetTotalMemory(forceFullCollection: true));
        if (count == Events) finished.SetResult();
    }

    private sealed class PlainMoved
    {
        public int n { get; set; }

        public string id { get; set; }

        public double x { get; set; }

        public double y { get; set; }
    }
}
