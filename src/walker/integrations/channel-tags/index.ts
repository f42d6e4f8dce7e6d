import { ts } from "ts-morph";
import type { Channel, ChannelDirection } from "../../../model/channel";
import { configuredType, entryFor } from "../../channels/configured";
import { channelNameOf, declaredChannel } from "../../channels/declared";
import type { Written } from "../../channels/event-maps";
import { isApiNode } from "../../http/handlers";
import type { Integration } from "../../seam/integration";
import type { Reader } from "../../seam/reader";
import type { Code } from "../../source/code";
import { CHANNEL_TAGS, commentOf, type Tag } from "../../source/comments";
import { documentationOf } from "../../source/documentation";

const DIRECTIONS = ["toServer", "toClient"];

/** A type with the tag `@websocket` or `@socketio`. It needs no library. */
export const channelTags: Integration = {
  packages: ["*"],
  services: {
    isService: (node, code) => isApiNode(node) && isChannel(code, node),
    read: (nodes, reader) => nodes.flatMap((node) => taggedChannel(reader, node) ?? []),
  },
};

function tagsOf(node: ts.Node): Tag[] {
  return commentOf(node).tags.filter(({ name }) => CHANNEL_TAGS.includes(name));
}

/** A comment may say `@websocket` of a mere message, so the tag needs a path or a direction beside it. */
function isChannel({ checker }: Code, node: ts.NamedDeclaration): boolean {
  const [tag] = tagsOf(node);
  if (!tag) return false;
  return tag.text.startsWith("/") || DIRECTIONS.some((name) => checker.getTypeAtLocation(node).getProperty(name));
}

function taggedChannel(reader: Reader, node: ts.NamedDeclaration): Channel | undefined {
  const { checker, problems } = reader;
  problems.current = node;
  const name = channelNameOf(reader, node);
  const type = checker.getTypeAtLocation(node);
  const [tag, second] = tagsOf(node) as [Tag, Tag?];
  const stranger = type.getProperties().find((property) => !DIRECTIONS.includes(property.name));
  if (second || stranger) {
    const reason = second ? `it has both @${tag.name} and @${second.name}` : `"${stranger?.name}" is no direction`;
    problems.report("badChannel", { name: name.name, reason }, second ? node : (stranger?.valueDeclaration ?? node));
    return undefined;
  }
  const directionOf = (key: string): Written | undefined => {
    const property = type.getProperty(key);
    return property && { type: checker.getTypeOfSymbol(property), node: property.valueDeclaration ?? node };
  };
  // An entry with a protocol is a channel of its own.
  const entry = entryFor(reader, name);
  const additionOf = (direction: ChannelDirection): Written | undefined =>
    entry && entry.protocol === undefined ? configuredType(reader, entry, direction, node) : undefined;
  return declaredChannel(reader, {
    ...name,
    documented: documentationOf(reader, node),
    protocol: tag.name === "websocket" ? "websocket" : "socket.io",
    path: tag.text.split(/\s/)[0]!,
    toServer: directionOf("toServer"),
    toClient: directionOf("toClient"),
    additions: { toServer: additionOf("toServer"), toClient: additionOf("toClient") },
  });
}
