import type { Channel, ChannelEvent } from "./channel";
import type { Model } from "./declarations";
import type { TypeRef } from "./types";

/** What one run exported. */
export interface Tally {
  types: number;
  routes: number;
  /** With raw JSON for a reply or an argument. */
  untypedRoutes: number;
  /** In both directions. Each kind of message of a plain WebSocket counts as one. */
  events: number;
  untypedEvents: number;
}

export function tallyOf(model: Model): Tally {
  const routes = model.apis
    .flatMap((api) => api.routes)
    .map(({ parameters, reply }) =>
      [...parameters, ...(reply.kind === "value" ? [reply] : [])].map(({ type }) => type),
    );
  const events = (model.channels ?? []).flatMap((channel) => eventsOf(channel, model));
  const countUntyped = (all: TypeRef[][]): number => all.filter((types) => types.some(isRaw)).length;
  return {
    types: model.declarations.length,
    routes: routes.length,
    untypedRoutes: countUntyped(routes),
    events: events.length,
    untypedEvents: countUntyped(events),
  };
}

/** The types that each event carries. */
function eventsOf(channel: Channel, { declarations }: Model): TypeRef[][] {
  if (channel.protocol !== "websocket") return [...channel.toServer, ...channel.toClient].map(typesOfEvent);
  return [channel.toServer, channel.toClient].flatMap((side) => {
    if (!side) return [];
    const { type } = side;
    const union = type.kind === "named" ? declarations.find(({ id }) => id === type.id) : undefined;
    return union?.kind === "taggedUnion" ? union.cases.map((it) => [it.type]) : [[type]];
  });
}

function typesOfEvent(event: ChannelEvent): TypeRef[] {
  return [...event.arguments, ...(event.acknowledgement?.values ?? [])].map(({ type }) => type);
}

function isRaw(type: TypeRef): boolean {
  if (type.kind === "nullable") return isRaw(type.inner);
  return type.kind === "list" ? isRaw(type.element) : type.kind === "json";
}
