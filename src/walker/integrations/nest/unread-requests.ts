import { ts } from "ts-morph";
import type { HttpMethod } from "../../../model/api";
import { usesEdition2 } from "../../../model/editions";
import type { TypeRef } from "../../../model/types";
import type { Handler } from "../../http/handlers";
import { REQUEST } from "../../http/losses";
import { typeOfKey } from "../../http/part-types";
import { spreadParameters } from "../../http/request";
import { isLogged, isUsualHeader, type KeyUse } from "../../http/request-part";
import { TEXT } from "../../http/shapes";
import { typedAt } from "../../http/signatures";
import type { Subject } from "../../http/subject";
import type { DraftParameter } from "../../seam/draft-api";
import type { Reader } from "../../seam/reader";
import { nameOfKey } from "./bindings";
import type { Passage } from "./context";
import { partAt } from "./inputs";
import type { Serving } from "./serving";
import type { Role } from "./visits";

/* The values that code takes from the request where no signature shows it. */

const PLACES = ["body", "query", "header"] as const;

type Place = (typeof PLACES)[number];

interface RequestReader {
  /** Starts a sentence. */
  name: string;
  node: ts.Node;
  passage: Passage;
  kind: "method" | "decorator" | Role;
  isGlobal?: boolean;
}

export interface ReadRoute {
  handler: Handler;
  subject: Subject;
  method: HttpMethod;
  serving: Serving;
}

/**
 * Edition 2 has an argument for each value that is read. Edition 1 keeps the signature and warns, once for each
 * decorator, guard or interceptor.
 */
export function withReadValues(
  reader: Reader,
  route: ReadRoute,
  declared: readonly DraftParameter[],
): DraftParameter[] {
  const parameters = [...declared];
  for (const place of PLACES) {
    // Shared code may look at the body of any request, and these have none.
    if (place === "body" && (route.method === "GET" || route.method === "HEAD")) continue;
    if (place !== "header" && route.handler.annotation.setting(place) !== undefined) continue;
    for (const it of readersOf(route)) parameters.push(...unsentOf(reader, route, it, place, parameters));
  }
  loseBodies(route.serving, parameters);
  return parameters;
}

function readersOf({ handler, serving: { passage, extractions, visits } }: ReadRoute): RequestReader[] {
  return [
    { name: `"${handler.name}"`, node: handler.node, passage, kind: "method" },
    ...[...extractions.values()].map((it): RequestReader => ({ ...it, kind: "decorator" })),
    ...visits.map((it): RequestReader => ({
      ...it,
      name: `The ${it.role} ${it.name}`,
      kind: it.role,
    })),
  ];
}

function unsentOf(
  reader: Reader,
  route: ReadRoute,
  { name, node, passage, kind, isGlobal }: RequestReader,
  place: Place,
  parameters: readonly DraftParameter[],
): DraftParameter[] {
  const isEdition2 = usesEdition2(reader.options);
  // The connection may set any header, and edition 1 can only map a decorator to one.
  if (place === "header" && kind !== "decorator" && (isGlobal === true || !isEdition2)) return [];
  const part = partAt(passage.exchange, place)!;
  const hasPlace = parameters.some((it) => it.place === place || (place === "body" && it.place === "file"));
  if (isEdition2 && kind === "method" && place !== "header" && !hasPlace && part.nodes.length > 0)
    return spreadParameters(reader, route.subject, part, place);

  const isAsked = ([key, { nodes }]: [string, KeyUse]): boolean => {
    if (nodes.length > 0 && nodes.every(isLogged)) return false;
    if (place === "header") return !isUsualHeader(key);
    return (kind !== "interceptor" && kind !== "middleware") || !isOnlyTidied(passage, key, place);
  };
  const passedOver = [...part.passedOver.keys()].filter((key) => !part.keys.has(key));
  const read = [...part.keys, ...passedOver.map((key): [string, KeyUse] => [key, part.useOf(key)])].filter(isAsked);
  const unsent = read.filter(([key]) => !isSent(passage, key, place, parameters));
  const isWhole = part.isOpen || (kind === "guard" && passage.takenWhole.has(part));
  const isLostWhole = place !== "header" && isWhole && !hasPlace;
  if (isLostWhole || (unsent.length > 0 && !isEdition2))
    reader.problems.report(
      "requestUnread",
      { reader: name, place, keys: isEdition2 ? [] : read.map(([key]) => key) },
      node,
    );
  return isEdition2 ? unsent.map(([key]) => parameterFor(reader, route, key, place)) : [];
}

/** Shared code that trims, decodes or masks a value does so wherever a route has it, and asks no client for it. */
function isOnlyTidied({ exchange, alwaysRead }: Passage, key: string, place: Place): boolean {
  // It picks the key by the route, whose own type has it.
  if (place === "body" && !alwaysRead.has(key)) return true;
  const owners = exchange.changes.filter((it) => it.key === key).map(({ owner }) => owner);
  const isRewritten = owners.some((owner) => owner.kind === "tracked" && owner.subject === partAt(exchange, place));
  return isRewritten || [exchange.body, exchange.query, exchange.params].every(({ keys }) => keys.has(key));
}

/** Of `query.clan ?? body.clan ?? params.clan`, one is enough. */
function isSent({ exchange }: Passage, key: string, place: Place, parameters: readonly DraftParameter[]): boolean {
  const isKey = (other: string): boolean =>
    place === "header" ? other.toLowerCase() === key.toLowerCase() : other === key;
  return parameters.some((parameter) => {
    if (parameter.place !== place && !partAt(exchange, parameter.place)?.keys.has(key)) return false;
    if (parameter.key !== undefined) return isKey(parameter.key);
    return parameter.memberKeys?.some(isKey) ?? parameter.place === place;
  });
}

/** Of several that read the key, one may show its type. */
function parameterFor(reader: Reader, route: ReadRoute, key: string, place: Place): DraftParameter {
  const { handler } = route;
  const { node } = handler;
  const uses = readersOf(route).flatMap(({ passage }) => partAt(passage.exchange, place)!.keys.get(key) ?? []);
  const seen = uses.map((use) => typeOfKey(reader, use, place !== "body")).find(Boolean);
  // `!!token` only asks whether there is one.
  const known = seen && !(seen.flags & ts.TypeFlags.Boolean) ? seen : undefined;
  const unknown: TypeRef = place === "body" ? { kind: "json" } : TEXT;
  const type = known ? typedAt(reader, handler, key, known, uses[0]?.nodes[0] ?? node) : unknown;
  return {
    name: nameOfKey(key),
    key,
    place,
    type,
    optional: true,
    node,
    ...(place === "body" && { toleratesNoBody: true }),
  };
}

/** These take a body whose keys stand in no code of the user's. */
function loseBodies({ passage, passwordGuard }: Serving, parameters: readonly DraftParameter[]): void {
  const has = (place: string): boolean => parameters.some((it) => it.place === place);
  const { exchange } = passage;
  if (passage.takesUpload && !has("file"))
    exchange.lose({ reason: "it takes an upload whose field nothing names", node: exchange.node, stakes: [REQUEST] });
  if (passwordGuard && !has("body"))
    exchange.lose({
      reason: "Passport reads a name and a password from the body",
      node: passwordGuard,
      stakes: [REQUEST],
    });
}
