import type { ts } from "ts-morph";
import { ABSENT, membersOf } from "../../compiler/types";
import { callClosure } from "../../flow/calls";
import type { KeyChange } from "../../flow/flow";
import { UNKNOWN, type Call } from "../../flow/values";
import { typesOfOwner, withChangedKeys } from "../../http/changed-keys";
import { Exchange } from "../../http/exchange";
import type { Handler } from "../../http/handlers";
import type { Reader } from "../../seam/reader";
import type { Code } from "../../source/code";
import { changingCodeOf, mayChangeKeys } from "./changing-code";
import { nestFlowOf } from "./flow";
import type { Serving } from "./serving";

/* The keys that a method, or a service that it calls, deletes from its reply or adds to it. */

/** Tells the route's exchange of them. */
export function followKeyChanges(reader: Reader, handler: Handler, serving: Serving): void {
  const { exchange } = serving.passage;
  const changes = [...exchange.changes, ...changesBy(reader, handler, serving)];
  exchange.changes = changes.filter((it) => it.kind === "set" || !isAllowedFor(reader, it));
}

/** `type` itself, unless it holds an object that has lost a key. */
export function changedTypeOf(code: Code, { node }: Handler, { passage }: Serving, type: ts.Type): ts.Type {
  if (passage.exchange.changes.length === 0) return type;
  return withChangedKeys(code, passage.exchange, { kind: "value", type, node, mayBeEmpty: false }).type;
}

/** A run of its own, since the route's run enters only the code that is given the request. */
function changesBy(code: Code, { node, arguments: taken }: Handler, { callee }: Serving): KeyChange[] {
  const method = mayChangeKeys(code, node) ? callee() : undefined;
  if (!method) return [];
  const flow = nestFlowOf(code);
  const { functions, names } = changingCodeOf(code);
  const exchange = new Exchange(flow, node as ts.Node as Call["node"]);
  const { phase } = exchange;
  phase.follows = (closure) => functions.has(closure.node) || closure.scope.born >= phase.start;
  phase.soughtMethods = names;
  const args = taken.map(() => UNKNOWN);
  exchange.aside(() => callClosure(flow, method, args));
  return exchange.changes;
}

/** C# does not need the key anyway, as under `@Exclude()`, so the class can stay. */
function isAllowedFor(reader: Reader, { owner, key }: KeyChange): boolean {
  if (owner.kind === "tracked") return true;
  const [type] = typesOfOwner(reader, owner, true);
  const property = key === undefined ? undefined : type?.getProperty(key);
  const [declaration] = property?.declarations ?? [];
  if (!type || !property || !declaration) return false;
  const { hidden, optional } = reader.rulesOf(property, type);
  const declared = membersOf(reader.checker.getTypeAtLocation(declaration));
  return hidden === true || optional === true || declared.some(({ flags }) => flags & ABSENT);
}
