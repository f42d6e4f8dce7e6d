#nullable disable
using System;
using System.Linq;
using System.Net;
using System.Net.Security;
using System.Reflection;
using System.Threading.Tasks;
using Game;
using Game.Support;
using static Checks;
using static World;

/// <summary>Handshakes, proxies and what differs between runtimes.</summary>
public static class TransportScenarios
{
    public static async Task Run()
    {
        await Play("the close codes of a restart keep their reason", async () =>
        {
            foreach (int code in new[] { 1011, 1012, 1013, 1014 })
            {
                using var arena = await Open(Arena(out Log log));
                arena.Send(new CommandFlood(3, 40_000));
                arena.Send(new CommandClose { code = code, reason = "Back soon" });
                await Until(() => log.Opened == 2);
                Equal(log.Problems[0].Message, $"The server closed the socket with code {code}: Back soon Reconnecting.");
            }
        });

#if UNITY_WEBGL
        await Play("the browser's buffers shrink after a large message", async () =>
        {
            var transport = new BrowserSocketTransport();
            using var arena = Arena(out Log log);
            arena.Options.Transport = () => transport;
            await arena.ConnectAsync();
            arena.Send(new CommandEcho(new string('x', 500_000)));
            for (int count = 0; count < 70; count++) arena.Send(new CommandEcho("."));
            await Until(() => log.Messages.Count(letter => letter == '.') == 70);
            True(BytesHeldBy(transport) < 10_000);
        });
#else
        await Play("the handshake names its client, and needs the server's Upgrade headers", async () =>
        {
            using var usual = await Open(Arena(out _, room: "agent"));
            using var other = Arena(out _, room: "agent");
            other.Options.Transport = () => new ClientWebSocketTransport();
            await other.ConnectAsync();
            using var named = await Open(Arena(out _, new ApiConnection(Direct) { Headers = { ["user-agent"] = "Game/1" } }, "agent"));
            Equal(await Notes("agent /arena/agent"), "export-csharp,export-csharp,Game/1");
            True((await Throws<SocketClosedException>(() => Arena(out _, room: "bare").ConnectAsync())).Message.EndsWith("is no WebSocket handshake."));
        });

        // Mono does not show its callback the stream.
        if (Type.GetType("Mono.Runtime") == null) await Play("a failed wss attempt disposes its TLS stream", async () =>
        {
            foreach (bool isTrusted in new[] { true, false })
            {
                SslStream secure = null;
                using var arena = Arena(out _, new ApiConnection(Secure));
                arena.Options.Query["attempts"] = "tls:503";
                arena.Options.Transport = () => new TcpSocketTransport((sender, _, _, _) => (secure = (SslStream)sender) != null && isTrusted);
                await Throws<SocketClosedException>(() => arena.ConnectAsync());
                await Until(() => IsDisposed(secure));
            }
        });

        await Play("a proxy is used, or the transport says that it cannot", async () =>
        {
            var proxy = new OnlyProxy { Credentials = new NetworkCredential("ada", "é") };
            using var viaRuntime = Arena(out _);
            viaRuntime.Options.Transport = () => new ClientWebSocketTransport(options => options.Proxy = proxy);
            Task connecting = viaRuntime.ConnectAsync();
            await Task.WhenAny(connecting);
            bool hasSaid = connecting.Exception?.InnerException is NotSupportedException refusal && refusal.Message.Contains("TcpSocketTransport");
            Equal(await Notes("tunnels", Control), hasSaid ? "" : "1");

            foreach (string url in new[] { Direct, Secure })
            {
                using var arena = Arena(out Log log, new ApiConnection(url));
                arena.Options.Transport = () => new TcpSocketTransport((_, _, _, _) => true) { Proxy = proxy };
                await arena.ConnectAsync();
                arena.Send(new CommandEcho("through"));
                await Until(() => log.Messages == "through");
            }

            Equal(await Notes("tunnels", Control), hasSaid ? "1,1" : "1,1,1");
            using var stranger = Arena(out _);
            stranger.Options.Transport = () => new TcpSocketTransport { Proxy = new OnlyProxy() };
            True((await Throws<SocketClosedException>(() => stranger.ConnectAsync())).Message.EndsWith("The proxy answered with status 407."));
        });
#endif
    }

    private static bool IsDisposed(SslStream secure)
    {
        try
        {
            _ = secure.RemoteCertificate;
            return false;
        }
        catch (Exception failure)
        {
            return failure is ObjectDisposedException;
        }
    }

    private static long BytesHeldBy(object holder) => holder switch
    {
        byte[] bytes => bytes.Length,
        _ when holder?.GetType().Namespace != "Game.Support" => 0,
        _ => holder.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic).Sum(field => BytesHeldBy(field.GetValue(holder))),
    };

    /// <summary>Mono's WebProxy would pass by for loopback.</summary>
    private sealed class OnlyProxy : IWebProxy
    {
        public ICredentials Credentials { get; set; }

        public Uri GetProxy(Uri destination) => new Uri(Control);

        public bool IsBypassed(Uri host) => false;
    }
}
