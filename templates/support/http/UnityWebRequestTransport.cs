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
        /// <summary>Gets each request just before it is sent, to set a certificate handler or to watch its progress. It is disposed when the attempt ends.</summary>
        public Action<UnityWebRequest>? Configure { get; set; }

        /// <inheritdoc/>
        public async Task<TransportReply> SendAsync(TransportRequest request, CancellationToken cancellationToken)
        {
            cancellationToken.ThrowIfCancellationRequested();

            // Disposing the request disposes its handlers.
            using var web = new UnityWebRequest(request.Url, request.Method);
            web.downloadHandler = new DownloadHandlerBuffer();
            if (request.Body != null) web.uploadHandler = new UploadHandlerRaw(request.Body);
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
            if (answered && web.responseCode > 0)
            {
                return new TransportReply((int)web.responseCode, web.downloadHandler.data, web.GetResponseHeaders());
            }

            // This text is the only sign that Unity gives of a timeout.
            if (web.error == "Request timeout") throw request.TimedOut();
            throw request.Failed(web.error);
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
