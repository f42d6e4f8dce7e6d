// What the templates under templates/sockets see. As in ../data.ts, it is public, and every string is ready to print.
import type { Channel } from "../../model/channel";
import type { Annotations, CachedCodecData, FileData } from "../data";

/** One of the files of a channel: its interface, client or stub. */
export interface SocketFileData<Send = SocketSendData, Event = SocketEventData> extends FileData, Annotations {
  identifier: string;
  baseList: string;
  sends: Send[];
  events: Event[];
  /** What the walker found in TypeScript. */
  channel: Channel;
}

export interface SocketMemberData extends Annotations {
  name: string;
  /** As TypeScript would write it, such as `chat:say(text, loud?)`. Escaped for XML. */
  wireText: string;
}

/** A method that sends to the server. */
export interface SocketSendData extends SocketMemberData {
  returnType: string;
  /** The declarations, with their defaults and any cancellation token, joined with commas. */
  parameters: string;
  /** Only for the parameters that have docs. */
  parameterDocs: { name: string; text: string }[];
}

/** A C# event for what the server sends. */
export interface SocketEventData extends SocketMemberData {
  /** The delegate, such as `Action<string>`. */
  type: string;
}

/** How the one message of a plain WebSocket reaches the event of its tag. */
export interface SocketMessageData {
  type: string;
  /** What the `switch` looks at. */
  subject: string;
  routes: { pattern: string; event: string; value: string }[];
}

export interface SocketClientData extends SocketFileData<SocketSendData & { start: string; steps: string[] }> {
  /** The constructor's declarations, and the `SocketChannel` that it passes on. */
  parameters: string;
  description: string;
  argumentsType: string;
  /** For named events: one `case` each. `reply` is set when the server waits for an answer. */
  cases: { label: string; event: string; arguments: string[]; reply?: string }[];
  message?: SocketMessageData & { read: string; isKnown: string };
  cachedCodecs: CachedCodecData[];
}

export interface SocketStubData extends SocketFileData<
  SocketSendData & { handler: string; property: string; body: string }
> {
  /** For named events: a method that raises each. */
  raisers: { name: string; event: string; parameters: string; arguments: string }[];
  message?: SocketMessageData;
}
