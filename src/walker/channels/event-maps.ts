import { ts } from "ts-morph";
import { isErrorType, presentMembersOf, primitiveOf } from "../compiler/types";
import { isAnyOrUnknown } from "../http/shapes";
import type { Reader } from "../seam/reader";
import type { Reporter } from "../source/problems";
import { isLocalEvent, signatureOf, type DraftEvent, type Side } from "./events";
import { callsOf, isCallback, slotOf, spread, type Call } from "./slots";

/** A type, with the place where it is written. */
export interface Written {
  type: ts.Type;
  node: ts.Node;
}

/** What an event map says. An event that is marked `@csIgnore` is declared, but has no draft. */
export type DeclaredEvents = Map<string, DraftEvent | undefined>;

/** Reads one of socket.io's event maps, with what it inherits. */
export function eventsOfMap(reader: Reader, side: Side, { type, node }: Written): DeclaredEvents {
  const { checker, problems } = reader;
  const details = { channel: side.channel.name, direction: side.direction };
  const events: DeclaredEvents = new Map();
  reportUnresolved(reader, side, node);
  const [map, ...others] = presentMembersOf(type);
  if (!map || isErrorType(map)) return events;
  if (others.length > 0 || primitiveOf(checker, map) || checker.isArrayLikeType(map)) {
    problems.report("notAnEventMap", details, node);
    return events;
  }
  const isOpen = checker.getIndexInfosOfType(map).some((index) => !(index.type.flags & ts.TypeFlags.Never));
  if (isAnyOrUnknown(map) || isOpen) problems.report("eventsUnnamed", details, node);

  const owner = (map.aliasSymbol ?? map.getSymbol())?.declarations?.[0];
  for (const property of checker.getPropertiesOfType(map)) {
    const { name } = property;
    if (name.startsWith("__@") || isLocalEvent(name)) continue;
    const member = property.declarations?.[0] ?? node;
    const { ignored, rename } = reader.annotations.of(member, owner);
    if (ignored) {
      events.set(name, undefined);
      continue;
    }
    const calls = callsOfMember(reader, name, { type: checker.getTypeOfSymbol(property), node: member });
    events.set(name, { name, rename, node: member, ...signatureOf(checker, calls) });
  }
  return events;
}

/** A map is no data, but a parent that does not resolve would take its events away. Describing a node finds such names. */
function reportUnresolved(reader: Reader, { channel, direction }: Side, node: ts.Node): void {
  reader.describe(reader.checker.getUnknownType(), { owner: channel, role: direction, key: "", node });
}

export function draftsOf(events: DeclaredEvents): DraftEvent[] {
  return [...events.values()].filter((event) => event !== undefined);
}

/** Besides functions, people write `move: [x: number, y: number]` for the arguments, and `move: Move` for the only one. */
function callsOfMember({ checker, problems }: Reporter, event: string, { type, node }: Written): Call[] {
  const whole = slotOf("data", type, node);
  const calls = isCallback(type) ? callsOf(checker, type, node) : undefined;
  if (calls?.length) return calls;
  if (isLabelledTuple(checker, type)) return spread(checker, whole);
  const isUnknown = isAnyOrUnknown(type) && !isErrorType(type);
  if (!calls && !isUnknown && !checker.isTupleType(type)) return [[whole]];
  problems.report("eventPayloadUnknown", { event, reason: "its type does not name its arguments" }, node);
  return [[{ name: "args", type: checker.getUnknownType(), arity: "rest", node }]];
}

function isLabelledTuple(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (!checker.isTupleType(type)) return false;
  const { elementFlags, labeledElementDeclarations } = (type as ts.TupleTypeReference).target;
  return elementFlags.length === 0 || labeledElementDeclarations?.some(Boolean) === true;
}
