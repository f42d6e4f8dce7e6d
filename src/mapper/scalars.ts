import { TYPED_ARRAY_ITEMS } from "../model/typed-arrays";
import type { NumberFormat, TypeRef } from "../model/types";

/** A type without parts. */
export interface Scalar {
  /** A keyword, or a type of `namespace`. */
  name: string;
  namespace?: string;
  isValueType: boolean;
  /** Its property of `WireCodecs`. */
  codec: string;
  /** What follows `Read` and `Write` in the methods that need no codec. */
  method?: string;
  /** What it is called in the name of a union's case. */
  word: string;
}

const value = (name: string, codec: string, more?: Partial<Scalar>): Scalar => ({
  name,
  codec,
  isValueType: true,
  word: codec,
  ...more,
});

const NUMBERS: Record<NumberFormat, Scalar> = {
  float64: value("double", "Double", { method: "Double", word: "Number" }),
  float32: value("float", "Single", { method: "Single" }),
  decimal: value("decimal", "Decimal"),
  int8: value("sbyte", "SByte"),
  int16: value("short", "Int16"),
  int32: value("int", "Int32", { method: "Int32" }),
  int64: value("long", "Int64"),
  uint8: value("byte", "Byte"),
  uint16: value("ushort", "UInt16"),
  uint32: value("uint", "UInt32"),
  uint64: value("ulong", "UInt64"),
};

const BIG_INTEGERS = {
  unbounded: value("BigInteger", "BigInt", { namespace: "System.Numerics" }),
  int64: value("long", "BigInt64"),
  uint64: value("ulong", "BigUInt64"),
};

const OTHERS = {
  string: value("string", "String", { isValueType: false, method: "String" }),
  uuid: value("Guid", "Uuid", { namespace: "System" }),
  boolean: value("bool", "Boolean", { method: "Boolean" }),
  date: value("DateTime", "Date", { namespace: "System", method: "Date" }),
  bytes: value("byte[]", "Bytes", { isValueType: false }),
  json: value("JToken", "Json", { namespace: "Newtonsoft.Json.Linq", isValueType: false, method: "Json" }),
  never: value("object", "Never", { isValueType: false }),
};

const SCALAR_KINDS = new Set(["number", "bigint", "typedArray", ...Object.keys(OTHERS)]);

export type ScalarRef = Extract<TypeRef, { kind: "number" | "bigint" | "typedArray" | keyof typeof OTHERS }>;

export function isScalar(type: TypeRef): type is ScalarRef {
  return SCALAR_KINDS.has(type.kind);
}

export function scalarOf(type: ScalarRef): Scalar {
  if (type.kind === "typedArray") return arrayOf(scalarOf(TYPED_ARRAY_ITEMS[type.name]), type.name);
  if (type.kind === "number") return type.asText ? asText(NUMBERS[type.format], type.asText) : NUMBERS[type.format];
  return type.kind === "bigint" ? BIG_INTEGERS[type.format] : OTHERS[type.kind];
}

function arrayOf(item: Scalar, arrayName: string): Scalar {
  return { name: `${item.name}[]`, isValueType: false, codec: arrayName, word: arrayName };
}

function asText(number: Scalar, when: "always" | "sometimes"): Scalar {
  return { ...number, method: undefined, codec: number.codec + (when === "always" ? "Text" : "OrText") };
}
