import type { Diagnostic } from "../model/diagnostics";

/** A name and its value, both with their percent escapes undone. */
export type Pair = [name: string, value: string];

export interface UploadedFile {
  field: string;
  mediaType: string;
}

/** `mediaType` is in lower case, has no parameters, and is empty when none was given. Compression is undone. */
export type Body =
  | { kind: "none" }
  /** The media type says JSON. The text may still be malformed. */
  | { kind: "json"; mediaType: string; text: string }
  /** Pages too, and UTF-8 with no media type. It may be JSON under another name. An event stream's text is empty. */
  | { kind: "text"; mediaType: string; text: string }
  /** URL-encoded or multipart. */
  | { kind: "form"; mediaType: string; fields: Pair[]; files: UploadedFile[] }
  | { kind: "bytes"; mediaType: string }
  /** `unreadable`: cut short, in an unknown compression, or left out of a HAR file. */
  | { kind: "skipped"; mediaType: string; reason: "tooLarge" | "unreadable" };

export interface HttpExchange {
  kind: "http";
  /** In upper case. */
  method: string;
  /** As it was sent, with its percent escapes, and without the query. */
  path: string;
  query: Pair[];
  /** The names of the request's headers, in lower case. */
  headerNames: string[];
  /** A HAR file has the calls to every host. Recordings have none: `undefined`. */
  host?: string;
  request: Body;
  status: number;
  reply: Body;
}

/** Stands in a socket.io message where an attachment was. Its bytes are not kept. */
export const ATTACHMENT = new Uint8Array(0);

export type SocketPayload =
  | { kind: "text"; text: string }
  | { kind: "binary" }
  | { kind: "skipped"; reason: "tooLarge" | "unreadable" }
  /**
   * `args` are parsed JSON, with `ATTACHMENT` in place. `id` is there when an acknowledgement is asked for. A server
   * that recovers connections adds an offset to what it sends, which `mayEndInOffset` tells.
   */
  | { kind: "event"; namespace: string; name: string; id?: number; args: unknown[]; mayEndInOffset?: true }
  /** `name` is that of the event that it answers, which went the other way. It is missing when that was not seen. */
  | { kind: "ack"; namespace: string; name?: string; id: number; args: unknown[] };

export type Direction = "toServer" | "toClient";

/** socket.io's handshakes, pings and polling requests are not traffic. Nor are a WebSocket's control frames. */
export interface SocketMessage {
  kind: "socket";
  /** The same for all messages of one connection. */
  link: string;
  /** Of the URL, without the query: `/chat`, `/socket.io/`. */
  path: string;
  /** Missing where the server listens on a pipe. */
  port?: number;
  /** As for an exchange. */
  host?: string;
  direction: Direction;
  payload: SocketPayload;
}

/** A sentence for the report, such as that a file was read up to its cut. It holds no value of the traffic. */
export interface Notice {
  kind: "notice";
  text: string;
}

export type Traffic = HttpExchange | SocketMessage | Notice;

/** Gets each piece as it is read, so that nothing has to hold them all. */
export type TrafficSink = (traffic: Traffic) => void;

export interface TrafficOutcome {
  /** Why there is no traffic to judge: a file that cannot be read, a command that cannot start. */
  errors: Diagnostic[];
}

export interface CommandOutcome extends TrafficOutcome {
  /** How a command failed: "exit code 2", "the signal SIGSEGV". Missing when it did not, and when the user ended it. */
  failure?: string;
}

export { BODY_LIMIT } from "./recorder/spool-format";

/** Stands in a kept recording for each string that was a credential. */
export const MASK = "***";
