import type { Route, RouteParameter } from "../model/api";
import type { ObjectDeclaration } from "../model/declarations";
import { withoutNull } from "../model/type-refs";
import type { TypeRef } from "../model/types";
import type { ValueObservation } from "./observations";
import { issuesOf } from "./reading";
import type { Issue, MemberStep } from "./reading/issues";
import { isJsonObject, isTelling, ownValue, parseJson, Unreadable, type JsonObject } from "./reading/json";
import type { Types } from "./reading/types";
import type { HttpExchange, Pair } from "./traffic";

type Place = "body" | "query";

/** Owns the keys that stand in no class: those beside an envelope, and those of a request without a type. */
export const NO_CLASS: ObjectDeclaration = {
  ...{ kind: "object", id: "", name: "", namespace: [], typeParameters: [], members: [], constants: [] },
  location: { file: "", line: 1, column: 1 },
};

export function keyStep(key: string): MemberStep {
  return { kind: "member", owner: NO_CLASS, key };
}

/** What a request has that the route's method cannot send. Any header can be set on the connection. */
export function judgeRequest(types: Types, route: Route, { query, request }: HttpExchange): ValueObservation[] {
  const pairs = withoutCacheBusters(query);
  const found = pairs.length === 0 ? [] : judgePart(types, route, "query", valueOfPairs(types, route, "query", pairs));
  const whole = wholeParameterOf(route, "body");
  if (route.method === "GET" || route.method === "HEAD" || (whole && withoutNull(whole.type).kind === "bytes"))
    return found;
  if (request.kind === "form") {
    found.push(...judgePart(types, route, "body", valueOfPairs(types, route, "body", request.fields)));
    const fields = route.parameters.filter(({ place }) => place === "file").map(({ key, name }) => key ?? name);
    for (const { field } of request.files.filter((file) => !fields.includes(file.field))) {
      const issue: Issue = { kind: "unknownKey", steps: [keyStep(field)], value: new Unreadable("a file") };
      found.push({ kind: "value", slot: { kind: "request", route, place: "file" }, issue });
    }
  } else if (request.kind === "json" && request.text !== "") {
    const value = parseJson(request.text);
    const { bodyKey } = route.handle ?? {};
    const body = bodyKey !== undefined && isJsonObject(value) ? (ownValue(value, bodyKey) ?? undefined) : value;
    // A server that accepts what is not JSON has not looked at it.
    if (body !== undefined && !(body instanceof Unreadable)) found.push(...judgePart(types, route, "body", body));
  } else if (request.kind === "none" && whole && !whole.optional) {
    const issue: Issue = { kind: "missing", steps: [], value: undefined, expected: whole.type };
    found.push({ kind: "value", slot: { kind: "request", route, place: "body", parameter: whole }, issue });
  }
  return found;
}

export function withoutCacheBusters(query: Pair[]): Pair[] {
  return query.filter(([name]) => name !== "_");
}

/** The one that the override `body` or `query` stands for. */
export function wholeParameterOf({ parameters, handle }: Route, place: Place): RouteParameter | undefined {
  const wholeKey = place === "body" ? handle?.bodyKey : undefined;
  return parameters.find((it) => it.place === place && it.key === wholeKey);
}

function judgePart(types: Types, route: Route, place: Place, value: unknown): ValueObservation[] {
  const whole = wholeParameterOf(route, place);
  const others = route.parameters.filter((it) => it.place === place && it !== whole);
  const observed = (issues: Issue[], parameter?: RouteParameter): ValueObservation[] =>
    issues.map((issue) => ({ kind: "value", slot: { kind: "request", route, place, parameter }, issue }));
  const judged = (parameter: RouteParameter, part: unknown): ValueObservation[] =>
    observed(issuesOf(types, parameter.type, part, "toServer"), parameter);
  if (!isJsonObject(value)) {
    if (whole) return judged(whole, value);
    return isTelling(value) ? observed([{ kind: "unread", steps: [], value }]) : [];
  }

  const left = new Map(Object.entries(value));
  const found = others.flatMap((parameter) => {
    const keys = parameter.key === undefined ? memberKeysOf(types, parameter.type) : [parameter.key];
    const entries = [...left].filter(([key]) => keys.includes(key));
    for (const [key] of entries) left.delete(key);
    if (entries.length === 0) return [];
    return judged(parameter, parameter.key === undefined ? Object.fromEntries(entries) : entries[0]![1]);
  });
  if (whole) return [...found, ...judged(whole, Object.fromEntries(left))];
  const unknown = [...left].map(([key, inner]): Issue => ({ kind: "unknownKey", steps: [keyStep(key)], value: inner }));
  return [...found, ...observed(unknown)];
}

function memberKeysOf(types: Types, declared: TypeRef): string[] {
  const type = withoutNull(declared);
  const isObject = type.kind === "named" && types.declarationOf(type.id).kind === "object";
  return isObject ? [...types.layoutOf(type).fields.keys()] : [];
}

export function textsByName(pairs: readonly Pair[]): Map<string, string[]> {
  const texts = new Map<string, string[]>();
  for (const [name, text] of pairs) if (!texts.get(name)?.push(text)) texts.set(name, [text]);
  return texts;
}

/** The object from which the client would make these pairs. What it would spell in brackets or as JSON is left out. */
function valueOfPairs(types: Types, route: Route, place: Place, pairs: readonly Pair[]): JsonObject {
  const parameters = route.parameters.filter((it) => it.place === place);
  const typeAt = (name: string): TypeRef | undefined =>
    parameters
      .map((it) => (it.key === undefined ? typeOfKey(types, it.type, name) : it.key === name && it.type) || undefined)
      .find(Boolean);
  const entries = [...textsByName(pairs)].flatMap(([name, texts]): [string, unknown][] => {
    const type = typeAt(name);
    if (!type)
      return name.includes("[") && typeAt(name.split("[")[0]!) ? [] : [[name, texts.length > 1 ? texts : texts[0]]];
    const separator = parameters.map(({ separators = {} }) => ownValue(separators, name)).find(Boolean) as
      string | undefined;
    const value = valueOfTexts(
      types,
      withoutNull(type),
      separator ? texts.flatMap((it) => it.split(separator)) : texts,
    );
    return value === undefined ? [] : [[name, value]];
  });
  return Object.fromEntries(entries);
}

function typeOfKey(types: Types, declared: TypeRef, key: string): TypeRef | undefined {
  const type = withoutNull(declared);
  if (type.kind === "map") return type.value;
  if (type.kind !== "named") return undefined;
  const cases = types.casesOf(type);
  if (cases.length > 0) return cases.map((it) => typeOfKey(types, it.type, key)).find(Boolean);
  const layout = types.declarationOf(type.id).kind === "object" ? types.layoutOf(type) : undefined;
  return layout?.fields.get(key)?.type ?? layout?.rest;
}

function valueOfTexts(types: Types, type: TypeRef, texts: string[]): unknown {
  const kinds = types.kindsOf(type);
  if (type.kind === "list" || type.kind === "set") {
    const items = texts.map((text) => valueOfTexts(types, withoutNull(type.element), [text]));
    return items.filter((item) => item !== undefined);
  }
  const isScalar = (["string", "number", "boolean"] as const).some((kind) => kinds.has(kind));
  if (!isScalar || type.kind === "json" || type.kind === "custom") return undefined;
  if (texts.length > 1) return texts;
  const [text] = texts as [string];
  if (kinds.has("boolean") && (text === "true" || text === "false")) return text === "true";
  if (text === "") return type.kind === "string" ? text : undefined;
  return kinds.has("number") && type.kind !== "bigint" && Number.isFinite(Number(text)) ? Number(text) : text;
}
