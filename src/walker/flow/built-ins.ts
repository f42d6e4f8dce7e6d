import { ts } from "ts-morph";
import { callBack, invoke } from "./calls";
import type { Flow } from "./flow";
import { entriesOf, newList, spreadInto } from "./members";
import { constant, flattened, textOf, UNDEFINED, UNKNOWN, type Call, type List, type Value } from "./values";

const MAX_ITEMS = 500;

/** The result of a method of the language's own, as far as setting up routes uses them. */
export function callBuiltIn(flow: Flow, call: Call): Value | undefined {
  const { self, method, args } = call;
  if (!self || method === undefined) return undefined;
  const global =
    self.kind === "unknown" && self.source && ts.isIdentifier(self.source.node) ? self.source.node.text : "";
  if (global === "Object") return callOnObject(flow, method, args);
  if (global === "Promise" && method === "resolve") return args[0] ?? UNDEFINED;
  if (self.kind === "list") return callOnList(flow, self, call);
  if (self.kind === "constant" && typeof self.value === "string") {
    if (method === "toLowerCase" || method === "toUpperCase" || method === "trim")
      return { ...self, value: self.value[method]() };
  }
  const isOwnMember = self.kind === "object" && (self.members.has(method) || self.class !== undefined);
  return isOwnMember ? undefined : (callOnFunction(flow, self, call) ?? callOnPromise(flow, self, call));
}

function callOnObject(flow: Flow, method: string, [first = UNKNOWN, ...more]: Value[]): Value | undefined {
  if (method === "freeze") return first;
  if (method === "assign" && first.kind === "object") {
    for (const source of more) spreadInto(flow, first, source);
    return first;
  }
  const entries = ["keys", "values", "entries"].includes(method) ? entriesOf(flow, first) : undefined;
  const items = entries?.map(([key, value]) => {
    if (method === "entries") return newList(flow, [constant(key), value]);
    return method === "keys" ? constant(key) : value;
  });
  return items && newList(flow, items);
}

function callOnList(flow: Flow, list: List, { node, method, args }: Call): Value | undefined {
  const items = list.items.value;
  const [first = UNKNOWN] = args;
  switch (method) {
    case "push":
      if (items.length < MAX_ITEMS) flow.journal.write(list.items, [...items, ...args]);
      return UNKNOWN;
    case "concat":
      return newList(flow, [...items, ...flattened(args, 1)]);
    // Like both sides of a condition, all items count.
    case "filter":
      if (first.kind === "function") callBack(flow, first, node);
      return newList(flow, items);
    case "join": {
      const texts = items.map((item) => (item.kind === "constant" && !item.isFallback ? textOf(item) : undefined));
      const separator = args.length === 0 ? "," : textOf(first);
      return separator === undefined || texts.includes(undefined)
        ? UNKNOWN
        : { ...constant(texts.join(separator)), mayChange: true };
    }
    case "map":
    case "forEach": {
      if (!isWorthUnrolling(flow, list)) return undefined;
      const results = items.map((item, index) => invoke(flow, { node, callee: first, args: [item, constant(index)] }));
      return newList(flow, results);
    }
    default:
      return undefined;
  }
}

/** An empty list is filled by code that was not followed, and one from the server's start may have changed since. */
export function isWorthUnrolling(flow: Flow, { items }: List): boolean {
  const isData = items.value.every(({ kind }) => kind === "object");
  return items.value.length > 0 && items.value.length <= MAX_ITEMS && !(isData && items.born < flow.phase.start);
}

function callOnFunction(flow: Flow, self: Value, { node, method, args }: Call): Value | undefined {
  const [receiver, ...rest] = args;
  if (self.kind === "object" || self.kind === "module" || self.kind === "class") return undefined;
  if (method === "bind") return self.kind === "function" ? { ...self, self: receiver, boundArgs: rest } : self;
  if (method === "call") return invoke(flow, { node, callee: self, self: receiver, args: rest });
  if (method === "apply") return invoke(flow, { node, callee: self, self: receiver, args: flattened(rest, 1) });
  return undefined;
}

/** A promise is taken for its value, as `await` is. */
function callOnPromise(flow: Flow, self: Value, { node, method, args }: Call): Value | undefined {
  if (method !== "then" && method !== "catch" && method !== "finally") return undefined;
  const [onValue, onError] = method === "then" ? args : [undefined, ...args];
  const result = onValue ? invoke(flow, { node, callee: onValue, args: [self] }) : self;
  if (onError?.kind === "function") callBack(flow, onError, node);
  return result;
}
