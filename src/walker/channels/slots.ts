import { ts } from "ts-morph";
import type { EventArgument } from "../../model/channel";
import { unionOf } from "../compiler/internals";
import { ABSENT, isFunction, membersOf, presentMembersOf } from "../compiler/types";

/** One argument of an event or of its acknowledgement, while it still has the checker's type. */
export interface Slot {
  name: string;
  /** Of a `rest`, one item. */
  type: ts.Type;
  arity: EventArgument["arity"];
  /** Where the type is written, or else inferred. */
  node: ts.Node;
}

/** One way to call a function. Overloads give several, and so does `...args: [true, Seat] | [false, string]`. */
export type Call = Slot[];

/** Gives one type for the several that stand in one position. */
type Join = (types: readonly ts.Type[]) => ts.Type;

export function slotOf(name: string, type: ts.Type, node: ts.Node): Slot {
  const mayBeAbsent = membersOf(type).some(({ flags }) => flags & ABSENT);
  return { name, type, node, arity: mayBeAbsent ? "optional" : "required" };
}

export function isCallback(type: ts.Type): boolean {
  const members = presentMembersOf(type);
  return members.length > 0 && members.every(isFunction);
}

/** Empty for `Function`, which says nothing of its arguments. */
export function callsOf(checker: ts.TypeChecker, type: ts.Type, node: ts.Node): Call[] {
  const signatures = presentMembersOf(type).flatMap((member) => member.getCallSignatures());
  return signatures.flatMap((signature) => callsOfSignature(checker, signature, node));
}

function callsOfSignature(checker: ts.TypeChecker, signature: ts.Signature, fallback: ts.Node): Call[] {
  const leading: Call = [];
  for (const parameter of signature.parameters) {
    const node = parameter.valueDeclaration ?? fallback;
    const declared = ts.isParameter(node) ? node : undefined;
    const isPattern = declared !== undefined && !ts.isIdentifier(declared.name);
    const slot = slotOf(isPattern ? "data" : parameter.name, checker.getTypeOfSymbol(parameter), node);
    if (declared?.dotDotDotToken) return spread(checker, slot).map((rest) => [...leading, ...rest]);
    leading.push(declared?.questionToken || declared?.initializer ? { ...slot, arity: "optional" } : slot);
  }
  return [leading];
}

/** The arguments that a list or a tuple stands for after `...`. */
export function spread(checker: ts.TypeChecker, list: Slot): Call[] {
  return membersOf(list.type).map((member): Call => {
    if (!checker.isTupleType(member)) return [{ ...list, type: member.getNumberIndexType() ?? member, arity: "rest" }];
    const { elementFlags, labeledElementDeclarations } = (member as ts.TupleTypeReference).target;
    const types = checker.getTypeArguments(member as ts.TypeReference);
    const slots = elementFlags.map((flags, index): Slot => {
      const label = labeledElementDeclarations?.[index];
      const name = label && ts.isIdentifier(label.name) ? label.name.text : `arg${index + 1}`;
      const slot = slotOf(name, types[index]!, label ?? list.node);
      return flags & ts.ElementFlags.Variable ? { ...slot, arity: "rest" } : slot;
    });
    return mergeCalls(checker, [slots]);
  });
}

/** One list of arguments that holds each of the calls: by position, and optional where a call has none. */
export function mergeCalls(
  checker: ts.TypeChecker,
  calls: readonly Call[],
  join: Join = (types) => unionOf(checker, types),
): Call {
  const merged: Call = [];
  for (let index = 0; calls.some((call) => index < call.length); index++) {
    const here = calls.flatMap((call) => call[index] ?? []);
    if (here.some(({ arity }) => arity === "rest")) {
      const remaining = calls.flatMap((call) => call.slice(index));
      return [...merged, { ...joined(remaining, join), arity: "rest" }];
    }
    const isRequired = here.length === calls.length && here.every(({ arity }) => arity === "required");
    merged.push({ ...joined(here, join), arity: isRequired ? "required" : "optional" });
  }
  return merged;
}

function joined(slots: readonly Slot[], join: Join): Slot {
  const types = [...new Set(slots.map(({ type }) => type))];
  const first = slots[0]!;
  return types.length === 1 ? first : { ...first, type: join(types) };
}
