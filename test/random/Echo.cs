#nullable disable
using System;
using System.Buffers;
using System.Collections.Generic;
using System.Linq;
using System.Text;
using Game.Support;
using Newtonsoft.Json;
using WireJson = Game.WireJson;

/// <summary>Answers each line of "type, mode, whether to cross-check, JSON" with "outcome, bytes allocated, text".</summary>
public static partial class Echo
{
    private static readonly UTF8Encoding Utf8 = new UTF8Encoding(false, throwOnInvalidBytes: true);

    // Each holds whatever the last request of its type left there, also one that threw halfway.
    private static readonly Dictionary<Type, object> Targets = new Dictionary<Type, object>();

    public static void Main()
    {
        var output = new StringBuilder();
        while (Console.ReadLine() is string line)
        {
            string[] parts = line.Split(' ');
            byte[] json = Convert.FromBase64String(parts[3]);
            string outcome = "ok", text;
            long allocated = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                text = ByType[int.Parse(parts[0])](parts[1], parts[2] == "true", json);
            }
            catch (WireException failure)
            {
                (outcome, text) = ("refused", failure.Message);
            }
            catch (Exception failure)
            {
                (outcome, text) = ("crashed", failure.ToString());
            }
            allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
            output.Append($"{outcome} {allocated} {Convert.ToBase64String(Encoding.UTF8.GetBytes(text))}\n");
        }
        Console.Write(output);
    }

    private static string Answer<T>(string mode, bool crossCheck, byte[] json)
    {
        if (crossCheck) CrossCheck<T>(json, withHandler: mode == "drift");
        if (mode == "JsonConvert") return JsonConvert.SerializeObject(JsonConvert.DeserializeObject<T>(Utf8.GetString(json)));
        T value = mode == "drift" ? WireJson.Deserialize<T>(json, _ => { }) : WireJson.Deserialize<T>(json);
        if (value?.ToString() == "") throw new Exception("ToString() is empty.");
        return mode != "WireJson" ? "" : WireJson.Serialize(value);
    }

    /// <summary>Every way to read must give the same value, drift and exception. The type is a generated class.</summary>
    private static void CrossCheck<T>(byte[] json, bool withHandler)
    {
        if (!Targets.TryGetValue(typeof(T), out object target)) Targets[typeof(T)] = target = Activator.CreateInstance<T>();
        string expected = Story(withHandler, onDrift => WireJson.Deserialize<T>(json, onDrift));
        AssertSame("a span", expected, Story(withHandler, onDrift => WireJson.Deserialize<T>(json.AsSpan(), onDrift)));
        string populated = Story(withHandler, onDrift =>
        {
            WireJson.Populate(json, target, onDrift);
            return (T)target;
        });
        // Where the whole document drifts, Deserialize gives new T(), whose unions are null.
        if (!expected.StartsWith(": ", StringComparison.Ordinal)) AssertSame("Populate", expected, populated);
        if (expected.Contains("not UTF-8")) return;
        AssertSame("text", expected, Story(withHandler, onDrift => WireJson.Deserialize<T>(Utf8.GetString(json), onDrift)));
    }

    private static string Story<T>(bool withHandler, Func<WireDriftHandler, T> read)
    {
        var story = new StringBuilder();
        // The handler calls back in, which must not disturb the reader that called it.
        void OnDrift(WireDrift drift) => story.AppendLine(WireJson.Deserialize<string>(WireJson.SerializeToUtf8Bytes(drift.ToString())));
        try
        {
            T value = read(withHandler ? OnDrift : (WireDriftHandler)null);
            story.AppendLine(value.ToString());
            story.AppendLine(WriteEveryWay(value));
        }
        catch (WireException failure)
        {
            story.AppendLine("threw " + failure.Message);
        }
        return story.ToString();
    }

    private static string WriteEveryWay<T>(T value)
    {
        string text = WireJson.Serialize(value);
        var buffer = new ArrayBufferWriter<byte>();
        WireJson.Serialize(value, buffer);
        AssertSame("a buffer", text, Utf8.GetString(buffer.WrittenSpan.ToArray()));
        AssertSame("bytes", text, Utf8.GetString(WireJson.SerializeToUtf8Bytes(value)));
        return text;
    }

    private static void AssertSame(string way, string expected, string actual)
    {
        if (expected == actual) return;
        int at = expected.Zip(actual, (left, right) => left == right).TakeWhile(same => same).Count();
        string Around(string text) => new string(text.Skip(at - 100).Take(200).ToArray());
        throw new Exception($"With {way} it differs:\n  expected {Around(expected)}\n  but got  {Around(actual)}");
    }
}
