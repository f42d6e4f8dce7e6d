#nullable disable
using System;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Game;
using Game.Support;
using static Checks;
using static World;

/// <summary>Connecting, closing, and being turned away.</summary>
public static class LifeScenarios
{
    public static async Task Run()
    {
        await Play("a socket opens once, closes, and opens again", async () =>
        {
            using var lobby = Lobby(out Log log, room: "twice");
            await Throws<SocketClosedException>(() => lobby.SendEchoAsync("early"));
            await Task.WhenAll(lobby.ConnectAsync(), lobby.ConnectAsync());
            await lobby.ConnectAsync();
            Task waiting = lobby.SendNeverAsync();
            Task closing = lobby.CloseAsync();
            await Throws<SocketClosedException>(async () => { lobby.SendKick(); await closing; });
            await lobby.ConnectAsync();
            await Throws<SocketClosedException>(() => waiting);
            await lobby.CloseAsync();
            Equal((log.States, log.Kinds, lobby.CloseReason), ("Connecting Open Closing Closed Connecting Open Closing Closed", "", null));
            await UntilNoted("closed /lobby/twice", "client namespace disconnect,client namespace disconnect");
        });

        await Play("what was sent before a close or a Dispose arrives", async () =>
        {
            var arena = Arena(out _, room: "last");
            var lobby = Lobby(out _);
            await Task.WhenAll(arena.ConnectAsync(), lobby.ConnectAsync());
            for (int n = 0; n < 50; n++)
            {
                arena.Send(new CommandNote("last arena", n));
                lobby.SendNote("last lobby", n);
            }

            arena.Dispose();
            await lobby.CloseAsync();
            await UntilNoted("last arena", string.Join(",", Enumerable.Range(0, 50)));
            await UntilNoted("last lobby", string.Join(",", Enumerable.Range(0, 50)));
            await UntilNoted("closed /arena/last", "1000");
            await Throws<ObjectDisposedException>(() => arena.ConnectAsync());
        });

        await Play("a refusal throws the server's reason, and is not repeated", async () =>
        {
            using var lobby = Lobby(out Log log, With(() => "bad lobby"));
            SocketRefusedException refusal = await Throws<SocketRefusedException>(() => lobby.ConnectAsync());
            Equal((refusal.Reason, (bool)refusal.Details["retry"]), ("Token expired", false));
            Equal((await Throws<SocketRefusedException>(() => Lobby(out _, room: "nowhere").ConnectAsync())).Reason, "Invalid namespace");

            using var arena = Arena(out _, With(() => "bad arena"));
#if UNITY_WEBGL
            await Throws<SocketClosedException>(() => arena.ConnectAsync());
#else
            refusal = await Throws<SocketRefusedException>(() => arena.ConnectAsync());
            Equal((refusal.Code, refusal.Reason), (401, "Token expired"));
            True((await Throws<SocketClosedException>(() => Arena(out _, room: "rude").ConnectAsync())).Message.Contains("hung up without a reply"));
#endif
            await Task.Delay(100);
            Equal((log.States, await Notes("token bad lobby"), await Notes("token bad arena")), ("Connecting Closed", "1", "1"));
        });

        await Play("connecting times out, or is cancelled", async () =>
        {
            using var slow = Arena(out _, new ApiConnection(Direct) { Timeout = Milliseconds(100) }, room: "mute");
            True((await Throws<SocketClosedException>(() => slow.ConnectAsync())).InnerException is TimeoutException);

            var stuck = new ApiConnection(Direct) { TokenProvider = _ => new TaskCompletionSource<string>().Task };
            foreach (ArenaSocket arena in new[] { Arena(out _, room: "mute"), Arena(out _, stuck) })
            {
                using var cancellation = new CancellationTokenSource();
                Task connecting = arena.ConnectAsync(cancellation.Token);
                await Task.Delay(30);
                cancellation.Cancel();
                await Throws<OperationCanceledException>(() => connecting);
                Equal(arena.State, SocketState.Closed);
            }
        });

        await Play("a deliberate close by the server is final, and others are not", async () =>
        {
            foreach (int? code in new int?[] { null, 1000, 1008, 4000 })
            {
                using var arena = Arena(out Log log);
                await arena.ConnectAsync();
                arena.Send(new CommandEcho("last words"));
                arena.Send(new CommandClose { code = code, reason = code == null ? null : "Go away" });
                await Until(() => log.States == "Connecting Open Closed");
                Equal((log.Messages, log.Kinds), ("last words", "Disconnected"));
                if (code != null) Equal(arena.CloseReason.Message, $"The server closed the socket with code {code}: Go away");
            }

            using var restarted = Arena(out Log restarts);
            restarted.Options.ShouldReconnect = closed => closed.Code == 4000 ? true : (bool?)null;
            await restarted.ConnectAsync();
            foreach (int code in new[] { 1001, 1012, 4000 })
            {
                int before = restarts.Opened;
                restarted.Send(new CommandClose { code = code });
                await Until(() => restarts.Opened > before);
            }

            using var lobby = Lobby(out Log kicks);
            await lobby.ConnectAsync();
            lobby.SendTerminate();
            await Until(() => kicks.Opened == 2);
            lobby.SendKick();
            await Until(() => kicks.States == "Connecting Open Reconnecting Open Closed");
        });

        await Play("an expired token is refreshed once, and a second refusal is final", async () =>
        {
            string token = "once lobby";
            ApiConnection connection = With(() => token);
            var next = new[] { "once again", "bad still" };
            int refreshes = 0;
            connection.RefreshToken = () => Task.FromResult(token = next[refreshes++]);
            using var lobby = Lobby(out Log log, connection);
            await lobby.ConnectAsync();
            lobby.SendTerminate();
            await Until(() => log.Opened == 2);
            await lobby.SendLateAsync(1100);
            lobby.SendTerminate();
            await Until(() => log.States == "Connecting Open Reconnecting Open Reconnecting Closed");
            Equal((refreshes, lobby.CloseReason.Message), (2, "The server refused the socket: Token expired"));
        });

        await Play("a WebSocket refreshes its token after a 401, or a close with 4401", async () =>
        {
            string token = "first";
            ApiConnection connection = With(() => token);
            connection.RefreshToken = () => Task.FromResult(token = "fresh");
            using var arena = Arena(out Log log, connection);
            arena.OnHello += hello => log.Add(hello.token);
            await arena.ConnectAsync();
            arena.Send(new CommandClose { code = 4401 });
            await Until(() => log.Messages == "first fresh");
#if !UNITY_WEBGL
            await arena.CloseAsync();
            token = "bad now";
            await arena.ConnectAsync();
            await Until(() => log.Messages == "first fresh fresh");
#endif
        });

        await Play("Dispose at any moment ends every wait, and silences the handlers", async () =>
        {
            for (int moment = 0; moment < 40; moment++)
            {
                var lobby = Lobby(out Log log);
                int steps = 0, ticksAfter = 0;
                bool isDisposed = false;
                void Step()
                {
                    if (isDisposed) ticksAfter++;
                    if (isDisposed || steps++ != moment / 2) return;
                    lobby.Dispose();
                    isDisposed = true;
                }

                async Task Use()
                {
                    await lobby.ConnectAsync();
                    lobby.SendFlood(10);
                    lobby.SendTerminate();
                    await lobby.SendNeverAsync();
                }

                // Even moments dispose from inside a handler, and odd ones from outside after some milliseconds.
                if (moment % 2 == 0) lobby.StateChanged += _ => Step();
                if (moment % 2 == 0) lobby.OnTick += _ => Step();
                Task used = Use();
                await (moment % 2 == 0 ? Task.WhenAny(used) : Task.Delay(moment / 2));
                lobby.Dispose();
                Exception failure = await Throws<Exception>(() => used);
                True(failure is SocketClosedException || failure is ObjectDisposedException);
                await Task.Delay(moment % 10 == 0 ? 60 : 1);
                Equal((lobby.State, ticksAfter), (SocketState.Closed, 0));
            }
        });

#if UNITY_5_3_OR_NEWER
        await Play("quitting closes a socket and ends its reconnecting", async () =>
        {
            await Until(() => UnityEngine.Application.QuitHandlers == 0);
            var open = Arena(out Log log, room: "quit");
            var retrying = Arena(out Log retries, With(() => "quitter"), room: "revolving");
            await Task.WhenAll(open.ConnectAsync(), retrying.ConnectAsync());
            await Until(() => retries.Opened > 1);
            UnityEngine.Application.Quit();
            await UntilNoted("closed /arena/quit", "1000");
            await Task.Delay(100);
            string attempts = await Notes("token quitter");
            await Task.Delay(400);
            Equal((await Notes("token quitter"), log.States, UnityEngine.Application.QuitHandlers), (attempts, "Connecting Open", 0));

            // Without a domain reload, a static socket lives on into the next Play mode.
            await open.ConnectAsync();
            await open.CloseAsync();
        });

        await Play("problems that nobody handles are logged", async () =>
        {
            using var arena = new ArenaSocket(new ApiConnection(Direct), "a");
            arena.OnHello += _ => throw new FormatException("From a handler");
            await arena.ConnectAsync();
            await Until(() => UnityEngine.Debug.Logged.Contains("From a handler"));
        });
#else
        await Play("a console program may block after an await", async () =>
        {
            using var lobby = Lobby(out Log log);
            await lobby.ConnectAsync();
            Equal(lobby.SendEchoAsync("blocked").Result, "blocked");
            await lobby.SendEchoAsync("awaited");
            lobby.SendTell("a");
            True(SpinWait.SpinUntil(() => log.Messages == "[\"a\"]", 20_000));
        });
#endif
    }
}
