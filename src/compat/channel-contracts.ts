import { formatPath, type PathPart } from "../model/api";
import type { Channel, ChannelDirection, EventArgument, EventChannel } from "../model/channel";
import { compareText } from "../model/type-refs";
import type { ChannelContract, Element, EventContract } from "./contract";
import { fullName, unlessEmpty, type TypeContracts } from "./type-contracts";

/** Channels with one address become one, since an event may move from one gateway to another. */
export function channelContractsOf(channels: readonly Channel[], contracts: TypeContracts): ChannelContract[] {
  const merged: ChannelContract[] = [];
  for (const next of channels.map((channel) => contractOf(channel, contracts))) {
    const first = merged.find(({ pattern, events }) => pattern === next.pattern && events);
    if (!first) merged.push(next);
    first?.names.push(...next.names);
    first?.events!.push(...next.events!);
  }
  const sortKey = ({ direction, event }: EventContract): string => `${direction} ${event}`;
  for (const { events } of merged) events?.sort((left, right) => compareText(sortKey(left), sortKey(right)));
  return merged.sort((left, right) => compareText(left.channel, right.channel));
}

function contractOf(channel: Channel, contracts: TypeContracts): ChannelContract {
  const { path, location } = channel;
  const nameless = path.map((part) => ("text" in part ? part : { ...part, key: "" }));
  const common = {
    channel: addressOf(channel, path),
    pattern: addressOf(channel, nameless),
    names: [fullName(channel)],
    keys: unlessEmpty(path.flatMap((part) => ("key" in part ? [part.key] : []))),
    location,
  };
  if (channel.protocol !== "websocket") {
    return {
      ...common,
      events: [...eventsOf(channel, "toServer", contracts), ...eventsOf(channel, "toClient", contracts)],
    };
  }
  const { toServer, toClient } = channel;
  return {
    ...common,
    toServer: toServer && contracts.shape(toServer.type),
    toClient: toClient && contracts.shape(toClient.type),
  };
}

/** `socket.io /lobby at /live on port 81` */
function addressOf(channel: Channel, path: PathPart[]): string {
  const enginePath = channel.protocol !== "websocket" && channel.enginePath ? ` at ${channel.enginePath}` : "";
  const port = channel.port === undefined ? "" : ` on port ${channel.port}`;
  return `${channel.protocol} ${formatPath(path)}${enginePath}${port}`;
}

function eventsOf(channel: EventChannel, direction: ChannelDirection, contracts: TypeContracts): EventContract[] {
  const element = ({ name, type, arity }: EventArgument): Element => ({
    name,
    type: contracts.shape(type),
    arity: arity === "required" ? undefined : arity,
  });
  return channel[direction].map(({ name, arguments: sent, acknowledgement, location }) => ({
    event: name,
    direction,
    arguments: sent.map(element),
    answer: acknowledgement && {
      form: acknowledgement.form,
      values: acknowledgement.values.map(element),
      reason: acknowledgement.reason && contracts.shape(acknowledgement.reason.type),
      optional: acknowledgement.optional,
    },
    gateway: channel.gateway,
    location,
  }));
}
