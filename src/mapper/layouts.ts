import type { Constant, Member, ObjectDeclaration } from "../model/declarations";
import type { Literal, TypeRef, Value } from "../model/types";
import { perDeclaration, perModel, type Context } from "./context";
import { bind } from "./generics";
import { freeName } from "./identifiers";
import { nameMembers } from "./member-names";
import { orNull, widened } from "./types";

/** One member of a class as C# has it. A subclass cannot change the name or the type that its base chose. */
export interface Slot {
  member: Member;
  /** Without an `@`. */
  name: string;
  /** What the field or property holds, inside the `Optional` when `absence` is "wrapped". */
  type: TypeRef;
  /** How the field says that its key is left out. */
  absence: "never" | "null" | "wrapped";
  /** Only a field can be set. "abstract" is the tag of an abstract class. */
  form: "field" | "literal" | "abstract";
  literal?: Literal;
  /** The class declares it, for the first time or again. */
  isOwn: boolean;
  modifier: "" | "new " | "abstract " | "override ";
  /** A literal that hides a field of the base class, which must be given the same value. */
  hidesField?: boolean;
  /** An inherited field whose default is not that of the base class. */
  changesDefault?: boolean;
}

export interface NamedConstant {
  constant: Constant;
  name: string;
  hidesInherited: boolean;
}

export interface Layout {
  /** Inherited ones first. */
  slots: Slot[];
  /** The dictionary of an index signature. */
  rest?: { name: string; value: TypeRef; isOwn: boolean };
  /** The field for keys that no member has. The first class that can be created declares it. */
  unknownKeys?: { name: string; isOwn: boolean };
  constants: NamedConstant[];
  /** Of all members and constants, inherited ones too. */
  names: ReadonlySet<string>;
  constantNames: ReadonlySet<string>;
  /** How many classes stand above it. */
  depth: number;
}

export const layoutOf: (declaration: ObjectDeclaration, context: Context) => Layout = perDeclaration(
  (declaration: ObjectDeclaration, context): Layout => {
    const base = declaration.base && (context.declaration(declaration.base.id) as ObjectDeclaration);
    const above = base && layoutOf(base, context);
    const fromBase = (type: TypeRef): TypeRef => (base ? bind(type, base, declaration.base?.args ?? []) : type);
    const owner = context.names.of(declaration.id).name;
    const names = new Set(above?.names);

    const unplaced = new Map(declaration.members.map((member) => [member.key, member]));
    const slots = (above?.slots ?? []).map((slot) => {
      const member = unplaced.get(slot.member.key) ?? slot.member;
      unplaced.delete(member.key);
      return inherit({ ...slot, type: fromBase(slot.type) }, member);
    });

    // A property reserves the name of its getter.
    const own = [...unplaced.values()];
    const isGetter = (name: string): boolean =>
      name.startsWith("get_") &&
      declaration.members.some(({ key, type }) => type.kind === "literal" && name === `get_${key}`);
    const redeclared = literalsBelow(declaration, context);
    const sources = own.map(({ key, property, rename, location }) => ({
      source: property ?? key,
      rename,
      redeclaredIn: redeclared.get(key),
      location,
    }));
    nameMembers(sources, owner, (name) => names.has(name) || isGetter(name), context).forEach((name, index) => {
      slots.push(newSlot(own[index] as Member, name, declaration, context));
      names.add(name);
    });

    let rest = above?.rest && { ...above.rest, value: fromBase(above.rest.value), isOwn: false };
    if (!rest && declaration.rest) {
      const wanted = context.naming === "pascal" ? "AdditionalProperties" : "additionalProperties";
      rest = {
        name: freeName(wanted, "_", (it) => names.has(it) || it === owner),
        value: declaration.rest,
        isOwn: true,
      };
      names.add(rest.name);
    }

    const constantNames = new Set(above?.constantNames);
    const isMember = (name: string): boolean => names.has(name) && !constantNames.has(name);
    const constants = nameConstants(declaration.constants, owner, isMember, context);
    for (const constant of constants) {
      constant.hidesInherited = constantNames.has(constant.name);
      constantNames.add(constant.name);
      names.add(constant.name);
    }

    let unknownKeys = above?.unknownKeys && { ...above.unknownKeys, isOwn: false };
    if (!unknownKeys && !rest && declaration.keepUnknown && !declaration.hierarchy) {
      // A member of the user's is unlikely to have this name, so keeping keys renames none in a subclass.
      unknownKeys = { name: freeName("wireUnknownKeys", "_", (it) => names.has(it) || it === owner), isOwn: true };
      names.add(unknownKeys.name);
    }
    return { slots, rest, unknownKeys, constants, names, constantNames, depth: above ? above.depth + 1 : 0 };
  },
);

export function nameConstants(
  constants: Constant[],
  owner: string,
  isTaken: (name: string) => boolean,
  context: Context,
): NamedConstant[] {
  const sources = constants.map(({ name, location }) => ({ source: name, location }));
  return nameMembers(sources, owner, isTaken, context).map((name, index) => ({
    constant: constants[index] as Constant,
    name,
    hidesInherited: false,
  }));
}

function newSlot(member: Member, name: string, declaration: ObjectDeclaration, context: Context): Slot {
  const { type, optional } = member;
  const slot: Slot = { member, name, type, absence: "never", form: "field", isOwn: true, modifier: "" };
  if (type.kind === "literal") return { ...slot, type: widened(type), form: "literal", literal: type.value };
  if (declaration.hierarchy?.tagKey === member.key && isFixedBelow(declaration, member.key, context)) {
    return { ...slot, form: "abstract", modifier: "abstract " };
  }
  // TypeScript lets even a required `unknown` hold undefined, which JSON leaves out.
  if (!optional && type.kind !== "json") return slot;
  return { ...slot, type: orNull(type), absence: type.kind === "nullable" ? "wrapped" : "null" };
}

function inherit(above: Slot, member: Member): Slot {
  const slot: Slot = { ...above, member, isOwn: false, hidesField: false, changesDefault: false };
  if (member.type.kind !== "literal") {
    return { ...slot, changesDefault: above.form === "field" && !isSame(member.default, above.member.default) };
  }
  if (member.type.value === above.literal) return slot;
  const modifier = above.modifier === "abstract " || above.modifier === "override " ? "override " : "new ";
  return {
    ...slot,
    form: "literal",
    literal: member.type.value,
    isOwn: true,
    modifier,
    hidesField: above.form === "field",
  };
}

function isSame(left: Value | undefined, right: Value | undefined): boolean {
  return left === right || JSON.stringify(left) === JSON.stringify(right);
}

/** Whether every class that can be created has a literal for the key, so that it can be an abstract property. */
function isFixedBelow(declaration: ObjectDeclaration, key: string, context: Context): boolean {
  return subclassesOf(declaration.id, context).every(
    (child) =>
      child.members.some((member) => member.key === key && member.type.kind === "literal") ||
      (child.hierarchy !== undefined && isFixedBelow(child, key, context)),
  );
}

/** For each key, the classes below that declare it again: as a literal, or as the tag of an unknown case. */
function literalsBelow(declaration: ObjectDeclaration, context: Context): Map<string, string[]> {
  const descendants = subclassesOf(declaration.id, context);
  const names = new Map<string, string[]>();
  for (const { id, members } of descendants) {
    descendants.push(...subclassesOf(id, context));
    for (const { key } of members.filter(({ type }) => type.kind === "literal")) {
      if (!names.has(key)) names.set(key, []);
      names.get(key)!.push(context.names.of(id).name);
    }
  }
  const tagKey = declaration.hierarchy?.tagKey;
  if (tagKey !== undefined) {
    const unknowns = [declaration, ...descendants].flatMap(({ id }) => context.names.of(id).unknown?.name ?? []);
    names.set(tagKey, [...(names.get(tagKey) ?? []), ...unknowns]);
  }
  return names;
}

function subclassesOf(id: string, context: Context): ObjectDeclaration[] {
  return subclassIdsOf(id, context).map((child) => context.declaration(child) as ObjectDeclaration);
}

export function subclassIdsOf(id: string, context: Context): string[] {
  return subclassesIn(context).get(id) ?? [];
}

const subclassesIn = perModel(({ model }) => {
  const subclasses = new Map<string, string[]>();
  for (const declaration of model.declarations) {
    if (declaration.kind !== "object" || !declaration.base || declaration.wireOnly) continue;
    const siblings = subclasses.get(declaration.base.id) ?? [];
    siblings.push(declaration.id);
    subclasses.set(declaration.base.id, siblings);
  }
  return subclasses;
});
