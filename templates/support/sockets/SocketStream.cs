#nullable enable

#if !UNITY_WEBGL || UNITY_EDITOR
namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.IO;
    using global::System.Runtime.InteropServices;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>
    /// The stream below a WebSocket. It reads ahead, which saves a system call for each small message.
    /// It also pings the server: the runtime's WebSocket keeps pongs to itself, but here their bytes can be seen.
    /// </summary>
    internal sealed class SocketStream : Stream
    {
        private const int ReadAheadBytes = 32 * 1024;

        // A ping would wait behind all of a slow upload. With some inside it, the server answers as it reads.
        private const int BytesBetweenPings = 8 * 1024;
        private const byte StartOfCloseFrame = 0x88;

        // A final ping frame without a payload, and so with a mask that hides nothing.
        private static readonly byte[] PingFrame = { 0x89, 0x80, 0, 0, 0, 0 };

        private readonly Stream network;
        private readonly SocketPacer pacer;

        // The WebSocket writes each frame in one call, so a ping under this lock falls between two frames.
        private readonly SemaphoreSlim writing = new SemaphoreSlim(1, 1);
        private readonly byte[] ahead = new byte[ReadAheadBytes];
        private int start;
        private int end;
        private int bytesSincePing;
        private int pings;
        private bool usesPings;
        private bool mayPing;

        // Null until the handshake is over.
        private SocketFrameScanner? frames;
        private volatile bool isWaiting;
        private volatile bool hasHeard;

        public SocketStream(Stream network, SocketPacer pacer)
        {
            this.network = network;
            this.pacer = pacer;
        }

        /// <summary>Null when it sends no pings.</summary>
        public int? Pongs => usesPings ? frames?.Pongs : null;

        /// <inheritdoc cref="SocketFrameScanner.HiddenCloseCode"/>
        public int? HiddenCloseCode => frames?.HiddenCloseCode;

        public override bool CanRead => true;

        public override bool CanWrite => true;

        public override bool CanSeek => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        /// <summary>All that follows, in both directions, is frames.</summary>
        public void BeginFrames(bool withPings)
        {
            usesPings = mayPing = withPings;
            frames = new SocketFrameScanner();
            frames.Scan(ahead.AsSpan(start, end - start));
        }

        /// <summary>Calls <paramref name="onDead"/> when the server does not answer a ping. Time in which nobody reads does not count.</summary>
        public async Task WatchAsync(TimeSpan interval, Action onDead, CancellationToken disposed)
        {
            const int LooksPerInterval = 10;
            TimeSpan step = TimeSpan.FromMilliseconds(Math.Min(interval.TotalMilliseconds / LooksPerInterval + 1, int.MaxValue));
            DateTime lastLook = DateTime.UtcNow;

            // Looks are counted, not time, so that a game which was suspended gives the server its whole time to answer.
            for (int quietLooks = 0; quietLooks < 2 * LooksPerInterval; quietLooks++)
            {
                if (quietLooks == LooksPerInterval) _ = PingAsync();
                await Task.Delay(step);
                if (disposed.IsCancellationRequested) return;

                // Only the calendar runs on while a phone sleeps. After that the link is in doubt, and is pinged at once.
                bool hasSlept = DateTime.UtcNow - lastLook > interval;
                lastLook = DateTime.UtcNow;
                if (hasSlept) quietLooks = LooksPerInterval - 1;
                else if (hasHeard || !isWaiting) quietLooks = -1;
                hasHeard = false;
            }

            onDead();
        }

        /// <summary>Gives how many pings have been sent, this one included.</summary>
        public async Task<int> PingAsync()
        {
            if (!mayPing) return pings;
            int count = Interlocked.Increment(ref pings);
            try
            {
                await WriteAsync(PingFrame);
            }
            catch (Exception)
            {
                // The read fails too, or else the answer stays away. Either ends the link.
            }

            return count;
        }

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            start < end ? new ValueTask<int>(TakeAhead(buffer.Span)) : ReadFromNetworkAsync(buffer);

        public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
            ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

        public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            pacer.NoteWrite();
            await writing.WaitAsync(cancellationToken);
            try
            {
                if (IsCloseFrame(buffer)) mayPing = false;
                await network.WriteAsync(buffer, cancellationToken);
                if (!mayPing || (bytesSincePing += buffer.Length) < BytesBetweenPings) return;
                bytesSincePing = 0;
                Interlocked.Increment(ref pings);
                await network.WriteAsync(PingFrame, cancellationToken);
            }
            finally
            {
                writing.Release();
            }
        }

        public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
            WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

        public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public override void Flush()
        {
        }

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            if (disposing) network.Dispose();
        }

        // Some builds of Mono cannot index a ReadOnlySpan from a library that Roslyn compiled.
        private static bool IsCloseFrame(ReadOnlyMemory<byte> frame) => !frame.IsEmpty && MemoryMarshal.AsMemory(frame).Span[0] == StartOfCloseFrame;

        private async ValueTask<int> ReadFromNetworkAsync(Memory<byte> buffer)
        {
            await pacer.WaitBeforeReadAsync();
            isWaiting = true;
            int count = await network.ReadAsync(ahead.AsMemory());
            pacer.NoteRead(count, ahead.Length);
            isWaiting = false;
            hasHeard = true;
            (start, end) = (0, count);
            frames?.Scan(ahead.AsSpan(0, count));
            return TakeAhead(buffer.Span);
        }

        private int TakeAhead(Span<byte> buffer)
        {
            int count = Math.Min(buffer.Length, end - start);
            ahead.AsSpan(start, count).CopyTo(buffer);
            start += count;
            return count;
        }
    }
}
#endif
