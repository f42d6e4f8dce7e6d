import type { NumberFormat, TypeRef } from "./types";

/** The number aliases of the root import, with the `@csType` that each carries. */
export const NUMBER_ALIASES = {
  Int16: "short",
  Int32: "int",
  Int64: "long",
  UInt8: "byte",
  UInt16: "ushort",
  UInt32: "uint",
  Float32: "float",
} as const;

const number = (format: NumberFormat): TypeRef => ({ kind: "number", format });

const SPELLINGS: [TypeRef, ...string[]][] = [
  [number("int8"), "sbyte", "SByte"],
  [number("uint8"), "byte", "Byte"],
  [number("int16"), "short", "Int16"],
  [number("uint16"), "ushort", "UInt16"],
  [number("int32"), "int", "Int32"],
  [number("uint32"), "uint", "UInt32"],
  [number("int64"), "long", "Int64"],
  [number("uint64"), "ulong", "UInt64"],
  [number("float32"), "float", "Single"],
  [number("float64"), "double", "Double"],
  [number("decimal"), "decimal", "Decimal"],
  [{ kind: "bigint", format: "unbounded" }, "BigInteger"],
  [{ kind: "boolean" }, "bool", "Boolean"],
  [{ kind: "string" }, "string", "String"],
  [{ kind: "uuid" }, "Guid"],
  [{ kind: "date" }, "DateTime"],
  [{ kind: "json" }, "JToken", "object"],
];

const SCALARS = new Map(SPELLINGS.flatMap(([type, ...words]) => words.map((word) => [word, type] as const)));

/** The keys of each engine struct. Those past `required` may be missing from the JSON. */
export const ENGINE_STRUCTS: Record<string, { keys: string[]; required: number }> = {
  "UnityEngine.Vector2": { keys: ["x", "y"], required: 2 },
  "UnityEngine.Vector3": { keys: ["x", "y", "z"], required: 3 },
  "UnityEngine.Vector4": { keys: ["x", "y", "z", "w"], required: 4 },
  "UnityEngine.Vector2Int": { keys: ["x", "y"], required: 2 },
  "UnityEngine.Vector3Int": { keys: ["x", "y", "z"], required: 3 },
  "UnityEngine.Quaternion": { keys: ["x", "y", "z", "w"], required: 4 },
  "UnityEngine.Color": { keys: ["r", "g", "b", "a"], required: 3 },
  "UnityEngine.Color32": { keys: ["r", "g", "b", "a"], required: 3 },
};

export const HINT_WORDS = [...SCALARS.keys(), ...Object.keys(ENGINE_STRUCTS)];

/** What a `@csType` asks for. It names the innermost type; TypeScript says what holds it, so `int[]` means `int`. */
export function parseHint(text: string): { scalar: TypeRef } | { struct: string } | undefined {
  const innermost = text
    .replace(/(?:[\w.:]*\b(?:List|HashSet|Nullable)<|[\w.:]*\bDictionary<[^,<>]*,)\s*/g, "")
    .replace(/(?:\[\]|[?>\s])+$/, "")
    .replace(/^global::/, "");
  const struct = [innermost, `UnityEngine.${innermost}`].find((name) => Object.hasOwn(ENGINE_STRUCTS, name));
  const scalar = SCALARS.get(innermost.replace(/^(?:System\.(?:Numerics\.)?|Newtonsoft\.Json\.Linq\.)/, ""));
  return struct ? { struct } : scalar && { scalar };
}
