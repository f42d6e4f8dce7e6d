import { formerValuesOf } from "../model/former-names";
import { withoutNull } from "../model/type-refs";
import type { Literal, TypeRef } from "../model/types";
import { codecOf, readExpression, writeCall, type WriteCall } from "./codecs";
import type { KeyTableData, ObjectCodecData, ObjectReadingData } from "./data";
import { replacementValue } from "./empties";
import { escaped, freeName, upperFirst } from "./identifiers";
import type { Layout, Slot } from "./layouts";
import { stringLiteral, wireLiteral } from "./literals";
import type { Scope } from "./scope";
import { nullForm, widened } from "./types";
import { slotValue } from "./values";

/** Writes one member, under a condition where it can be absent. */
interface MemberWrite extends WriteCall {
  condition?: string;
}

export function objectCodecOf(layout: Layout, type: string, scope: Scope): ObjectCodecData {
  const { slots, rest } = layout;
  const reading = readingOf(layout, type, `new ${type}(${scope.support("WireBlank")}.Value)`, scope);
  const ordered = [...slots.filter(isRequired), ...slots.filter((slot) => !isRequired(slot))];
  const indexes = new Map(ordered.map((slot, index) => [slot, index]));
  const members: KeyTableData["members"] = [];
  const byIndex: string[] = [];
  // Only a user's copy of an older `object-codec` writes by key.
  const byKey: string[] = [];
  slots.forEach((slot, place) => {
    const index = indexes.get(slot)!;
    const read = reading.reads[place]!;
    const { condition, method, args } = memberWriteOf(slot, scope);
    const start = condition === undefined ? "writer" : `if (${condition}) writer`;
    members[index] = read;
    byIndex.push(`${start}.${method}(${index}, ${args});`);
    byKey.push(`${start}.Key(${read.key}).${method}(${args});`);
  });
  const { writes: last, ...others } = otherKeysOf(layout, scope);
  return {
    ...reading,
    ...others,
    table: { type: scope.support("WireKeys"), create: newKeys(ordered, scope), members, writes: [...byIndex, ...last] },
    writes: [...byKey, ...last],
    hasRest: rest !== undefined,
  };
}

/** For a class that keeps the keys which no member has. */
function otherKeysOf({ rest, unknownKeys }: Layout, scope: Scope): Partial<ObjectCodecData> & { writes: string[] } {
  if (rest) {
    const field = `value.${rest.name}`;
    return {
      writes: [`writer.WriteRest(${field}, ${codecOf(rest.value, scope)}, NamedKeys);`],
      clearOthers: `${field} = reader.Emptied(${field});`,
    };
  }
  if (!unknownKeys) return { writes: [] };
  const { name, isOwn } = unknownKeys;
  return {
    writes: [`writer.WriteEntries(value.${name});`],
    readOther: `reader.KeepUnknown(ref value.${name}, key);`,
    clearOthers: `value.${name} = null;`,
    unknownKeys: isOwn ? { name, type: scope.framework("Newtonsoft.Json.Linq", "JObject", true) } : undefined,
  };
}

/** Fills the instance that `create` makes from the object that the reader stands on. */
export function readingOf(
  { slots, rest }: Layout,
  instanceType: string,
  create: string,
  scope: Scope,
): ObjectReadingData {
  const flags = new Set<string>();
  const required: ObjectReadingData["required"] = [];
  const flagOf = (slot: Slot): string | undefined => {
    if (!isRequired(slot)) return undefined;
    const flag = freeName(`has${upperFirst(slot.name)}`, "_", (it) => flags.has(it));
    flags.add(flag);
    return flag;
  };
  const flagsBySlot = slots.map(flagOf);
  scope.hide(flags);
  const reads = slots.map((slot, index) => {
    const flag = flagsBySlot[index];
    if (flag) required.push({ flag, whenMissing: missingStatement(slot, scope) });
    return { key: stringLiteral(slot.member.key), statement: readStatement(slot, scope), flag };
  });
  const readOther = rest ? `value.${rest.name}[key] = ${readExpression(rest.value, scope)};` : "reader.SkipUnknown();";
  return { instanceType, create, reads, required, readOther };
}

function newKeys(ordered: Slot[], scope: Scope): string {
  const args = [ordered.filter(isRequired).length, ...ordered.map(({ member }) => stringLiteral(member.key))];
  const formerKeys = ordered.flatMap(({ member }, index) =>
    (member.formerKeys ?? []).map((key) => `.Formerly(${index}, ${stringLiteral(key)})`),
  );
  return `new ${scope.support("WireKeys")}(${args.join(", ")})${formerKeys.join("")}`;
}

function isRequired({ absence, member, form }: Slot): boolean {
  return absence === "never" && !member.default && form !== "abstract";
}

/** It also runs for a member that is missing. A required one then reports that, and any other is reset. */
function readStatement(slot: Slot, scope: Scope): string {
  const { name, type, absence, form, literal, member } = slot;
  if (literal !== undefined) return expectStatement(slot, literal, scope);
  if (form === "abstract") return "reader.SkipUnknown();";
  const field = `value.${escaped(name)}`;
  const orAbsent = member.default ? undefined : readOrAbsent(slot, field, scope);
  if (orAbsent) return `${field} = ${orAbsent};`;
  const { isAbsent, read, absent } = optionalReadOf(slot, field, scope) ?? {
    isAbsent: "reader.IsMissing",
    read: readExpression(type, scope, field),
  };
  if (member.default) {
    return `if (${isAbsent}) ${field} = ${slotValue(member.default, slot, scope)}; else ${field} = ${read};`;
  }
  return absence === "never" ? `${field} = ${read};` : `${field} = ${isAbsent} ? ${absent} : ${read};`;
}

/** The commonest optional members need one call, which is less code than a condition. */
function readOrAbsent({ type, absence }: Slot, field: string, scope: Scope): string | undefined {
  const inner = withoutNull(type);
  if (absence !== "null" || inner.kind === "json") return undefined;
  const form = nullForm(inner, scope.context);
  if (form === "Maybe") return undefined;
  return `reader.ReadOrAbsent(${codecOf(inner, scope)}${form === "OrNull" ? `, ${field}` : ""})`;
}

interface OptionalRead {
  /** The condition under which the member is absent. */
  isAbsent: string;
  /** What the field holds then, and otherwise. */
  absent?: string;
  read: string;
}

function optionalReadOf({ type, absence }: Slot, field: string, scope: Scope): OptionalRead | undefined {
  if (absence === "never") return undefined;
  if (absence === "wrapped") {
    const read = `reader.Present(${readExpression(type, scope, field, { isWrapped: true })})`;
    return { isAbsent: "reader.IsMissing", absent: "default", read };
  }
  const inner = withoutNull(type);
  if (inner.kind === "json") return { isAbsent: "reader.IsMissing", absent: "null", read: "reader.ReadJson()" };
  if (inner.kind === "parameter") {
    const codec = codecOf(inner, scope);
    const read = `reader.ReadOptional(${codec}, ${field}.GetValueOrDefault())`;
    return { isAbsent: `reader.IsAbsent(${codec})`, absent: "default", read };
  }
  const absent = nullForm(inner, scope.context) === "Maybe" ? "default" : "null";
  return { isAbsent: "reader.IsAbsent()", absent, read: readExpression(type, scope, field) };
}

function expectStatement(slot: Slot, literal: Literal, scope: Scope): string {
  const formerValues = formerValuesOf(slot.member.type, literal, scope.context.declaration);
  const conditions = formerValues.map((value) => `!reader.Is(${wireLiteral(value)})`);
  if (!isRequired(slot)) conditions.unshift("!reader.IsMissing");
  const statement = `reader.Expect(${wireLiteral(literal)});`;
  return conditions.length > 0 ? `if (${conditions.join(" && ")}) ${statement}` : statement;
}

function missingStatement({ name, type, form, member }: Slot, scope: Scope): string {
  const key = stringLiteral(member.key);
  const empty = form === "field" ? replacementValue(type, scope) : undefined;
  return empty ? `value.${escaped(name)} = reader.Missing(${key}, ${empty});` : `reader.Missing(${key});`;
}

function memberWriteOf({ name, type, absence, literal }: Slot, scope: Scope): MemberWrite {
  const field = `value.${escaped(name)}`;
  if (literal !== undefined)
    return writeCall(widened({ kind: "literal", value: literal }), wireLiteral(literal), scope);
  if (absence === "never") return writeCall(type, field, scope);
  if (absence === "wrapped") return { condition: `${field}.IsSet`, ...writeCall(type, `${field}.Value`, scope) };
  const inner = withoutNull(type);
  switch (nullForm(inner, scope.context)) {
    case "OrNull":
      return {
        condition: `${field} ${mayOverloadEquality(inner) ? "!=" : "is not"} null`,
        ...writeCall(inner, field, scope),
      };
    case "Nullable":
      return { condition: `${field}.HasValue`, ...writeCall(inner, `${field}.Value`, scope) };
    case "Maybe":
      return { condition: `${field}.IsPresent`, ...writeCall(type, field, scope) };
  }
}

/** A destroyed Unity object equals null only through its own `!=`. For other types `is not` compiles faster. */
function mayOverloadEquality(type: TypeRef): boolean {
  return type.kind === "custom" || type.kind === "named";
}
