#nullable disable
using System;
using System.Diagnostics;
using System.Linq;
using System.Threading;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

/// <summary>Stands in for IL2CPP's calls into the .jslib, which runs in browser/host.cjs.</summary>
public static class BrowserBridge
{
    private static readonly Thread MainThread = Thread.CurrentThread;

    private static readonly Process Host = Process.Start(new ProcessStartInfo("node", Environment.GetEnvironmentVariable("HOST_ARGUMENTS"))
    {
        UseShellExecute = false,
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
    });

    public static int Call(string name, params object[] arguments)
    {
        if (Thread.CurrentThread != MainThread) Environment.FailFast(name + " was called off the main thread.");

        // An array is followed by how much of it is used.
        bool isOut = name.EndsWith("Take");
        var sent = arguments.Select((argument, index) =>
            argument is byte[] bytes ? new { bytes = isOut ? "" : Convert.ToBase64String(bytes, 0, (int)arguments[index + 1]) } : argument);
        Host.StandardInput.WriteLine(JsonConvert.SerializeObject(new { name, isOut, sent }));
        JObject reply = JObject.Parse(Host.StandardOutput.ReadLine());
        if (isOut) ((byte[])reply["bytes"]).CopyTo(arguments.OfType<byte[]>().Single(), 0);
        return (int)reply["result"];
    }
}
