#nullable enable

#if UNITY_5_3_OR_NEWER
namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Threading;
    using global::System.Threading.Tasks;
    using global::UnityEngine.Networking;

    /// <summary>The default transport inside Unity, WebGL included. Start calls on the main thread.</summary>
    public sealed class UnityWebRequestTransport : IApiTransport
    {
        // This text is the only sign that Unity gives of a timeout.
        private const string TimeoutError = "Request timeout";

        /// <summary>
        /// Gets each request just before it is sent, redirected ones included, to set a certificate handler or to watch its progress.
        /// The request is disposed when its reply is in. The certificate handler is not, so requests can share one.
        /// </summary>
        public Action<UnityWebRequest>? Configure { get; set; }

        /// <inheritdoc/>
        public async Task<TransportReply> SendAsync(TransportRequest request, CancellationToken cancellationToken)
        {
            cancellationToken.ThrowIfCancellationRequested();

            // Disposing the request disposes its upload and download handlers.
            using var web = new UnityWebRequest(request.Url, request.Method);
            web.disposeCertificateHandlerOnDispose = false;
            web.downloadHandler = new DownloadHandlerBuffer();
            SetBody(web, request);
            if (!IsLeftToBrowser(request)) web.redirectLimit = 0;
            if (request.Timeout > TimeSpan.Zero) web.timeout = (int)Math.Min(Math.Ceiling(request.Timeout.TotalSeconds), int.MaxValue / 1000);
            foreach (KeyValuePair<string, string> header in request.Headers) web.SetRequestHeader(header.Key, header.Value);
            Configure?.Invoke(web);

            // A token can be cancelled on any thread, so its callback only wakes this method, which resumes on the main one.
            var finished = new TaskCompletionSource<bool>();
            Start(web, request).completed += _ => finished.TrySetResult(true);
            using (cancellationToken.Register(() => finished.TrySetResult(false)))
            {
                if (!await finished.Task) web.Abort();
            }

            cancellationToken.ThrowIfCancellationRequested();
            bool answered = web.result == UnityWebRequest.Result.Success || web.result == UnityWebRequest.Result.ProtocolError;

            // Unity reports a redirect that it may not follow as an error.
            bool isRedirect = web.responseCode is 301 or 302 or 303 or 307 or 308 && web.error != TimeoutError;
            if (isRedirect || (answered && web.responseCode > 0))
            {
                return new TransportReply((int)web.responseCode, web.downloadHandler.data, web.GetResponseHeaders());
            }

            if (web.error == TimeoutError) throw request.TimedOut();
            throw request.Failed(web.error);
        }

        // A browser hides redirects: it either follows them, turning a POST into a GET, or fails the request.
#if UNITY_WEBGL && !UNITY_EDITOR
        private static bool IsLeftToBrowser(TransportRequest request) => request.IsIdempotent;
#else
        private static bool IsLeftToBrowser(TransportRequest request) => false;
#endif

        private static void SetBody(UnityWebRequest web, TransportRequest request)
        {
            if (request.Body == null && request.IsIdempotent) return;

            // HTTP stacks are quickest to repeat a request that has no upload, so a bare POST gets an empty one.
            web.uploadHandler = new UploadHandlerRaw(request.Body ?? Array.Empty<byte>());

            // Unity would label it application/octet-stream, which Fastify refuses.
            if (request.Body == null && !request.Headers.ContainsKey("Content-Type")) web.SetRequestHeader("Content-Type", "text/plain");
        }

        private static UnityWebRequestAsyncOperation Start(UnityWebRequest web, TransportRequest request)
        {
            try
            {
                return web.SendWebRequest();
            }
            catch (InvalidOperationException refusal) when (request.Url.StartsWith("http://", StringComparison.Ordinal))
            {
                throw new InvalidOperationException(
                    $"Unity refused {request}, which uses plain HTTP. Use an https:// base URL, or set \"Allow downloads over HTTP\" "
                        + "under Project Settings > Player (PlayerSettings.insecureHttpOption).",
                    refusal);
            }
        }
    }
}
#endif
