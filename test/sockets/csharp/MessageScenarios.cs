#nullable disable
using System;
using System.Collections.Generic;
using System.Threading.Tasks;
using Game;
using Game.Support;
using static Checks;
using static World;

/// <summary>A plain WebSocket.</summary>
public static class MessageScenarios
{
    public static async Task Run()
    {
        await Play("the path, query, token and subprotocol reach the server", async () =>
        {
            using var arena = Arena(out _, With(() => "t 1"), room: "é/1");
            arena.Options.Query["v"] = "a&b";
            arena.Options.SubProtocols.Add("game.v1");
            NewsHello hello = null;
            arena.OnHello += it => hello = it;
            await arena.ConnectAsync();
            await Until(() => hello != null);
            string token = arena.Options.TokenQueryKey == null ? "" : "&token=t%201";
            Equal((hello.url, hello.token, hello.protocol), ("/arena/%C3%A9%2F1?v=a%26b" + token, "t 1", "game.v1"));
            await Throws<ArgumentException>(() => Task.FromResult(Arena(out _, room: "..")));
        });

        await Play("a token goes in the query on request, and BaseUrl stands in for the connection's", async () =>
        {
            using var arena = Arena(out Log log, new ApiConnection(Control) { TokenProvider = _ => Task.FromResult("t2") });
            arena.Options.TokenQueryKey = "token";
            arena.Options.BaseUrl = Direct.Replace("http", "ws");
            arena.OnHello += hello => log.Add(hello.url);
            await arena.ConnectAsync();
            await Until(() => log.Messages == "/arena/a?token=t2");
        });

        await Play("unknown tags, misfits and throwing handlers are reported, and the socket goes on", async () =>
        {
            using var arena = Arena(out Log log);
            arena.Received += news => log.Add(news is NewsTick ? throw new FormatException("first") : news.GetType().Name);
            arena.OnTick += _ => throw new FormatException("second");
            await arena.ConnectAsync();
            arena.Send(new CommandRaw(new List<string> { "{\"type\":\"newer\"}", "not JSON", "", "{\"type\":\"echoed\",\"text\":1}" }));
            arena.Send(new CommandFlood(1, 0));
            arena.Send(new CommandEcho("é😀"));
            await Until(() => log.Messages == "NewsHello UnknownNews NewsEchoed é😀");
            Equal(log.Kinds, "UnknownMessage BadFrame BadFrame BadFrame HandlerFailed HandlerFailed");
            Equal(log.Problems[0].Message, "The server sent a message with the tag \"newer\", which this build does not know.");
            Equal(((WireException)log.Problems[3].Exception).Path, "text");
        });

        await Play("the drift handler gets misfits, and other drift where nothing else listens", async () =>
        {
            var drifts = new List<string>();
            using var arena = new ArenaSocket(new ApiConnection(Direct) { OnDrift = drift => drifts.Add(drift.Path) }, "a");
            string text = null;
            arena.OnEchoed += echoed => text = echoed.text;
            await arena.ConnectAsync();
            arena.Send(new CommandRaw(new List<string> { "{\"type\":\"newer\"}", "{\"type\":\"echoed\",\"text\":1}" }));
            await Until(() => text == "");
            Equal(string.Join(" ", drifts), "ArenaSocket text");
        });

        await Play("a stub plays the server", async () =>
        {
            var stub = new ArenaSocketStub();
            IArenaSocket arena = stub;
            var log = new Log(arena);
            stub.HandleSend = command => stub.Raise(new NewsEchoed(((CommandEcho)command).text));
            arena.OnEchoed += echoed => log.Add(echoed.text);
            await arena.ConnectAsync();
            arena.Send(new CommandEcho("offline"));
            Equal((log.States, log.Messages), ("Connecting Open", "offline"));

            var lobby = new LobbySocketStub { HandleEchoAsync = (text, _) => Task.FromResult(text + "!") };
            lobby.OnConfirm += (question, reply) => reply(true, new byte[0]);
            lobby.RaiseConfirm("Sure?", (yes, _) => log.Add(yes.ToString()));
            Equal((await lobby.SendEchoAsync("hi"), log.Messages), ("hi!", "offline True"));
            await Throws<InvalidOperationException>(() => lobby.SendPairAsync());
        });

#if UNITY_WEBGL
        await Play("a token that would need a header says what to do", async () =>
        {
            using var arena = new ArenaSocket(With(() => "t"), "a");
            True((await Throws<NotSupportedException>(() => arena.ConnectAsync())).Message.Contains("TokenQueryKey"));
        });
#else
        await Play("TLS checks the certificate", async () =>
        {
            using var arena = Arena(out Log log, new ApiConnection(Secure));
            await Throws<SocketClosedException>(() => arena.ConnectAsync());
            arena.Options.Transport = () => new TcpSocketTransport((_, certificate, _, _) => certificate.Subject == "CN=test");
            await arena.ConnectAsync();
            string text = new string('x', 100_000);
            arena.Send(new CommandEcho(text));
            await Until(() => log.Messages == text);
            await arena.CloseAsync();
        });

        await Play("ClientWebSocket carries both protocols", async () =>
        {
            using var arena = Arena(out Log log, With(() => "t3"));
            using var lobby = Lobby(out _);
            arena.Options.Transport = lobby.Options.Transport = () => new ClientWebSocketTransport();
            arena.OnHello += hello => log.Add(hello.token);
            await Task.WhenAll(arena.ConnectAsync(), lobby.ConnectAsync());
            arena.Send(new CommandTerminate());
            await Until(() => log.Messages == "t3 t3");
            Equal(await lobby.SendEchoAsync("hi"), "hi");
            await Task.WhenAll(arena.CloseAsync(), lobby.CloseAsync());
        });
#endif
    }
}
