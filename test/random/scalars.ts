import type { Random } from "./random";
import { INHERITED_KEYS, KEYS, TEXTS } from "./words";

interface Scalar {
  token: "string" | "number" | "boolean" | "object" | "array" | "any";
  make: (random: Random) => unknown;
  /** How a type position spells it, when not by its name. */
  source?: string;
  isKey?: boolean;
  /** Its values as initialisers. */
  spell?: (value: never) => string;
}

const json = (value: unknown) => JSON.stringify(value);
const text = (random: Random) => random.times(1, 2, () => random.pick(TEXTS)).join("");
export const anyKey = (random: Random) => random.pick(random.chance(0.2) ? INHERITED_KEYS : KEYS);

const integer = (min: number, max: number): Scalar => ({
  token: "number",
  isKey: true,
  spell: json,
  make: (random) => random.pick([min, max, 0, 1, random.int(Math.max(min, -1e12), Math.min(max, 1e12))]),
});

const double = (random: Random) =>
  random.either(
    () =>
      random.pick([0, 1, -1, 0.1, 0.1 + 0.2, 1e21, 1e-7, 5e-324, Number.MAX_VALUE, 2 ** 53, 2 ** 63, -(2 ** 64), 1e20]),
    () => random.int(-1000, 1000),
    () => (random.fraction() - 0.5) * 10 ** random.int(-30, 30),
  );

/** Few enough digits for a float to keep. */
const short = (random: Random) => Number(`${random.int(-99_999, 99_999)}e${random.int(-8, 8)}`);

function anyJson(random: Random, depth = 2): unknown {
  if (depth === 0 || random.chance(0.5)) return random.pick([null, true, text(random), double(random)]);
  const items = random.times(0, 3, () => anyJson(random, depth - 1));
  return random.chance(0.5) ? items : Object.fromEntries(items.map((item) => [anyKey(random), item]));
}

const bytes = (random: Random) => random.times(0, 5, () => random.int(0, 255));
const hex = (random: Random, digits: number) =>
  random.times(digits, digits, () => random.int(0, 15).toString(16)).join("");
const bigints = (...edges: bigint[]): Scalar => ({
  token: "string",
  spell: (value: bigint) => `${value}n`,
  make: (random) => random.pick([...edges, BigInt(random.int(-1e9, 1e9))]),
});

const table = {
  string: { token: "string", isKey: true, make: text, spell: json },
  number: { token: "number", isKey: true, make: double, spell: json },
  boolean: { token: "boolean", make: (random) => random.chance(0.5), spell: json },
  bigint: bigints(0n, 2n ** 53n + 1n, -(10n ** 40n)),
  Long: bigints(-(2n ** 63n), 2n ** 63n - 1n),
  Int16: integer(-0x8000, 0x7fff),
  Int32: integer(-(2 ** 31), 2 ** 31 - 1),
  Int64: integer(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
  UInt8: integer(0, 0xff),
  UInt16: integer(0, 0xffff),
  UInt32: integer(0, 2 ** 32 - 1),
  Float32: { token: "number", make: short, spell: json },
  Price: { token: "number", make: short, spell: json },
  Uuid: {
    token: "string",
    isKey: true,
    spell: json,
    make: (random) => [8, 4, 4, 4, 12].map((digits) => hex(random, digits)).join("-"),
  },
  Serialised: { token: "string", make: text },
  Branded: { token: "string", make: text },
  template: { token: "string", source: "`room-${number}`", make: (random) => `room-${random.int(0, 9)}`, spell: json },
  Date: {
    token: "string",
    make: (random) => new Date(random.pick([0, -62135596800000, 253402300799999, random.int(0, 4e12)])),
  },
  Uint8Array: { token: "string", make: (random) => Uint8Array.from(bytes(random)) },
  Buffer: { token: "string", make: (random) => Buffer.from(bytes(random)) },
  unknown: { token: "any", make: (random) => anyJson(random) },
  AnyJson: { token: "any", make: (random) => anyJson(random) },
  Position: { token: "object", make: (random) => ({ x: short(random), y: short(random), z: short(random) }) },
  Cell: { token: "array", make: (random) => [random.int(-9, 9), random.int(-9, 9)] },
} satisfies Record<string, Scalar>;

export type ScalarName = keyof typeof table;
export const SCALARS: Record<ScalarName, Scalar> = table;
export const SCALAR_NAMES = Object.keys(table) as ScalarName[];

export const PRELUDE_NAMES =
  "Int16, Int32, Int64, UInt8, UInt16, UInt32, Float32, Uuid, Long, Price, Serialised, Branded, AnyJson, Position, Cell";

/** The module that declares the names above. */
export const PRELUDE = `
export type { Int16, Int32, Int64, UInt8, UInt16, UInt32, Float32, Uuid } from "export-csharp";
/** @csType long */
export type Long = bigint;
/** @csType decimal */
export type Price = number;
export declare class Serialised { private cents: number; toJSON(): string }
export type Branded = string & { readonly __brand: "id" };
export type AnyJson = string | number | boolean | null | AnyJson[] | { [key: string]: AnyJson };
/** @csType UnityEngine.Vector3 */
export interface Position { x: number; y: number; z: number }
/** @csType UnityEngine.Vector2Int */
export type Cell = [number, number];
`;
