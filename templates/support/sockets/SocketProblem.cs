#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>What a <see cref="SocketProblem"/> is about.</summary>
    public enum SocketProblemKind
    {
        /// <summary>A tag, an event or an answer that this build does not expect.</summary>
        UnknownMessage,

        /// <summary>A frame that is damaged, or does not fit its type.</summary>
        BadFrame,

        /// <summary>A frame beyond <see cref="SocketOptions.MaxFrameBytes"/>.</summary>
        FrameTooLarge,

        /// <summary>A handler or a token callback of the game threw, or the server asked a question that has no handler.</summary>
        HandlerFailed,

        /// <summary>A handler of a NestJS gateway threw, and no waiting call is known to be the cause.</summary>
        ServerFailed,

        /// <summary>The link ended before some messages went out, or before the server had confirmed a close.</summary>
        NotSent,

        /// <summary>The link dropped, or the socket closed without being asked to.</summary>
        Disconnected,
    }

    /// <summary>Something that went wrong where no caller could be told.</summary>
    public sealed class SocketProblem
    {
        /// <summary>For stubs and tests.</summary>
        public SocketProblem(SocketProblemKind kind, string message, Exception? exception = null)
        {
            Kind = kind;
            Message = message;
            Exception = exception;
        }

        /// <summary>What it is about.</summary>
        public SocketProblemKind Kind { get; }

        /// <summary>What happened, for a log.</summary>
        public string Message { get; }

        /// <summary>The cause, where there is one.</summary>
        public Exception? Exception { get; }

        /// <summary>The kind and the message.</summary>
        public override string ToString() => Kind + ": " + Message;
    }
}
