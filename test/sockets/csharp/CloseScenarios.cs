#nullable disable
using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Game;
using Game.Support;
using static Checks;
using static World;

/// <summary>Closing at awkward moments, and on slow links.</summary>
public static class CloseScenarios
{
    public static async Task Run()
    {
        await Play("close, connect, close leaves a socket closed, and one more connect opens it", async () =>
        {
            using var arena = await Open(Arena(out Log log));
            _ = arena.CloseAsync();
            Task connecting = arena.ConnectAsync();
            await arena.CloseAsync();
            await Throws<SocketClosedException>(() => connecting);
            await Until(() => log.States.EndsWith("Closed"));

            await arena.ConnectAsync();
            _ = Task.WhenAll(arena.CloseAsync(), arena.ConnectAsync(), arena.CloseAsync()).ContinueWith(all => all.Exception);
            await arena.ConnectAsync();
            Equal(arena.State, SocketState.Open);
        });

        await Play("a close that the server does not confirm is told", async () =>
        {
            using var arena = await Open(Arena(out Log log, room: "deaf"));
            arena.Send(new CommandEcho("unread"));
            await arena.CloseAsync();
            Equal((log.Kinds, arena.CloseReason?.Message), ("NotSent", "The link broke. The server did not confirm the close within 3 s."));
        });

        await Play("closing while connecting leaves no unobserved exception", async () =>
        {
            var unobserved = new List<string>();
            void Note(object _, UnobservedTaskExceptionEventArgs it) => unobserved.Add(it.Exception.InnerException.ToString());
            await CollectAsync();
            TaskScheduler.UnobservedTaskException += Note;
            for (int moment = 0; moment < 12; moment++) await CloseEarlyAsync(moment);
            await CollectAsync();
            TaskScheduler.UnobservedTaskException -= Note;
            Equal(string.Join("|", unobserved), "");
        });

#if UNITY_WEBGL
        await Play("quitting closes the browser's socket, though no frame follows", async () =>
        {
            using var lobby = await Open(Lobby(out _, room: "quit"));
            lobby.SendNote("quit", 1);
            UnityEngine.Application.Quit();
            True(SpinWait.SpinUntil(() => Task.Run(() => Notes("closed /lobby/quit")).Result != "", 10_000));
        });
#else
        await Play("a busy server handles the last event before the goodbye", async () =>
        {
            using var lobby = await Open(Lobby(out _));
            lobby.SendStall(500);
            await Task.Delay(100);
            lobby.SendNote("busy", 1);
            await lobby.CloseAsync();
            await UntilNoted("busy", "1");
        });

        await Play("a slow upload keeps its link, and a close waits for it", async () =>
        {
            using var closing = Arena(out Log closeLog, new ApiConnection(Slow));
            using var pinging = Arena(out Log pingLog, new ApiConnection(Slow));
            using var lobby = Lobby(out Log lobbyLog, new ApiConnection(Slow));
            pinging.Options.PingInterval = Milliseconds(1000);
            lobby.Options.AckTimeout = TimeSpan.Zero;
            await Task.WhenAll(closing.ConnectAsync(), pinging.ConnectAsync(), lobby.ConnectAsync());

            // Each link needs four seconds for this.
            string padding = new string('é', 5000);
            pinging.Send(new CommandNote("slow single", 1) { padding = new string('é', 200_000) });
            for (int n = 0; n < 40; n++)
            {
                closing.Send(new CommandNote("slow", n) { padding = padding });
                lobby.SendNote(padding, n);
            }

            await Task.WhenAll(closing.CloseAsync(), lobby.SendEchoAsync("through"), UntilNoted("slow single", "1"));
            Equal(await Notes("slow"), string.Join(",", Enumerable.Range(0, 40)));
            Equal((closeLog.Kinds, closing.CloseReason, pingLog.Kinds, lobbyLog.Kinds), ("", null, "", ""));
        });
#endif
    }

    private static async Task CloseEarlyAsync(int moment)
    {
        var asked = new TaskCompletionSource<string>();
        ApiConnection connection = moment % 4 == 0 ? new ApiConnection(Direct) { TokenProvider = _ => asked.Task } : null;
        using var arena = Arena(out _, connection, room: "mute");
        _ = arena.ConnectAsync();
        if (moment > 3) await Task.Delay(moment - 3);
        if (moment % 3 != 0) await arena.CloseAsync();
        arena.Dispose();
        if (connection != null) asked.SetException(new FormatException("Too late"));
        await Task.Delay(1);
    }

    private static async Task CollectAsync()
    {
        for (int round = 0; round < 2; round++)
        {
            await Task.Delay(150);
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }
    }
}
