export interface Unit {
  hp: number;
}
export type Result<T, E = string> = { ok: true; value: T } | { ok: false; error: E };
export type Box<T = Unit> = { item: T };
export type Pair<A, B = A[]> = { first: A; second: B };
export type Patch<T = Unit, Keep extends keyof T = never> = Partial<T> & Pick<T, Keep>;
export type OneOrMany<T = number> = T | T[];
export type Listed<T = Unit> = T[];
export type OrNull<T = Unit> = T | null;
export type Boxed<T> = T extends Unit ? Box<T> : T;
export interface Slot<T, Extra = T> {
  held: T;
  extra: Extra;
}
export type Slotted<T = string> = Slot<T>;
export type Id<Of> = string | number[];
export type Side<Of> = "left" | "right";
export type UnitId = Id<Unit>;
/** @ExportCSharp */
export interface Marked {
  unit: Id<Unit>;
  crate?: Id<Crate>;
  side: Side<Unit>;
  again: UnitId;
}
export interface Crate extends Box {
  size: number;
}
export interface Relay<T> {
  result: Result<T>;
  pair: Pair<T>;
}
/** @ExportCSharp */
export type NamePair = Pair<string>;
/** @ExportCSharp */
export interface First {
  patch: Patch<Unit>;
  done: Result<void>;
  box: Box<Unit>;
}
/** @ExportCSharp */
export interface Second {
  patch: Patch;
  done: Result<void, string>;
  box: Box;
}
/** @ExportCSharp */
export interface Uses {
  result: Result<Unit>;
  pair: Pair<number>;
  some: OneOrMany;
  list: Listed;
  maybe: OrNull;
  boxed: Boxed<Unit>;
  slot: Slot<boolean>;
  slotted: Slotted;
  crate: Crate;
  relay: Relay<number>;
  optional?: Result<Unit>;
}
//= Uses {"result":{"ok":false,"error":"no"},"pair":{"first":1,"second":[2]},"some":[1],"list":[{"hp":1}],"maybe":null,"boxed":{"item":{"hp":2}},"slot":{"held":true,"extra":false},"slotted":{"held":"a","extra":"b"},"crate":{"item":{"hp":3},"size":1},"relay":{"result":{"ok":true,"value":1},"pair":{"first":1,"second":[]}}}
//= NamePair {"first":"a","second":["b"]}
//# var uses = new Uses(); Result<Unit, string> result = uses.optional; Pair<double, List<double>> pair = uses.pair; Box<Unit> box = uses.crate; Check(result == null);
//# var first = new First(); var second = new Second { patch = first.patch, done = first.done, box = first.box }; Check(second.box == first.box);
//# var marked = new Marked(); Id id = marked.crate ?? marked.unit; marked.side = Side.left; Check(id == null);
