import { ts } from "ts-morph";
import { globalNameOf } from "./built-ins";
import { callBack, invoke } from "./calls";
import { decided } from "./conditions";
import { currentDoubt, newDoubt, withDoubt } from "./doubts";
import type { Flow } from "./flow";
import { lose } from "./losses";
import { newList } from "./members";
import { changeList, searchList } from "./tables";
import { constant, flattened, holdsFunction, textOf, UNKNOWN, type Call, type List, type Value } from "./values";

/* The methods of a list whose items are known. Like both sides of a condition, an item that may be there counts. */

export const MAX_ITEMS = 10_000;
const MAX_ITEMS_IN_REQUEST = 500;

/** Undefined for a method that is not followed. */
export function callOnList(flow: Flow, list: List, call: Call): Value | undefined {
  const result = resultOn(flow, list, call);
  const doubt = flow.unordered.get(list.items);
  if (doubt && result?.kind === "list") flow.unordered.set(result.items, doubt);
  return result;
}

function resultOn(flow: Flow, list: List, call: Call): Value | undefined {
  const { node, method, args } = call;
  const items = list.items.value;
  const [first = UNKNOWN] = args;
  switch (method) {
    case "push":
    case "unshift":
      addItems(flow, list, call);
      return UNKNOWN;
    case "concat":
      return newList(flow, [...items, ...flattened(args, 1)]);
    case "filter":
      return newList(flow, filtered(flow, list, first, node));
    case "join":
      return joinedItems(flow, list, args.length === 0 ? "," : textOf(first), node);
    case "map":
    case "forEach":
      return isWorthUnrolling(flow, list) ? newList(flow, mapped(flow, list, first, node)) : undefined;
  }
  const result =
    flow.phase === flow.setup ? (callOnTable(flow, list, call) ?? searchList(flow, list, call)) : undefined;
  return result ?? changeList(flow, list, call);
}

/** What else a table of routes may go through. */
function callOnTable(flow: Flow, list: List, { node, method, args }: Call): Value | undefined {
  const items = list.items.value;
  const [first = UNKNOWN, second] = args;
  switch (method) {
    case "toSorted":
    case "toReversed": {
      const copy: List = { kind: "list", items: flow.journal.cell(items) };
      return changeList(flow, copy, {
        node,
        args,
        callee: UNKNOWN,
        method: method === "toSorted" ? "sort" : "reverse",
      });
    }
    case "values":
      return newList(flow, items);
    case "slice": {
      const bounds = args.flatMap((it) => (it.kind === "constant" && typeof it.value === "number" ? [it.value] : []));
      const doubt = args.length > 0 ? flow.unordered.get(list.items) : undefined;
      const kept = doubt ? items.map((item) => withDoubt(item, doubt)) : items.slice(...bounds);
      return bounds.length === args.length ? newList(flow, kept) : undefined;
    }
    case "entries":
      return newList(
        flow,
        items.map((item, index) => newList(flow, [constant(index), item])),
      );
    case "flat":
      return newList(flow, flattened(items, args.length === 0 ? 1 : undefined));
    case "flatMap":
      return isWorthUnrolling(flow, list) ? newList(flow, flattened(mapped(flow, list, first, node), 1)) : undefined;
    case "reduce": {
      if (!second || !isWorthUnrolling(flow, list)) return undefined;
      let total = second;
      takeEach(
        flow,
        items,
        node,
        (item, index) => (total = invoke(flow, { node, callee: first, args: [total, item, index] })),
      );
      return total;
    }
    default:
      return undefined;
  }
}

export function addItems(
  flow: Flow,
  { items }: List,
  { node, method, args }: { node: ts.Node; method?: string; args: Value[] },
): void {
  if (items.born < flow.phase.start) lose(flow, { reason: "it is kept in a list for later", node, values: args });
  if (items.value.length > MAX_ITEMS) return;
  const isFull = items.value.length + args.length > MAX_ITEMS;
  const rest = isFull ? [lose(flow, { reason: `a list has more than ${MAX_ITEMS} items`, node, values: args })] : [];
  flow.phase.budget.noteAddition(items.born);
  const isSure = flow.phase !== flow.setup || flow.journal.isCertain(items);
  const doubt = currentDoubt(flow);
  const mayBeAbsent = flow.condition ? "condition" : "loop";
  const added = isSure ? args : args.map((it) => withDoubt({ ...it, mayBeAbsent }, doubt));
  flow.journal.write(items, method === "unshift" ? added.concat(items.value, rest) : items.value.concat(added, rest));
}

function filtered(flow: Flow, list: List, test: Value, node: Call["node"]): Value[] {
  const items = list.items.value;
  if (flow.isExact && test.kind === "function" && isWorthUnrolling(flow, list)) {
    const results = mapped(flow, list, test, node);
    return items.flatMap((item, index) => {
      const result = results[index] ?? UNKNOWN;
      const isKept = decided(result);
      if (isKept !== undefined) return isKept ? [item] : [];
      return [withDoubt({ ...item, mayBeAbsent: "condition" }, result.doubt)];
    });
  }
  if (test.kind === "function") callBack(flow, test, node);
  if (flow.phase !== flow.setup) return items;
  const doubt = newDoubt(flow, "the test of filter() is not followed", node);
  if (!flow.isExact || globalNameOf(test) !== "Boolean") return items.map((item) => withDoubt(item, doubt));
  const kept = items.filter((item) => decided(item) !== false);
  return kept.map((item) => (decided(item) ? item : { ...item, mayBeAbsent: "condition" }));
}

export function mapped(flow: Flow, list: List, callee: Value, node: Call["node"]): Value[] {
  return takeEach(flow, list.items.value, node, (item, index) => {
    const result = withDoubt(invoke(flow, { node, callee, args: [item, index] }), item.doubt);
    return item.mayBeAbsent ? { ...result, mayBeAbsent: item.mayBeAbsent } : result;
  });
}

function joinedItems(flow: Flow, { items }: List, separator: string | undefined, node: ts.Node): Value {
  const texts = items.value.map((item) => (item.kind === "constant" && !item.isFallback ? textOf(item) : undefined));
  if (separator === undefined || texts.includes(undefined)) return UNKNOWN;
  const text: Value = { ...constant(texts.join(separator)), mayChange: true };
  const doubt = flow.unordered.get(items) ?? items.value.find((item) => item.doubt)?.doubt;
  if (!doubt && !flow.exposed.has(items)) return text;
  if (flow.phase !== flow.setup) return UNKNOWN;
  return withDoubt(text, doubt ?? newDoubt(flow, "code that is not followed may have changed a list", node));
}

/** An empty variable is filled by code that was not followed, and a list from the server's start may have changed since. */
export function isWorthUnrolling(flow: Flow, { items, declaration }: List): boolean {
  const mayBeFilled = flow.exposed.has(items) || (declaration !== undefined && !ts.isPropertyAssignment(declaration));
  if (flow.phase === flow.setup) return items.value.length > 0 || !mayBeFilled;
  if (items.value.length === 0 || items.value.length > MAX_ITEMS_IN_REQUEST) return false;
  return items.born >= flow.phase.start || !items.value.every(({ kind }) => kind === "object");
}

/** A turn for each item. When the budget ends the loop early, one turn with an unknown item stands for the rest. */
export function takeEach(
  flow: Flow,
  items: readonly Value[],
  node: ts.Node,
  take: (item: Value, index: Value) => Value,
): Value[] {
  const results: Value[] = [];
  const taken = flow.phase.budget.takeTurns(items.length, flow.journal.tick(), (index) => {
    const item = items[index]!;
    const turn = (): Value => take(item, constant(index));
    results.push(item.doubt ? flow.under({ node, doubt: item.doubt }, turn) : turn());
    return holdsFunction(results[index]!);
  });
  if (taken === items.length) return results;
  const rest = lose(flow, { reason: "a loop takes too many steps", node, values: items.slice(taken) });
  return [...results, take(rest, UNKNOWN)];
}
