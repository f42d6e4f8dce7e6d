// A test double, not Unity. It does real HTTP, and throws wherever a caller breaks a rule that Unity documents.
#nullable disable
#pragma warning disable CS1591
using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Linq;
using System.Net;
using System.Net.Http;
using System.Threading;
using System.Threading.Tasks;

namespace UnityEngine
{
    /// <summary>The one thread that runs a game's code.</summary>
    public sealed class PlayerLoop : SynchronizationContext
    {
        private static readonly ConcurrentQueue<Action> Queue = new ConcurrentQueue<Action>();
        private static Thread mainThread;

        public static void Run(Func<Task> game)
        {
            mainThread = Thread.CurrentThread;
            SetSynchronizationContext(new PlayerLoop());
            Task running = game();
            while (!running.IsCompleted)
            {
                // What is posted during a frame waits for the next.
                for (int left = Queue.Count; left > 0 && Queue.TryDequeue(out Action work); left--) work();
                Thread.Sleep(1);
            }
            running.GetAwaiter().GetResult();
        }

        public override void Post(SendOrPostCallback callback, object state) => Enqueue(() => callback(state));

        internal static void Enqueue(Action work) => Queue.Enqueue(work);

        internal static void RequireMainThread()
        {
            if (Thread.CurrentThread != mainThread) throw new NotSupportedException("This can only be called from the main thread.");
        }
    }

    public class AsyncOperation
    {
        private Action<AsyncOperation> listeners;
        private bool isDone;

        public event Action<AsyncOperation> completed
        {
            add
            {
                PlayerLoop.RequireMainThread();
                if (isDone) value(this);
                else listeners += value;
            }
            remove => listeners -= value;
        }

        internal void Complete()
        {
            isDone = true;
            listeners?.Invoke(this);
        }
    }
}

namespace UnityEngine.Networking
{
    public class UnityWebRequestAsyncOperation : AsyncOperation
    {
    }

    /// <summary>Stands for native memory, which leaks unless it is disposed.</summary>
    public abstract class NativeObject : IDisposable
    {
        private bool isDisposed;

        protected NativeObject()
        {
            PlayerLoop.RequireMainThread();
            Alive++;
        }

        public static int Alive { get; private set; }

        public virtual void Dispose()
        {
            PlayerLoop.RequireMainThread();
            if (!isDisposed) Alive--;
            isDisposed = true;
        }

        protected T Use<T>(T value)
        {
            PlayerLoop.RequireMainThread();
            return isDisposed ? throw new ObjectDisposedException(GetType().Name) : value;
        }
    }

    public abstract class UploadHandler : NativeObject
    {
        internal byte[] Bytes;
    }

    public sealed class UploadHandlerRaw : UploadHandler
    {
        public UploadHandlerRaw(byte[] data) => Bytes = data ?? Array.Empty<byte>();
    }

    public abstract class DownloadHandler : NativeObject
    {
        internal byte[] Bytes;

        public byte[] data => Use(Bytes?.Length > 0 ? Bytes : null);
    }

    public sealed class DownloadHandlerBuffer : DownloadHandler
    {
    }

    public class CertificateHandler : NativeObject
    {
        internal void Check() => Use(this);
    }

    public sealed class UnityWebRequest : NativeObject
    {
        // One jar for the whole process.
        private static readonly CookieContainer Cookies = new CookieContainer();
        private static readonly HttpClient Following = NewClient(followsRedirects: true);
        private static readonly HttpClient Staying = NewClient(followsRedirects: false);

        private readonly HttpRequestMessage message;
        private readonly Dictionary<string, string> requestHeaders = new Dictionary<string, string>();
        private readonly CancellationTokenSource abort = new CancellationTokenSource();
        private UnityWebRequestAsyncOperation operation;
        private (Result Result, long Code, string Error, Dictionary<string, string> Headers) outcome = (Result.InProgress, -1, null, null);

        public UnityWebRequest(string url, string method)
        {
            if (url.Length > 65519) throw new UriFormatException("Invalid URI: The Uri string is too long.");

            // Unity hands an escaped URL on as it is. Mono's Uri does so only when a raw mark splits each escaped one.
            bool isMono = Type.GetType("Mono.Runtime") != null;
            message = new HttpRequestMessage(new HttpMethod(method), new Uri(isMono ? url.Replace("%E2%80%", "%E2%80\u200F%") : url));
        }

        public enum Result { InProgress, Success, ConnectionError, ProtocolError, DataProcessingError }

        /// <summary>Stands for the player setting.</summary>
        public static bool AllowsPlainHttp { get; set; } = true;

        /// <summary>Plays a platform that reports no headers.</summary>
        public static bool HidesHeaders { get; set; }

        public static int Aborts { get; private set; }

        public DownloadHandler downloadHandler { get; set; }

        public UploadHandler uploadHandler { get; set; }

        public CertificateHandler certificateHandler { get; set; }

        public bool disposeCertificateHandlerOnDispose { get; set; } = true;

        public int timeout { get; set; }

        public int redirectLimit { get; set; } = 32;

        public Result result => Use(outcome.Result);

        public long responseCode => Use(outcome.Code);

        public string error => Use(outcome.Error);

        public static void ClearCookieCache(Uri uri)
        {
            foreach (Cookie cookie in Cookies.GetCookies(uri)) cookie.Expired = true;
        }

        public Dictionary<string, string> GetResponseHeaders() => Use(HidesHeaders ? null : outcome.Headers);

        public void SetRequestHeader(string name, string value)
        {
            if (string.IsNullOrEmpty(name) || value == null) throw new ArgumentException("A header needs a name and a value.");
            if (Use(operation) != null) throw new InvalidOperationException("The request has already been sent.");
            if (name.Equals("Content-Length", StringComparison.OrdinalIgnoreCase)) throw new InvalidOperationException("Unity manages this header.");
            requestHeaders[name] = value;
        }

        public UnityWebRequestAsyncOperation SendWebRequest()
        {
            if (Use(operation) != null) throw new InvalidOperationException("The request has already been sent.");
            if (!AllowsPlainHttp && message.RequestUri.Scheme == "http") throw new InvalidOperationException("Insecure connection not allowed");
            certificateHandler?.Check();
            if (uploadHandler != null)
            {
                message.Content = new ByteArrayContent(uploadHandler.Bytes);
                if (!requestHeaders.Keys.Contains("Content-Type", StringComparer.OrdinalIgnoreCase)) requestHeaders["Content-Type"] = "application/octet-stream";
            }
            foreach (var (name, value) in requestHeaders)
            {
                if (!message.Headers.TryAddWithoutValidation(name, value)) message.Content?.Headers.TryAddWithoutValidation(name, value);
            }
            operation = new UnityWebRequestAsyncOperation();
            Task.Run(ExchangeAsync);
            return operation;
        }

        public void Abort()
        {
            Aborts++;
            Use(abort).Cancel();
        }

        public override void Dispose()
        {
            abort.Cancel();
            uploadHandler?.Dispose();
            downloadHandler?.Dispose();
            if (disposeCertificateHandlerOnDispose) certificateHandler?.Dispose();
            base.Dispose();
        }

        private static HttpClient NewClient(bool followsRedirects)
        {
            return new HttpClient(new HttpClientHandler { UseProxy = false, CookieContainer = Cookies, AllowAutoRedirect = followsRedirects });
        }

        private async Task ExchangeAsync()
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(abort.Token);
            if (timeout > 0) deadline.CancelAfter(TimeSpan.FromSeconds(timeout));
            var ending = outcome;
            try
            {
                HttpClient http = redirectLimit == 0 ? Staying : Following;
                using HttpResponseMessage response = await http.SendAsync(message, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
                ending.Code = (long)response.StatusCode;
                ending.Headers = response.Headers.Concat(response.Content.Headers)
                    .ToDictionary(header => header.Key, header => string.Join(",", header.Value), StringComparer.OrdinalIgnoreCase);
                byte[] body = await response.Content.ReadAsByteArrayAsync();
                if (downloadHandler != null) downloadHandler.Bytes = body;
                ending.Result = ending.Code >= 400 ? Result.ProtocolError : Result.Success;
                if (ending.Code / 100 == 3 && response.Headers.Location != null)
                {
                    ending.Headers["Location"] = response.Headers.Location.OriginalString;
                    (ending.Result, ending.Error) = (Result.ConnectionError, "Redirect limit exceeded");
#if UNITY_WEBGL
                    (ending.Code, ending.Headers) = (0, null);
#endif
                }
            }
            catch (Exception)
            {
                ending.Result = Result.ConnectionError;
                ending.Error = abort.IsCancellationRequested ? "Request aborted" : deadline.IsCancellationRequested ? "Request timeout" : "Failed to receive data";
            }
            PlayerLoop.Enqueue(() =>
            {
                outcome = ending;
                operation.Complete();
            });
        }
    }
}
