import type { ts } from "ts-morph";
import type { Loss } from "./losses";
import type { Cell, Scope } from "./scope";

/** What is known of a value without running the code. */
export type Value = Unknown | Constant | List | Instance | Closure | Class | Module | Library | Tracked | Either;

interface Common {
  source?: Source;
  /** The function, variable or member that first held it. */
  declaration?: ts.NamedDeclaration;
  /** It was read from a variable or member that other code may assign, so no condition is decided by it. */
  mayChange?: true;
  /** It is a guess: see `doubts.ts`. */
  doubt?: Loss;
  /** It is an item that its list has on some ways only: by an open condition, or by a loop or a callback that may not run. */
  mayBeAbsent?: "condition" | "loop";
}

/** The last expression or return type that gave a value. `previous` leads back through arguments and results to where it was made. */
export interface Source {
  node: ts.Expression | ts.TypeNode;
  previous?: Source;
}

/** Without a loss it is known only when the code runs, as the time is. Its place is then its source. */
export interface Unknown extends Common {
  kind: "unknown";
  /** Why and where the flow gave it up. */
  loss?: Loss;
  /** Where the syntax does not tell it, as for the reply that middleware reads back. */
  type?: ts.Type;
  /** What it was made from, such as the arguments of the call that gave it. */
  args?: Value[];
}

export interface Constant extends Common {
  kind: "constant";
  value: string | number | boolean | null | undefined;
  /** It is, or is built from, the fallback in an expression such as `process.env.PREFIX ?? "/api"`. */
  isFallback?: true;
  /** It stands in the place of a member that `delete` has removed. */
  isDeleted?: true;
}

export interface List extends Common {
  kind: "list";
  items: Cell<Value[]>;
}

/** An object literal, or an instance of one of the user's classes. */
export interface Instance extends Common {
  kind: "object";
  members: Map<string, Cell>;
  /** Spread into it or assigned under an unknown key, so that it may have more members. */
  others: Value[];
  class?: Class;
  born: number;
}

export interface Closure extends Common {
  kind: "function";
  node: ts.FunctionLikeDeclaration;
  scope: Scope;
  self?: Value;
  boundArgs?: Value[];
  /** The class of a method, for `super`. */
  home?: Class;
}

export interface Class extends Common {
  kind: "class";
  node: ts.ClassLikeDeclaration;
  scope: Scope;
  statics: Map<string, Cell>;
}

export interface Module extends Common {
  kind: "module";
  symbol: ts.Symbol;
}

/** An export of a package, or what its members and calls give. */
export interface Library extends Common {
  kind: "library";
  specifier: string;
  /** `multer().single("a")` has the steps `default` and `single`, each with its arguments. */
  steps: { name: string; args?: Value[] }[];
}

/** An object whose uses are of interest, such as a router or a request. It is told of each. */
export interface Tracked extends Common {
  kind: "tracked";
  /** What it stands for. Values are copied, so this is their identity. */
  subject: object;
  /** What may be wrong once it goes out of sight, such as "request". See `lose`. */
  stakes?: readonly string[];
  /** It is not worth following a call, or asking the checker, for this value alone. */
  isDetail?: true;
  /** Without a key when that is no constant. */
  get?: (key: string | undefined) => Value;
  /** What is at stake when a key that is no constant is read from it, if that is more than `stakes`. */
  keyStakes?: readonly string[];
  set?: (key: string, value: Value) => void;
  delete?: (key: string) => void;
  call?: (call: Call) => Value;
  /** A method that `get` knows nothing of is called on it. */
  calledUnknown?: (call: Call) => void;
  /** Any one of its items, for a loop over it. */
  item?: () => Value;
  /** An expression gave it. */
  seenAt?: (node: ts.Expression) => void;
  /** It is an argument of a call that is not followed, or is under `key` in one. */
  passedTo?: (call: Call, key?: string) => void;
  /** What such a call gives, if the value knows. Nothing is lost then. */
  resultOf?: (call: Call) => Value | undefined;
  /** A variable, a member or a parameter has it. */
  heldBy?: (declaration: ts.Node) => void;
}

/** One of several, depending on a condition. */
export interface Either extends Common {
  kind: "either";
  options: Value[];
}

export interface Call {
  node: ts.CallExpression | ts.NewExpression;
  callee: Value;
  args: Value[];
  /** The object and the name, in a call of a method. */
  self?: Value;
  method?: string;
}

export const UNKNOWN: Value = { kind: "unknown" };
/** What `test && value` gives when the test fails. */
export const FALSY: Value = { kind: "unknown" };
export const UNDEFINED: Value = { kind: "constant", value: undefined };

export const MAX_HELD = 200;

export function constant(value: Constant["value"]): Constant {
  return { kind: "constant", value };
}

/** A function of a tracked object. */
export function method(call: (call: Call) => Value): Tracked {
  return { kind: "tracked", subject: call, call };
}

export function either(values: readonly Value[]): Value {
  const options = [...new Map(values.flatMap(optionsOf).map((value) => [identityOf(value), value])).values()];
  return options.length > 1 ? { kind: "either", options } : (options[0] ?? UNDEFINED);
}

export function optionsOf(value: Value): Value[] {
  return value.kind === "either" ? value.options.flatMap(optionsOf) : [value];
}

/** The values themselves and what they hold, the nearest first. Objects and lists born before `since` are not opened. */
export function heldIn(values: readonly Value[], since = 0): Value[] {
  const found = [...values];
  const opened = new Set<unknown>();
  for (let index = 0; index < found.length && found.length < MAX_HELD; index++) {
    const value = found[index]!;
    if (value.kind === "either") found.push(...value.options);
    if (bornOf(value) < since || bornOf(value) === Infinity || opened.has(identityOf(value))) continue;
    opened.add(identityOf(value));
    if (value.kind === "list") found.push(...value.items.value.slice(0, MAX_HELD));
    if (value.kind !== "object") continue;
    for (const cell of value.members.values()) found.push(cell.value);
    found.push(...value.others);
  }
  return found;
}

/** Infinity for what is neither an object nor a list. */
export function bornOf(value: Value): number {
  return value.kind === "object" ? value.born : value.kind === "list" ? value.items.born : Infinity;
}

export function holdsFunction(value: Value): boolean {
  return heldIn([value]).some(({ kind }) => kind === "function");
}

/** The tracked values among some arguments, or directly inside them. */
export function trackedIn(args: readonly Value[]): { value: Tracked; key?: string }[] {
  const found: { value: Tracked; key?: string }[] = [];
  const add = (holder: Value, key?: string): void => {
    for (const value of optionsOf(holder)) if (value.kind === "tracked") found.push({ value, key });
  };
  for (const argument of args) {
    add(argument);
    if (argument.kind === "object") for (const [key, { value }] of argument.members) add(value, key);
  }
  return found;
}

/** Values are copied as they are passed on. This is the same for all copies. */
export function identityOf(value: Value): unknown {
  if (value.kind === "list") return value.items;
  if (value.kind === "constant") return value.value;
  if (value.kind === "tracked") return value.subject;
  return value.kind === "object" ? value.members : value;
}

export function isNullish(value: Value | undefined): boolean {
  return value === undefined || (value.kind === "constant" && (value.value === undefined || value.value === null));
}

export function textOf(value: Value | undefined): string | undefined {
  return value?.kind === "constant" && typeof value.value === "string" ? value.value : undefined;
}

/** The items of nested lists, in order. What is no list stands for itself. */
export function flattened(values: readonly Value[], depth = 4): Value[] {
  return values.flatMap((it) => (it.kind === "list" && depth > 0 ? flattened(it.items.value, depth - 1) : [it]));
}

/** What gave a value, from the last to the first. */
export function sourcesOf(value: Value): Source["node"][] {
  const nodes: Source["node"][] = [];
  for (let source = value.source; source; source = source.previous) nodes.push(source.node);
  return nodes;
}
