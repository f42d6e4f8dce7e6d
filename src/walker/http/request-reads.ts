import type { ts } from "ts-morph";
import { membersRead, type ValueUse } from "../values/flow";

const PLACES = new Map<string | undefined, RequestRead["place"]>([
  ["query", "query"],
  ["body", "body"],
  ["headers", "header"],
]);

/** A value that code takes from the request object of Express or Fastify. */
export interface RequestRead {
  place: "query" | "body" | "header";
  /** Undefined when the key is computed, or that part of the request is used whole. */
  key?: string;
  node: ts.Node;
}

/** In source order. `request` is from `usesOfValue`. */
export function requestReads(checker: ts.TypeChecker, request: readonly ValueUse[]): RequestRead[] {
  return membersRead(checker, request).flatMap((part) => {
    const place = PLACES.get(part.key);
    return place ? membersRead(checker, part.uses()).map(({ key, node }) => ({ place, key, node })) : [];
  });
}
