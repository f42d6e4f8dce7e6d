import type { Declaration } from "../../model/declarations";
import { formerValuesOf } from "../../model/former-names";
import type { Literal, MapRef, NamedRef, TupleElement, TypeRef } from "../../model/types";
import { array, fields, literal, pairs } from "./source-text";

/** What the module calls each declaration. */
export interface Names {
  declaration: (id: string) => Declaration;
  /** Its decoder, or the factory of a generic's. */
  decoder: (id: string) => string;
  /** Its type, without arguments. */
  type: (id: string) => string;
}

/** The underscore keeps `noUnusedParameters` quiet about a type parameter that no member uses. */
export function localFor(typeParameter: string): string {
  return `_${typeParameter}`;
}

/** The expression that decodes `type`. */
export function decoderText(type: TypeRef, names: Names): string {
  const of = (part: TypeRef): string => decoderText(part, names);
  switch (type.kind) {
    case "string":
    case "uuid":
    case "boolean":
    case "json":
    case "never":
      return `wire.${type.kind}`;
    case "number":
      if (type.asText === "always") return "wire.decimalText";
      return `wire.${type.asText ? "numberOrText" : "number"}(${type.format === "float64" ? "" : literal(type.format)})`;
    case "bigint":
      return `wire.bigint(${type.format === "unbounded" ? "" : literal(type.format)})`;
    case "typedArray":
      return `wire.typedArray(${type.name})`;
    case "date":
      return type.declaredAsString ? "wire.dateString" : "wire.date";
    case "bytes":
      return type.declaredAsBuffer ? "wire.buffer" : "wire.bytes";
    case "literal": {
      const formerValues = formerValuesOf(type, type.value, names.declaration);
      return enumDecoderText("oneOf", [type.value], new Map(formerValues.map((former) => [former, type.value])));
    }
    case "nullable":
      return `wire.${type.declaredAsUndefined ? "orUndefined" : "nullable"}(${of(type.inner)})`;
    case "list":
    case "set":
      return `wire.${type.kind}(${of(type.element)})`;
    case "map":
      return `wire.${type.form}(${[of(type.key), of(type.value), ...requiredKeys(type, names)].join(", ")})`;
    case "tuple":
      return `wire.tuple(${elementsText(type.elements, names)})`;
    case "named":
      return names.decoder(type.id) + (type.args.length > 0 ? `(${type.args.map(of).join(", ")})` : "");
    case "parameter":
      return localFor(type.name);
    case "custom":
      return of(type.wire);
  }
}

/** The elements of a tuple, or the arguments of an event. */
export function elementsText(elements: readonly Pick<TupleElement, "type" | "arity">[], names: Names): string {
  const written = elements.map(({ type, arity }) =>
    fields({ type: decoderText(type, names), arity: arity !== "required" && literal(arity) }),
  );
  return `[${written.join(", ")}]`;
}

export function enumDecoderText(kind: "oneOf" | "flags", values: Literal[], renamed: Map<Literal, Literal>): string {
  return `wire.${kind}(${array(values)}${renamed.size > 0 ? `, ${pairs(renamed)}` : ""})`;
}

function requiredKeys({ key, total }: MapRef, names: Names): string[] {
  const keys = total && key.kind === "named" ? names.declaration(key.id) : undefined;
  return keys?.kind === "enum" ? [array([...new Set(keys.members.map(({ value }) => String(value)))])] : [];
}

/** `type` as TypeScript. */
export function typeText(type: TypeRef, names: Names): string {
  const of = (part: TypeRef): string => typeText(part, names);
  switch (type.kind) {
    case "string":
    case "boolean":
    case "bigint":
    case "never":
      return type.kind;
    case "number":
      return type.asText === "always" ? "string" : "number";
    case "typedArray":
      return type.name;
    case "uuid":
      return "string";
    case "json":
      return "unknown";
    case "date":
      return type.declaredAsString ? "string" : "Date";
    case "bytes":
      return type.declaredAsBuffer ? "Buffer" : "Uint8Array";
    case "literal":
      return literal(type.value);
    case "nullable":
      return `${of(type.inner)} | ${type.declaredAsUndefined ? "undefined" : "null"}`;
    case "list":
      return `${grouped(of(type.element))}[]`;
    case "set":
      return `Set<${of(type.element)}>`;
    case "map":
      if (type.form === "map") return `Map<${of(type.key)}, ${of(type.value)}>`;
      if (type.key.kind !== "named") return `{ [key: string]: ${of(type.value)} }`;
      return `{ [key in ${of(type.key)}]${type.total ? "" : "?"}: ${of(type.value)} }`;
    case "tuple":
      return `[${type.elements.map((element) => elementText(element, of(element.type))).join(", ")}]`;
    case "named":
      return namedText(type, names);
    case "parameter":
      return type.name;
    case "custom":
      return of(type.wire);
  }
}

function namedText({ id, args }: NamedRef, names: Names): string {
  return names.type(id) + (args.length > 0 ? `<${args.map((it) => typeText(it, names)).join(", ")}>` : "");
}

function elementText({ arity }: TupleElement, text: string): string {
  return arity === "required" ? text : arity === "optional" ? `${grouped(text)}?` : `...${grouped(text)}[]`;
}

function grouped(text: string): string {
  return text.includes(" | ") ? `(${text})` : text;
}
