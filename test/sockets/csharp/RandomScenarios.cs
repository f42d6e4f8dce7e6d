#nullable disable
using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Game;
using Game.Support;
using static World;

/// <summary>Random commands and faults. The last command wins, every call ends, and none ends with another's result.</summary>
public static class RandomScenarios
{
#if UNITY_WEBGL
    private const int AtOnce = 3;
#else
    private const int AtOnce = 10;
#endif

    public static async Task Run()
    {
        int first = int.Parse(Environment.GetEnvironmentVariable("SEED") ?? "1");
        int count = int.Parse(Environment.GetEnvironmentVariable("SEQUENCES") ?? $"{AtOnce}");
        for (int start = first; start < first + count; start += AtOnce)
        {
            IEnumerable<int> seeds = Enumerable.Range(start, Math.Min(AtOnce, first + count - start));
            IEnumerable<Sequence> sequences = seeds.SelectMany(seed => new[] { OnArena(seed), OnLobby(seed), OnShop(seed), OnBank(seed) });
            await Play($"random sequences from seed {start}", async () =>
            {
                int[] answered = await Task.WhenAll(sequences.Select(sequence => sequence.PlayAsync()));
                Checks.True(count < AtOnce || answered.Sum() > 0);
            });
        }
    }

    private static Sequence OnArena(int seed)
    {
        ArenaSocket arena = Arena(out _);
        return new Sequence(arena, seed, Direct) { Send = (key, n) => arena.Send(new CommandNote(key, n)), Drop = () => arena.Send(new CommandTerminate()) };
    }

    private static Sequence OnLobby(int seed)
    {
        LobbySocket lobby = Lobby(out _);
        return new Sequence(lobby, seed, Direct) { Send = (key, n) => lobby.SendNote(key, n), Drop = lobby.SendTerminate, Call = lobby.SendServeAsync };
    }

    private static Sequence OnShop(int seed)
    {
        ShopSocket shop = Shop(out _);
        return new Sequence(shop, seed, Control)
        {
            Send = (key, n) => shop.SendNote(new ShopNoteData(key, n)),
            Drop = shop.SendTerminate,
            Call = (ticket, token) => ticket.n % 5 == 0 ? shop.SendChangeAsync(ticket, token) : shop.SendServeAsync(ticket, token),
            Tell = ticket => (ticket.n % 2 == 0 ? (Action<Ticket>)shop.SendServe : shop.SendTell)(ticket),
        };
    }

    private static Sequence OnBank(int seed)
    {
        BankSocket bank = Bank(out _);
        return new Sequence(bank, seed, Control)
        {
            Send = (key, n) => bank.SendNote(new BankNoteData(key, n)),
            Drop = bank.SendTerminate,
            Call = (ticket, token) => ticket.n % 5 == 0 ? bank.SendTwiceAsync(ticket.n, token) : bank.SendServeAsync(ticket, token),
            Tell = bank.SendServe,
        };
    }

    private sealed class Sequence
    {
        private const int Steps = 60;

        private readonly SocketClient socket;
        private readonly string name;
        private readonly string notesUrl;
        private readonly Random random;
        private readonly List<Task> commands = new List<Task>();
        private readonly List<(Ticket Ticket, Task<double> Result)> calls = new List<(Ticket, Task<double>)>();
        private CancellationTokenSource cancellation = new CancellationTokenSource();
        private bool wantsOpen;

        public Sequence(SocketClient socket, int seed, string notesUrl)
        {
            (this.socket, this.notesUrl) = (socket, notesUrl);
            name = $"{socket.GetType().Name} with seed {seed}";
            random = new Random(seed);
        }

        public Action<string, int> Send { get; set; }

        public Action Drop { get; set; }

        public Action<Ticket> Tell { get; set; }

        public Func<Ticket, CancellationToken, Task<double>> Call { get; set; }

        /// <summary>Gives how many calls were answered.</summary>
        public async Task<int> PlayAsync()
        {
            // Some attempts are refused for good, and some only for now.
            string[] statuses = { "101", "101", "101", "101", "101", "101", "404", "0", "403" };
            string[] plan = Enumerable.Range(0, 12).Select(_ => statuses[random.Next(statuses.Length)]).ToArray();
            socket.Options.Query["attempts"] = $"{name}:101,{string.Join(",", plan)},101";
            socket.Options.AckTimeout = Milliseconds(250);
            wantsOpen = true;
            await socket.ConnectAsync();
            for (int step = 1; step <= Steps; step++)
            {
                Take(step);
                if (random.Next(3) > 0) await Task.Delay(random.Next(40));
            }

            for (int burst = random.Next(4); burst > 0; burst--) Command(opens: random.Next(2) == 0);
            await RequireAsync(() => commands.Concat(calls.Select(call => call.Result)).All(task => task.IsCompleted), "a call or a command never ended");
            await RequireLastCommandAsync();
            socket.Dispose();

            foreach ((Ticket ticket, Task<double> result) in calls) RequireOwnResult(ticket, result);
            int[] noted = (await Notes(name, notesUrl)).Split(',').Where(text => text != "").Select(int.Parse).ToArray();
            Require(noted.Distinct().Count() == noted.Length, "a message arrived twice");
            return calls.Count(call => call.Result.Status == TaskStatus.RanToCompletion);
        }

        private void Take(int step)
        {
            int choice = random.Next(20);
            var outcomes = new[] { TicketOutcome.answer, TicketOutcome.answer, TicketOutcome.answer, TicketOutcome.failure, TicketOutcome.bareFailure, TicketOutcome.silence };
            var ticket = new Ticket(step, new[] { 0, 0, 5, 30, 80, 500 }[random.Next(6)], outcomes[random.Next(outcomes.Length)]);
            try
            {
                if (choice < 4) Command(opens: choice > 0);
                else if (choice == 4) Drop();
                else if (choice < 7) Cancel();
                else if (choice < 9) Tell?.Invoke(ticket);
                else if (choice < 12 || Call == null) Send(name, step);
                else calls.Add((ticket, Call(ticket, cancellation.Token)));
            }
            catch (SocketClosedException)
            {
                // It is not open just now.
            }
        }

        private void Command(bool opens)
        {
            wantsOpen = opens;
            commands.Add(opens ? socket.ConnectAsync() : socket.CloseAsync());
        }

        private void Cancel()
        {
            cancellation.Cancel();
            cancellation = new CancellationTokenSource();
        }

        private async Task RequireLastCommandAsync()
        {
            await Task.Delay(200);
            if (!wantsOpen)
            {
                Require(socket.State == SocketState.Closed, $"it is {socket.State} after a close");
                return;
            }

            await RequireAsync(() => socket.State is SocketState.Open or SocketState.Closed, "it never settled");
            bool wasTurnedAway = socket.CloseReason is SocketClosedException reason && !reason.Message.Contains("before it opened");
            Require(socket.State != SocketState.Closed || wasTurnedAway, "it is Closed after a connect, for no reason");
        }

        private void RequireOwnResult(Ticket ticket, Task<double> result)
        {
            Exception failure = result.Exception?.InnerException;
            if (result.Status == TaskStatus.RanToCompletion) Require(result.Result == ticket.n, $"call {ticket.n} got {result.Result}");
            else if (failure is SocketCallException blamed) Require(blamed.Reason.Split(' ').Contains($"{ticket.n}"), $"call {ticket.n} got {blamed.Reason}");
            else Require(failure is null or TimeoutException or SocketClosedException or InvalidOperationException, $"call {ticket.n} threw {failure}");
        }

        private async Task RequireAsync(Func<bool> condition, string fault)
        {
            for (int tries = 0; tries < 1500 && !condition(); tries++) await Task.Delay(20);
            Require(condition(), fault);
        }

        private void Require(bool condition, string fault)
        {
            if (!condition) throw new Exception($"{name}: {fault}.");
        }
    }
}
