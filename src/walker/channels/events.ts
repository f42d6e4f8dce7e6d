import { ts } from "ts-morph";
import type { Acknowledgement, ChannelDirection, ChannelEvent, EventArgument } from "../../model/channel";
import { compareText, nullable, withoutNull } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { ABSENT, membersOf, presentMembersOf } from "../compiler/types";
import { BYTES } from "../http/shapes";
import type { Reader } from "../seam/reader";
import { commentOf, parameterDocs } from "../source/comments";
import { documentationOf } from "../source/documentation";
import { compareLocations } from "../source/locations";
import { nameWord, qualifiedName, type FixedName } from "../source/names";
import { answerOf, type Answer } from "./acknowledgements";
import { isCallback, mergeCalls, type Call, type Slot } from "./slots";

/** socket.io raises these on one side only. They never travel, though people list them in their maps. */
const LOCAL_EVENTS = ["connect", "connect_error", "disconnect", "disconnecting", "newListener", "removeListener"];

/** An event as it is read, while it still has the checker's types. */
export interface DraftEvent {
  name: string;
  rename?: string;
  /** The member, method or call that makes the event. It gives the docs. */
  node: ts.Node;
  arguments: Call;
  answer?: Answer;
  keepsState?: boolean;
}

/** One direction of a channel. */
export interface Side {
  channel: FixedName;
  direction: ChannelDirection;
}

export function isLocalEvent(name: string): boolean {
  return LOCAL_EVENTS.includes(name);
}

/** Splits the ways to call an event into its arguments and the callback at their end. */
export function signatureOf(checker: ts.TypeChecker, calls: readonly Call[]): Pick<DraftEvent, "arguments" | "answer"> {
  const endsInCallback = (call: Call): boolean => call.length > 0 && isCallback(call.at(-1)!.type);
  const sent = calls.map((call) => (endsInCallback(call) ? call.slice(0, -1) : call));
  const callbacks = calls.map((call) => (endsInCallback(call) ? call.slice(-1) : []));
  const [callback] = mergeCalls(checker, callbacks);
  const merged = mergeCalls(checker, sent);
  if (!callback) return { arguments: merged };

  // In `(data: void, done)` something must be sent, or the callback would take the place of `data`.
  const holdingPlace = (slot: Slot): Slot => (isValue(slot) ? slot : { ...slot, type: checker.getUnknownType() });
  return { arguments: merged.map(holdingPlace), answer: answerOf(checker, callback) };
}

/** In source order, which unlike the checker's does not depend on what else was read. */
export function finishEvents(reader: Reader, side: Side, drafts: readonly DraftEvent[]): ChannelEvent[] {
  const events = drafts.map((draft) => finishEvent(reader, side, draft));
  return events.sort(
    (left, right) => compareLocations(left.location, right.location) || compareText(left.name, right.name),
  );
}

/** A type without a name is called after the channel, the event and its place: `LobbyJoinOptions`, `LobbyJoinReply`. */
function finishEvent(reader: Reader, { channel, direction }: Side, draft: DraftEvent): ChannelEvent {
  const owner = { name: channel.name + nameWord(draft.rename ?? draft.name), namespace: channel.namespace };
  const typeOf = (slot: Slot, role: string, position: string): TypeRef => {
    const key = `event ${qualifiedName(channel)} ${direction} ${draft.name} ${position}`;
    return binaryOf(slot.type) ?? reader.typeAt(slot.type, { owner, role, key, node: slot.node });
  };
  const argumentsOf = (call: Call, prefix: string): EventArgument[] => {
    const slots = withoutVoid(call);
    return slots.map((slot, index) => {
      const role = prefix !== "" && slots.length === 1 ? prefix : prefix + nameWord(slot.name);
      return argumentOf(reader, draft, slot, typeOf(slot, role, prefix + index));
    });
  };
  const acknowledgementOf = ({ form, values, reason, optional, repeats, goesOn }: Answer): Acknowledgement => ({
    form,
    values: argumentsOf(values, "Reply"),
    ...(reason && { reason: { type: withoutNull(typeOf(reason, "Reason", "reason")) } }),
    ...(optional && { optional }),
    ...(repeats && { repeats }),
    ...(goesOn && { goesOn }),
  });
  return {
    name: draft.name,
    ...(draft.rename !== undefined && { rename: draft.rename }),
    ...documentationOf(reader, draft.node),
    arguments: argumentsOf(draft.arguments, ""),
    ...(draft.answer && { acknowledgement: acknowledgementOf(draft.answer) }),
    ...(draft.keepsState && { keepsState: true }),
  };
}

function argumentOf({ annotations }: Reader, event: DraftEvent, slot: Slot, type: TypeRef): EventArgument {
  const { node, arity } = slot;
  if (!ts.isParameter(node)) return { name: slot.name, type, arity };
  const docs = commentOf(node).docs || parameterDocs(event.node, slot.name);
  return { name: annotations.of(node).rename ?? slot.name, type, arity, ...(docs && { docs }) };
}

/** `(data: void) => void` takes nothing. */
function withoutVoid(call: Call): Call {
  return call.slice(0, call.findLastIndex(isValue) + 1);
}

function isValue({ type }: Slot): boolean {
  return membersOf(type).some(({ flags }) => !(flags & ABSENT));
}

/** What has no JSON form, but travels as one of socket.io's attachments. */
function binaryOf(type: ts.Type): TypeRef | undefined {
  const names = presentMembersOf(type).map((member) => member.getSymbol()?.name ?? "");
  const isBinary = names.every((name) => /^(?:ArrayBuffer|Blob|Buffer|Uint8Array)$/.test(name));
  if (!isBinary || !names.some((name) => name === "ArrayBuffer" || name === "Blob")) return undefined;
  return membersOf(type).some(({ flags }) => flags & ts.TypeFlags.Null) ? nullable(BYTES) : BYTES;
}
