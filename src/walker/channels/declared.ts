import { ts } from "ts-morph";
import type { PathPart } from "../../model/api";
import type { Channel, ChannelDirection, ChannelEvent, MessageChannel } from "../../model/channel";
import type { Documented } from "../../model/declarations";
import { diagnose } from "../../model/diagnostics";
import { isAlwaysAbsent } from "../http/shapes";
import { parsePath } from "../http/paths";
import type { Reader } from "../seam/reader";
import type { Code } from "../source/code";
import { nameOf, qualifiedName, type FixedName } from "../source/names";
import { draftsOf, eventsOfMap, type Written } from "./event-maps";
import { finishEvents } from "./events";

const NOT_A_PATH = /:\/\/|#|\?(?!\/|$)/;

/** A channel whose two directions are written out as types, under a tag or in the config. */
export interface DeclaredChannel extends FixedName {
  documented: Documented;
  protocol: "websocket" | "socket.io";
  path: string;
  port?: number;
  enginePath?: string;
  toServer?: Written;
  toClient?: Written;
  /** What an entry of the config says of a tagged channel: further events, or the messages in place of its own. */
  additions?: Partial<Record<ChannelDirection, Written>>;
}

/** `Lobby` for `LobbyChannel`, `ILobbySocket` or `LobbyGateway`. */
export function channelNameOf(code: Code, node: ts.NamedDeclaration): FixedName {
  const { name, namespace } = nameOf(code, node);
  return { name: withoutSuffix(ts.isClassLike(node) ? name : name.replace(/^I(?=[A-Z][a-z])/, "")), namespace };
}

export function withoutSuffix(name: string): string {
  return name.replace(/(?<=.)(?:Socket)?(?:Channel|Gateway|Socket)$/, "");
}

/** Sockets match a path as it is written, so a slash at its end stays. */
export function channelPath(path: string): PathPart[] {
  return parsePath(path.startsWith("/") ? path : `/${path}`);
}

export function declaredChannel(reader: Reader, declared: DeclaredChannel): Channel | undefined {
  const { name, namespace, documented, protocol, port, enginePath } = declared;
  const reason = faultOf(declared);
  if (reason !== undefined) {
    reader.problems.add(diagnose("badChannel", { name, reason }, documented.location));
    return undefined;
  }
  const id = qualifiedName(declared);
  const base = { id, name, namespace, ...documented, path: channelPath(declared.path), ...(port && { port }) };
  if (protocol === "websocket") {
    const toServer = messagesOf(reader, declared, "toServer");
    const toClient = messagesOf(reader, declared, "toClient");
    return { ...base, protocol, ...(toServer && { toServer }), ...(toClient && { toClient }) };
  }
  const toServer = eventsOf(reader, declared, "toServer");
  const toClient = eventsOf(reader, declared, "toClient");
  return { ...base, protocol, ...(enginePath !== undefined && { enginePath }), toServer, toClient };
}

function faultOf({ path, toServer, toClient }: DeclaredChannel): string | undefined {
  if (NOT_A_PATH.test(path)) return "its path has a host, a query or a fragment";
  return toServer || toClient ? undefined : 'it has neither "toServer" nor "toClient"';
}

function messagesOf(reader: Reader, channel: DeclaredChannel, direction: ChannelDirection): MessageChannel["toServer"] {
  const written = channel.additions?.[direction] ?? channel[direction];
  if (!written || isAlwaysAbsent(written.type)) return undefined;
  const owner = { name: channel.name, namespace: channel.namespace };
  const key = `channel ${qualifiedName(channel)}`;
  return { type: reader.typeAt(written.type, { owner, role: direction, key, node: written.node }) };
}

function eventsOf(reader: Reader, channel: DeclaredChannel, direction: ChannelDirection): ChannelEvent[] {
  const side = { channel, direction };
  const maps = [channel[direction], channel.additions?.[direction]].filter((map) => map !== undefined);
  const events = new Map(maps.flatMap((map) => [...eventsOfMap(reader, side, map)]));
  return finishEvents(reader, side, draftsOf(events));
}
