import type { Acknowledgement, Channel, EventArgument, EventChannel, MessageChannel } from "../model/channel";
import { addressOf, clientNameOf, eventLabel, knownTagsOf } from "./channels";
import { isId } from "./ids";
import { opposite, travelOf, type ArgumentSlot, type Observation, type Tag, type Verdict } from "./observations";
import { issuesOf } from "./reading";
import type { Issue } from "./reading/issues";
import { isJsonObject, isTooDeep, parseJson, Unreadable } from "./reading/json";
import type { Types } from "./reading/types";
import { tagOf } from "./reading/unions";
import type { SocketMessage, SocketPayload } from "./traffic";

/* Follows SocketArguments.cs, SocketCall.cs and the protocols beside them. */

type EventPayload = Extract<SocketPayload, { kind: "event" | "ack" }>;

/** A gateway's client reports it as a failure. */
export const GATEWAY_FAILURE = "exception";
export const USUAL_TAG_KEYS = [
  "type",
  "event",
  "kind",
  "action",
  "op",
  "cmd",
  "command",
  "t",
  "tag",
  "method",
  "opcode",
];
/** Of the built-in adapter, and of that for Redis Streams. Any other adapter's is a text that no argument takes. */
const OFFSET = /^(?:[N-Z][\w-]{6}(?:\.[\w-]+)?|\d{13}-\d+)$/;

export function judgeMessage(types: Types, channels: readonly Channel[], message: SocketMessage): Verdict {
  const { payload } = message;
  if (payload.kind === "binary" || payload.kind === "skipped") return { observations: [], isSkipped: true };
  if (payload.kind !== "text")
    return judgeEvent(
      types,
      channels.filter((it) => it.protocol !== "websocket"),
      message,
      payload,
    );
  return judgeFrame(
    types,
    channels.find((it) => it.protocol === "websocket"),
    message,
    parseJson(payload.text),
  );
}

function judgeFrame(
  types: Types,
  channel: MessageChannel | undefined,
  message: SocketMessage,
  value: unknown,
): Verdict {
  const { direction } = message;
  const type = channel?.[direction]?.type;
  if (!type && value instanceof Unreadable) return { observations: [], isSkipped: true };
  const known = type && knownTagsOf(types, type);
  const tag = !type || known ? tagIn(value, known?.key) : undefined;
  if (!channel || !type || (tag && !known!.values.includes(tag.value)))
    return {
      observations: [{ kind: "message", address: addressOf(message, channel), channel, direction, tag, value }],
    };
  const slot = { kind: "message", channel, direction, tag } as const;
  return {
    seen: eventLabel(clientNameOf(channel), direction, tag && String(tag.value)),
    observations: issuesOf(types, type, value, direction).map((issue) => ({ kind: "value", slot, issue })),
  };
}

/** Where no type says which key is the tag, it is a usual one that holds a name or a small number. */
function tagIn(message: unknown, knownKey: string | undefined): Tag | undefined {
  if (!isJsonObject(message)) return undefined;
  for (const key of knownKey === undefined ? USUAL_TAG_KEYS : [knownKey]) {
    const value = tagOf(message, key);
    const isName =
      typeof value === "string" ? /^\S+$/.test(value) && !isId(value) : key.startsWith("op") || key === "type";
    if (value !== undefined && (isName || knownKey !== undefined)) return { key, value };
  }
  return undefined;
}

function judgeEvent(types: Types, channels: EventChannel[], message: SocketMessage, payload: EventPayload): Verdict {
  const { name } = payload;
  const isAnswer = payload.kind === "ack";
  const direction = isAnswer ? opposite(message.direction) : message.direction;
  const eventIn = (channel: EventChannel): EventChannel["toServer"][number] | undefined =>
    channel[direction].find((it) => it.name === name);
  const channel = channels.find(eventIn) ?? channels[0];
  const event = channel && eventIn(channel);
  if (name === undefined && channel?.protocol !== "nest-ws") return { observations: [], isSkipped: true };
  if (!event && channel?.gateway && name === GATEWAY_FAILURE && direction === "toClient") return { observations: [] };

  const given = payload.args.map((it) => (isTooDeep(it) ? new Unreadable("JSON that is nested too deeply") : it));
  const args = endsInOffset(payload, event?.arguments) ? given.slice(0, -1) : given;
  if (!channel || !event || (isAnswer && !event.acknowledgement)) {
    const address = addressOf(message, channel);
    const isEmptyAnswer = isAnswer && event !== undefined && direction === "toServer" && args.length === 0;
    return {
      observations: isEmptyAnswer ? [] : [{ kind: "event", address, channel, direction, name, isAnswer, args }],
    };
  }
  const slot: ArgumentSlot = { kind: "argument", channel, direction, event, isAnswer, position: 0 };
  if (isAnswer) return { observations: judgeAnswer(types, slot, event.acknowledgement!, args) };
  const seen = eventLabel(clientNameOf(channel), direction, name);
  return { seen, observations: judgeArguments(types, slot, event.arguments, args) };
}

function endsInOffset(payload: EventPayload, declared: readonly EventArgument[] | undefined): boolean {
  const last = payload.args.at(-1);
  if (payload.kind !== "event" || !payload.mayEndInOffset || typeof last !== "string") return false;
  const isSpare = payload.args.length > (declared ?? []).filter(({ arity }) => arity === "required").length;
  return (
    isSpare && (OFFSET.test(last) || /^[\da-f]{24}$/.test(last) || payload.args.length > (declared?.length ?? Infinity))
  );
}

export function isRefusal({ form }: Acknowledgement, [first]: readonly unknown[]): boolean {
  if (form === "errorFirst") return first !== undefined && first !== null && first !== false;
  return form === "flagFirst" && first === false;
}

function judgeAnswer(types: Types, slot: ArgumentSlot, answer: Acknowledgement, args: unknown[]): Observation[] {
  if (isRefusal(answer, args)) return [];
  if (answer.form === "flagFirst" && args[0] !== true) {
    const issue: Issue = { kind: "misfit", steps: [], value: args[0] ?? null, expected: { kind: "boolean" } };
    return [{ kind: "value", slot: { ...slot, position: -1 }, issue }];
  }
  return judgeArguments(types, slot, answer.values, answer.form === "plain" ? args : args.slice(1));
}

export function argumentAt(declared: readonly EventArgument[], position: number): EventArgument | undefined {
  const last = declared.at(-1);
  return declared[position] ?? (last?.arity === "rest" && position >= 0 ? last : undefined);
}

function judgeArguments(
  types: Types,
  slot: ArgumentSlot,
  declared: readonly EventArgument[],
  args: readonly unknown[],
): Observation[] {
  const issuesAt = (position: number): Issue[] => {
    const argument = argumentAt(declared, position);
    const value = args[position];
    // JavaScript sends null for an undefined, and leaves one out at the end.
    if (!argument) return value === null ? [] : [{ kind: "unread", steps: [], value }];
    const { type, arity } = argument;
    if (value === null && arity === "optional" && type.kind !== "json") return [];
    if (value !== undefined) return issuesOf(types, type, value, travelOf(slot));
    if (type.kind === "json" && !type.isChosen) return [{ kind: "raw", steps: [], value, expected: type }];
    const isNeeded = arity === "required" && !types.kindsOf(type).has("null");
    return isNeeded ? [{ kind: "missing", steps: [], value, expected: type }] : [];
  };
  return Array.from({ length: Math.max(declared.length, args.length) }, (_, position) =>
    issuesAt(position).map((issue): Observation => ({ kind: "value", slot: { ...slot, position }, issue })),
  ).flat();
}
