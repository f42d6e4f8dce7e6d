import { ts } from "ts-morph";
import { isAnyOrUnknown } from "../http/shapes";
import { calledName } from "../values/functions";
import { answerOf } from "./acknowledgements";
import type { Emit } from "./emits";
import { isLocalEvent, type DraftEvent } from "./events";
import { sentTypeOf, sharedPayload } from "./payloads";
import { callsOf, isCallback, mergeCalls, slotOf, spread, type Call, type Slot } from "./slots";
import { chainOf } from "./sockets";

/** One event for each name, whose arguments hold what any of its emits sends. */
export function sentEvents(checker: ts.TypeChecker, emits: readonly Emit[]): DraftEvent[] {
  const names = new Set(emits.flatMap((emit) => emit.names));
  return [...names]
    .filter((name) => !isLocalEvent(name))
    .map((name) =>
      sentEvent(
        checker,
        name,
        emits.filter((emit) => emit.names.includes(name)),
      ),
    );
}

function sentEvent(checker: ts.TypeChecker, name: string, emits: readonly Emit[]): DraftEvent {
  const { node } = emits[0]!;
  const calls = emits.map((emit) => argumentsOf(checker, emit));
  const callback = calls.flat().find(({ type }) => isCallback(type));
  const sent = calls.map((call) => call.filter(({ type }) => !isCallback(type)));
  const merged = mergeCalls(checker, sent, (types) => sharedPayload(checker, types));
  // The name of a variable would change with whichever emit comes first.
  const named = merged.map((slot, index) => ({ ...slot, name: merged.length === 1 ? "data" : `arg${index + 1}` }));
  const event: DraftEvent = { name, node, arguments: named };
  if (callback) return { ...event, answer: answerTo(checker, emits, callback) };
  if (!emits.some(({ awaitsAnswer }) => awaitsAnswer)) return event;
  const reply: Slot = { name: "reply", type: checker.getUnknownType(), arity: "required", node };
  return { ...event, answer: { form: "plain", values: [reply], optional: false } };
}

function argumentsOf(checker: ts.TypeChecker, { declared, values }: Emit): Call {
  if (declared && !isAnyOrUnknown(declared.type)) return [declared];
  return values.flatMap((value) => {
    if (!ts.isSpreadElement(value)) return [slotOf("data", sentTypeOf(checker, value), value)];
    return mergeCalls(checker, spread(checker, slotOf("data", sentTypeOf(checker, value.expression), value)));
  });
}

/** After `timeout()`, socket.io itself puts an error before what the client answers. A broadcast gathers the answers. */
function answerTo(checker: ts.TypeChecker, emits: readonly Emit[], callback: Slot): DraftEvent["answer"] {
  const chain = emits.flatMap(({ calls: [call] }) =>
    call && ts.isCallExpression(call) ? chainOf(call.expression) : [],
  );
  const answer = answerOf(checker, callback);
  if (!chain.some((link) => ts.isCallExpression(link) && calledName(link) === "timeout")) return answer;
  const [first = []] = callsOf(checker, callback.type, callback.node);
  const isBroadcast = chain.some((link) => checker.getTypeAtLocation(link).getSymbol()?.name === "BroadcastOperator");
  const values = first
    .slice(1)
    .map((slot) => (isBroadcast ? { ...slot, type: slot.type.getNumberIndexType() ?? slot.type } : slot));
  return { form: "plain", values, optional: false };
}
