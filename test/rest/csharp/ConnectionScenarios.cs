// Compiled once for each server: the test replaces the namespace Server.
#nullable disable
namespace Server.Tests
{
    using System;
    using System.Collections.Generic;
    using System.Diagnostics;
    using System.Linq;
    using System.Threading;
    using System.Threading.Tasks;
    using Server.Support;
    using static Checks;

    public static class ConnectionScenarios
    {
        public static async Task Run(string url, Func<string, Func<Task>, Task> scenario)
        {
            var plain = new TroubleClient(new ApiConnection(url));

            await scenario("errors keep status, headers and body", async () =>
            {
                var error = await Throws<ApiException>(() => plain.PostAsync(Plan("402")));
                Equal((error.StatusCode, error.Headers["x-SHARD"], error.Body), (402, "eu", "{\"reason\":\"no gold\",\"missing\":1}"));
                Equal(error.Message, "POST /trouble answered with status 402.");
                Equal(error.ReadBody<Problem>().reason, "no gold");

                var proxy = await Throws<ApiException>(() => plain.GetAsync(Plan("html/502")));
                True(proxy.Body.Contains("Bad gateway") && !proxy.TryReadBody(out Problem _));
                True((await Throws<WireException>(() => Task.FromResult(error.TryReadBody(out Version _)))).Message.Contains("@ExportCSharp"));
                Equal((await plain.GetAsync(Plan("299"))).reason, "no gold");
            });

            await scenario("replies that break their type", async () =>
            {
                True((await Throws<WireException>(() => plain.GetAsync(Plan("html/200")))).Message.Contains("HTML"));
                True((await Throws<WireException>(() => plain.GetAsync(Plan("empty")))).Message.Contains("empty"));
                Equal((await Throws<WireException>(() => plain.GetAsync(Plan("drift")))).Path, "reason");

                var paths = new List<string>();
                var tolerant = new TroubleClient(new ApiConnection(url) { OnDrift = drift => paths.Add(drift.Path) });
                Equal((await tolerant.GetAsync(Plan("drift"))).reason, "");
                True(await tolerant.GetAsync(Plan("empty")) != null);
                Equal(string.Join("|", paths), "reason|");
            });

            await scenario("network failure, timeout and cancellation differ", async () =>
            {
                await Throws<ApiNetworkException>(() => plain.PostAsync(Plan("drop,drop,drop,drop,drop")));
                await Throws<ApiNetworkException>(() => plain.GetAsync(Plan("cut")));
                var hasty = new TroubleClient(new ApiConnection(url) { Timeout = TimeSpan.FromMilliseconds(200) });
                await Throws<TimeoutException>(() => hasty.GetAsync(Plan("hang")));

                using var cancel = new CancellationTokenSource(50);
                Equal((await Throws<OperationCanceledException>(() => plain.GetAsync(Plan("hang"), cancel.Token))).CancellationToken, cancel.Token);
                await Throws<OperationCanceledException>(() => plain.GetAsync(Plan("200"), cancel.Token));
            });

            await scenario("retry is opt-in, for idempotent calls", async () =>
            {
                var patient = new TroubleClient(new ApiConnection(url) { Retry = new ApiRetry { Delay = TimeSpan.FromMilliseconds(1) } });
                await Throws<ApiException>(() => plain.GetAsync(Plan("503")));
                await Throws<ApiException>(() => patient.PostAsync(Plan("503")));
                await Throws<ApiException>(() => patient.GetAsync(Plan("404")));
                True((await patient.GetAsync(Plan("cut,502"))).missing == 3);
                Equal((await Throws<ApiException>(() => patient.GetAsync(Plan("500,502,504")))).StatusCode, 504);
                Equal((await Throws<ApiException>(() => patient.GetAsync(Plan("429/3600")))).StatusCode, 429);

                async Task<TimeSpan> Waited(string plan)
                {
                    var clock = Stopwatch.StartNew();
                    await patient.GetAsync(Plan(plan));
                    return clock.Elapsed;
                }
                True((await Task.WhenAll(Waited("429/1"), Waited("503/date"))).All(wait => wait >= TimeSpan.FromSeconds(1)));

                using var cancel = new CancellationTokenSource(100);
                await Throws<OperationCanceledException>(() => patient.GetAsync(Plan("503/25"), cancel.Token));
            });

            await scenario("calls share one refresh, even when one of them is cancelled", async () =>
            {
                string token = "stale-secret";
                int refreshes = 0, refusals = 0;
                var allRefused = new TaskCompletionSource<bool>();
                var mayFinish = new TaskCompletionSource<bool>();
                var connection = new ApiConnection(url) { TokenProvider = _ => Task.FromResult(token) };
                var client = new TroubleClient(connection);
                connection.Received += (_, reply) =>
                {
                    if (reply.StatusCode == 401 && Interlocked.Increment(ref refusals) == 6) allRefused.SetResult(true);
                };
                connection.RefreshToken = async () =>
                {
                    Interlocked.Increment(ref refreshes);
                    await mayFinish.Task;
                    token = await client.LoginAsync();
                };

                using var cancel = new CancellationTokenSource();
                Task quitter = client.SecretAsync(cancel.Token);
                var calls = Enumerable.Range(0, 5).Select(_ => client.SecretAsync()).ToList();
                await allRefused.Task;
                cancel.Cancel();
                await Throws<OperationCanceledException>(() => quitter);
                mayFinish.SetResult(true);
                True((await Task.WhenAll(calls)).All(reply => reply == "treasure"));
                Equal(refreshes, 1);

                token = "stale-secret";
                Equal((await client.SecretAsync(), refreshes), ("treasure", 2));
            });

            await scenario("a 401 that comes after the refresh starts no other", async () =>
            {
                string token = "stale-secret";
                int refreshes = 0;
                var connection = new ApiConnection(url) { TokenProvider = _ => Task.FromResult(token) };
                connection.RefreshToken = () => Task.FromResult((token = "fresh-secret", refreshes++));
                var slow = new HoldFirstReply(connection.Transport);
                connection.Transport = slow;
                var client = new TroubleClient(connection);

                Task<string> late = client.SecretAsync();
                await client.SecretAsync();
                slow.Release.SetResult(true);
                Equal((await late, refreshes), ("treasure", 1));
            });

            await scenario("a call is replayed once, and a failed refresh ends it", async () =>
            {
                int sent = 0;
                var connection = new ApiConnection(url) { TokenProvider = _ => Task.FromResult("stale-secret"), RefreshToken = () => Task.CompletedTask };
                connection.Sending += _ => sent++;
                var client = new TroubleClient(connection);
                var refusal = await Throws<ApiException>(() => client.SecretAsync());
                Equal((refusal.StatusCode, sent), (401, 2));
                True(refusal.Body.Contains("stale-secret") && !refusal.ToString().Contains("stale-secret"));

                connection.RefreshToken = () => client.PostAsync(Plan("401"));
                True((await Throws<ApiException>(() => client.SecretAsync())).Message.StartsWith("POST /trouble"));

                connection.TokenProvider = cancellationToken => client.LoginAsync(cancellationToken);
                Equal(await client.SecretAsync(), "treasure");
            });

#if UNITY_5_3_OR_NEWER
            await scenario("Unity's own rules", async () =>
            {
                UnityEngine.Networking.UnityWebRequest.HidesHeaders = true;
                Equal((await Throws<ApiException>(() => plain.GetAsync(Plan("404")))).Headers.Count, 0);
                UnityEngine.Networking.UnityWebRequest.HidesHeaders = false;

                UnityEngine.Networking.UnityWebRequest.AllowsPlainHttp = false;
                var refusal = await Throws<InvalidOperationException>(() => plain.PostAsync(Plan("200")));
                UnityEngine.Networking.UnityWebRequest.AllowsPlainHttp = true;
                True(refusal.Message.Contains("Allow downloads over HTTP"));

                var configured = new UnityWebRequestTransport { Configure = web => web.SetRequestHeader("X-Pinned", "1") };
                Equal((await new EchoClient(new ApiConnection(url, configured)).PingAsync()).headers["x-pinned"], "1");

                True(UnityEngine.Networking.UnityWebRequest.Aborts > 0);
                Equal(UnityEngine.Networking.NativeObject.Alive, 0);
            });

            await scenario("HttpClient serves other threads inside Unity", async () =>
            {
                var connection = new ApiConnection(url, new HttpClientTransport()) { Retry = new ApiRetry { Delay = TimeSpan.FromMilliseconds(1) } };
                Equal((await Task.Run(() => new TroubleClient(connection).GetAsync(Plan("503")))).missing, 2);
            });
#endif
        }

        /// <summary>What the server is to answer to each attempt in turn; 200 after the last.</summary>
        private static string Plan(string steps) => steps + "#" + Guid.NewGuid();

        private sealed class HoldFirstReply : IApiTransport
        {
            public readonly TaskCompletionSource<bool> Release = new TaskCompletionSource<bool>();
            private readonly IApiTransport inner;
            private int requests;

            public HoldFirstReply(IApiTransport inner) => this.inner = inner;

            public async Task<TransportReply> SendAsync(TransportRequest request, CancellationToken cancellationToken)
            {
                if (requests++ == 0) await Release.Task;
                return await inner.SendAsync(request, cancellationToken);
            }
        }
    }
}
