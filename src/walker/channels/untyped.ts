import { ts } from "ts-morph";
import { isErrorType, presentMembersOf } from "../compiler/types";
import { isAnyOrUnknown } from "../http/shapes";
import type { Reporter } from "../source/problems";
import type { DraftEvent } from "./events";
import type { Slot } from "./slots";

/** Nothing holds a handler to the event map, which may be stale. So the map only fills in what has no type. */
export function filledFrom(handled: DraftEvent, declared: DraftEvent): DraftEvent {
  const takesArguments = handled.arguments.some(isUntyped) && declared.arguments.length > 0;
  const takesAnswer = handled.answer?.values.some(isUntyped) && declared.answer;
  return {
    ...handled,
    rename: handled.rename ?? declared.rename,
    ...(takesArguments && { arguments: declared.arguments, node: declared.node }),
    ...(takesAnswer && { answer: declared.answer }),
  };
}

/** Warns of each value that becomes raw JSON. In an event map `any` is a choice; in a gateway it is mostly an omission. */
export function withUntypedReported(
  { checker, problems }: Reporter,
  event: DraftEvent,
  declared?: DraftEvent,
): DraftEvent {
  const chosen = [...(declared?.arguments ?? []), ...(declared?.answer?.values ?? [])];
  const isOmitted = (slot: Slot): boolean => isUntyped(slot) && !chosen.includes(slot);
  const checked = (slot: Slot, what: string): Slot => {
    if (!isOmitted(slot)) return slot;
    const cause = isErrorType(slot.type) ? "cannot be resolved" : `is ${checker.typeToString(slot.type)}`;
    problems.report(
      "eventPayloadUnknown",
      { event: event.name, reason: `the type of its ${what} ${cause}` },
      slot.node,
    );
    // The file stands for the place, since a type that is written there would be reported a second time.
    return {
      ...slot,
      type: checker.getUnknownType(),
      node: isErrorType(slot.type) ? slot.node.getSourceFile() : slot.node,
    };
  };
  const sent = event.arguments.map((slot) => checked(slot, "payload"));
  if (!event.answer) return { ...event, arguments: sent };
  const values = event.answer.values.map((slot) => checked(slot, "acknowledgement"));
  // A handler that returns `any` may well return nothing.
  const optional = event.answer.optional || event.answer.values.some(isOmitted);
  return { ...event, arguments: sent, answer: { ...event.answer, values, optional } };
}

function isUntyped({ type }: Slot): boolean {
  const isOpen = (member: ts.Type): boolean =>
    isAnyOrUnknown(member) ||
    (member.flags & ts.TypeFlags.NonPrimitive) !== 0 ||
    (member.flags & ts.TypeFlags.TypeParameter) !== 0;
  return presentMembersOf(type).some((member) => isOpen(member) && !member.getConstraint()?.getProperties().length);
}
