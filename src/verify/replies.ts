import { envelopeKeysOf, ONLY_KEY, type Route, type ValueReply } from "../model/api";
import { lostBesideEnvelope } from "../model/envelopes";
import type { TypeRef } from "../model/types";
import type { ValueObservation } from "./observations";
import { issuesOf } from "./reading";
import type { Issue, Step } from "./reading/issues";
import { isJsonObject, parseJson, Unreadable } from "./reading/json";
import type { Types } from "./reading/types";
import { keyStep } from "./requests";
import { MASK, type Body } from "./traffic";

/* Follows ApiReplies.cs and ApiEnvelopeCodec.cs. */

/** Undefined for an empty body. */
export function valueOfBody(body: Body): unknown {
  if (body.kind === "none" || ("text" in body && body.text === "")) return undefined;
  return "text" in body ? parseJson(body.text) : new Unreadable("a file");
}

export function isPage(body: Body): boolean {
  if (body.kind !== "text") return false;
  // A kept recording has no text but JSON.
  return (
    (body.text === MASK && body.mediaType === "text/html") ||
    /^\s*<(?:!doctype|html|head|body)\b/i.test(body.text.slice(0, 200))
  );
}

/** `isUntyped`: a route that gives a file does so only because its reply could not be read. */
export function judgeReply(types: Types, route: Route, body: Body, isUntyped: boolean): ValueObservation[] {
  const { reply } = route;
  const inReply = (issue: Issue): ValueObservation => ({ kind: "value", slot: { kind: "reply", route }, issue });
  if (reply.kind !== "value") {
    if (reply.kind === "file" && !isUntyped) return [];
    const value = body.kind === "json" ? valueOfBody(body) : undefined;
    if (value instanceof Unreadable) return [];
    return [inReply({ kind: reply.kind === "none" ? "unread" : "raw", steps: [], value: value ?? null })];
  }
  const keys = envelopeKeysOf(reply);
  if (keys.length === 0 && reply.type.kind === "bytes" && body.kind !== "json") return [];
  const whole = wholeValueOf(types, reply, body);
  const { value, issues } = opened(types, reply.type, keys, whole);
  return [
    ...issues.map((issue): ValueObservation => ({ kind: "value", slot: { kind: "envelope", route }, issue })),
    ...(value === undefined ? [] : issuesOf(types, reply.type, value, "toClient").map(inReply)),
  ];
}

export function wholeValueOf(types: Types, reply: ValueReply, body: Body): unknown {
  const kinds = types.kindsOf(reply.type);
  const text = "text" in body ? body.text : body.kind === "none" ? "" : undefined;
  if (text === "" && kinds.has("null")) return null;
  const mayBeBare = envelopeKeysOf(reply).length === 0 && kinds.has("string") && (body.kind !== "json" || text === "");
  if (!mayBeBare || text === undefined) return valueOfBody(body) ?? null;
  // NestJS sends strings, numbers and booleans alike as unquoted text.
  if (kinds.has("boolean") && (text === "true" || text === "false")) return text === "true";
  return kinds.has("number") && Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

/** What is inside the envelope, if there is anything to read, and what is wrong around it. */
export function opened(
  types: Types,
  type: TypeRef,
  keys: readonly string[],
  whole: unknown,
): { value?: unknown; issues: Issue[] } {
  const mayBeNull = types.kindsOf(type).has("null");
  const issues: Issue[] = [];
  const steps: Step[] = [];
  let value = whole;
  for (const key of keys) {
    if (value === null && mayBeNull) break;
    // An empty reply is a null value, whatever should have been around it.
    if (whole === null) break;
    if (!isJsonObject(value) || (key === ONLY_KEY && Object.keys(value).length > 1))
      return { issues: [...issues, { kind: "misfit", steps, value }] };
    const [found] = Object.keys(value).filter((it) => it === key || key === ONLY_KEY);
    for (const other of lostBesideEnvelope(Object.keys(value).filter((it) => it !== found)))
      issues.push({ kind: "unknownKey", steps: [...steps, keyStep(other)], value: value[other] });
    steps.push(keyStep(key));
    if (found === undefined)
      return mayBeNull
        ? { value: null, issues }
        : { issues: [...issues, { kind: "missing", steps, value: undefined }] };
    value = value[found];
  }
  return { value, issues };
}
