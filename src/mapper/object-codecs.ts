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
  const { slots, rest, unknownKeys } = layout;
  const reading = readingOf(layout, type, `new ${type}(${scope.support("WireBlank")}.Value)`, scope);
  const ordered = [...slots.filter(isRequired), ...slots.filter((slot) => !isRequired(slot))];
  const indexes = new Map(ordered.map((slot, index) => [slot, index]));
  const members: KeyTableData["members"] = [];
  const byKey: string[] = [];
  const byIndex: string[] = [];
  slots.forEach((slot, place) => {
    const index = indexes.get(slot)!;
    const read = reading.reads[place]!;
    const { condition, method, args } = memberWriteOf(slot, scope);
    const start = condition === undefined ? "writer" : `if (${condition}) writer`;
    members[index] = read;
    byKey.push(`${start}.Key(${read.key}).${method}(${args});`);
    byIndex.push(`${start}.${method}(${index}, ${args});`);
  });
  const table = { type: scope.support("WireKeys"), create: newKeys(ordered, scope), members, writes: byIndex };
  const data: ObjectCodecData = { ...reading, table, writes: byKey, hasRest: rest !== undefined };
  const writeLast = (statement: string): void => {
    byKey.push(statement);
    byIndex.push(statement);
  };
  if (rest) {
    const field = `value.${rest.name}`;
    writeLast(`writer.WriteRest(${field}, ${codecOf(rest.value, scope)}, NamedKeys);`);
    data.clearOthers = `${field} = reader.Emptied(${field});`;
  } else if (unknownKeys) {
    const field = `value.${unknownKeys.name}`;
    writeLast(`writer.WriteEntries(${field});`);
    data.readOther = `reader.KeepUnknown(ref ${field}, key);`;
    data.clearOthers = `${field} = null;`;
    if (unknownKeys.isOwn) {
      data.unknownKeys = { name: unknownKeys.name, type: scope.framework("Newtonsoft.Json.Linq", "JObject", true) };
    }
  }
  return data;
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
      // `!=` would have the compiler weigh every operator.
      return { condition: `${field} is not null`, ...writeCall(inner, field, scope) };
    case "Nullable":
      return { condition: `${field}.HasValue`, ...writeCall(inner, `${field}.Value`, scope) };
    case "Maybe":
      return { condition: `${field}.IsPresent`, ...writeCall(type, field, scope) };
  }
}
