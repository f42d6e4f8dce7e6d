#nullable disable
using System;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Express;
using Express.Support;
using static Checks;

/// <summary>Token callbacks that lose the execution context, as those written with Awaitable or UniTask do.</summary>
public static class TokenChecks
{
    private static readonly TimeSpan ShortTimeout = TimeSpan.FromSeconds(1);

    public static async Task Run(string url)
    {
        await Scenario("Anonymous shares the settings, and has no token or refresh", async () =>
        {
            string token = "stale";
            int sent = 0, refreshes = 0;
            var connection = new ApiConnection(url) { TokenProvider = _ => Task.FromResult(token) };
            var anonymous = new EdgeClient(connection.Anonymous);
            connection.Headers["X-Build"] = "7";
            connection.Sending += _ => sent++;
            connection.RefreshToken = async () => (token, _) = (await WithoutContext(() => anonymous.LoginAsync()), refreshes++);

            Equal((await anonymous.SeenAsync("x")).headers["x-build"], "7");
            await Throws<ApiException>(() => anonymous.SecretAsync());
            Equal((sent, refreshes), (2, 0));
            Equal((await new EdgeClient(connection).SecretAsync(), refreshes), ("treasure", 1));

            connection.TokenProvider = _ => WithoutContext(() => anonymous.LoginAsync());
            Equal(await new EdgeClient(connection).SecretAsync(), "treasure");
            await Throws<InvalidOperationException>(() => Task.FromResult(connection.Anonymous.RefreshToken = () => Task.CompletedTask));
        });

        await Scenario("a callback that waits for itself ends in an error that names the fix", async () =>
        {
            async Task NamesTheFix(Action<ApiConnection, EdgeClient> setUp)
            {
                var connection = new ApiConnection(url) { Timeout = ShortTimeout, TokenProvider = _ => Task.FromResult("stale") };
                var client = new EdgeClient(connection);
                setUp(connection, client);
                Task call = client.SecretAsync();
                True(await Task.WhenAny(call, Task.Delay(10000)) == call);
                True((await Throws<TimeoutException>(() => call)).Message.Contains("connection.Anonymous"));
            }

            int entries = 0;
            Task<string> login = null;
            var refreshed = new TaskCompletionSource<string>();
            await Task.WhenAll(
                NamesTheFix((connection, client) => connection.RefreshToken = () => WithoutContext(() => client.LoginAsync())),
                NamesTheFix((connection, client) => connection.TokenProvider = _ => login ??= WithoutContext(() => client.LoginAsync())),
                NamesTheFix((connection, client) => connection.TokenProvider = _ =>
                {
                    entries++;
                    return WithoutContext(() => client.LoginAsync());
                }),
                NamesTheFix((connection, client) => connection.RefreshToken = () =>
                {
                    connection.TokenProvider = _ => refreshed.Task;
                    return WithoutContext(() => client.LoginAsync());
                }));
            Equal(entries, 1);
        });

        await Scenario("a slow provider is asked by each call, and a refresh may outlast the timeout", async () =>
        {
            int asked = 0, atOnce = 0, mostAtOnce = 0;
            var connection = new ApiConnection(url);
            connection.TokenProvider = async _ =>
            {
                Interlocked.Increment(ref asked);
                mostAtOnce = Math.Max(mostAtOnce, Interlocked.Increment(ref atOnce));
                await Task.Delay(200);
                Interlocked.Decrement(ref atOnce);
                return "fresh";
            };
            var client = new EdgeClient(connection);
            await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => client.SecretAsync()));
            True(asked == 8 && mostAtOnce > 1);

            string token = "stale";
            connection.Timeout = ShortTimeout;
            connection.TokenProvider = _ => Task.FromResult(token);
            connection.RefreshToken = async () =>
            {
                await Task.Delay(ShortTimeout * 1.2);
                token = await client.LoginAsync();
            };
            Equal(await client.SecretAsync(), "treasure");
        });
    }

    /// <summary>Runs a step later, on the main thread if there is one, and without the caller's AsyncLocal values.</summary>
    private static Task<T> WithoutContext<T>(Func<Task<T>> step)
    {
        TaskScheduler scheduler = SynchronizationContext.Current == null ? TaskScheduler.Default : TaskScheduler.FromCurrentSynchronizationContext();
        using (ExecutionContext.SuppressFlow()) return Task.Factory.StartNew(step, default, TaskCreationOptions.None, scheduler).Unwrap();
    }
}
