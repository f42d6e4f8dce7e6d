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

/// <summary>socket.io's events and acknowledgements.</summary>
public static class EventScenarios
{
    public static async Task Run()
    {
        await Play("the namespace, token and further auth values reach the server", async () =>
        {
            using var lobby = Lobby(out Log log, With(() => "t1"), room: "é 1");
            lobby.Options.Auth["build"] = 7;
            lobby.OnHello += (auth, name, id) => log.Add($"{auth} {name} {id == lobby.Id}");
            await lobby.ConnectAsync();
            await Until(() => log.Messages == "{\"build\":7,\"token\":\"t1\"} /lobby/é 1 True");
            await Throws<ArgumentException>(() => Task.FromResult(Lobby(out _, room: "a,b")));
        });

        await Play("optional arguments are left off the end, and are null before others", async () =>
        {
            using var lobby = Lobby(out Log log);
            await lobby.ConnectAsync();
            lobby.SendTell("a");
            lobby.SendTell("b", third: (string)null);
            lobby.SendTell("c", 1.5, default, true, false);
            Equal(await lobby.SendDescribeAsync("d"), "[\"d\",null]");
            Equal(log.Messages, "[\"a\"] [\"b\",null,null] [\"c\",1.5,null,true,false]");
        });

        await Play("an acknowledgement gives its value, or throws its reason", async () =>
        {
            using var lobby = Lobby(out Log log);
            await lobby.ConnectAsync();
            Equal(await lobby.SendDivideAsync(1, 4), 0.25);
            Equal((await Throws<SocketCallException>(() => lobby.SendDivideAsync(1, 0))).Reason, "Division by zero");
            Equal(await lobby.SendBuyAsync(3), 7);
            Equal((await Throws<SocketCallException>(() => lobby.SendBuyAsync(12))).ReadReason<Shortage>().missing, 2);
            Equal((await lobby.SendPairAsync()).label, "two");
            Equal(string.Join(",", await Task.WhenAll(lobby.SendLateAsync(60), lobby.SendLateAsync(1))), "60,1");
            Equal(log.Kinds, "");
        });

        await Play("a call times out or is cancelled, and its late answer harms no other", async () =>
        {
            using var lobby = Lobby(out Log log);
            await lobby.ConnectAsync();
            using var cancellation = new CancellationTokenSource();
            Task cancelled = lobby.SendLateAsync(300, cancellation.Token);
            cancellation.Cancel();
            await Throws<OperationCanceledException>(() => cancelled);
            await Throws<OperationCanceledException>(() => lobby.SendEchoAsync("never sent", cancellation.Token));

            lobby.Options.AckTimeout = Milliseconds(50);
            Equal((await Throws<TimeoutException>(() => lobby.SendNeverAsync())).Message, "The server did not answer \"never\" within 0.05 s.");
            lobby.Options.AckTimeout = TimeSpan.Zero;
            Equal((await lobby.SendLateAsync(301), log.Kinds), (301, ""));
        });

        await Play("a call continues between the events around its answer", async () =>
        {
            using var lobby = Lobby(out Log log);
            lobby.OnTick += n => log.Add($"{n}");
            lobby.OnHello += async (_, _, _) =>
            {
                await lobby.SendSandwichAsync();
                log.Add("2");
            };
            await lobby.ConnectAsync();
            await Until(() => log.Messages.Length == 5);
            Equal(log.Messages, "1 2 3");
        });

        await Play("a flood arrives whole and in order, and so does a lone event after it", async () =>
        {
#if UNITY_WEBGL
            const int Count = 500;
#else
            const int Count = 4000;
#endif
            using var lobby = Lobby(out Log log);
            int next = 0;
            lobby.OnTick += n => next += n == next ? 1 : Count * 2;
            await lobby.ConnectAsync();
            lobby.SendFlood(Count);
            await Until(() => next >= Count);
            Equal((next, await lobby.SendEchoAsync("after"), log.Kinds), (Count, "after", ""));
        });

        await Play("bytes travel as attachments, both ways", async () =>
        {
            using var lobby = Lobby(out _);
            byte[] picture = null;
            lobby.OnPicture += bytes => picture = bytes;
            await lobby.ConnectAsync();
            List<byte[]> parts = new[] { 70_000, 0, 1, 2, 767, 768, 769 }.Select(count => Enumerable.Range(0, count).Select(n => (byte)(n * 7)).ToArray()).ToList();
            var upload = new Upload("{\"_placeholder\":true,\"num\":0}", parts);
            var (same, allWereBuffers) = await lobby.SendUploadAsync(upload);
            True(allWereBuffers && picture.SequenceEqual(parts[0]));
            Equal(WireJson.Serialize(same), WireJson.Serialize(upload));
        });

        await Play("the server's questions are answered once, or reported", async () =>
        {
            using var lobby = Lobby(out Log log);
            await lobby.ConnectAsync();
            lobby.SendAskMe();
            await Until(() => log.Kinds == "HandlerFailed HandlerFailed");

            int votes = 0;
            lobby.OnConfirm += (question, reply) => reply(question == "Sure?", new byte[] { 1 });
            lobby.OnVote += (reply, fail) =>
            {
                if (votes++ == 0) reply(3);
                fail("Abstained");
            };
            lobby.SendAskMe();
            lobby.SendAskMe();
            await Until(() => log.Messages == "true true [null,3] true true [\"Abstained\"]");
            Equal(log.Problems[2].Exception.Message, "\"vote\" has been answered already.");
        });

        await Play("unknown events and misfits are reported, and further arguments ignored", async () =>
        {
            using var lobby = Lobby(out Log log);
            await lobby.ConnectAsync();
            string[] packets = { "[\"newer\",1]", "[7]", "[\"told\",5]", "[\"told\"]", " [ \"t\\u006fld\" , \"a]\\\\\" , {\"b\":[\"}\"]} ] " };
            lobby.SendRaw(packets.Select(json => "42/lobby/a," + json).ToList());
            await Until(() => log.Messages == "a]\\");
            Equal(log.Kinds, "UnknownMessage UnknownMessage BadFrame BadFrame");
            Equal(log.Problems[2].Exception.Message, "told[0]: Expected a string, but found 5.");
        });

        await Play("damaged frames never end the reader", async () =>
        {
            using var lobby = Lobby(out Log log);
            await lobby.ConnectAsync();
            string[] sound = { "42/lobby/a,[\"told\",\"a\"]", "451-/lobby/a,9[\"picture\",{\"_placeholder\":true,\"num\":0}]", "43/lobby/a,99999[{}]" };
            lobby.OnPicture += _ => { };
            var random = new Random(14);
            const string Letters = "0123456789-,/[]{}\":\\ x";
            for (int round = 0; round < 10; round++)
            {
                var frames = new List<string> { "", "4", "9", "0{", "42", "459999999999999999999999-", "42/other,[]", "42/lobby/a," + new string('[', 5000) };
                while (frames.Count < 200)
                {
                    // The first two letters stay, since some other packets do close the socket.
                    string frame = sound[random.Next(sound.Length)];
                    int place = random.Next(2, frame.Length);
                    frames.Add(random.Next(3) == 0 ? frame.Substring(0, place) : frame.Remove(place, 1).Insert(place, Letters[random.Next(Letters.Length)].ToString()));
                    if (random.Next(3) == 0) frames.Add("binary");
                }

                lobby.SendRaw(frames);
                Equal(await lobby.SendEchoAsync("alive"), "alive");
            }

            Equal(log.States, "Connecting Open");
            True(log.Problems.Count > 1500 && log.Problems.All(problem => problem.Kind <= SocketProblemKind.BadFrame));
        });
    }
}
