import type { ApiDeclaration } from "./api";
import type { Model } from "./declarations";
import type { TypeRef, Value } from "./types";

/** A way for a game to talk to its server. Code that cares only for what is sent need not know the kinds. */
export type Service = ApiDeclaration;

/** One thing that a service sends. `holder.type` is its type, and may be replaced. */
export interface Payload {
  direction: "toServer" | "toClient";
  holder: { type: TypeRef; default?: Value };
}

export function servicesOf(model: Pick<Model, "apis">): Service[] {
  return model.apis;
}

/** Sorts services into the lists of a model. */
export function serviceLists(services: readonly Service[]): Pick<Model, "apis"> {
  return { apis: [...services] };
}

export function payloadsOf(service: Service): Payload[] {
  return service.routes.flatMap(({ parameters, reply }) => {
    const payloads = parameters.map((holder): Payload => ({ direction: "toServer", holder }));
    if (reply.kind === "value") payloads.push({ direction: "toClient", holder: reply });
    return payloads;
  });
}

/** Every type that these services mention at their top level. */
export function typesOfServices(services: readonly Service[]): TypeRef[] {
  return services.flatMap(payloadsOf).map(({ holder }) => holder.type);
}
