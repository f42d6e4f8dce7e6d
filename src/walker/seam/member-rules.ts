import type { ts } from "ts-morph";
import { mapParts } from "../../model/type-refs";
import type { NumberFormat, TypeRef, Value } from "../../model/types";

/** A list stands for the places of a tuple. */
export type Format = Exclude<NumberFormat, "float64" | "decimal"> | "uuid" | (Format | undefined)[];

/** What a library says about a member, beyond its declared type. */
export interface MemberRules {
  /** On the wire in neither direction. */
  hidden?: true;
  /** On the wire even if it is a getter, a method or private. */
  exposed?: true;
  /** The JSON key, where it is not the property's name. */
  key?: string;
  optional?: true;
  /** A server without `strictNullChecks` can say so only in a decorator. */
  nullable?: true;
  /** A request may set it to null, even if it is optional. */
  takesNull?: true;
  /** A validator refuses a request without it, even if it is declared optional. */
  demanded?: true;
  onlyIn?: "request" | "reply";
  /** What is sent in the place of the declared type: a reference that is not populated is an id. */
  sentAs?: ts.Type;
  format?: Format;
  /** Its numbers may arrive as strings. */
  numbersAsText?: true;
  /** What a new object starts with. A class member's own initialiser wins, if that is a constant. */
  default?: Value;
  /** For a member without a doc comment. */
  docs?: string;
}

/** Narrows a plain number or string, in a collection too. A type that the user chose stays. */
export function withFormat(type: TypeRef, format: Format | undefined): TypeRef {
  if (format === undefined) return type;
  if (type.kind === "map") return { ...type, value: withFormat(type.value, format) };
  if (isContainer(type)) return mapParts(type, (part) => withFormat(part, format));
  if (Array.isArray(format)) {
    if (type.kind !== "tuple") return type;
    return { ...type, elements: type.elements.map((it, at) => ({ ...it, type: withFormat(it.type, format[at]) })) };
  }
  if (format === "uuid") return type.kind === "string" ? { kind: "uuid" } : type;
  return type.kind === "number" && type.format === "float64" ? { ...type, format } : type;
}

export function withNumbersAsText(type: TypeRef): TypeRef {
  if (type.kind === "number") return { ...type, asText: type.asText ?? "sometimes" };
  return isContainer(type) ? mapParts(type, withNumbersAsText) : type;
}

export function isIntegerFormat(format: Format | undefined): boolean {
  return Array.isArray(format) ? format.some(isIntegerFormat) : format?.includes("int") === true;
}

function isContainer({ kind }: TypeRef): boolean {
  return kind === "nullable" || kind === "list" || kind === "set";
}

/** `int`, unless a bound or an example is a number that it cannot hold. */
export function integerFormatFor(samples: readonly unknown[]): "int32" | "int64" {
  return samples.some((it) => typeof it === "number" && (it >= 2 ** 31 || it < -(2 ** 31))) ? "int64" : "int32";
}
