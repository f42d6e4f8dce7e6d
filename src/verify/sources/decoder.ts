import type { ExchangeHead } from "../recorder/spool-format";
import type { Body, Direction, Pair, SocketMessage, SocketPayload, TrafficSink } from "../traffic";
import { bodyOf, contentOf } from "./bodies";
import { pollingFrames, sessionIdIn } from "./engine-io";
import { SocketIoSession } from "./socket-io";

/** A whole WebSocket message. */
export type Frame = Extract<SocketPayload, { kind: "text" | "binary" | "skipped" }>;

export interface FrameSink {
  add(direction: Direction, frame: Frame): void;
  close(): void;
}

interface Address {
  url: string;
  port?: number;
  host?: string;
}

/** A session that only ever polls may end without a word, so the one that has been silent longest makes room. */
const MOST_SESSIONS = 10_000;
const NO_BODY: Body = { kind: "none" };

/** Turns exchanges and WebSocket messages into traffic, and takes socket.io out of both. */
export class Decoder {
  private readonly sessions = new Map<string, SocketIoSession>();
  private linkCount = 0;

  constructor(private readonly sink: TrafficSink) {}

  async exchange(head: ExchangeHead & Address, request: Buffer, reply: Buffer): Promise<void> {
    const { path, query } = partsOf(head.url);
    if (engineVersionOf(query) !== undefined) return this.poll(head, query, request, reply);
    const { status, host } = head;
    const method = head.method.toUpperCase();
    // Node drops what a handler writes to these.
    const hasReply = method !== "HEAD" && status !== 204 && status !== 304;
    this.sink({
      kind: "http",
      method,
      path,
      query,
      headerNames: head.headerNames.filter((name) => !name.startsWith(":")),
      ...(host !== undefined && { host }),
      request: await bodyOf(head.request, request),
      status,
      reply: hasReply ? await bodyOf(head.reply, reply) : NO_BODY,
    });
  }

  socket(address: Address): FrameSink {
    const { query } = partsOf(address.url);
    if (engineVersionOf(query) === undefined) return { add: this.newLink(address), close: () => {} };
    // A socket that began by polling goes on with that session.
    const id = valueOf(query, "sid");
    const session = id === undefined ? new SocketIoSession(this.newLink(address)) : this.sessionOf(id, address);
    return { add: (direction, frame) => session.add(direction, frame), close: () => this.sessions.delete(id ?? "") };
  }

  private poll(head: ExchangeHead & Address, query: Pair[], request: Buffer, reply: Buffer): void {
    if (head.status !== 200 || !["GET", "POST"].includes(head.method)) return;
    const direction = head.method === "POST" ? "toServer" : "toClient";
    const content = direction === "toServer" ? contentOf(head.request, request) : contentOf(head.reply, reply);
    const frames: Frame[] =
      typeof content === "string"
        ? [{ kind: "skipped", reason: content }]
        : pollingFrames(content, engineVersionOf(query)!);
    const id = valueOf(query, "sid") ?? sessionIdIn(frames);
    if (id === undefined) return;
    const session = this.sessionOf(id, head);
    for (const frame of frames) session.add(direction, frame);
  }

  private sessionOf(id: string, address: Address): SocketIoSession {
    const session = this.sessions.get(id) ?? new SocketIoSession(this.newLink(address));
    this.sessions.delete(id);
    this.sessions.set(id, session);
    if (this.sessions.size > MOST_SESSIONS) this.sessions.delete(this.sessions.keys().next().value!);
    return session;
  }

  private newLink({ url, port, host }: Address): (direction: Direction, payload: SocketPayload) => void {
    const link: Omit<SocketMessage, "direction" | "payload"> = {
      kind: "socket",
      link: String(++this.linkCount),
      path: partsOf(url).path,
      ...(port !== undefined && { port }),
      ...(host !== undefined && { host }),
    };
    return (direction, payload) => this.sink({ ...link, direction, payload });
  }
}

/** `URL` would tidy the path, and a server routes on what was sent. */
function partsOf(url: string): { path: string; query: Pair[] } {
  const [, path, search] = /^(?:[a-z]+:\/\/[^/?#]*)?([^?#]*)(?:\?([^#]*))?/i.exec(url)!;
  return { path: path || "/", query: search ? [...new URLSearchParams(search)] : [] };
}

function valueOf(query: Pair[], name: string): string | undefined {
  return query.find(([key]) => key === name)?.[1];
}

function engineVersionOf(query: Pair[]): string | undefined {
  return valueOf(query, "transport") === undefined ? undefined : valueOf(query, "EIO");
}
