#nullable disable
using System;
using System.Collections.Generic;
using System.Linq;
using System.Net.Http;
using System.Threading.Tasks;
using Game;
using Game.Support;
using static Checks;
using static World;

/// <summary>What a socket meets on its way back after a drop.</summary>
public static class ReconnectScenarios
{
    public static async Task Run()
    {
        await Play("a proxy's refusals during a deploy pass", async () =>
        {
            using var lobby = Lobby(out Log log);
            using var arena = Arena(out Log arenaLog);
            lobby.Options.Query["attempts"] = "deploy lobby:101,404,400,302,200,426,502,101";
            arena.Options.Query["attempts"] = "deploy arena:101,404,404,101";
            await Task.WhenAll(lobby.ConnectAsync(), arena.ConnectAsync());
            lobby.SendTerminate();
            arena.Send(new CommandTerminate());
            await Until(() => log.States == "Connecting Open Reconnecting Open" && arenaLog.States == log.States);
        });

        await Play("a slow refusal of a fresh token is final too", async () =>
        {
            int[] refreshes = await Task.WhenAll(RefreshesUntilClosed("banned", changes: true), RefreshesUntilClosed("expiring", changes: false));
            Equal(string.Join(",", refreshes), "1,1");
        });

        await Play("short-lived tokens are refreshed, but not for ever", async () => Equal(await RefreshesUntilClosed("expiring", changes: true), 5));

#if !UNITY_WEBGL
        await Play("a refresh, an outage and a second expiry leave the socket open, and a 403 closes it", async () =>
        {
            int refreshes = 0;
            using var arena = Arena(out Log log, new ApiConnection(Direct) { RefreshToken = () => Task.FromResult(refreshes++) });
            arena.Options.Query["attempts"] = "outage:101,401,0,503,401,101,403";
            await arena.ConnectAsync();
            arena.Send(new CommandTerminate());
            await Until(() => log.Opened == 2);
            arena.Send(new CommandTerminate());
            await Until(() => arena.State == SocketState.Closed);
            Equal((refreshes, ((SocketRefusedException)arena.CloseReason).Code), (2, 403));
        });
#endif

        await Play("a token callback that throws is named, and only an outage is tried again", async () =>
        {
#if UNITY_WEBGL
            Exception outage = new TimeoutException("Slow");
#else
            Exception outage = new HttpRequestException("503 (Busy)");
#endif
            var failures = new Queue<Exception>(new[] { outage, outage, new FormatException("logged out") });
            ApiConnection connection = With(() => "once throwing");
            connection.RefreshToken = () => throw failures.Dequeue();
            using var lobby = await Open(Lobby(out Log log, connection));
            lobby.SendTerminate();
            await Until(() => log.States.EndsWith("Closed"));
            IEnumerable<string> named = log.Problems.Where(problem => problem.Kind == SocketProblemKind.HandlerFailed).Select(problem => problem.Message);
            Equal(string.Join("|", named), $"RefreshToken failed with {outage.GetType().Name}: {outage.Message}|RefreshToken failed with FormatException: logged out");
            True(lobby.CloseReason is FormatException);

            int asked = 0;
            using var arena = await Open(Arena(out Log arenaLog, With(() => asked++ is 1 or 2 ? throw new FormatException("offline") : "t")));
            arena.Send(new CommandTerminate());
            await Until(() => arenaLog.Opened == 2);
            Equal(arenaLog.Problems.Single(problem => problem.Kind == SocketProblemKind.HandlerFailed).Message, "TokenProvider failed with FormatException: offline");
        });

        await Play("recovery's offset is no argument, and a volatile event loses none", async () =>
        {
            using var lobby = Lobby(out Log log, new ApiConnection(Recovering));
            lobby.OnSaid += (text, from, more) => log.Add($"{text}/{from}/{more.Length}");
            await lobby.ConnectAsync();
            string id = new string('a', 24);
            foreach (string words in new[] { "a Welcome", "a b c", id })
            {
                await lobby.SendSayAsync(words.Split(' ').ToList(), isVolatile: true);
                await lobby.SendSayAsync(words.Split(' ').ToList(), isVolatile: false);
            }

            // As an offset, this would be two days old.
            const string Digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_";
            long day = DateTimeOffset.UtcNow.AddDays(-2).ToUnixTimeMilliseconds();
            string word = string.Concat(Enumerable.Range(0, 7).Select(place => Digits[(int)((day >> (6 * (6 - place))) & 63)]));
            await lobby.SendSayAsync(new List<string> { word }, isVolatile: true);

            // As the adapters for Redis Streams and MongoDB write them.
            lobby.SendRaw(new[] { "1767225600000-0", id }.Select(offset => $"42/lobby/a,[\"said\",\"d\",\"{offset}\"]").ToList());
            await lobby.SendEchoAsync("");
            Equal((log.Messages, log.Kinds), ($"a/Welcome/0 a/Welcome/0 a/b/1 a/b/1 {id}//0 {id}//0 {word}//0 d//0 d//0", ""));
        });

        await Play("recovery brings each missed event once, when the socket is open again", async () =>
        {
            using var lobby = Lobby(out Log log, new ApiConnection(Recovering));
            lobby.OnTick += n => log.Add(lobby.State == SocketState.Open ? $"{n}" : "early");
            await lobby.ConnectAsync();
            string id = lobby.Id;
            for (int opened = 2; opened <= 3; opened++)
            {
                lobby.SendMiss(2);
                await Until(() => log.Opened == opened);
            }

            await lobby.SendEchoAsync("");
            Equal((log.Messages, lobby.Id), ("0 1 0 1", id));
            True(lobby.IsRecovered);

            await lobby.CloseAsync();
            await lobby.ConnectAsync();
            True(lobby.Id != id);
            True(!lobby.IsRecovered);
        });

        await Play("socket.io 2 is refused in words", async () =>
        {
            var connection = new ApiConnection(Outdated) { RefreshToken = () => throw new Exception("The token is not at fault.") };
            True((await Throws<SocketRefusedException>(() => Lobby(out _, connection).ConnectAsync())).Message.Contains("socket.io 2"));
        });
    }

    private static async Task<int> RefreshesUntilClosed(string room, bool changes)
    {
        int refreshes = 0;
        ApiConnection connection = With(() => changes ? $"t{refreshes}" : "t");
        connection.RefreshToken = () => Task.FromResult(refreshes++);
        using var arena = await Open(Arena(out _, connection, room));
        await Until(() => arena.State == SocketState.Closed);
        return refreshes;
    }
}
