import { formatPath } from "../model/api";
import type { Channel, EventChannel, MessageChannel } from "../model/channel";
import type { Model } from "../model/declarations";
import { discriminationOf, withoutNull } from "../model/type-refs";
import type { Literal, TypeRef } from "../model/types";
import type { SocketAddress } from "./observations";
import { patternOf, withoutIdSegments } from "./paths";
import type { Types } from "./reading/types";
import type { Direction, SocketMessage } from "./traffic";

export const DIRECTIONS: Direction[] = ["toServer", "toClient"];
/** The namespace of the events that are made of the frames of @nestjs/platform-ws. */
export const NO_NAMESPACE = "";

export interface KnownTags {
  key: string;
  values: Literal[];
}

/** Finds the channels of the model that a message may belong to. */
export class Channels {
  readonly all: Channel[];
  private readonly patterns: Map<Channel, RegExp>;

  constructor({ channels = [] }: Model) {
    this.all = channels;
    this.patterns = new Map(channels.map((channel) => [channel, patternOf(channel.path)]));
  }

  /** Several gateways may share an address. A test may move a port, so that only decides between channels. */
  match(message: SocketMessage): Channel[] {
    const namespace = namespaceOf(message);
    const fitting = this.all.filter(
      (channel) =>
        (channel.protocol === "socket.io") === (namespace !== undefined) &&
        this.patterns.get(channel)!.test(namespace ?? message.path),
    );
    const preferred = (channels: Channel[], test: (channel: Channel) => boolean): Channel[] =>
      channels.some(test) ? channels.filter(test) : channels;
    const onPort = preferred(fitting, ({ port }) => port !== undefined && port === message.port);
    const onOwnPort = preferred(onPort, ({ port }) => port === undefined || port === message.port);
    return preferred(onOwnPort, (it) => it.protocol === "socket.io" && enginePathOf(message) === it.enginePath);
  }
}

function namespaceOf({ payload }: SocketMessage): string | undefined {
  return "namespace" in payload && payload.namespace !== NO_NAMESPACE ? payload.namespace : undefined;
}

function enginePathOf({ path }: SocketMessage): string | undefined {
  const enginePath = path.replace(/(?<=.)\/$/, "");
  return enginePath === "/socket.io" ? undefined : enginePath;
}

export function addressOf(message: SocketMessage, channel?: Channel): SocketAddress {
  if (channel) return { protocol: channel.protocol, path: formatPath(channel.path) };
  const namespace = namespaceOf(message);
  if (namespace === undefined) return { protocol: "websocket", path: withoutIdSegments(message.path) };
  return { protocol: "socket.io", path: withoutIdSegments(namespace), enginePath: enginePathOf(message) };
}

/** As a report names an event or a message: `LobbySocket receives seated`. */
export function eventLabel(socket: string, direction: Direction, name?: string): string {
  return `${socket} ${direction === "toServer" ? "sends" : "receives"}${name === undefined ? "" : ` ${name}`}`;
}

export function clientNameOf({ id }: Channel): string {
  return `${id}Socket`;
}

/** All that the channel can send and receive, by name or by tag. */
export function labelsOf(types: Types, channel: Channel): string[] {
  return DIRECTIONS.flatMap((direction) => {
    const names =
      channel.protocol === "websocket" ? tagNamesOf(types, channel, direction) : eventNamesOf(channel, direction);
    return names.map((name) => eventLabel(clientNameOf(channel), direction, name));
  });
}

function eventNamesOf(channel: EventChannel, direction: Direction): string[] {
  return channel[direction].map(({ name }) => name);
}

function tagNamesOf(types: Types, channel: MessageChannel, direction: Direction): (string | undefined)[] {
  const type = channel[direction]?.type;
  return type ? (knownTagsOf(types, type)?.values.map(String) ?? [undefined]) : [];
}

/** The tags by which a WebSocket's client raises its events. A lone message with one literal member has that as its tag. */
export function knownTagsOf(types: Types, declared: TypeRef): KnownTags | undefined {
  const type = withoutNull(declared);
  if (type.kind !== "named") return undefined;
  const declaration = types.declarationOf(type.id);
  if (declaration.kind === "union")
    return declaration.objectTags && { key: declaration.objectTags.tagKey, values: declaration.objectTags.tags };
  const discrimination = discriminationOf(declaration);
  if (discrimination) return { key: discrimination.tagKey, values: [...types.tagTableOf(type).branches.keys()] };
  const members = declaration.kind === "object" ? declaration.members : [];
  const literals = members.flatMap(({ key, type: held }) => (held.kind === "literal" ? [{ key, held }] : []));
  const [only, other] = literals.filter(({ held }) => typeof held.value !== "boolean");
  return only && !other ? { key: only.key, values: types.valuesOfLiteral(only.held) } : undefined;
}
