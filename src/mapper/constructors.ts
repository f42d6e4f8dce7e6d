import type { Literal } from "../model/types";
import type { ConstructorsData } from "./data";
import { emptyValue } from "./empties";
import { assignNames, escaped, lowerFirst, type NameRequest } from "./identifiers";
import type { Layout, Slot } from "./layouts";
import type { Scope } from "./scope";
import { isValueType, nullForm, optionalName, orNull, typeName } from "./types";
import { isConstant, literalValue, slotValue, valueOf } from "./values";

type Parameter = ConstructorsData["parameters"][number] & { assignment: string };

/** The names of the parameters of the full constructor, by field. They hide types, so the scope must know them. */
export function parameterNamesOf({ slots }: Layout, isPascal: boolean): Map<Slot, string> {
  const fields = slots.filter(({ form }) => form === "field");
  const requestOf = ({ name }: Slot): NameRequest => ({ source: name, wanted: lowerFirst(name), fallback: name });
  const names = isPascal ? assignNames(fields.map(requestOf), () => false) : [];
  return new Map(fields.map((slot, index) => [slot, names[index] ?? slot.name]));
}

export function constructorsOf(
  layout: Layout,
  parameterNames: Map<Slot, string>,
  initialTags: Map<string, Literal | undefined>,
  scope: Scope,
): ConstructorsData {
  const blank = layout.slots.map((slot) => differenceFromBase(slot, scope)).filter((it) => it !== undefined);
  const empty = [...blank];
  for (const { name, type, absence, form, isOwn, member } of layout.slots) {
    if (form !== "field" || absence !== "never" || member.default) continue;
    const tag = initialTags.get(member.key);
    const value = tag !== undefined ? literalValue(tag, type, scope) : isOwn && emptyValue(type, scope);
    if (value) empty.push(`${escaped(name)} = ${value};`);
  }
  const all = [...parameterNames].map(([slot, name]) => parameterOf(slot, escaped(name), scope));
  const parameters = inCallingOrder(all, [...parameterNames.keys()]);
  return {
    empty,
    parameters,
    isLong:
      all.reduce((length, it) => length + it.type.length + it.name.length + (it.default?.length ?? 0) + 4, 0) > 90,
    assignments: all.map(({ assignment }) => assignment),
    blankType: scope.support("WireBlank"),
    blank,
    hasBase: layout.depth > 0,
    blankParameters: blankParametersOf(parameters, scope.support("WireBlank")),
  };
}

/** Required members first. One with a schema's default counts among them, and can be left out only at their end. */
function inCallingOrder(all: readonly Parameter[], slots: readonly Slot[]): Parameter[] {
  const first = all.filter((it, index) => it.default === undefined || slots[index]!.member.defaultIsFromSchema);
  const lastRequired = first.findLastIndex((it) => it.default === undefined);
  const leading = first.map((it, index) => (index < lastRequired ? { ...it, default: undefined } : it));
  return [...leading, ...all.filter((it) => !first.includes(it))];
}

/**
 * An argument such as `new(1)` has no type of its own, so a call could also mean the constructor for readers. C# passes
 * over one that has `in` and an unused `params`, as long as no argument reaches that.
 */
function blankParametersOf(parameters: readonly Parameter[], blank: string): string {
  const firstPlain = parameters.findIndex(({ type }) => /^(?:string|bool|double|float|int|long)\??$/.test(type));
  const objects = firstPlain < 0 ? parameters.length : firstPlain;
  if (objects === 0 || parameters.filter((it) => it.default === undefined).length > 1) return `${blank} blank`;
  const spares = parameters.slice(2, objects + 2).map((_, index) => `${blank} spare${index + 1} = default`);
  return [`in ${blank} blank`, ...spares, `params ${blank}[] none`].join(", ");
}

export function slotType({ type, absence }: Slot, scope: Scope): string {
  if (absence !== "wrapped") return typeName(type, scope);
  // C# applies one implicit conversion only, so a `T` could not be assigned to an `Optional<Maybe<T>>`.
  return type.kind === "nullable" && nullForm(type.inner, scope.context) === "Maybe"
    ? `${scope.support("OptionalMaybe")}<${typeName(type.inner, scope)}>`
    : optionalName(type, scope);
}

/** What every constructor must change after the initialisers of the base class have run. */
function differenceFromBase(slot: Slot, scope: Scope): string | undefined {
  const { name, type, literal, member, absence } = slot;
  if (slot.hidesField && literal !== undefined) return `base.${escaped(name)} = ${literalValue(literal, type, scope)};`;
  if (!slot.changesDefault) return undefined;
  if (member.default) return `this.${escaped(name)} = ${slotValue(member.default, slot, scope)};`;
  return absence === "never" ? undefined : `this.${escaped(name)} = default;`;
}

function parameterOf(slot: Slot, name: string, scope: Scope): Parameter {
  const { type, absence, member } = slot;
  const { context } = scope;
  const field = `this.${escaped(slot.name)}`;
  const plain = (value?: string): Parameter => ({
    type: slotType(slot, scope),
    name,
    default: value,
    assignment: `${field} = ${name};`,
  });
  if (!member.default) {
    if (!member.optional) return plain();
    const isStruct = absence === "wrapped" || (type.kind === "nullable" && nullForm(type.inner, context) === "Maybe");
    return plain(isStruct ? "default" : "null");
  }
  if (absence !== "wrapped" && isConstant(member.default, type, context))
    return plain(valueOf(member.default, type, scope));
  // C# cannot put this default in the signature. The field has it already, and keeps it when no argument comes.
  const isValue = isValueType(type, context);
  if (type.kind === "nullable" || isValue === undefined) {
    const assignment = `if (${name}.IsSet) ${field} = ${name}${absence === "wrapped" ? "" : ".Value"};`;
    return { type: optionalName(type, scope), name, default: "default", assignment };
  }
  const assignment = isValue
    ? `if (${name}.HasValue) ${field} = ${name}.Value;`
    : `if (${name} != null) ${field} = ${name};`;
  return { type: typeName(orNull(type), scope), name, default: "null", assignment };
}
