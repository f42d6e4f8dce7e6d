#nullable disable
using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Express;
using Express.Support;
using static Checks;

/// <summary>What HTTP stacks do behind a caller's back, against the edge servers.</summary>
public static class TransportChecks
{
    public static async Task Run(string url, string otherOrigin)
    {
        int refreshes = 0;
        var edge = new EdgeClient(new ApiConnection(url)
        {
            Headers = { ["X-Api-Key"] = "key" },
            TokenProvider = _ => Task.FromResult("t1"),
            RefreshToken = () => Task.FromResult(refreshes++),
        });
        var caption = new Caption("c");

        await Scenario("a POST or PATCH arrives once, though its warm connection drops", async () =>
        {
            var patient = new EdgeClient(new ApiConnection(url) { Retry = new ApiRetry { Delay = TimeSpan.Zero } });
            foreach (Caption body in new[] { null, caption })
            {
                foreach (var send in new Func<string, Task>[] { id => patient.DropPostAsync(id, body), id => patient.DropPatchAsync(id, body) })
                {
                    string id = Guid.NewGuid().ToString();
                    await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => patient.VisitsAsync(id)));
                    await Throws<ApiNetworkException>(() => send(id));
                    Equal(await patient.VisitsAsync(id), 1);
                }
            }
        });

#if !UNITY_5_3_OR_NEWER
        await Scenario("a request names its client, as Unity's own do", async () =>
        {
            var named = new EdgeClient(new ApiConnection(url) { Headers = { ["User-Agent"] = "Game/1" } });
            Equal((await edge.MoveGetAsync(302, "/new")).headers["user-agent"], "export-csharp");
            Equal((await named.MoveGetAsync(302, "/new")).headers["user-agent"], "Game/1");
        });
#endif

        await Scenario("a redirect within the origin keeps token, verb and body", async () =>
        {
            foreach (int status in new[] { 301, 302, 303, 307, 308 })
            {
                Seen seen = await edge.MoveGetAsync(status, "/new?a=%2F%20%26%C3%A9%E2%80%8F#top");
                Equal((seen.url, seen.headers["authorization"], seen.headers["x-api-key"]), ("GET /new?a=%2F%20%26%C3%A9%E2%80%8F", "Bearer t1", "key"));
            }
            foreach (int status in new[] { 307, 308 })
            {
                Seen seen = await edge.MovePostAsync(status, url + "/new", caption);
                Equal((seen.url, seen.headers["authorization"], seen.body), ("POST /new", "Bearer t1", "{\"caption\":\"c\"}"));
            }
            Seen put = await edge.MovePutAsync(301, "new", caption);
            Equal((put.url, put.body), ("PUT /new", "{\"caption\":\"c\"}"));
        });

        await Scenario("a redirect never changes the verb, or repeats work that may be done", async () =>
        {
            foreach (int status in new[] { 301, 302, 303 })
            {
                var refusal = await Throws<ApiException>(() => edge.MovePostAsync(status, "/new", caption));
                Equal((refusal.StatusCode, refusal.Headers["Location"]), (status, "/new"));
                await Throws<ApiException>(() => edge.MovePatchAsync(status, "/new", caption));
            }
            await Throws<ApiException>(() => edge.MovePutAsync(303, "/new", caption));
            Equal((await Throws<ApiException>(() => edge.MoveGetAsync(302))).StatusCode, 302);
            await Throws<ApiException>(() => edge.MoveGetAsync(302, "file:///save.json"));

            using var following = new System.Net.Http.HttpClient();
            var own = new EdgeClient(new ApiConnection(url, new HttpClientTransport(following)));
            True((await Throws<ApiNetworkException>(() => own.MovePostAsync(302, "/new", caption))).Message.Contains("AllowAutoRedirect"));
        });

        await Scenario("no secret goes to another origin", async () =>
        {
            string andBack = $"{otherOrigin}/move?status=307&to={Uri.EscapeDataString(url + "/new")}";
            foreach (string target in new[] { otherOrigin + "/new", otherOrigin.Substring("http:".Length) + "/new", andBack })
            {
                Seen seen = await edge.MovePostAsync(307, target, caption);
                Equal((seen.url, seen.headers["content-type"]), ("POST /new", "application/json"));
                True(!seen.headers.ContainsKey("authorization") && !seen.headers.ContainsKey("x-api-key"));
            }
            Equal(((await Throws<ApiException>(() => edge.MoveGetAsync(302, otherOrigin + "/vault"))).StatusCode, refreshes), (401, 0));

            var downgrade = new Redirector(url + "/new");
            await Throws<ApiException>(() => new EdgeClient(new ApiConnection(url.Replace("http:", "https:"), downgrade)).SecretAsync());
            Equal(downgrade.Requests, 1);
        });

        await Scenario("marks of text direction stay in a URL, and one that is too long is refused", async () =>
        {
            const string marks = "a\u200E\u200F\u202A\u202B\u202C\u202D\u202E\u2014\u2019b";
            Equal(Uri.UnescapeDataString((await edge.SeenAsync(marks, marks)).url), $"GET /seen/{marks}?value={marks}");
            True((await Throws<ArgumentException>(() => edge.SeenAsync("x", new string('a', 70000)))).Message.Contains("GET /seen/{part}"));
        });

        await Scenario("a required enum that nobody set is not sent", async () =>
        {
            var recruit = new Recruit { gear = new List<RecruitGear> { new RecruitGear() } };
            True((await Throws<WireException>(() => edge.RecruitAsync(recruit))).Message.Contains("body.rank"));
            True(WireJson.Serialize(recruit).Contains("\"rank\":\"\""));
            recruit.rank = Rank.GrandMaster;
            True((await Throws<WireException>(() => edge.RecruitAsync(recruit))).Message.Contains("body.gear[0].tier"));
            recruit.gear[0].tier = Tier.Silver;
            Equal((await edge.RecruitAsync(recruit)).body, "{\"rank\":\"grand master\",\"gear\":[{\"tier\":2}]}");

            var echo = new EchoClient(new ApiConnection(url));
            True((await Throws<WireException>(() => echo.PathAsync("a", default, DateTime.UtcNow))).Message.Contains("rank"));
        });

        await Scenario("HttpClient unpacks replies, and keeps no cookies", async () =>
        {
            var direct = new EdgeClient(new ApiConnection(url, new HttpClientTransport()));
            Equal((await direct.SeenAsync("x")).headers["accept-encoding"], "gzip, deflate");
            foreach (string how in new[] { "gzip", "deflate", "raw-deflate" })
            {
                Equal(await direct.PackedAsync(how), string.Concat(Enumerable.Repeat("gold ", 50)));
            }
            await Throws<ApiNetworkException>(() => direct.PackedAsync("mislabelled"));
            Equal((await direct.CookieAsync(), await direct.CookieAsync()), ("", ""));
        });

#if UNITY_5_3_OR_NEWER
        await Scenario("Unity's cookies are shared by all connections until they are cleared", async () =>
        {
            await edge.CookieAsync();
            Equal(await new EdgeClient(new ApiConnection(url).Anonymous).CookieAsync(), "seat=4");
            UnityEngine.Networking.UnityWebRequest.ClearCookieCache(new Uri(url));
            True(!(await edge.SeenAsync("x")).headers.ContainsKey("cookie"));
        });

        await Scenario("requests can share a certificate handler", async () =>
        {
            using var pin = new UnityEngine.Networking.CertificateHandler();
            var pinned = new EdgeClient(new ApiConnection(url, new UnityWebRequestTransport { Configure = web => web.certificateHandler = pin }));
            await pinned.SeenAsync("first");
            Equal((await pinned.SeenAsync("second")).url, "GET /seen/second");
        });
#endif
    }

    private sealed class Redirector : IApiTransport
    {
        private readonly string location;

        public Redirector(string location) => this.location = location;

        public int Requests { get; private set; }

        public Task<TransportReply> SendAsync(TransportRequest request, System.Threading.CancellationToken cancellationToken)
        {
            Requests++;
            return Task.FromResult(new TransportReply(307, null, new Dictionary<string, string> { ["Location"] = location }));
        }
    }
}
