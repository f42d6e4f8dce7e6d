import { posix } from "node:path";
import { ts } from "ts-morph";
import { callBack, invoke } from "./calls";
import { withDoubt } from "./doubts";
import type { Flow } from "./flow";
import { callOnList } from "./lists";
import { lose } from "./losses";
import { entriesOf, newList, setMember, spreadInto } from "./members";
import { keyFrom } from "./names";
import { deleteMember, derived, noteSetting } from "./operators";
import { callOnText } from "./texts";
import { constant, flattened, textOf, UNDEFINED, UNKNOWN, type Call, type Library, type Value } from "./values";

/* The functions of the language and of Node, as far as setting up routes uses them. */

const PATH_MODULE = /^(?:node:)?path(?:\/posix)?$/;

export function callBuiltIn(flow: Flow, call: Call): Value | undefined {
  const { self, method, args } = call;
  if (!self || method === undefined) return undefined;
  const global = globalNameOf(self);
  if (global === "Object") return callOnObject(flow, call);
  if (global === "Reflect") return callOnReflect(flow, call);
  if (global === "Promise" && method === "resolve") return args[0] ?? UNDEFINED;
  if (self.kind === "list") return callOnList(flow, self, call) ?? callOnPromise(flow, self, call);
  const text = self.kind === "constant" && typeof self.value === "string" ? callOnText(flow, self, call) : undefined;
  if (text) return text;
  const isOwnMember = self.kind === "object" && (self.members.has(method) || self.class !== undefined);
  return isOwnMember ? undefined : (callOnFunction(flow, self, call) ?? callOnPromise(flow, self, call));
}

export function globalNameOf(value: Value | undefined): string | undefined {
  const node = value?.kind === "unknown" ? value.source?.node : undefined;
  return node && ts.isIdentifier(node) ? node.text : undefined;
}

/** `path.join("/api", version)` */
export function callOnPathModule({ specifier, steps }: Library, args: readonly Value[]): Value | undefined {
  if (!PATH_MODULE.test(specifier) || steps.at(-1)!.name !== "join") return undefined;
  const texts = args.map(textOf);
  if (!texts.every((text) => text !== undefined) || !args.every((it) => it.kind === "constant")) return undefined;
  return derived(posix.join(...texts), args);
}

function callOnObject(flow: Flow, { method = "", args: [first = UNKNOWN, ...more], node }: Call): Value | undefined {
  if (method === "freeze") return first;
  if (method === "assign") {
    for (const [key, value] of more.flatMap((source) => entriesOf(flow, source) ?? [])) {
      noteSetting(flow, { owner: first, key, node }, value);
      if (first.kind === "tracked" && flow.phase === flow.setup) setMember(flow, first, key, value);
    }
    if (first.kind !== "object") return undefined;
    for (const source of more) spreadInto(flow, first, source);
    return first;
  }
  const entries = ["keys", "values", "entries"].includes(method) ? entriesOf(flow, first) : undefined;
  const items = entries?.map(([key, value]) => {
    if (method === "entries") return withDoubt(newList(flow, [constant(key), value]), value.doubt);
    return method === "keys" ? withDoubt(constant(key), value.doubt) : value;
  });
  return items && newList(flow, items);
}

function callOnReflect(flow: Flow, { method, args, node }: Call): Value | undefined {
  const [owner = UNKNOWN, name = UNKNOWN, value = UNKNOWN] = args;
  if (owner.kind === "tracked") return undefined;
  if (method === "set") noteSetting(flow, { owner, key: keyFrom(name), node }, value);
  if (method !== "deleteProperty") return undefined;
  deleteMember(flow, { owner, key: keyFrom(name), node });
  return UNKNOWN;
}

function callOnFunction(flow: Flow, self: Value, { node, method, args }: Call): Value | undefined {
  const [receiver, ...rest] = args;
  if (self.kind === "object" || self.kind === "module" || self.kind === "class") return undefined;
  if (method === "bind" && self.kind === "function") return { ...self, self: receiver, boundArgs: rest };
  if (method === "bind") {
    const call = { node, callee: self, args: rest };
    lose(flow, { reason: "it is bound to a function that cannot be seen", node, call, values: rest });
    return self;
  }
  if (method === "call") return invoke(flow, { node, callee: self, self: receiver, args: rest });
  if (method === "apply") return invoke(flow, { node, callee: self, self: receiver, args: flattened(rest, 1) });
  return undefined;
}

/** A promise is taken for its value, as `await` is. */
function callOnPromise(flow: Flow, self: Value, { node, method, args }: Call): Value | undefined {
  if (method !== "then" && method !== "catch" && method !== "finally") return undefined;
  const [onValue, onError] = method === "then" ? args : [undefined, ...args];
  const result = onValue ? invoke(flow, { node, callee: onValue, args: [self] }) : self;
  if (onError?.kind !== "function") return result;
  if (method === "finally") callBack(flow, onError, node);
  else flow.under({ node, isError: true }, () => callBack(flow, onError, node));
  return result;
}
