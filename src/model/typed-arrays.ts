import type { TypedArrayName, TypeRef } from "./types";

/** The items of each typed array. A `Uint8Array` is bytes instead. */
export const TYPED_ARRAY_ITEMS: Record<TypedArrayName, Extract<TypeRef, { kind: "number" | "bigint" }>> = {
  Int8Array: { kind: "number", format: "int8" },
  Uint8ClampedArray: { kind: "number", format: "uint8" },
  Int16Array: { kind: "number", format: "int16" },
  Uint16Array: { kind: "number", format: "uint16" },
  Int32Array: { kind: "number", format: "int32" },
  Uint32Array: { kind: "number", format: "uint32" },
  Float32Array: { kind: "number", format: "float32" },
  Float64Array: { kind: "number", format: "float64" },
  BigInt64Array: { kind: "bigint", format: "int64" },
  BigUint64Array: { kind: "bigint", format: "uint64" },
};

export function isTypedArrayName(name: string): name is TypedArrayName {
  return Object.hasOwn(TYPED_ARRAY_ITEMS, name);
}
