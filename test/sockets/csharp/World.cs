#nullable disable
using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Linq;
using System.Net.Http;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using System.Threading;
using System.Threading.Tasks;
using Game;
using Game.Support;

/// <summary>The servers, and what every scenario needs to talk to them.</summary>
public static class World
{
    private static readonly HttpClient Http = new HttpClient();

    public static string Direct, Control, Relayed, Secure, Slow, ShopUrl, BankUrl, Recovering, Outdated;

    public static void Main(string[] urls)
    {
        (Direct, Control, Relayed, Secure) = (urls[0], urls[1], urls[2], urls[3]);
        (Slow, ShopUrl, BankUrl, Recovering, Outdated) = (urls[4], urls[5], urls[6], urls[7], urls[8]);
#if UNITY_5_3_OR_NEWER
        UnityEngine.PlayerLoop.Run(RunAsync);
#else
        RunAsync().GetAwaiter().GetResult();
#endif
    }

    private static async Task RunAsync()
    {
        await MessageScenarios.Run();
        await EventScenarios.Run();
        await LifeScenarios.Run();
        await FaultScenarios.Run();
        await TransportScenarios.Run();
        await ReconnectScenarios.Run();
        await CloseScenarios.Run();
        await GatewayScenarios.Run();
        await RandomScenarios.Run();
        Console.WriteLine("the end\tok");
    }

    public static Task Play(string name, Func<Task> run)
    {
        if (!Regex.IsMatch(name, Environment.GetEnvironmentVariable("SCENARIO") ?? "")) return Task.CompletedTask;
        return Checks.Scenario(name, async () =>
        {
            Task running = run();
            if (await Task.WhenAny(running, Task.Delay(40_000)) != running) throw new Exception("It hung.");
            await running;
        });
    }

    public static ApiConnection With(Func<string> token) => new ApiConnection(Direct) { TokenProvider = _ => Task.FromResult(token()) };

    public static ArenaSocket Arena(out Log log, ApiConnection connection = null, string room = "a")
    {
        var socket = new ArenaSocket(connection ?? new ApiConnection(Direct), room);
#if UNITY_WEBGL
        socket.Options.TokenQueryKey = "token";
#endif
        Log events = log = new Log(socket);
        socket.OnEchoed += echoed => events.Add(echoed.text);
        return socket;
    }

    public static LobbySocket Lobby(out Log log, ApiConnection connection = null, string room = "a")
    {
        var socket = new LobbySocket(connection ?? new ApiConnection(Direct), room);
        Log events = log = new Log(socket);
        socket.OnTold += events.Add;
        return socket;
    }

    public static ShopSocket Shop(out Log log)
    {
        var socket = new ShopSocket(new ApiConnection(ShopUrl));
        log = new Log(socket);
        return socket;
    }

    public static BankSocket Bank(out Log log, ApiConnection connection = null)
    {
        var socket = new BankSocket(connection ?? new ApiConnection(BankUrl));
        log = new Log(socket);
        return socket;
    }

    public static async Task<T> Open<T>(T socket) where T : ISocketClient
    {
        await socket.ConnectAsync();
        return socket;
    }

    public static Task Do(string action) => Http.GetStringAsync(Control + "/" + action);

    /// <summary>The notes of the game server, or with <see cref="Control"/> those of the others.</summary>
    public static Task<string> Notes(string key, string url = null) => Http.GetStringAsync((url ?? Direct) + "/notes/" + Uri.EscapeDataString(key));

    public static async Task UntilNoted(string key, string expected, string url = null)
    {
        for (int tries = 0; tries < 500 && await Notes(key, url) != expected; tries++) await Task.Delay(20);
        Checks.Equal(await Notes(key, url), expected);
    }

    public static async Task Until(Func<bool> condition, [CallerLineNumber] int line = 0)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            if (clock.Elapsed.TotalSeconds > 20) throw new Exception($"Line {line}: the condition never held.");
            await Task.Delay(2);
        }
    }

    public static TimeSpan Milliseconds(int count) => TimeSpan.FromMilliseconds(count);
}

/// <summary>What a socket has told its handlers. It also makes the socket reconnect quickly.</summary>
public sealed class Log
{
    private readonly List<string> messages = new List<string>();
    private readonly List<SocketState> states = new List<SocketState>();
    private readonly List<SocketProblem> problems = new List<SocketProblem>();
    private readonly Thread home = SynchronizationContext.Current == null ? null : Thread.CurrentThread;
    private bool hasLeftHome;

    public Log(ISocketClient socket)
    {
        socket.Options.ReconnectDelay = World.Milliseconds(20);
        socket.Options.MaxReconnectDelay = World.Milliseconds(200);
        socket.StateChanged += state => Record(states, state);
        socket.ProblemReported += problem => Record(problems, problem);
    }

    public string Messages => string.Join(" ", Copy(messages));

    public string States => string.Join(" ", Copy(states));

    public string Kinds => string.Join(" ", Problems.Select(problem => problem.Kind));

    public List<SocketProblem> Problems => Copy(problems);

    public int Opened => Copy(states).Count(state => state == SocketState.Open);

    public void Add(string message) => Record(messages, message);

    private void Record<T>(List<T> list, T item)
    {
        hasLeftHome |= home != null && Thread.CurrentThread != home;
        lock (list) list.Add(item);
    }

    private List<T> Copy<T>(List<T> list)
    {
        if (hasLeftHome) throw new Exception("A handler ran off the main thread.");
        lock (list) return new List<T>(list);
    }
}
