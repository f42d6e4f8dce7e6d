import type { PathPart } from "../../model/api";
import type { Channel } from "../../model/channel";
import { escapeText } from "../clients/calls";
import { escaped, freeName, identifierFrom } from "../identifiers";
import { stringLiteral } from "../literals";
import type { Scope } from "../scope";

const KINDS = { websocket: "WebSocket", "socket.io": "SocketIo", "nest-ws": "NestWebSocket" };

type PathKey = Extract<PathPart, { key: string }>;

/** The parameters of a client's constructor, and the `SocketChannel` that it makes of them. */
export function addressOf(
  channel: Channel,
  tagKey: string | undefined,
  scope: Scope,
): { parameters: string; description: string } {
  const names = parameterNamesOf(channel.path);
  scope.hide(names.values());
  const keys = [...names.keys()];
  const declarations = keys.map((part, index) => {
    const declared = `string${part.optional ? "?" : ""} ${escaped(names.get(part)!)}`;
    return keys.slice(index).every(({ optional }) => optional) ? `${declared} = null` : declared;
  });

  const kind = `${scope.support("SocketKind")}.${KINDS[channel.protocol]}`;
  const settings = settingsOf(channel, tagKey);
  const initializer = settings.length > 0 ? ` { ${settings.join(", ")} }` : "";
  return {
    parameters: [`${scope.support("ApiConnection")} connection`, ...declarations].join(", "),
    description: `new ${scope.support("SocketChannel")}(${kind}, ${pathOf(channel, names, scope)})${initializer}`,
  };
}

function parameterNamesOf(path: readonly PathPart[]): Map<PathKey, string> {
  const taken = new Set(["connection"]);
  const names = new Map<PathKey, string>();
  for (const part of path) {
    if ("text" in part) continue;
    const name = freeName(identifierFrom(part.key), "Value", (it) => taken.has(it));
    taken.add(name);
    names.set(part, name);
  }
  return names;
}

/** A namespace is sent as it is, and a URL escaped. An optional part takes the slash before it along. */
function pathOf({ path, protocol }: Channel, names: ReadonlyMap<PathKey, string>, scope: Scope): string {
  const isNamespace = protocol === "socket.io";
  const isOptional = (part: PathPart | undefined): boolean => part !== undefined && "key" in part && !!part.optional;
  const pieces = path.flatMap((part, index) => {
    if ("text" in part) {
      const text = isOptional(path[index + 1]) ? part.text.replace(/\/$/, "") : part.text;
      return text === "" ? [] : [stringLiteral(isNamespace ? text : escapeText(text))];
    }
    const name = escaped(names.get(part)!);
    const args = [name, `nameof(${name})`, ...(part.wildcard ? ["mayHaveSlashes: true"] : [])];
    const value = `${scope.support("SocketChannel")}.${isNamespace ? "NamespacePart" : "UrlPart"}(${args.join(", ")})`;
    return [part.optional ? `(${name} == null ? "" : "/" + ${value})` : value];
  });
  return pieces.join(" + ") || '"/"';
}

function settingsOf(channel: Channel, tagKey: string | undefined): string[] {
  const settings: string[] = [];
  if (channel.port !== undefined) settings.push(`Port = ${channel.port}`);
  if (tagKey !== undefined) settings.push(`TagKey = ${stringLiteral(tagKey)}`);
  if (channel.protocol === "websocket") return settings;
  if (channel.gateway) settings.push("IsGateway = true");
  if (channel.failsUnasked) settings.push("FailsUnasked = true");
  if (channel.enginePath !== undefined) {
    const withSlashes = channel.enginePath.replace(/^\/?/, "/").replace(/\/?$/, "/");
    settings.push(`EnginePath = ${stringLiteral(escapeText(withSlashes))}`);
  }
  return settings;
}
