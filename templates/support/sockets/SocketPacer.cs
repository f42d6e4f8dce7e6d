#nullable enable

#if !UNITY_WEBGL || UNITY_EDITOR
namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Net.Sockets;
    using global::System.Runtime.InteropServices;
    using global::System.Threading.Tasks;

    /// <summary>Lets the messages of a flood pile up between reads. Waking threads for each costs far more than reading it.</summary>
    internal sealed class SocketPacer
    {
        // A flood starts with this many reads within the time of one pause, and lasts while each pause gathers this many bytes.
        private const int ReadsOfFlood = 32;
        private const int BytesOfFlood = 1024;
        private const int BytesThatWake = 64 * 1024;

        private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(8);

        private readonly Socket socket;
        private TimeSpan countedSince;

        // .NET on Linux is woken for each packet, though nobody reads. Windows refuses the option that stops this, so no game is put at its risk.
        private bool canMute = !SocketPlatform.IsMono && RuntimeInformation.IsOSPlatform(OSPlatform.Linux);
        private bool isBehind;
        private volatile int countedReads;
        private volatile bool isFlooded;

        public SocketPacer(Socket socket) => this.socket = socket;

        /// <summary>The game may be waiting for an answer now.</summary>
        public void NoteWrite() => (countedReads, isFlooded) = (0, false);

        public void NoteRead(int count, int capacity)
        {
            if (!isBehind && count < BytesOfFlood) isFlooded = false;
            isBehind = count == capacity;
            if (isBehind || isFlooded) return;

            if (countedReads == 0) countedSince = SocketPlatform.Now;
            if (++countedReads < ReadsOfFlood) return;
            countedReads = 0;
            isFlooded = SocketPlatform.Now - countedSince < Pause;
        }

        /// <summary>Ends at once, except in a flood.</summary>
        public Task WaitBeforeReadAsync() => isFlooded && !isBehind ? PauseAsync() : Task.CompletedTask;

        private async Task PauseAsync()
        {
            canMute = canMute && TryMute();
            await Task.Delay(Pause);
            if (canMute) WakeAt(1);
        }

        private bool TryMute()
        {
            try
            {
                WakeAt(BytesThatWake);
                return true;
            }
            catch (Exception)
            {
                // It only saves time. If the link is at fault, the next read says so.
                return false;
            }
        }

        private void WakeAt(int bytes) => socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReceiveLowWater, bytes);
    }
}
#endif
