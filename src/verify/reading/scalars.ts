import { isWide } from "../../mapper/enums";
import type { EnumDeclaration } from "../../model/declarations";
import type { NumberFormat, TypeRef } from "../../model/types";
import { MASK } from "../traffic";
import type { Reading } from "./reading";

type Scalar<Kind> = Extract<TypeRef, { kind: Kind }>;

const SAFE = Number.MAX_SAFE_INTEGER;
const RANGES: Partial<Record<NumberFormat, [min: number, max: number]>> = {
  int8: [-128, 127],
  int16: [-32_768, 32_767],
  int32: [-(2 ** 31), 2 ** 31 - 1],
  int64: [-SAFE, SAFE],
  uint8: [0, 255],
  uint16: [0, 65_535],
  uint32: [0, 2 ** 32 - 1],
  uint64: [0, SAFE],
};
const BIG_RANGES = { int64: [-(2n ** 63n), 2n ** 63n - 1n], uint64: [0n, 2n ** 64n - 1n] } as const;
const LONG: Scalar<"bigint"> = { kind: "bigint", format: "int64" };
const DECIMAL_LIMIT = 2 ** 96;
const MOST_DIGITS = 10_000;

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?$/;
const INTEGER = /^[+-]?\d+$/;
const UUID = /^\s*[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\s*$/i;
const DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[Tt ](\d\d):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?(?:[Zz]|([+-])(\d\d)(?::?(\d\d))?)?)?$/;
const USUAL_DATE = /^.{10}T.{8}\.\d{3}Z$/;
const DATE_RANGE = [Date.parse("0001-01-01T00:00:00Z"), Date.parse("9999-12-31T23:59:59Z")] as const;

/* Each gives whether the value fits, and leaves the report to its caller. */

export function fitsNumber(reading: Reading, type: Scalar<"number">, value: unknown): boolean {
  const isText = typeof value === "string";
  if (type.asText && isText !== (type.asText === "always")) reading.imperfect();
  const isLong = type.asText !== undefined && type.format === "int64";
  if (isText && value === MASK) return type.asText !== undefined;
  if (isText) return type.asText !== undefined && JSON_NUMBER.test(value) && fitsKey(reading, type, value);
  if (isLong) return fitsBigInt(reading, LONG, value);
  if (typeof value !== "number" && typeof value !== "bigint") return false;
  const number = Number(value);
  if (!isInFormat(type.format, number)) return false;
  if (type.format === "float32" && Math.fround(number) !== number) reading.imperfect();
  // Whoever asks for a float has accepted that it rounds.
  if (typeof value === "bigint" && type.format === "float64") reading.note("rounded", value, type);
  return true;
}

function isInFormat(format: NumberFormat, number: number): boolean {
  const range = RANGES[format];
  if (range) return Number.isInteger(number) && number >= range[0] && number <= range[1];
  if (format === "decimal") return Math.abs(number) < DECIMAL_LIMIT;
  return Number.isFinite(format === "float32" ? Math.fround(number) : number);
}

export function fitsBigInt(reading: Reading, type: Scalar<"bigint">, value: unknown): boolean {
  if (value === MASK) return true;
  const isDigits = typeof value === "string" && value.length <= MOST_DIGITS && INTEGER.test(value);
  if (!isDigits || String(BigInt(value)) !== value) reading.imperfect();
  const isWhole = typeof value === "bigint" || (typeof value === "number" && INTEGER.test(String(value)));
  if (!isDigits && !isWhole) return false;
  if (type.format === "unbounded") return true;
  const [min, max] = BIG_RANGES[type.format];
  const whole = BigInt(String(value));
  return whole >= min && whole <= max;
}

export function fitsUuid(reading: Reading, value: unknown): boolean {
  if (typeof value !== "string" || !UUID.test(value)) return value === MASK;
  if (value !== value.trim().toLowerCase()) reading.drop(1);
  return true;
}

export function fitsDate(reading: Reading, value: unknown): boolean {
  const parts = typeof value === "string" ? DATE.exec(value) : null;
  if (!parts) return value === MASK;
  const numberAt = (index: number): number => Number(parts[index] ?? 0);
  const date = new Date(0);
  date.setUTCFullYear(numberAt(1), numberAt(2) - 1, numberAt(3));
  const isDay = numberAt(1) > 0 && date.getUTCMonth() === numberAt(2) - 1 && date.getUTCDate() === numberAt(3);
  const isTime = numberAt(4) < 24 && numberAt(5) < 60 && numberAt(6) < 60 && numberAt(8) < 24 && numberAt(9) < 60;
  const offset = (parts[7] === "-" ? -1 : 1) * (numberAt(8) * 60 + numberAt(9));
  const time = date.setUTCHours(numberAt(4), numberAt(5) - offset, numberAt(6));
  if (!isDay || !isTime || time < DATE_RANGE[0] || time > DATE_RANGE[1]) return false;
  if (!USUAL_DATE.test(parts[0])) reading.drop(1);
  return true;
}

/** .NET passes over white space, but the reader has sized its array by the whole text. */
export function isBase64(text: string): boolean {
  const packed = text.replace(/[ \t\r\n]/g, "");
  if (packed.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(packed)) return text === MASK;
  const sizeOf = (it: string): number =>
    Math.floor(it.length / 4) * 3 - (it.length < 4 ? 0 : it.endsWith("==") ? 2 : Number(it.endsWith("=")));
  return sizeOf(packed) === sizeOf(text);
}

/** A value that this build has no name for is kept. The game cannot make such a string, but it can cast a number. */
export function fitsEnum(reading: Reading, declaration: EnumDeclaration, value: unknown): boolean {
  const { values, members, flags } = declaration;
  if (typeof value !== values) return false;
  if (typeof value === "number" && !isInFormat(isWide(declaration) ? "int64" : "int32", value)) return false;
  if (value === MASK || members.some((member) => member.value === value)) return true;
  if (flags && typeof value === "number") {
    const bits = members.reduce((all, member) => (Number(member.value) > 0 ? all | BigInt(member.value) : all), 0n);
    if ((BigInt(value) & ~bits) === 0n) return true;
  }
  reading.imperfect();
  const isFormer = members.some(({ formerValues }) => formerValues?.includes(value as string));
  return !reading.isRequest || values === "number" || isFormer;
}

/** The key of a dictionary, or a number in quotes. */
export function fitsKey(reading: Reading, type: TypeRef, text: string): boolean {
  switch (type.kind) {
    case "uuid":
      return UUID.test(text);
    case "bigint":
      return INTEGER.test(text) && fitsBigInt(reading, type, BigInt(text));
    case "number":
      if (type.asText && type.format === "int64") return INTEGER.test(text) && fitsBigInt(reading, LONG, text);
      return (
        (RANGES[type.format] ? INTEGER : type.format === "decimal" ? DECIMAL : JSON_NUMBER).test(text) &&
        isInFormat(type.format, Number(text))
      );
    case "named": {
      const declaration = reading.types.declarationOf(type.id) as EnumDeclaration;
      if (declaration.values === "string") return fitsEnum(reading, declaration, text);
      return INTEGER.test(text) && isInFormat(isWide(declaration) ? "int64" : "int32", Number(text));
    }
    default:
      return true;
  }
}
