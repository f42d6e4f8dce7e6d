import { ts } from "ts-morph";
import type { Acknowledgement } from "../../model/channel";
import { isPlatformSymbol } from "../compiler/symbols";
import { literalOf, membersOf, presentMembersOf } from "../compiler/types";
import { callsOf, mergeCalls, type Call, type Slot } from "./slots";

const ERROR_NAME = /^_?(?:err|error)(?:Message|Msg|Code|Text)?$/i;

/** An acknowledgement, while it still has the checker's types. */
export interface Answer {
  form: Acknowledgement["form"];
  values: Call;
  reason?: Slot;
  optional: boolean;
  repeats?: boolean;
  goesOn?: boolean;
}

/** Reads how a callback tells success from failure. */
export function answerOf(checker: ts.TypeChecker, callback: Slot): Answer {
  const optional = callback.arity === "optional";
  const calls = callsOf(checker, callback.type, callback.node);
  if (calls.length === 0) {
    const values: Call = [{ name: "reply", type: checker.getUnknownType(), arity: "optional", node: callback.node }];
    return { form: "plain", values, optional };
  }
  const outcome = flagFirst(checker, calls) ?? errorFirst(checker, calls);
  return { ...(outcome ?? { form: "plain", values: mergeCalls(checker, calls) }), optional };
}

type Outcome = Omit<Answer, "optional">;

/** `(ok: true, seat: Seat)` beside `(ok: false, reason: string)`. */
function flagFirst(checker: ts.TypeChecker, calls: readonly Call[]): Outcome | undefined {
  const withFlag = (flag: boolean): Call[] =>
    calls.filter(([first]) => first && literalOf(checker, first.type) === flag).map((call) => call.slice(1));
  const successes = withFlag(true);
  const failures = withFlag(false);
  if (successes.length === 0 || failures.length === 0) return undefined;
  if (successes.length + failures.length < calls.length) return undefined;
  const [reason] = mergeCalls(checker, failures);
  return { form: "flagFirst", values: mergeCalls(checker, successes), reason: declaredReason(reason) };
}

/** `(error: string | null, seat?: Seat)`, or the same as two overloads. */
function errorFirst(checker: ts.TypeChecker, calls: readonly Call[]): Outcome | undefined {
  const failures = calls.filter(([first]) => first && presentMembersOf(first.type).length > 0);
  const successes = calls.filter((call) => !failures.includes(call));
  const [error] = mergeCalls(checker, failures);
  if (!error || error.arity === "rest") return undefined;
  const valuesFollowNull = successes.some((call) => call.length > 1) && failures.every((call) => call.length === 1);
  if (!valuesFollowNull && !isError(error)) return undefined;
  const values = (successes.length > 0 ? successes : calls).map((call) => call.slice(1));
  return { form: "errorFirst", values: mergeCalls(checker, values), reason: declaredReason(error) };
}

function isError({ name, type }: Slot): boolean {
  const present = presentMembersOf(type);
  // `(error: boolean, ...)` passes false for a success, not null.
  if (membersOf(type).some(({ flags }) => flags & ts.TypeFlags.BooleanLike)) return false;
  return ERROR_NAME.test(name) || present.every(isPlatformError);
}

/** An `Error` has no JSON of its own, so nobody knows what arrives. */
function declaredReason(reason: Slot | undefined): Slot | undefined {
  return reason && presentMembersOf(reason.type).some(isPlatformError) ? undefined : reason;
}

function isPlatformError(type: ts.Type): boolean {
  const symbol = type.getSymbol();
  return symbol?.name === "Error" && isPlatformSymbol(symbol);
}
