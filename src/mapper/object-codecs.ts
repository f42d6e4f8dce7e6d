import { withoutNull } from "../model/type-refs";
import type { TypeRef } from "../model/types";
import { codecOf, readExpression, writeCall } from "./codecs";
import type { ObjectCodecData, ObjectReadingData } from "./data";
import { replacementValue } from "./empties";
import { escaped, freeName, upperFirst } from "./identifiers";
import type { Layout, Slot } from "./layouts";
import { stringLiteral, wireLiteral } from "./literals";
import type { Scope } from "./scope";
import { nullForm, widened } from "./types";

export function objectCodecOf(layout: Layout, type: string, scope: Scope): ObjectCodecData {
  const { slots, rest } = layout;
  const reading = readingOf(layout, type, `new ${type}(default(${scope.support("WireBlank")}))`, scope);
  const writes = slots.map((slot) => writeStatement(slot, scope));
  if (rest) writes.push(`writer.WriteRest(value.${rest.name}, ${codecOf(rest.value, scope)}, NamedKeys);`);
  return Object.assign(reading, { writes, hasRest: rest !== undefined });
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
  const flagOf = ({ absence, member, name, form }: Slot): string | undefined => {
    if (absence !== "never" || member.default || form === "abstract") return undefined;
    const flag = freeName(`has${upperFirst(name)}`, "_", (it) => flags.has(it));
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

function readStatement({ name, type, absence, form, literal }: Slot, scope: Scope): string {
  if (literal !== undefined) return `reader.Expect(${wireLiteral(literal)});`;
  if (form === "abstract") return "reader.SkipUnknown();";
  const field = `value.${escaped(name)}`;
  if (absence === "never") return `${field} = ${readExpression(type, scope)};`;
  if (absence === "wrapped") return `${field} = reader.Present(${readExpression(type, scope)});`;
  const inner = withoutNull(type);
  if (inner.kind === "json") return `${field} = reader.ReadJson();`;
  if (inner.kind === "parameter") return `reader.ReadOptional(ref ${field}, ${codecOf(inner, scope)});`;
  return `if (!reader.IsAbsent()) ${field} = ${readExpression(type, scope)};`;
}

function missingStatement({ name, type, form, member }: Slot, scope: Scope): string {
  const key = stringLiteral(member.key);
  const empty = form === "field" ? replacementValue(type, scope) : undefined;
  return empty ? `value.${escaped(name)} = reader.Missing(${key}, ${empty});` : `reader.Missing(${key});`;
}

function writeStatement({ name, type, absence, literal, member }: Slot, scope: Scope): string {
  const field = `value.${escaped(name)}`;
  const write = (held: TypeRef, value: string): string =>
    `writer.Key(${stringLiteral(member.key)}).${writeCall(held, value, scope)};`;
  if (literal !== undefined) return write(widened({ kind: "literal", value: literal }), wireLiteral(literal));
  if (absence === "never") return write(type, field);
  if (absence === "wrapped") return `if (${field}.IsSet) ${write(type, `${field}.Value`)}`;
  const inner = withoutNull(type);
  switch (nullForm(inner, scope.context)) {
    case "OrNull":
      return `if (${field} != null) ${write(inner, field)}`;
    case "Nullable":
      return `if (${field}.HasValue) ${write(inner, `${field}.Value`)}`;
    case "Maybe":
      return `if (${field}.IsPresent) ${write(type, field)}`;
  }
}
