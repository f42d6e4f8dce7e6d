import type { HttpMethod, Route, RouteParameter } from "../model/api";
import type { Channel, ChannelEvent, EventChannel, MessageChannel } from "../model/channel";
import type { Literal } from "../model/types";
import type { Issue } from "./reading/issues";
import type { Direction, HttpExchange } from "./traffic";

/** A place for a whole value, which the config can give another type. */
export type Slot =
  | { kind: "reply"; route: Route }
  /** What is around the reply. */
  | { kind: "envelope"; route: Route }
  /** `parameter` is missing for keys that none has. */
  | { kind: "request"; route: Route; place: "body" | "query" | "file"; parameter?: RouteParameter }
  | ArgumentSlot
  | { kind: "message"; channel: MessageChannel; direction: Direction; tag?: Tag };

export interface ArgumentSlot {
  kind: "argument";
  channel: EventChannel;
  /** That of the event. Its answer goes the other way. */
  direction: Direction;
  event: ChannelEvent;
  isAnswer: boolean;
  /** After the flag or the null that an answer starts with. */
  position: number;
}

export interface Tag {
  key: string;
  value: Literal;
}

/** Where a socket is, in the terms of a channel's entry in the config. */
export interface SocketAddress {
  protocol: Channel["protocol"];
  /** Of the URL, or the namespace. Its ids are parameters. */
  path: string;
  enginePath?: string;
}

/** Something in one call or message that the client does not have a place for. */
export type Observation = ValueObservation | RouteObservation | EventObservation | MessageObservation;

export interface ValueObservation {
  kind: "value";
  slot: Slot;
  issue: Issue;
}

export interface RouteObservation {
  kind: "route";
  method: HttpMethod;
  /** Its ids are `:id`. */
  path: string;
  exchange: HttpExchange;
  reply: unknown;
}

/** An event that is not declared, or an answer to one that has no callback. */
export interface EventObservation {
  kind: "event";
  address: SocketAddress;
  channel?: EventChannel;
  direction: Direction;
  /** Missing for a frame of a NestJS gateway that is neither an event nor an answer. */
  name?: string;
  isAnswer: boolean;
  args: unknown[];
}

/** A WebSocket's message with a tag that is not declared, or in a direction that is not. */
export interface MessageObservation {
  kind: "message";
  address: SocketAddress;
  channel?: MessageChannel;
  direction: Direction;
  tag?: Tag;
  value: unknown;
}

/** What one call or message comes to. */
export interface Verdict {
  /** The route or event of the model that it belongs to. */
  seen?: string;
  observations: Observation[];
  /** Its body was not recorded. */
  isSkipped?: boolean;
}

export function opposite(direction: Direction): Direction {
  return direction === "toServer" ? "toClient" : "toServer";
}

/** The direction in which the value of a slot travels. */
export function travelOf(slot: Slot): Direction {
  if (slot.kind === "message") return slot.direction;
  if (slot.kind === "argument") return slot.isAnswer ? opposite(slot.direction) : slot.direction;
  return slot.kind === "request" ? "toServer" : "toClient";
}
