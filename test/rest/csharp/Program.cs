#nullable disable
using System;
using System.Threading.Tasks;
using static Checks;

public static class Program
{
    /// <param name="urls">The NestJS server, the Express server, the NestJS server with a prefix and an envelope, and two edge servers.</param>
    public static void Main(string[] urls)
    {
#if UNITY_5_3_OR_NEWER
        UnityEngine.PlayerLoop.Run(() => RunAsync(urls));
#else
        RunAsync(urls).GetAwaiter().GetResult();
#endif
    }

    private static async Task RunAsync(string[] urls)
    {
        Func<string, Func<Task>, Task> On(string server) => (name, run) => Scenario($"{server}: {name}", run);

        await TransportChecks.Run(urls[3], urls[4]);
        await TokenChecks.Run(urls[3]);
        await Nest.Tests.CallScenarios.Run(urls[0], On("NestJS"));
        await Nest.Tests.ConnectionScenarios.Run(urls[0], On("NestJS"));
        await Express.Tests.CallScenarios.Run(urls[1], On("Express"));
        await Express.Tests.ConnectionScenarios.Run(urls[1], On("Express"));

        await Scenario("NestJS: global prefix, module paths, versions and envelope", async () =>
        {
            var connection = new Wrapped.Support.ApiConnection(urls[2]);
            var shop = new Wrapped.ShopClient(connection);
            var status = new Wrapped.StatusClient(connection);
            Equal(string.Join(",", await shop.PricesAsync()), "5,8");
            Equal((await shop.MottoAsync(true), await shop.MottoAsync(false)), ("Welcome", null));
            Equal((await status.StatusAsync(), await status.HealthAsync()), ("default version", true));
        });
    }
}
