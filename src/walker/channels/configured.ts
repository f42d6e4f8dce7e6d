import type { ts } from "ts-morph";
import type { Channel, ChannelDirection } from "../../model/channel";
import type { SourceLocation } from "../../model/declarations";
import { diagnose } from "../../model/diagnostics";
import type { ChannelOptions } from "../../model/options";
import type { Reader } from "../seam/reader";
import type { Code } from "../source/code";
import { qualifiedName, type FixedName } from "../source/names";
import type { Reporter } from "../source/problems";
import { namedTypeOf } from "../values/named-types";
import { declaredChannel, withoutSuffix } from "./declared";
import type { Written } from "./event-maps";

/** One entry under `channels` in the config. */
export interface ChannelEntry extends ChannelOptions {
  key: string;
}

function entriesOf({ options }: Code): ChannelEntry[] {
  return Object.entries(options.channels ?? {}).map(([key, entry]) => ({ ...entry, key }));
}

/** The entry that adds to a gateway or a tagged channel, under the name of its class or of its client. */
export function entryFor(code: Code, gateway: FixedName): ChannelEntry | undefined {
  return entriesOf(code).find(({ key }) => withoutSuffix(key) === qualifiedName(gateway));
}

/** Undefined when the entry has no such type, or one whose problem is now reported. */
export function configuredType(
  reporter: Reporter,
  entry: ChannelEntry,
  direction: ChannelDirection,
  scope?: ts.Node,
): Written | undefined {
  const text = entry[direction];
  if (text === undefined) return undefined;
  const setting = `channels.${entry.key}.${direction}`;
  const named = namedTypeOf(reporter, text, scope, setting);
  if ("type" in named) return named;
  reporter.problems.add(diagnose("badChannelType", { setting, reason: named.problem }));
  return undefined;
}

/** The channels that only the config declares. `found` are those of the source, to which an entry may have added. */
export function configuredChannels(reader: Reader, found: readonly Channel[]): Channel[] {
  const gateways = new Set(found.filter((channel) => "gateway" in channel).map(({ id }) => id));
  const ids = new Set(found.map(({ id }) => id));
  return entriesOf(reader)
    .filter(({ key, protocol }) => !(protocol === undefined ? ids : gateways).has(withoutSuffix(key)))
    .flatMap((entry) => configuredChannel(reader, entry) ?? []);
}

function configuredChannel(reader: Reader, entry: ChannelEntry): Channel | undefined {
  const { key, protocol, path = "/", port, enginePath } = entry;
  if (protocol === undefined) {
    reader.problems.add(diagnose("channelWithoutProtocol", { key }));
    return undefined;
  }
  const toServer = configuredType(reader, entry, "toServer");
  const toClient = configuredType(reader, entry, "toClient");
  if ((entry.toServer && !toServer) || (entry.toClient && !toClient)) return undefined;
  const namespace = withoutSuffix(key).split(".");
  const name = namespace.pop()!;
  const documented = { location: locationOf(reader, entry, toServer ?? toClient) };
  return declaredChannel(reader, { name, namespace, documented, protocol, path, port, enginePath, toServer, toClient });
}

/** The declaration of the channel's first type, or else the name of its setting. */
function locationOf({ sources }: Code, { key }: ChannelEntry, written: Written | undefined): SourceLocation {
  const node = (written?.type.aliasSymbol ?? written?.type.getSymbol())?.declarations?.[0];
  return node ? sources.locate(node) : { file: `channels.${key}`, line: 1, column: 1 };
}
