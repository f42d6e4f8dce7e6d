// A double of the engine's log and of its signal for quitting.
#nullable disable
#pragma warning disable CS1591
using System;
using System.Collections.Generic;

namespace UnityEngine
{
    public static class Application
    {
        public static event Action quitting;

        public static int QuitHandlers => quitting?.GetInvocationList().Length ?? 0;

        public static void Quit() => quitting?.Invoke();
    }

    public static class Debug
    {
        public static readonly List<string> Logged = new List<string>();

        public static void Log(object message) => Logged.Add(message.ToString());

        public static void LogWarning(object message) => Log(message);

        public static void LogException(Exception exception) => Log(exception.Message);
    }
}
