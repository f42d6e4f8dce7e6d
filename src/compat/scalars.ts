import type { Literal, NumberFormat } from "../model/types";
import { NUMBER_RANGES } from "../wire/ranges";
import { TEXT_SCALARS, type EnumBody, type Scalar, type ValueList } from "./contract";
import { is, type Resolved } from "./shapes";

/** Who reads: the shipped client a `reply`, the new server a `request`, or the `text` of a URL or header. */
export type Direction = "reply" | "request" | "text";

/** Beyond it a float rounds whole numbers. */
const LARGEST_EXACT_FLOAT = 2 ** 24;

export function tokenOf(shape: Resolved): string {
  if (typeof shape === "string") return isNumber(shape) ? "number" : isText(shape) ? "string" : shape;
  if ("literal" in shape) return typeof shape.literal;
  if ("values" in shape) return typeof shape.values[0];
  if ("list" in shape || "tuple" in shape) return "array";
  return "members" in shape || "map" in shape ? "object" : "mixed";
}

/** Every value of `shape`, when they can be listed. */
export function valuesOf(shape: Resolved): Literal[] | undefined {
  if (shape === "boolean") return [false, true];
  return is(shape, "literal") ? [shape.literal] : is(shape, "values") ? shape.values : undefined;
}

export function readsValue(reader: Resolved, value: Literal, direction: Direction): boolean {
  const read = widened(reader, direction);
  if (is(read, "values") && presentValueOf(read, value) !== undefined) return true;
  if (is(read, "values") && read.flags && isCombination(value, read)) return true;
  const values = valuesOf(read);
  if (values) return values.includes(value) || (direction === "text" && values.map(String).includes(String(value)));
  if (read === "string") return typeof value === "string" || direction === "text";
  if (typeof value !== "number" || !isNumber(read)) return read === "json";
  const { min, max, integer } = NUMBER_RANGES[read];
  return value >= min && value <= max && (!integer || Number.isInteger(value));
}

/** What a reader takes `value` for: itself if it is listed, or else the one that had it before. */
export function presentValueOf({ values, meanings = [] }: ValueList, value: Literal): Literal | undefined {
  return values.includes(value) ? value : meanings.find(({ formerly }) => formerly?.includes(value))?.value;
}

/** The value with every bit of a set of flags. */
export function allBitsOf({ values }: ValueList): number {
  const bits = values.filter(isBits).map(BigInt);
  return Number(bits.reduce((all, each) => all | each, 0n));
}

function isCombination(value: Literal, flags: ValueList): boolean {
  return isBits(value) && (BigInt(value) & ~BigInt(allBitsOf(flags))) === 0n;
}

function isBits(value: Literal): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

export function readsScalar(reader: Resolved, written: Scalar, direction: Direction): boolean {
  const read = widened(reader, direction);
  if (read === written) return true;
  if (read === "string") return isText(written) || (direction === "text" && isNumber(written));
  if (read === "number-text") return isNumber(written);
  if (read === "bigint") return written === "bigint-int64" || written === "bigint-uint64";
  if (!isNumber(written) || !isNumber(read)) return false;
  const from = NUMBER_RANGES[written];
  const to = NUMBER_RANGES[read];
  if (read === "float32") return from.integer && from.max <= LARGEST_EXACT_FLOAT;
  return from.min >= to.min && from.max <= to.max && (from.integer || !to.integer);
}

/** C# enums are open: they read all that their underlying type holds. */
function widened(reader: Resolved, direction: Direction): Resolved {
  return direction === "reply" && is(reader, "values") ? underlying(reader) : reader;
}

function underlying({ values }: EnumBody): Scalar {
  if (typeof values[0] === "string") return "string";
  return values.every((value) => readsValue("int32", value, "reply")) ? "int32" : "int64";
}

function isNumber(shape: Resolved): shape is NumberFormat {
  return typeof shape === "string" && Object.hasOwn(NUMBER_RANGES, shape);
}

function isText(shape: Scalar): boolean {
  return (TEXT_SCALARS as readonly string[]).includes(shape);
}
