import type { Literal, NumberFormat } from "../model/types";
import { parseIsoDate } from "./iso-date";
import { BIGINT_RANGES, LONGEST_BIGINT, NUMBER_RANGES, type BigintFormat } from "./ranges";
import { COSTS, decoderOf, Fault, readerOf, wrongToken, wrongValue, type Decoder } from "./reading";
import { shared } from "./shared";

export const string: Decoder<string> = decoderOf((value) =>
  typeof value === "string" ? value : wrongToken("a string", value),
);

export const boolean: Decoder<boolean> = decoderOf((value) =>
  typeof value === "boolean" ? value : wrongToken("true or false", value),
);

/** Any JSON, as it is. */
export const json: Decoder<unknown> = decoderOf((value, run) => {
  if (run.keepsUnknown && run.judging) run.keep(costAsRaw(value));
  return value;
});

function costAsRaw(value: unknown): number {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return COSTS.rawValue;
  const perPart = Array.isArray(value) ? 0 : COSTS.unnamedKey;
  return Object.values(value).reduce((sum: number, part) => sum + perPart + costAsRaw(part), 0);
}

export const never: Decoder<never> = decoderOf((value) => wrongToken("no value", value));

export function number(format: NumberFormat = "float64"): Decoder<number> {
  const { min, max, integer } = NUMBER_RANGES[format];
  const expected = `${integer ? "an integer" : "a number"} from ${min} to ${max}`;
  return shared(format, [], (value) => {
    if (typeof value !== "number") return wrongToken(integer ? "an integer" : "a number", value);
    return value >= min && value <= max && (!integer || Number.isInteger(value)) ? value : wrongValue(expected, value);
  });
}

export function bigint(format: BigintFormat = "unbounded"): Decoder<bigint> {
  const range = BIGINT_RANGES[format];
  const expected = range ? `an integer from ${range.min} to ${range.max}` : "an integer as a decimal string";
  return shared(`bigint ${format}`, [], (value, run) => {
    if (typeof value !== "string" && typeof value !== "number") return wrongToken(expected, value);
    // Beyond the safe integers, JSON.parse has already rounded a number.
    if (typeof value === "number" ? !Number.isSafeInteger(value) : !/^-?\d+$/.test(value)) {
      return wrongValue("an integer as a decimal string", value);
    }
    if (String(value).length > LONGEST_BIGINT) return new Fault(`The integer has more than ${LONGEST_BIGINT} digits.`);
    const parsed = BigInt(value);
    if (range && (parsed < range.min || parsed > range.max)) return wrongValue(expected, value);
    if (run.judging && parsed.toString() !== value) run.losses++;
    return parsed;
  });
}

/** A string that `parse` understands. In a union, one that `spell` would write differently counts as a loss. */
export function parsed<T>(
  expected: string,
  parse: (text: string) => T | undefined,
  spell?: (it: T) => string,
): Decoder<T> {
  return decoderOf((value, run) => {
    if (typeof value !== "string") return wrongToken(expected, value);
    const result = parse(value);
    if (result === undefined) return wrongValue(expected, value);
    if (run.judging && spell && spell(result) !== value) run.drop();
    return result;
  });
}

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

export const uuid: Decoder<string> = parsed(
  "a UUID",
  (text) => (UUID.test(text) ? text : undefined),
  (text) => text.toLowerCase(),
);

export const date: Decoder<Date> = parsed("an ISO 8601 date", parseIsoDate, (it) => it.toISOString());

/** A date that TypeScript holds as its text. */
export const dateString: Decoder<string> = decoderOf((value, run) => {
  const result = readerOf(date)(value, run);
  return result instanceof Fault ? result : value;
});

const DECIMAL = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

/** A number that TypeScript holds as its text, so that no digit is lost. */
export const decimalText: Decoder<string> = parsed("a decimal string", (text) =>
  DECIMAL.test(text) ? text : undefined,
);

/** A number that a database driver may give as a string. */
export function numberOrText(format: NumberFormat = "float64"): Decoder<number> {
  const read = readerOf(number(format));
  return shared(`${format} or text`, [], (value, run) => {
    if (typeof value !== "string" || !DECIMAL.test(value)) return read(value, run);
    run.losses++;
    return read(Number(value), run);
  });
}

const MOST_VALUES_LISTED = 8;

export function listValues(values: readonly Literal[]): string {
  const listed = values.slice(0, MOST_VALUES_LISTED).map((value) => JSON.stringify(value));
  if (values.length > listed.length) listed.push(`${values.length - listed.length} more`);
  return listed.length > 1 ? `${listed.slice(0, -1).join(", ")} or ${listed.at(-1)}` : (listed[0] ?? "no value");
}

/** Values that were sent before, each with the one that it is read as. */
type FormerValues<T> = readonly (readonly [former: Literal, present: T])[];

/** An enum or a literal. It is closed: a server knows every value that its clients may send. */
export function oneOf<const T extends Literal>(values: readonly T[], formerValues: FormerValues<T> = []): Decoder<T> {
  const known = new Set<unknown>(values);
  const renamed = new Map<unknown, T>(formerValues);
  const tokens = new Set(values.map((value) => typeof value));
  const expected = listValues(values);
  return decoderOf((value, run) => {
    if (known.has(value)) return value;
    if (!renamed.has(value)) return (tokens.has(typeof value) ? wrongValue : wrongToken)(expected, value);
    run.losses++;
    return renamed.get(value);
  });
}

/** An enum whose members are bits: any set of them. The bits are counted as `bigint`, since there may be more than 32. */
export function flags(values: readonly number[], formerValues: FormerValues<number> = []): Decoder<number> {
  const allBits = values.filter((value) => value > 0).reduce((bits, value) => bits | BigInt(value), 0n);
  const isKnown = (bits: bigint): boolean => (bits & ~allBits) === 0n || values.includes(Number(bits));
  const expected = `a combination of ${listValues(values)}`;
  return decoderOf((value) => {
    if (typeof value !== "number") return wrongToken(expected, value);
    if (!Number.isSafeInteger(value)) return wrongValue(expected, value);
    let bits = BigInt(value);
    for (const [former, present] of formerValues) {
      const old = BigInt(former);
      if (!isKnown(bits) && old !== 0n && (bits & old) === old) bits = (bits & ~old) | BigInt(present);
    }
    return isKnown(bits) ? Number(bits) : wrongValue(expected, value);
  });
}
