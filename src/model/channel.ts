import type { PathPart } from "./api";
import type { Documented } from "./declarations";
import type { TypeRef } from "./types";

/** What travels over one socket, in both directions. */
export type Channel = MessageChannel | EventChannel;

export interface ChannelBase extends Documented {
  /** Unique among the model's channels, and free of machine paths. */
  id: string;
  /** What the client is named after: `Lobby` for `LobbyChannel` or `LobbyGateway`. Unique within `namespace`. */
  name: string;
  namespace: string[];
  /** The path of the URL, or for socket.io the namespace. It starts with a slash. Its parameters are strings. */
  path: PathPart[];
  /** Set when the server listens for sockets on a port of their own. */
  port?: number;
}

/** A plain WebSocket: one JSON value a frame. A direction in which nothing travels has no type. */
export interface MessageChannel extends ChannelBase {
  protocol: "websocket";
  toServer?: { type: TypeRef };
  toClient?: { type: TypeRef };
}

/** Named events. One name may stand in both directions, but only once in each. */
export interface EventChannel extends ChannelBase {
  /**
   * "nest-ws" is `@nestjs/platform-ws`, whose frames are `{ "event": ..., "data": ... }`. There an event has at most one
   * argument, and only the server acknowledges: with one plain value, which is what the handler returns.
   */
  protocol: "socket.io" | "nest-ws";
  /** socket.io's own `path` option, when it is not `/socket.io`. */
  enginePath?: string;
  /** A NestJS gateway. It finds the callback wherever it stands, and tells of a failed handler in an `exception` event. */
  gateway?: true;
  /** The server's own code sends that event too, so one that names no message need not have any as its cause. */
  failsUnasked?: true;
  /** Both in source order. */
  toServer: ChannelEvent[];
  toClient: ChannelEvent[];
}

export interface ChannelEvent extends Documented {
  /** As on the wire: `chat:say`. */
  name: string;
  /** From `@csName` or the config. It stands for the name alone: `Say` gives `SendSay` or `OnSay`. */
  rename?: string;
  /** In the order of the wire, without the callback. */
  arguments: EventArgument[];
  /** Set when the receiver answers: through a callback, or with what a gateway's method returns. */
  acknowledgement?: Acknowledgement;
  /** A gateway's handler may keep something for this connection, as a login does. */
  keepsState?: true;
}

export interface EventArgument {
  /** The TypeScript name, or a made-up one. It is not on the wire. */
  name: string;
  /** Never includes `undefined`: that makes the argument optional, even before a required one. Of a `rest`, one item. */
  type: TypeRef;
  /** Only the last can be a `rest`. */
  arity: "required" | "optional" | "rest";
  docs?: string;
}

export interface Acknowledgement {
  /**
   * How the callback's arguments tell success from failure.
   * - "plain": they do not. They are `(...values)`.
   * - "errorFirst": `(null, ...values)` or `(reason)`.
   * - "flagFirst": `(true, ...values)` or `(false, reason)`.
   */
  form: "plain" | "errorFirst" | "flagFirst";
  /** What a success carries, without the leading null or flag. */
  values: EventArgument[];
  /** What a failure carries, where that is declared. */
  reason?: { type: TypeRef };
  /** The sender may do without an answer. */
  optional?: true;
  /** A gateway's handler returns an Observable that may give further values. */
  repeats?: true;
  /** A gateway's handler does more after it has called its callback, and so may still fail. */
  goesOn?: true;
}

export type ChannelDirection = "toServer" | "toClient";
