import { ts } from "ts-morph";
import type { Reply } from "../../model/api";
import type { Override } from "../../model/options";
import { withoutNull } from "../../model/type-refs";
import { ABSENT, isErrorType, membersOf } from "../compiler/types";
import type { DraftParameter } from "../seam/draft-api";
import type { Place, Reader } from "../seam/reader";
import type { Annotation } from "../source/annotation";
import type { Code } from "../source/code";
import { namedTypeOf } from "../values/named-types";
import { envelopeOf } from "./paths";
import { replyOfType } from "./replies";
import { BYTES, hasMembers, isFile, keysOfMembers, needsNoMember, settled } from "./shapes";

/* Applies what the config says of a route whose source does not show it. It knows no framework. */

/** A route, and what its nameless types are called after. Names in its overrides are looked up from `node`. */
export interface OverriddenRoute extends Pick<Place, "owner" | "key" | "node"> {
  /** The controller, contract or router variable. */
  holder: ts.Node;
  /** What follows the holder's name in a key of `overrides`. */
  name: string;
  annotation: Annotation;
}

/**
 * The keys that a route's reply is under: its own setting wins over its holder's, and that over `api.envelope`.
 * Undefined when the config says nothing of it. `path` is without the global prefix.
 */
export function envelopeOfRoute(code: Code, route: OverriddenRoute, path: string): string[] | undefined {
  return keysOfEnvelope(overriddenEnvelope(code, route) ?? envelopeOf(code.options.api, path));
}

export function overriddenEnvelope(code: Code, { annotation, holder }: OverriddenRoute): Override["envelope"] {
  const shared = code.annotations.of(holder).setting("envelope");
  return annotation.setting("envelope") ?? shared;
}

export function keysOfEnvelope(envelope: Override["envelope"]): string[] | undefined {
  if (envelope === undefined) return undefined;
  return envelope === false ? [] : [envelope].flat();
}

/** Undefined when the config names none. Ask before reading the source, whose problems then do not count. */
export function namedReply(reader: Reader, route: OverriddenRoute, envelope?: readonly string[]): Reply | undefined {
  const named = namedType(reader, route, "reply");
  if (!named) return undefined;
  const place = { ...named.place, hint: route.annotation.hint };
  return replyOfType(reader, settled(reader.checker, named.type), place, envelope);
}

/**
 * The named body and query take the place of whole ones, and of the single values that they hold.
 * Then `optional` and `csIgnore` apply, under a key such as `HeroesController.list.page`.
 */
export function withNamedRequest(
  reader: Reader,
  route: OverriddenRoute,
  parameters: DraftParameter[],
): DraftParameter[] {
  let result = parameters;
  for (const place of ["body", "query"] as const) {
    const named = namedParameter(reader, route, place);
    if (!named) continue;
    const isHeld = (key: string): boolean => named.memberKeys?.includes(key) ?? true;
    const others = result.filter((it) => it.place !== place || (it.key !== undefined && !isHeld(it.key)));
    result = named.type.kind === "never" ? others : [...others, named];
  }
  return result.flatMap((parameter) => corrected(reader, route, parameter) ?? []);
}

function corrected(code: Code, route: OverriddenRoute, parameter: DraftParameter): DraftParameter | undefined {
  const { name, key = name, node, place } = parameter;
  // The path alone decides which of its values are needed.
  if (place === "path") return parameter;
  const said = [name, key].map((it) => code.annotations.ofName(route.holder, [route.name, it]));
  if (ts.isParameter(node)) said.push(code.annotations.of(node));
  if (said.some(({ ignored }) => ignored)) return undefined;
  const optional = said.map((it) => it.setting("optional")).find((it) => it !== undefined);
  return optional === undefined ? parameter : { ...parameter, optional };
}

function namedParameter(reader: Reader, route: OverriddenRoute, place: "body" | "query"): DraftParameter | undefined {
  const named = namedType(reader, route, place);
  if (!named) return undefined;
  const type = isFile(named.type) ? BYTES : reader.describe(named.type, named.place).type;
  const optional = membersOf(named.type).some(({ flags }) => flags & ABSENT);
  const parameter: DraftParameter = { name: place, place, type, optional, node: route.node };
  if (!hasMembers(reader.checker, type, named.type)) {
    if (place === "body" || withoutNull(type).kind === "never") return parameter;
    const problem = "a query must be an object with one member for each key";
    reader.problems.report("badRouteOverride", { key: place, text: named.text, problem }, route.node);
    return undefined;
  }
  const mayBeLeftOut = place === "query" && needsNoMember(reader, named.type);
  return { ...parameter, optional: optional || mayBeLeftOut, memberKeys: keysOfMembers(reader, named.type) };
}

function namedType(
  reader: Reader,
  { annotation, owner, key, node }: OverriddenRoute,
  role: "reply" | "body" | "query",
): { type: ts.Type; place: Place; text: string } | undefined {
  const text = annotation.setting(role);
  if (text === undefined) return undefined;
  const named = namedTypeOf(reader, text, node);
  if ("type" in named && !isErrorType(named.type))
    return { type: named.type, place: { owner, key, role, node: named.node }, text };
  const problem = "problem" in named ? named.problem : "it names a value, or its type arguments do not fit";
  reader.problems.report("badRouteOverride", { key: role, text, problem }, node);
  return undefined;
}
