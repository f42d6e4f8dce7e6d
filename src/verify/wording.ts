import { envelopeKeysOf } from "../model/api";
import type { SourceLocation } from "../model/declarations";
import { withoutNull } from "../model/type-refs";
import type { TypeRef } from "../model/types";
import { clientNameOf, eventLabel } from "./channels";
import { areDictionaries, collectIds, isIdentifier, isIdKey, quoted, withoutIds } from "./ids";
import {
  travelOf,
  type EventObservation,
  type MessageObservation,
  type Observation,
  type Slot,
  type ValueObservation,
} from "./observations";
import { withNumberedIds } from "./paths";
import { throws, type Issue, type Step } from "./reading/issues";
import { isJsonObject, isTelling, kindOf, Unreadable } from "./reading/json";
import type { Types } from "./reading/types";
import { labelOf } from "./routes";

/* Puts an observation into words. They hold kinds, keys and the names of events, and never a value. */

export type FindingKind =
  | "wouldThrow"
  | "wouldBeLost"
  | "cannotBeSent"
  | "shapeSeen"
  | "routeWithoutMethod"
  | "messageSkipped"
  | "socketWithoutChannel"
  | "prefixMissing";

const MOST_KEYS_SHOWN = 6;
const KIND_WORDS = {
  null: "null",
  boolean: "a boolean",
  number: "a number",
  string: "a string",
  array: "an array",
  object: "an object",
};

export function findingKindOf(observation: Observation): FindingKind {
  if (observation.kind === "route") return "routeWithoutMethod";
  if (observation.kind !== "value") {
    if (!observation.channel) return "socketWithoutChannel";
    const isAnswer = observation.kind === "event" && observation.isAnswer;
    return (observation.direction === "toClient") !== isAnswer ? "messageSkipped" : "cannotBeSent";
  }
  if (observation.issue.kind === "raw" || observation.issue.kind === "newCase") return "shapeSeen";
  if (travelOf(observation.slot) === "toServer") return "cannotBeSent";
  return throws(observation.issue) ? "wouldThrow" : "wouldBeLost";
}

/** What was only null or empty is no finding, but a type that is learned at its place has to allow for it. */
export function isSilent(observation: Observation): boolean {
  if (observation.kind !== "value") return false;
  const { kind, value, expected } = observation.issue;
  if (kind === "unread") return observation.slot.kind === "reply" && !isTelling(value);
  return kind === "raw" && !isTelling(expected?.kind === "map" ? Object.values(value as object) : value);
}

export function subjectOf(observation: Observation): string {
  if (observation.kind === "route") return `${observation.method} ${withNumberedIds(observation.path).path}`;
  if (observation.kind === "value") return rootOf(observation.slot) + observation.issue.steps.map(stepText).join("");
  const { channel, address, direction } = observation;
  const socket = channel
    ? clientNameOf(channel)
    : `${address.protocol === "websocket" ? "WebSocket" : "socket.io"} ${address.path}`;
  const answer = observation.kind === "event" && observation.isAnswer ? " answer" : "";
  return eventLabel(socket, direction, nameOf(observation)) + answer;
}

function nameOf(observation: EventObservation | MessageObservation): string | undefined {
  const name = observation.kind === "event" ? observation.name : observation.tag?.value;
  if (typeof name !== "string") return name === undefined ? undefined : String(name);
  const shown = withoutIds(name);
  return /^[!-~]+$/.test(shown) ? shown : quoted(shown);
}

function rootOf(slot: Slot): string {
  switch (slot.kind) {
    case "reply": {
      const { reply } = slot.route;
      return `${labelOf(slot.route)} $${reply.kind === "value" ? envelopeKeysOf(reply).map(keyText).join("") : ""}`;
    }
    case "envelope":
      return `${labelOf(slot.route)} $`;
    case "request":
      return `${labelOf(slot.route)} ${slot.place}${slot.parameter?.key === undefined ? "" : keyText(slot.parameter.key)}`;
    case "argument": {
      const label = eventLabel(clientNameOf(slot.channel), slot.direction, slot.event.name);
      return `${label} ${slot.isAnswer ? "answer" : "$"}${slot.position === 0 ? "" : `#${slot.position + 1}`}`;
    }
    case "message":
      return `${eventLabel(clientNameOf(slot.channel), slot.direction, slot.tag && String(slot.tag.value))} $`;
  }
}

function stepText(step: Step): string {
  if (step.kind === "member") return isValueAsKey(step) ? ".*" : keyText(step.key);
  return step.kind === "element" ? `[${step.index}]` : step.kind === "item" ? "[]" : step.kind === "entry" ? ".*" : "";
}

export function isValueAsKey({ key, owner }: Step & { kind: "member" }): boolean {
  return isIdKey(key) && !owner.members.some((member) => member.key === key);
}

function keyText(key: string): string {
  return isIdentifier(key) || key === "*" ? `.${key}` : `[${quoted(key)}]`;
}

/** Completes "because ...". */
export function reasonOf(types: Types, observation: Observation): string {
  if (observation.kind === "value") return reasonOfIssue(types, observation);
  if (observation.kind === "route") return "no client has a method for it";
  if (!observation.channel) return "no channel describes this socket";
  if (observation.kind === "message")
    return `the channel has no ${observation.tag ? "message with this tag" : "messages this way"}`;
  if (observation.name === undefined) return "the frame names no event, and answers no call";
  return observation.isAnswer ? "the channel declares no such answer" : "the channel has no such event";
}

function reasonOfIssue(types: Types, { slot, issue }: ValueObservation): string {
  const { kind, value, expected, steps } = issue;
  const last = steps.at(-1);
  const owner = last?.kind === "member" ? last.owner.name : "";
  switch (kind) {
    case "missing":
      return owner === "" ? "it is required, but missing" : `${owner} requires it, but it is missing`;
    case "misfit":
      return `it is ${misfitText(types, issue)}, where C# has ${expected ? typeText(types, expected) : "an envelope"}`;
    case "badKey":
      return `a key is not ${typeText(types, (expected as TypeRef & { kind: "map" }).key)}`;
    case "rounded":
      return "it is a whole number with more digits than a double holds";
    case "raw":
      return `it was ${valueText(value)}`;
    case "newCase":
      return `it was a case that ${typeText(types, expected!)} lacks`;
    case "unread":
      return `it is ${valueText(value)}, and C# has no ${slot.kind === "reply" ? "result" : "argument"} for it`;
    case "unknownKey":
      if (slot.kind === "envelope") return `it is ${valueText(value)} beside the envelope`;
      return `it is ${valueText(value)}, and ${owner === "" ? "the method has no argument" : `${owner} has no member`} for it`;
  }
}

function misfitText(types: Types, { value, expected }: Issue): string {
  const kind = kindOf(value);
  if (value instanceof Unreadable || !expected || !types.kindsOf(expected).has(kind)) return valueText(value);
  if (kind === "number") return Number.isInteger(Number(value)) ? "another whole number" : "a fraction";
  if (kind === "array") return "an array of another length";
  return kind === "object" ? "an object of another form" : `another ${kind}`;
}

function valueText(value: unknown): string {
  if (value instanceof Unreadable) return value.what;
  if (!isJsonObject(value)) return ArrayBuffer.isView(value) ? "binary" : KIND_WORDS[kindOf(value)];
  const keys = Object.keys(value);
  if (keys.length === 0) return "an empty object";
  if (areDictionaries([value], collectIds(value, new Set()))) return "a dictionary";
  const shown = keys.slice(0, MOST_KEYS_SHOWN).map((key) => (isIdentifier(key) ? key : quoted(key)));
  return `an object { ${shown.join(", ")}${keys.length > shown.length ? ", ..." : ""} }`;
}

function typeText(types: Types, declared: TypeRef): string {
  const type = withoutNull(declared);
  switch (type.kind) {
    case "named":
      return types.declarationOf(type.id).name;
    case "custom":
      return type.name;
    case "literal":
      return `the constant ${JSON.stringify(type.value)}`;
    case "number":
      return type.format === "float64" ? "a number" : `a number that fits ${type.format}`;
    case "never":
      return "no value";
    default:
      return (
        { uuid: "a UUID", map: "a dictionary", json: "JSON", bytes: "base64", typedArray: "a typed array" }[
          type.kind as string
        ] ?? `a ${type.kind}`
      );
  }
}

/** The nearest declaration around the issue that is in one of the user's files. */
export function locationOf(observation: Observation): SourceLocation | undefined {
  if (observation.kind !== "value") return observation.kind === "route" ? undefined : observation.channel?.location;
  const { slot, issue } = observation;
  const members = issue.steps.flatMap((step) => {
    if (step.kind !== "member") return [];
    return (step.owner.members.find(({ key }) => key === step.key) ?? step.owner).location;
  });
  const root = slot.kind === "argument" ? slot.event : slot.kind === "message" ? slot.channel : slot.route;
  return (
    members.findLast(({ file }) => /\.[cm]?[jt]sx?$/.test(file) && !file.includes("node_modules/")) ?? root.location
  );
}
