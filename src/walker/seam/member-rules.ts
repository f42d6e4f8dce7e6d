import { mapParts } from "../../model/type-refs";
import type { TypeRef, Value } from "../../model/types";

export type Format = "int32" | "uint32" | "int64" | "uuid";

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
  format?: Format;
  /** What a new object starts with. A class member's own initialiser wins. */
  default?: Value;
  /** For a member without a doc comment. */
  docs?: string;
}

/** Narrows a plain number or string, in a list too. A type that the user chose stays. */
export function withFormat(type: TypeRef, format: Format | undefined): TypeRef {
  if (format && format !== "uuid" && type.kind === "number" && type.format === "float64")
    return { kind: "number", format };
  if (format === "uuid" && type.kind === "string") return { kind: "uuid" };
  const isContainer = type.kind === "nullable" || type.kind === "list" || type.kind === "set";
  return format && isContainer ? mapParts(type, (part) => withFormat(part, format)) : type;
}

/** `int`, unless a bound or an example is a number that it cannot hold. */
export function integerFormatFor(samples: readonly unknown[]): "int32" | "int64" {
  return samples.some((it) => typeof it === "number" && (it >= 2 ** 31 || it < -(2 ** 31))) ? "int64" : "int32";
}
