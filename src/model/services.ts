import type { ApiDeclaration } from "./api";
import type { Channel, ChannelDirection, ChannelEvent } from "./channel";
import type { Model } from "./declarations";
import type { TypeRef, Value } from "./types";

/** A way for a game to talk to its server. Code that cares only for what is sent need not know the kinds. */
export type Service = ApiDeclaration | Channel;

/** One thing that a service sends. `holder.type` is its type, and may be replaced. */
export interface Payload {
  direction: "toServer" | "toClient";
  holder: { type: TypeRef; default?: Value };
}

type ServiceLists = Pick<Model, "apis" | "channels">;

export function isChannel(service: Service): service is Channel {
  return "protocol" in service;
}

export function servicesOf({ apis, channels = [] }: ServiceLists): Service[] {
  return [...apis, ...channels];
}

/** Sorts services into the lists of a model. */
export function serviceLists(services: readonly Service[]): ServiceLists {
  const apis = services.filter((service): service is ApiDeclaration => !isChannel(service));
  const channels = services.filter(isChannel);
  return channels.length > 0 ? { apis, channels } : { apis };
}

export function payloadsOf(service: Service): Payload[] {
  if (!isChannel(service)) return payloadsOfApi(service);
  return [...payloadsOfChannel(service, "toServer"), ...payloadsOfChannel(service, "toClient")];
}

function payloadsOfApi({ routes }: ApiDeclaration): Payload[] {
  return routes.flatMap(({ parameters, reply }) => {
    const payloads = parameters.map((holder): Payload => ({ direction: "toServer", holder }));
    if (reply.kind === "value") payloads.push({ direction: "toClient", holder: reply });
    return payloads;
  });
}

function payloadsOfChannel(channel: Channel, direction: ChannelDirection): Payload[] {
  if (channel.protocol !== "websocket") return channel[direction].flatMap((event) => payloadsOfEvent(event, direction));
  const holder = channel[direction];
  return holder ? [{ direction, holder }] : [];
}

/** An acknowledgement travels against the direction of its event. */
function payloadsOfEvent(event: ChannelEvent, direction: ChannelDirection): Payload[] {
  const payloads = event.arguments.map((holder): Payload => ({ direction, holder }));
  if (!event.acknowledgement) return payloads;
  const { values, reason } = event.acknowledgement;
  const back = direction === "toServer" ? "toClient" : "toServer";
  for (const holder of reason ? [...values, reason] : values) payloads.push({ direction: back, holder });
  return payloads;
}

/** Every type that these services mention at their top level. */
export function typesOfServices(services: readonly Service[]): TypeRef[] {
  return services.flatMap(payloadsOf).map(({ holder }) => holder.type);
}
