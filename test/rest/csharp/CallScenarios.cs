// Compiled once for each server: the test replaces the namespace Server, and defines NEST for the controllers' copy.
#nullable disable
namespace Server.Tests
{
    using System;
    using System.Collections.Generic;
    using System.Linq;
    using System.Threading.Tasks;
    using Server.Support;
    using static Checks;

    public static class CallScenarios
    {
        private static readonly DateTime Moment = new DateTime(2024, 2, 29, 23, 59, 58, 123, DateTimeKind.Utc);

        public static async Task Run(string url, Func<string, Func<Task>, Task> scenario)
        {
            var connection = new ApiConnection(url + "/");
            var players = new PlayersClient(connection);
            var echo = new EchoClient(connection);
            var files = new FilesClient(connection);

            await scenario("every verb, with a Map and a Date both ways", async () =>
            {
                string id = "a/b ü?" + Guid.NewGuid();
                var ada = new Player(id, id, "Onward", Moment, new Dictionary<string, int> { ["iron sword"] = 2 });
                Player created = await players.CreateAsync(ada);
                Equal(WireJson.Serialize(created), WireJson.Serialize(ada));
                Equal((created.joined, created.joined.Kind, created.items["iron sword"]), (Moment, DateTimeKind.Utc, 2));
                Equal((await players.SearchAsync(name: id)).rows.Single().id, id);

                ada.items["bow"] = 1;
                Equal((await players.ReplaceAsync(id, ada)).items.Count, 2);
                await players.EditAsync(id, new PlayerPatch { name = "Ada" });
                Equal((await players.GetAsync(id)).motto, "Onward");
                await players.EditAsync(id, new PlayerPatch { motto = null });
                Player edited = await players.GetAsync(id);
                Equal((edited.name, edited.motto), ("Ada", null));

                await players.RemoveAsync(id);
                Equal(await players.GetAsync(id), null);
                Equal((await Throws<ApiException>(() => players.RemoveAsync(id))).StatusCode, 404);
                Equal((await echo.PingAsync()).body, "");
            });

            await scenario("each part of a URL is escaped once", async () =>
            {
                // Mono's Uri restores a colon in a path, where it means the same either way.
                Equal(
                    (await echo.PathAsync("50%2F/ é#{rank}", Rank.GrandMaster, Moment)).url.Replace(":", "%3A"),
                    "/echo/path/50%252F%2F%20%C3%A9%23%7Brank%7D/grand%20master/2024-02-29T23%3A59%3A58.123Z");
                Equal((await echo.TreeAsync("maps/ice cave")).url, "/echo/tree/maps/ice%20cave");
                var filter = new Filter(Rank.Rookie, Moment, true, 1234.5, new List<string> { "a&b", "c+d" }, new FilterRange(-1, 9));
                Equal(
                    (await echo.FilterAsync(filter)).url,
                    "/echo/filter?rank=rookie&since=2024-02-29T23%3A59%3A58.123Z&online=true&ratio=1234.5"
                        + "&tags=a%26b&tags=c%2Bd&range%5Bfrom%5D=-1&range%5Bto%5D=9");
                Equal((await echo.FilterAsync(new Filter())).url, "/echo/filter");
                Equal((await echo.DefaultsAsync()).url, "/echo/defaults?limit=20");
                Equal((await echo.DefaultsAsync(5, new List<string> { "" })).url, "/echo/defaults?limit=5&tags=");
            });

            await scenario("values that would change the request are refused", async () =>
            {
                foreach (string id in new[] { "", ".", "..", null }) await Throws<ArgumentException>(() => players.GetAsync(id));
                await Throws<ArgumentException>(() => echo.TreeAsync("maps/../secret"));
                await Throws<ArgumentNullException>(() => players.CreateAsync(null));
                await Throws<ArgumentNullException>(() => files.UploadAsync(null, new Caption("c")));
#if NEST
                await Throws<ArgumentException>(() => files.AlbumAsync(pages: new ApiFile[] { null }));
#else
                await Throws<ArgumentNullException>(() => files.RawAsync(null));
#endif
                var refusal = await Throws<ArgumentException>(() => echo.HeadersAsync(new Trace("secret\r\nX-Admin: 1")));
                True(!refusal.ToString().Contains("secret"));
                var broken = new ApiConnection(url) { Headers = { ["X-Game"] = "a\nb" } };
                await Throws<ArgumentException>(() => new EchoClient(broken).PingAsync());
                await Throws<ArgumentException>(() => Task.FromResult(new ApiConnection("/api")));
            });

            await scenario("headers of the call, the connection and the hook", async () =>
            {
                var log = new List<string>();
                var own = new ApiConnection(url) { Headers = { ["X-Game"] = "7", ["X-Trace"] = "default" } };
                own.Sending += request => request.Headers["X-Signed"] = request.Method;
                own.Received += (request, reply) => log.Add($"{request} {reply.StatusCode}");
                var headers = (await new EchoClient(own).HeadersAsync(new Trace("call", 3))).headers;
                Equal((headers["x-game"], headers["x-trace"], headers["x-depth"], headers["x-signed"]), ("7", "call", "3", "GET"));
                Equal(log.Single(), "GET /echo/headers 200");
            });

            await scenario("a scalar reply follows its content type", async () =>
            {
                foreach (string text in new[] { "plain é", "\"quoted\"", "2024-01-01T00:00:00+02:00", "null", "<b>", "" })
                {
                    Equal(await echo.TextAsync(text), text);
                }
                Equal(await echo.CountAsync(), 1.5);
            });

            await scenario("a bound prefix", async () =>
            {
                var guild = new MembersClient(connection).For(7);
                Equal((await guild.ListAsync()).url, "/guilds/7/members");
                Seen kick = await guild.KickAsync("Bo", new PlayerPatch { name = "x" });
                Equal((kick.url, kick.body), ("/guilds/7/members/Bo", "{\"name\":\"x\"}"));
                Equal((await guild.KickAsync("Bo")).body, "");
            });

            await scenario("upload and download", async () =>
            {
                byte[] bytes = { 0, 255, 13, 10, 128 };
                Receipt receipt = await files.UploadAsync(new ApiFile(bytes, "my \"face\".png", "image/png"), new Caption("né\r\n--"));
                Equal((receipt.field, receipt.type, receipt.hex, receipt.caption), ("avatar", "image/png", "00ff0d0a80", "né\r\n--"));
                Equal(Uri.UnescapeDataString(receipt.name), "my \"face\".png");

                ApiFile replay = await files.DownloadAsync();
                True(replay.Data.SequenceEqual(bytes));
                Equal((replay.FileName, replay.ContentType), ("réplay.bin", "application/x-replay"));
#if NEST
                var album = await files.AlbumAsync(pages: new[] { new ApiFile(bytes, "1"), new ApiFile(new byte[0], "2") });
                Equal(string.Join(" ", album.Select(page => page.field + page.name + page.hex)), "pages100ff0d0a80 pages2");
                var order = WireJson.Deserialize<SortQuery>("{\"sort\":[{\"by\":\"x\"}]}");
                Seen form = await files.TaggedAsync(new Caption("c"), order, new List<string> { "a", "b" }, new ApiFile(bytes));
                Equal(form.body.Replace("\\\"", "'").Replace("\"", ""), "{meta:{'caption':'c'},sort:[{'by':'x'}],tags:[a,b]}");
#else
                True((await files.RawAsync(bytes)).SequenceEqual(Enumerable.Reverse(bytes)));
#endif
            });

#if NEST
            await scenario("named body members, and JSON in a query", async () =>
            {
                Seen named = await echo.NamedAsync("eu", 2);
                Equal((named.headers["x-region"], named.body), ("eu", "{\"gold\":2}"));
                Equal((await echo.NamedAsync("eu", 2, (string)null)).body, "{\"gold\":2,\"note\":null}");
                Seen merged = await echo.MergedAsync(new Caption("c"), new Filter { online = false }, 1);
                Equal(merged.body, "{\"caption\":\"c\",\"online\":false,\"gold\":1}");
                var query = WireJson.Deserialize<SortQuery>("{\"sort\":[{\"by\":\"name\"}]}");
                Equal(Uri.UnescapeDataString((await echo.SortedAsync(query)).url), "/echo/sorted?sort=[{\"by\":\"name\"}]");
            });
#endif

            await scenario("a stub", async () =>
            {
                IMembersClient stub = new MembersClientStub { OnList = (guildId, _) => Task.FromResult(new Seen { url = "offline " + guildId }) };
                Equal((await stub.For(3).ListAsync()).url, "offline 3");
                True((await Throws<InvalidOperationException>(() => stub.KickAsync(3, "Bo"))).Message.Contains("MembersClientStub.OnKick"));
            });
        }
    }
}
