import type { Ticket } from "./tickets";

export type Command =
  | { type: "echo"; text: string }
  | { type: "flood"; count: number; padding: number }
  /** Sends each as a frame of its own. */
  | { type: "raw"; frames: string[] }
  | { type: "close"; code?: number; reason?: string }
  | { type: "terminate" }
  | { type: "stopReading" }
  | { type: "note"; key: string; n: number; padding?: string };

export type News =
  | { type: "hello"; url: string; token: string; protocol: string }
  | { type: "echoed"; text: string }
  | { type: "tick"; n: number; padding: string };

/** @ExportCSharp @websocket /arena/:room */
export interface ArenaChannel {
  toServer: Command;
  toClient: News;
}

export interface Upload {
  name: string;
  parts: Uint8Array[];
}

export interface Shortage {
  missing: number;
}

export interface ToServer {
  echo(text: string, done: (text: string) => void): void;
  /** Tells what the server's handler was given. */
  describe(first: string, second: number | undefined, done: (json: string) => void): void;
  tell(first: string, second?: number, third?: string | null, ...more: boolean[]): void;
  late(milliseconds: number, done: (milliseconds: number) => void): void;
  serve(ticket: Ticket, done: (n: number) => void): void;
  never(done: () => void): void;
  divide(a: number, b: number, done: (error: string | null, quotient?: number) => void): void;
  buy(price: number, done: { (ok: true, left: number): void; (ok: false, reason: Shortage): void }): void;
  pair(done: (count: number, label: string) => void): void;
  upload(upload: Upload, done: (same: Upload, allWereBuffers: boolean) => void): void;
  large(length: number, asBytes: boolean, done: (value: string) => void): void;
  askMe(): void;
  sandwich(done: () => void): void;
  flood(count: number): void;
  raw(frames: string[]): void;
  say(words: string[], isVolatile: boolean, done: () => void): void;
  /** Drops the link, and sends ticks while it is down. */
  miss(count: number): void;
  /** Keeps the server from reading for this long. */
  stall(milliseconds: number): void;
  kick(): void;
  terminate(): void;
  note(key: string, n: number): void;
}

export interface ToClient {
  hello(auth: string, namespace: string, id: string): void;
  told(json: string): void;
  tick(n: number): void;
  said(text: string, from?: string, ...more: string[]): void;
  picture(bytes: Uint8Array): void;
  confirm(question: string, done: (yes: boolean, signature: Uint8Array) => void): void;
  vote(done: (error: string | null, choice?: number) => void): void;
}

/** @ExportCSharp @socketio /lobby/:room */
export interface LobbyChannel {
  toServer: ToServer;
  toClient: ToClient;
}
