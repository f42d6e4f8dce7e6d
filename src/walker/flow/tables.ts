import { decided } from "./conditions";
import { doubtItems, newDoubt, withDoubt } from "./doubts";
import type { Flow } from "./flow";
import { addItems, isWorthUnrolling, mapped } from "./lists";
import { newList } from "./members";
import { constant, textOf, UNDEFINED, UNKNOWN, type Call, type List, type Value } from "./values";

/* Searching a known list, and changing it in place. */

const REORDERING = ["sort", "reverse"];
const REMOVING = ["pop", "shift", "splice", "fill", "copyWithin"];

/** It has these items and no others, whichever way the conditions before have gone. */
export function isCertain(flow: Flow, list: List): boolean {
  const isWhole = !flow.exposed.has(list.items) && !list.mayChange && isWorthUnrolling(flow, list);
  return isWhole && list.items.value.every((it) => it.kind !== "unknown" && !it.mayBeAbsent && !it.doubt);
}

/** Undefined for another method, and where the answer is not certain. */
export function searchList(flow: Flow, list: List, { node, method, args }: Call): Value | undefined {
  const items = list.items.value;
  const [first = UNKNOWN] = args;
  if (!flow.isExact || args.length !== 1 || !isCertain(flow, list)) return undefined;
  if (method === "includes" || method === "indexOf") {
    const isFixed = (value: Value): boolean => value.kind === "constant" && decided(value) !== undefined;
    if (first.kind !== "constant" || ![first, ...items].every(isFixed)) return undefined;
    const index = items.findIndex((it) => it.kind === "constant" && it.value === first.value);
    return withDoubt(constant(method === "includes" ? index >= 0 : index), first.doubt);
  }
  if (first.kind !== "function" || (method !== "some" && method !== "every" && method !== "find")) return undefined;
  const results = mapped(flow, list, first, node);
  const index = results.findIndex((result) => decided(result) !== (method === "every"));
  if (index < 0) return method === "find" ? UNDEFINED : constant(method === "every");
  if (decided(results[index]!) === undefined) return withDoubt(UNKNOWN, results[index]!.doubt);
  return method === "find" ? items[index] : constant(method === "some");
}

/** Undefined for another method, and where the result is not known. */
export function changeList(flow: Flow, list: List, call: Call): Value | undefined {
  const { node, method = "", args } = call;
  if (!REORDERING.includes(method) && !REMOVING.includes(method)) return undefined;
  const isSetup = flow.phase === flow.setup;
  // Edition 1 keeps the methods for what is removed.
  const mayBeExact = isSetup && (flow.isExact || REORDERING.includes(method));
  const result = mayBeExact && flow.journal.isCertain(list.items) ? changeExactly(flow, list, call) : undefined;
  if (result) return result;
  if (REORDERING.includes(method)) {
    flow.exposed.add(list.items);
    flow.unordered.set(list.items, newDoubt(flow, `the order that ${method}() gives is not followed`, node));
    return isSetup ? list : undefined;
  }
  doubtItems(flow, list, newDoubt(flow, `what ${method}() leaves in a list is not followed`, node));
  if (method === "splice") addItems(flow, list, { ...call, args: args.slice(2) });
  return undefined;
}

function changeExactly(flow: Flow, list: List, { method, args }: Call): Value | undefined {
  if (!isCertain(flow, list)) return undefined;
  const items = [...list.items.value];
  const bounds = args.slice(0, 2).map((it) => (it.kind === "constant" && !it.mayChange ? it.value : undefined));
  const [start, count = items.length] = bounds as number[];
  let result: Value = list;
  if (method === "pop" || method === "shift") result = items[method]() ?? UNDEFINED;
  else if (method === "splice" && args.length > 0 && bounds.every((it) => typeof it === "number"))
    result = newList(flow, items.splice(start!, count, ...args.slice(2)));
  else if (method === "reverse") items.reverse();
  else if (method === "sort" && args.length === 0 && items.every((it) => textOf(it) !== undefined))
    items.sort((left, right) => (textOf(left)! < textOf(right)! ? -1 : 1));
  else return undefined;
  flow.journal.write(list.items, items);
  return result;
}
