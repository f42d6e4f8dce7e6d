import { IncomingMessage, ServerResponse } from "node:http";
import { Server, type Socket } from "node:net";
import { watchUpgrade } from "./sockets";
import type { Spool } from "./spool";
import type { ExchangeHead } from "./spool-format";
import { Capture, isEventStream, watchMethod } from "./watch";

const EXCHANGE = Symbol("export-csharp");
type Marked<Message> = Message & { [EXCHANGE]?: Exchange };

const SENT_HEADERS = {
  "content-type": /\r\ncontent-type: ([^\r]*)/i,
  "content-encoding": /\r\ncontent-encoding: ([^\r]*)/i,
  "content-length": /\r\ncontent-length: ([^\r]*)/i,
};

/** Watches the servers of this thread. The calls that it makes to others never pass through here. */
export function watchServers(spool: Spool): void {
  // Below all middleware, so these are the bytes on the wire.
  watchBodies(spool, IncomingMessage.prototype, ServerResponse.prototype, (it: Marked<object>) => it[EXCHANGE]);

  const watchOne = (request: IncomingMessage, response: ServerResponse): void => {
    const exchange = new Exchange(spool, request, response);
    watchBodies(spool, request, response, () => exchange);
  };

  watchMethod(spool, Server.prototype, "emit", (_server, [event, first, second, third]) => {
    const request = first as Marked<IncomingMessage>;
    if (event === "upgrade") return watchUpgrade(spool, request, second as Socket, third);
    if (event !== "request" && event !== "checkContinue") return;
    const response = second as Marked<ServerResponse>;
    // HTTP/2 has classes of its own.
    if (request.httpVersionMajor === 2) return watchOne(request, response);
    if (response instanceof ServerResponse && !request[EXCHANGE]) {
      request[EXCHANGE] = response[EXCHANGE] = new Exchange(spool, request, response);
    }
  });

  // Fastify's inject() has no server. Its reply is a subclass, which takes a stand-in for a socket.
  watchMethod(spool, ServerResponse.prototype, "assignSocket", (response) => {
    if ("_lightMyRequest" in response) watchOne(response.req, response);
  });
}

function watchBodies(
  spool: Spool,
  request: object,
  response: object,
  exchangeOf: (message: object) => Exchange | undefined,
): void {
  watchMethod(spool, request, "push", (self, args) => exchangeOf(self)?.receive(args[0], args[1]));
  watchMethod(spool, response, "write", (self, args) => exchangeOf(self)?.write(args[0], args[1]));
  watchMethod(spool, response, "end", (self, args) => exchangeOf(self)?.end(args[0], args[1]));
}

class Exchange {
  private readonly head: ExchangeHead;
  private readonly requestBody = new Capture();
  private readonly replyBody = new Capture();
  /** Infinite until the end of a chunked request. */
  private requestSize: number;
  private isRecorded = false;

  constructor(
    private readonly spool: Spool,
    { method = "GET", url = "/", headers, socket }: IncomingMessage,
    private readonly response: ServerResponse,
  ) {
    // Routers and middleware rewrite the request later.
    this.head = {
      kind: "http",
      method,
      url,
      headerNames: Object.keys(headers),
      // Only socket.io's polling needs it.
      port: url.includes("EIO=") ? socket.localPort : undefined,
      request: { contentType: headers["content-type"], encoding: headers["content-encoding"] },
      status: 0,
      reply: {},
    };
    this.requestSize = headers["transfer-encoding"] ? Infinity : Number(headers["content-length"] ?? 0);
  }

  receive(chunk: unknown, encoding: unknown): void {
    if (chunk === null) this.requestSize = this.requestBody.size;
    else if (!this.isRecorded) this.requestBody.add(chunk, encoding);
  }

  write(chunk: unknown, encoding: unknown): void {
    if (this.isRecorded) return;
    if (isEventStream(this.header("content-type"))) return this.record();
    this.replyBody.add(chunk, encoding);
    // The client has its reply now, and may end the server before `end` is called.
    if (this.replyBody.size >= Number(this.header("content-length"))) this.record();
  }

  end(chunk: unknown, encoding: unknown): void {
    if (this.isRecorded) return;
    this.replyBody.add(chunk, encoding);
    this.record();
  }

  private record(): void {
    const { head, requestBody, replyBody } = this;
    this.isRecorded = true;
    head.request.skipped = requestBody.skipped(requestBody.size >= this.requestSize);
    head.status = this.response.statusCode;
    head.reply = {
      contentType: this.header("content-type"),
      encoding: this.header("content-encoding"),
      skipped: replyBody.skipped(true),
    };
    this.spool.add(head, requestBody.chunks, replyBody.chunks);
  }

  private header(name: keyof typeof SENT_HEADERS): string | undefined {
    // Headers that were handed to writeHead are kept only as text.
    const { _header: sent } = this.response as { _header?: unknown };
    return typeof sent === "string" ? SENT_HEADERS[name].exec(sent)?.[1] : this.response.getHeader(name)?.toString();
  }
}
