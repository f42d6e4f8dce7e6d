import type { ObjectDeclaration } from "../model/declarations";
import { partsOf, typesOf } from "../model/type-refs";
import { TYPED_ARRAY_ITEMS } from "../model/typed-arrays";
import type { TypeRef, Value } from "../model/types";
import { codecOf } from "./codecs";
import { perModel, type Context } from "./context";
import { resolved } from "./generics";
import type { Scope } from "./scope";
import { heldByTuple, isValueType, typeName } from "./types";

/** How many objects the empty value of one member may be made of. */
const MAX_EMPTY_OBJECTS = 256;

/** What the parameterless constructor gives a required member. Undefined leaves it at C#'s default. */
export function emptyValue(bound: TypeRef, scope: Scope): string | undefined {
  const type = resolved(bound);
  switch (type.kind) {
    case "string":
      return '""';
    case "bytes":
      return `${scope.framework("System", "Array")}.Empty<byte>()`;
    case "typedArray":
      return `${scope.framework("System", "Array")}.Empty<${typeName(TYPED_ARRAY_ITEMS[type.name], scope)}>()`;
    case "list":
    case "set":
    case "map":
      return `new ${typeName(type, scope)}()`;
    case "named":
      return hasEmptyInstance(type.id, scope.context) ? `new ${typeName(type, scope)}()` : undefined;
    case "tuple": {
      const items = type.elements
        .map(heldByTuple)
        .map((held) => (held.isWrapped ? undefined : emptyValue(held.type, scope)));
      if (items.every((item) => item === undefined)) return undefined;
      const list = `(${items.map((item) => item ?? "default!").join(", ")})`;
      return items.length === 1 ? `new ${typeName(type, scope)}${list}` : list;
    }
    default:
      return undefined;
  }
}

/** Whether `new X()` is safe and cheap enough to be the empty value of a member. */
export function hasEmptyInstance(id: string, context: Context): boolean {
  return (objectCounts(context).get(id) ?? Infinity) <= MAX_EMPTY_OBJECTS;
}

/** What a reader gives a required member that is missing. Undefined leaves it at C#'s default. */
export function replacementValue(bound: TypeRef, scope: Scope): string | undefined {
  const type = resolved(bound);
  if (type.kind === "nullable" || (type.kind !== "tuple" && isValueType(type, scope.context))) return undefined;
  const isPlain = type.kind !== "named" && type.kind !== "tuple";
  return (isPlain ? emptyValue(type, scope) : undefined) ?? `${codecOf(type, scope)}.Empty()`;
}

/**
 * How many objects `new X()` would make if every member got its empty value. A class that is missing here is
 * abstract, or leads to a cycle. Counted from the leaves up, so that a long chain needs no deep stack.
 */
const objectCounts = perModel((context) => {
  const nodes = new Map<string, { count: number; waitsFor: number; users: string[]; isConcrete: boolean }>();
  const classes = context.model.declarations.filter((it): it is ObjectDeclaration => it.kind === "object");
  for (const { id, hierarchy } of classes) nodes.set(id, { count: 1, waitsFor: 0, users: [], isConcrete: !hierarchy });
  for (const declaration of classes) {
    const node = nodes.get(declaration.id);
    for (const id of classesMadeBy(declaration, context)) {
      const made = nodes.get(id);
      if (!made || !node) continue;
      made.users.push(declaration.id);
      node.waitsFor++;
    }
  }
  const counts = new Map<string, number>();
  const ready = [...nodes].filter(([, node]) => node.waitsFor === 0);
  for (const [id, { count, users, isConcrete }] of ready) {
    if (isConcrete) counts.set(id, count);
    for (const userId of users) {
      const user = nodes.get(userId);
      if (!user) continue;
      user.count += count;
      user.waitsFor--;
      if (user.waitsFor === 0) ready.push([userId, user]);
    }
  }
  return counts;
});

function classesMadeBy({ base, members }: ObjectDeclaration, context: Context): string[] {
  const made = base ? [base.id] : [];
  const addDirect = (type: TypeRef): void => {
    if (type.kind === "named") made.push(type.id);
    if (type.kind === "tuple") partsOf(type).forEach(addDirect);
  };
  for (const { type, optional, default: value } of members) {
    if (!value && !optional) addDirect(type);
    if (value && holdsObject(value)) made.push(...reachedFrom(type, context));
  }
  return made;
}

function holdsObject(value: Value): boolean {
  return value.kind === "entries" || (value.kind === "items" && value.items.some(holdsObject));
}

/** Any declaration that a default of this type could create, up to the point where it is too many anyway. */
function reachedFrom(start: TypeRef, context: Context): string[] {
  const reached = new Set<string>();
  const pending = [start];
  for (let type = pending.pop(); type && reached.size <= MAX_EMPTY_OBJECTS; type = pending.pop()) {
    pending.push(...partsOf(type));
    if (type.kind !== "named" || reached.has(type.id)) continue;
    reached.add(type.id);
    pending.push(...typesOf(context.declaration(type.id)));
  }
  return [...reached];
}
