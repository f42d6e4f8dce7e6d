#nullable disable
using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Game;
using Game.Support;
using Newtonsoft.Json.Linq;
using static Checks;
using static World;

/// <summary>A call to a NestJS gateway gets its own answer or its own failure, never another's.</summary>
public static class GatewayScenarios
{
    public static async Task Run()
    {
        await RunOnPlainSocket();
        await RunOnSocketIo();
    }

    private static Ticket Answer(int n, int delay = 0) => new Ticket(n, delay, TicketOutcome.answer);

    private static Ticket Failure(int n, int delay = 0) => new Ticket(n, delay, TicketOutcome.failure);

    private static Ticket BareFailure(int n, int delay = 0) => new Ticket(n, delay, TicketOutcome.bareFailure);

    private static Ticket Silence => new Ticket(0, 0, TicketOutcome.silence);

    private static async Task RunOnPlainSocket()
    {
        await Play("platform-ws: the answer to a message that nobody awaits goes to no call", async () =>
        {
            using var bank = await Open(Bank(out Log log));
            bank.SendFind("Ada");
            bank.SendServe(Answer(1, 50));
            bank.SendServe(Answer(2, 10));
            Task<double> third = bank.SendServeAsync(Answer(3, 100));
            bank.SendServe(Answer(4));
            Equal(((await bank.SendMineAsync()).gold, await third, log.Kinds), (100, 3, ""));
        });

        await Play("platform-ws: a late answer goes to no call", async () =>
        {
            using var bank = await Open(Bank(out _));
            bank.Options.AckTimeout = Milliseconds(50);
            await Throws<TimeoutException>(() => bank.SendServeAsync(Answer(1, 700)));
            bank.Options.AckTimeout = TimeSpan.FromSeconds(10);
            for (int n = 2; n <= 8; n++) Equal(await bank.SendServeAsync(Answer(n, 100)), n);
        });

        await Play("platform-ws: a frame that does not fit is a push, and the call waits on", async () =>
        {
            using var bank = await Open(Bank(out Log log, new ApiConnection(BankUrl) { OnDrift = _ => { } }));
            List<JToken> pushes = JArray.Parse("[7, \"hi\", null, [], {}, {\"type\":\"tick\"}, {\"type\":\"granted\"}]").ToList();
            Equal(((VerdictGranted)await bank.SendLendAsync(pushes)).sum, 5);
            Equal(log.Problems.Count(problem => problem.Kind == SocketProblemKind.UnknownMessage), pushes.Count);

            using var profile = await Open(new ProfileSocket(new ApiConnection(BankUrl)));
            _ = new Log(profile);
            Equal((await profile.SendGetAsync()).motto, "Onward");

            bank.Options.AckTimeout = Milliseconds(1000);
            True((await Throws<TimeoutException>(() => bank.SendRankAsync("{\"place\":\"third\"}"))).Message.Contains("place: Expected a number"));
        });

        await Play("platform-ws: a frame that fits two calls fails both", async () =>
        {
            using var bank = await Open(Bank(out _));
            Task finding = bank.SendFindAsync("nobody");
            await Throws<InvalidOperationException>(() => bank.SendRankAsync("{\"gold\":9}"));
            await Throws<InvalidOperationException>(() => finding);
        });

        await Play("platform-ws: after an Observable, a call gets a new link, and follows what the game sends as that opens", async () =>
        {
            using var bank = await Open(Bank(out Log log));
            Equal((await bank.SendOnceAsync(1), await bank.SendOnceAsync(2), await bank.SendTwiceAsync(3), log.Opened), (1, 2, 3, 1));
            bank.StateChanged += state =>
            {
                if (state == SocketState.Open) bank.SendNote(new BankNoteData("renewed", 1));
            };
            Task<double> next = bank.SendServeAsync(Answer(4, 100));
            bank.SendNote(new BankNoteData("renewed", 2));
            Equal((await next, log.States), (4, "Connecting Open Reconnecting Open"));
            True(log.Problems.Single(problem => problem.Kind == SocketProblemKind.Disconnected).Message.StartsWith("\"serve\" needs a new link"));
            await UntilNoted("renewed", "1,2", Control);
        });

        await Play("platform-ws: a call fails where no new link can help", async () =>
        {
            using var bank = await Open(Bank(out Log log));
            bank.Options.MaxReconnectAttempts = 0;
            await bank.SendTwiceAsync(1);
            await Throws<InvalidOperationException>(() => bank.SendOnceAsync(2));
            Equal(log.Opened, 1);

            bank.Options.MaxReconnectAttempts = 5;
            bank.StateChanged += state =>
            {
                if (state == SocketState.Open) _ = bank.SendTwiceAsync(3);
            };
            await Throws<InvalidOperationException>(() => bank.SendOnceAsync(4));
            Equal(log.Opened, 2);
        });

        await Play("platform-ws: a call that was meant for a login goes out on no other link", async () =>
        {
            using var bank = await Open(Bank(out Log log));
            bank.SendLogin();
            await bank.SendTwiceAsync(1);
            True((await Throws<SocketClosedException>(() => bank.SendKnownAsync())).Message.Contains("needs a new link"));
            await Until(() => log.States == "Connecting Open Reconnecting Open");
            bank.SendLogin();
            True(await bank.SendKnownAsync());
        });

        await Play("platform-ws: an answer with a null that drifted is still the answer", async () =>
        {
            var drifts = new List<string>();
            using var bank = await Open(Bank(out _, new ApiConnection(BankUrl) { OnDrift = drift => drifts.Add(drift.Path) }));
            Equal(((await bank.SendRankAsync("{\"place\":null}")).place, drifts.Single()), (0, "rank[0].place"));
        });

        await Play("platform-ws: a handler that returns null holds up only the calls that could take its answer", async () =>
        {
            using var bank = await Open(Bank(out _));
            bank.Options.AckTimeout = TimeSpan.Zero;
            using var patience = new CancellationTokenSource();
            Task finding = bank.SendFindAsync("nobody", patience.Token);
            Task<BankMineReply> mine = bank.SendMineAsync();
            bank.SendNote(new BankNoteData("passed", 1));
            Equal((await bank.SendRankAsync("{}")).place, 3);
            await UntilNoted("passed", "1", Control);
            True(!finding.IsCompleted && !mine.IsCompleted);
            patience.Cancel();
            Equal((await mine).gold, 100);
        });

        await Play("platform-ws: a failure frees its lane, and a close sends what waits", async () =>
        {
            using var bank = await Open(Bank(out Log log));
            bank.SendServe(Failure(1));
            Equal((await Throws<SocketCallException>(() => bank.SendServeAsync(Failure(2)))).Reason, "failed 2");
            Equal((await bank.SendServeAsync(Answer(3)), log.Kinds), (3, "ServerFailed"));

            Task[] calls = { bank.SendServeAsync(Silence), bank.SendServeAsync(Answer(4)) };
            bank.SendNote(new BankNoteData("closing", 1));
            await bank.CloseAsync();
            foreach (Task call in calls) await Throws<SocketClosedException>(() => call);
            await UntilNoted("closing", "1", Control);
        });
    }

    private static async Task RunOnSocketIo()
    {
        await Play("gateway: the failure of a message that nobody waits for is blamed on no call", () => Task.WhenAll(
            Spares(async shop =>
            {
                using var patience = new CancellationTokenSource();
                Task given = shop.SendServeAsync(Failure(1, 300), patience.Token);
                await shop.SendServeAsync(Answer(0));
                patience.Cancel();
                await Throws<OperationCanceledException>(() => given);
                await Task.Delay(150);
            }),
            Spares(shop =>
            {
                shop.SendServe(Failure(1, 100));
                return Task.CompletedTask;
            }),
            Spares(async shop =>
            {
                shop.SendTell(BareFailure(1, 1400));
                await Task.Delay(1200);
            }),
            Spares(shop => shop.SendHastyAsync(Failure(1, 100)), shop => shop.SendHastyAsync(Answer(2, 600)))));

        await Play("gateway: a failure that comes after its answer, or after a recovered drop, is blamed on no call", () => Task.WhenAll(
            Spares(shop => shop.SendHastyAsync(BareFailure(1, 200))),
            Spares(async shop =>
            {
                // The tick brings the offset that recovery needs.
                shop.SendFlood(1);
                await shop.SendServeAsync(Answer(0));
                Task interrupted = shop.SendServeAsync(Failure(1, 500));
                shop.SendTerminate();
                await Throws<SocketClosedException>(() => interrupted);
                await Until(() => shop.IsRecovered);
            })));

        await Play("gateway: a failure that has another call's data finds its own, and two find theirs", async () =>
        {
            using var shop = await Open(Shop(out Log log));
            Task<double> sound = shop.SendClampAsync(Answer(1, 200));
            Equal((await Throws<SocketCallException>(() => shop.SendClampAsync(Failure(2)))).Reason, "failed 2");
            Task[] failing = { shop.SendServeAsync(Failure(3, 50)), shop.SendServeAsync(Failure(4)) };
            for (int n = 3; n <= 4; n++) Equal((await Throws<SocketCallException>(() => failing[n - 3])).Reason, $"failed {n}");
            Equal((await sound, log.Kinds), (1, ""));
        });

        await Play("gateway: two frames for one failure fail one call", async () =>
        {
            using var shop = await Open(Shop(out _));
            Task<double> sound = shop.SendServeAsync(Answer(1, 200));
            await Throws<SocketCallException>(() => shop.SendLoudAsync(Failure(2)));
            await Throws<SocketCallException>(() => shop.SendLoudAsync(Failure(3, 100)));
            Equal((await sound, await shop.SendLoudAsync(Answer(4, 300))), (1, 4));
        });

        await Play("gateway: of two equal calls, the one that is not answered fails", async () =>
        {
            using var shop = await Open(Shop(out _));
            string item = Guid.NewGuid().ToString();
            Task<string>[] calls = { shop.SendBuyAsync(item), shop.SendBuyAsync(item), shop.SendBuyAsync(item) };
            Equal(await calls[0], item);
            foreach (Task call in calls.Skip(1)) Equal((await Throws<SocketCallException>(() => call)).Reason, "sold out");
        });

        await Play("gateway: a failure without a cause, or with changed data, finds the only call that is left", async () =>
        {
            using var shop = await Open(Shop(out _));
            Equal((await Throws<SocketCallException>(() => shop.SendServeAsync(BareFailure(1)))).Reason, "failed 1");
            Task<double> sound = shop.SendChangeAsync(Answer(2, 100));
            Equal((await Throws<SocketCallException>(() => shop.SendChangeAsync(Failure(3)))).Reason, "failed 3");
            Equal(await sound, 2);

            shop.Options.AckTimeout = Milliseconds(1000);
            shop.SendTell(Silence);
            True((await Throws<TimeoutException>(() => shop.SendServeAsync(BareFailure(4)))).Message.EndsWith("may be this one: failed 4"));
        });

#if !UNITY_WEBGL
        await Play("a call's clock stands still while reading is paused", async () =>
        {
            using var shop = await Open(Shop(out _));
            shop.Options.MaxUndeliveredBytes = 1;
            shop.Options.AckTimeout = Milliseconds(1500);
            shop.OnTick += _ => Thread.Sleep(50);
            shop.SendFlood(50);
            Equal(await shop.SendServeAsync(Answer(1)), 1);
        });
#endif
    }

    /// <summary>After <paramref name="provoke"/>, a failure comes while a sound call waits.</summary>
    private static async Task Spares(Func<ShopSocket, Task> provoke, Func<ShopSocket, Task<double>> call = null)
    {
        using var shop = await Open(Shop(out Log log));
        await provoke(shop);
        Equal(await (call?.Invoke(shop) ?? shop.SendServeAsync(Answer(2, 600))), 2);
        await Until(() => log.Kinds.EndsWith("ServerFailed"));
    }
}
