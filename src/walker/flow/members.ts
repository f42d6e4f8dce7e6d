import { ts } from "ts-morph";
import { classMemberOf, declarationOfField } from "./classes";
import { isSettled } from "./conditions";
import { withDoubt } from "./doubts";
import type { Flow } from "./flow";
import { MAX_ITEMS } from "./lists";
import { held, readMutable, valueOfDeclaration, valueOfSymbol } from "./names";
import { derived, isExport } from "./operators";
import { isCertain } from "./tables";
import { constant, either, isNullish, UNDEFINED, UNKNOWN, type Instance, type List, type Value } from "./values";

export function newObject(flow: Flow): Instance {
  return { kind: "object", members: new Map(), others: [], born: flow.journal.now };
}

export function newList(flow: Flow, items: Value[]): Value {
  return { kind: "list", items: flow.journal.cell(items) };
}

/** `owner[key]`. Without a key, the key is no constant. */
export function memberOf(flow: Flow, owner: Value, key: string | undefined): Value {
  return withDoubt(ownMemberOf(flow, owner, key), owner.doubt);
}

function ownMemberOf(flow: Flow, owner: Value, key: string | undefined): Value {
  if (owner.kind === "tracked") return owner.get?.(key) ?? UNKNOWN;
  if (owner.kind === "either")
    return either(owner.options.filter((it) => !isNullish(it)).map((it) => memberOf(flow, it, key)));
  if (key === undefined) return UNKNOWN;
  switch (owner.kind) {
    case "library":
      return key === "default"
        ? owner
        : { kind: "library", specifier: owner.specifier, steps: [...owner.steps, { name: key }] };
    case "module":
      return exportOf(flow, owner.symbol, key);
    case "list":
      return itemOf(flow, owner, key);
    case "class":
      return classMemberOf(flow, owner, key, owner) ?? UNKNOWN;
    case "object":
      return memberOfObject(flow, owner, key);
    default:
      if (key === "length" && flow.isExact && owner.kind === "constant" && typeof owner.value === "string")
        return derived(owner.value.length, [owner]);
      return isNullish(owner) ? { ...UNDEFINED, mayChange: owner.mayChange } : UNKNOWN;
  }
}

function itemOf(flow: Flow, list: List, key: string): Value {
  const items = list.items.value;
  if (key === "length" && flow.phase === flow.setup && items.every(({ kind }) => kind !== "unknown"))
    return lengthOf(flow, list);
  const item = withDoubt({ ...(items[Number(key)] ?? UNKNOWN), source: undefined }, flow.unordered.get(list.items));
  return isSettled(flow, list, key) ? item : { ...item, mayChange: true };
}

function lengthOf(flow: Flow, list: List): Value {
  const length = constant(list.items.value.length);
  return flow.isExact && isCertain(flow, list) ? length : { ...length, mayChange: true };
}

function memberOfObject(flow: Flow, owner: Instance, key: string): Value {
  const cell = owner.members.get(key);
  if (cell) return isSettled(flow, owner, key) ? cell.value : readMutable(flow, cell);
  if (owner.class) return classMemberOf(flow, owner.class, key, owner) ?? UNKNOWN;
  const spread = owner.others.findLast(({ kind }) => kind === "tracked");
  if (spread) return memberOf(flow, spread, key);
  if (owner.others.length > 0) return UNKNOWN;
  return isSettled(flow, owner, key) ? UNDEFINED : { ...UNDEFINED, mayChange: true };
}

function exportOf(flow: Flow, module: ts.Symbol, key: string): Value {
  const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
  if (!assigned) {
    const exported = flow.code.checker.tryGetMemberInModuleExports(key, module);
    return exported ? valueOfSymbol(flow, exported) : (assignedExportsOf(flow, module).get(key) ?? UNKNOWN);
  }
  const whole = valueOfSymbol(flow, assigned);
  return key === "default" ? whole : memberOf(flow, whole, key);
}

/** What `exports.name = …` gives in a TypeScript file. `module.exports = …` is under the name `exports`. */
export function assignedExportsOf(flow: Flow, module: ts.Symbol): Map<string, Value> {
  const statements = module.declarations?.find(ts.isSourceFile)?.statements.filter(ts.isExpressionStatement) ?? [];
  const assignments = statements
    .map(({ expression }) => expression)
    .filter(ts.isBinaryExpression)
    .filter(isExport);
  return new Map(
    assignments.map((node) => [(node.left as ts.PropertyAccessExpression).name.text, valueOfDeclaration(flow, node)]),
  );
}

/** Undefined when some of the keys are not known. */
export function entriesOf(flow: Flow, owner: Value): [key: string, value: Value][] | undefined {
  if (owner.kind === "object" && owner.others.length === 0)
    return [...owner.members].flatMap(([key, { value }]) => (isDeleted(value) ? [] : [[key, value]]));
  if (owner.kind !== "module") return undefined;
  return flow.code.checker.getExportsOfModule(owner.symbol).map((symbol) => [symbol.name, valueOfSymbol(flow, symbol)]);
}

function isDeleted(value: Value): boolean {
  return value.kind === "constant" && value.isDeleted === true;
}

/** The `rest` of `const { id, ...rest } = owner`, which holds members that no code names. */
export function restOf(owner: Value): Value {
  if (owner.kind === "tracked") owner.get?.(undefined);
  if (owner.kind === "object") return { ...owner, source: undefined, others: [UNKNOWN] };
  return owner.kind === "tracked" ? { kind: "unknown", args: [owner] } : UNKNOWN;
}

export function spreadInto(flow: Flow, target: Instance, source: Value): void {
  if (isNullish(source)) return;
  if (source.kind === "tracked") source.get?.(undefined);
  if (source.kind === "object") {
    for (const key of source.members.keys()) setMember(flow, target, key, memberOfObject(flow, source, key));
    target.others.push(...source.others.filter((other) => !target.others.includes(other)));
    return;
  }
  const entries = entriesOf(flow, source);
  for (const [key, value] of entries ?? []) setMember(flow, target, key, value);
  if (entries) return;
  target.others.push(source);
  // It may replace a default that stands before it.
  for (const cell of target.members.values()) {
    if (cell.value.kind === "constant") cell.value = { ...cell.value, isFallback: true };
  }
}

export function setMember(flow: Flow, owner: Value, key: string | undefined, value: Value): void {
  if (owner.kind === "either") for (const option of owner.options) setMember(flow, option, key, value);
  if (owner.kind === "tracked" && key !== undefined) owner.set?.(key, value);
  if (owner.kind === "class" && key !== undefined) owner.statics.set(key, flow.journal.cell(value));
  if (owner.kind === "list") flow.exposed.add(owner.items);
  if (owner.kind !== "object") return;
  if (key === undefined) return void owner.others.push({ kind: "unknown", args: [value] });
  const field = owner.class && declarationOfField(flow, owner.class, key);
  if (!owner.members.has(key)) {
    owner.members.set(key, { value: UNDEFINED, born: owner.born });
    if (owner.members.size < MAX_ITEMS) flow.phase.budget.noteAddition(owner.born);
  }
  flow.journal.write(owner.members.get(key)!, field ? held(value, field) : value);
}
