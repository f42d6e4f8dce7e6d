#nullable disable
using System;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Game;
using Game.Support;
using static Checks;
using static World;

/// <summary>Servers, links and games that misbehave.</summary>
public static class FaultScenarios
{
    public static async Task Run()
    {
        await Play("a killed server fails the waiting calls, and nothing is repeated after its restart", async () =>
        {
            int asked = 0;
            using var lobby = Lobby(out Log log, With(() => "token " + asked++));
            using var arena = Arena(out Log arenaLog);
            using var impatient = Arena(out Log impatientLog);
            impatient.Options.MaxReconnectAttempts = 2;
            await Task.WhenAll(lobby.ConnectAsync(), arena.ConnectAsync(), impatient.ConnectAsync());
            Task waiting = lobby.SendNeverAsync();
            lobby.SendNote("restart", 1);
            await UntilNoted("restart", "1");

            await Do("kill");
            await Throws<SocketClosedException>(() => waiting);
            await Until(() => asked > 3 && impatientLog.States == "Connecting Open Reconnecting Closed");
            await Throws<SocketClosedException>(() => { lobby.SendNote("restart", 2); return Task.CompletedTask; });
            await Throws<SocketClosedException>(() => Arena(out _).ConnectAsync());

            await Do("start");
            await Task.WhenAll(lobby.ConnectAsync(), arena.ConnectAsync());
            lobby.SendNote("restart", 3);
            await UntilNoted("restart", "3");
            Equal((log.States, log.Kinds, arenaLog.States), ("Connecting Open Reconnecting Open", "Disconnected", log.States));
            Equal(await Notes("token token " + (asked - 1)), "1");
        });

        await Play("a silent link is noticed, and a quiet one is kept", async () =>
        {
            using var lobby = Lobby(out Log heartbeat, new ApiConnection(Relayed));
            using var limited = Arena(out Log limit, new ApiConnection(Relayed));
            using var pinging = Arena(out Log ping, new ApiConnection(Relayed));
            using var quiet = Arena(out Log quietLog);
            pinging.Options.PingInterval = quiet.Options.PingInterval = Milliseconds(500);
            await Task.WhenAll(lobby.ConnectAsync(), limited.ConnectAsync(), pinging.ConnectAsync(), quiet.ConnectAsync());
            await Do("silence");
            limited.Options.SilenceLimit = Milliseconds(1000);

            await Throws<SocketClosedException>(() => lobby.SendEchoAsync("lost"));
            await Until(() => heartbeat.Opened == 2 && limit.Opened > 1);
            Equal(heartbeat.Problems[0].Message, "The link broke. Nothing came from the server within 1.8 s. Reconnecting.");
#if !UNITY_WEBGL
            await Until(() => ping.Opened == 2);
            Equal(ping.Problems[0].Message, "The link broke. The server did not answer a ping. Reconnecting.");
#endif
            Equal(quietLog.States, "Connecting Open");
        });

        await Play("a server that drops every client is not hammered", async () =>
        {
            using var arena = Arena(out Log log, room: "revolving");
            arena.Options.MaxReconnectDelay = TimeSpan.FromSeconds(10);
            await arena.ConnectAsync();
            await Task.Delay(700);

            // The shortest waits are 10, 20, 40, 80, 160 and 320 ms.
            True(log.Opened <= 8);
        });

        await Play("an oversized frame is skipped or refused, and the socket goes on", async () =>
        {
            using var arena = Arena(out Log log);
            using var lobby = Lobby(out Log lobbyLog);
            arena.Options.MaxFrameBytes = 1000;
            lobby.Options.MaxFrameBytes = 300_000;
            await Task.WhenAll(arena.ConnectAsync(), lobby.ConnectAsync());
            arena.Send(new CommandFlood(2, 2_000_000));
            await Throws<ArgumentException>(() => { arena.Send(new CommandEcho(new string('x', 1000))); return Task.CompletedTask; });
            arena.Send(new CommandEcho("after"));
            await Until(() => log.Messages == "after");

            await Throws<WireException>(() => lobby.SendLargeAsync(400_000, asBytes: false));
            await Throws<WireException>(() => lobby.SendLargeAsync(400_000, asBytes: true));
            True((await Throws<ArgumentException>(() => lobby.SendEchoAsync(new string('x', 200_000)))).Message.Contains("the server takes 200000"));
            Equal((await lobby.SendLargeAsync(299_000, asBytes: false)).Length, 299_000);
            Equal((log.Kinds, lobbyLog.Kinds), ("FrameTooLarge FrameTooLarge", "FrameTooLarge FrameTooLarge"));
        });

        await Play("a server that stops reading fills the queue, and what is left is reported", async () =>
        {
            using var arena = Arena(out Log log);
            arena.Options.MaxSendQueueBytes = 1_000_000;
            await arena.ConnectAsync();
            arena.Send(new CommandStopReading());
            var large = new CommandEcho(new string('x', 500_000));

            // The system's buffers take some megabytes first, so the queue must be found full several times in a row.
            for (int sent = 0, refusals = 0; refusals < 10; True(++sent < 1000))
            {
                await Task.Delay(refusals == 0 ? 1 : 30);
                try
                {
                    arena.Send(large);
                    refusals = 0;
                }
                catch (InvalidOperationException)
                {
                    refusals++;
                }
            }

            await arena.CloseAsync();
            Equal(log.Kinds, "NotSent");
        });

        await Play("a stalled game keeps its link", async () =>
        {
            using var lobby = Lobby(out Log log);
            lobby.OnTick += _ => Thread.Sleep(2200);
            lobby.Options.AckTimeout = Milliseconds(1500);
            await lobby.ConnectAsync();
            lobby.SendFlood(1);
#if UNITY_WEBGL
            await lobby.SendLateAsync(0);
#else
            Equal(await lobby.SendEchoAsync("in time"), "in time");
#endif
            Equal((await lobby.SendEchoAsync("after"), log.States), ("after", "Connecting Open"));
        });

        await Play("a slow game holds a bounded backlog", async () =>
        {
            using var arena = Arena(out Log log);
            arena.Options.MaxUndeliveredBytes = 100_000;
            long before = GC.GetTotalMemory(true), grown = 0;
            int next = 0;
            arena.OnTick += tick =>
            {
                if (tick.n == next) next++;
                if (tick.n != 0) return;
                Thread.Sleep(500);
                grown = GC.GetTotalMemory(true) - before;
            };
            await arena.ConnectAsync();
            arena.Send(new CommandFlood(2000, 10_000));
#if UNITY_WEBGL
            await Until(() => log.Opened == 2);
            True(next > 0 && log.Problems[0].Message.Contains("MaxUndeliveredBytes"));
#else
            await Until(() => next == 2000);
            Equal(log.Kinds, "");
#endif
            True(grown < 5_000_000);
        });
    }
}
