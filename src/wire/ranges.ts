import type { NumberFormat, TypeRef } from "../model/types";

export interface NumberRange {
  min: number;
  max: number;
  integer: boolean;
}

const integers = (min: number, max: number): NumberRange => ({ min, max, integer: true });
const fractions = (max: number): NumberRange => ({ min: -max, max, integer: false });

export const NUMBER_RANGES: Record<NumberFormat, NumberRange> = {
  float64: fractions(Number.MAX_VALUE),
  // As C# spells float.MaxValue, which is a little above the exact value.
  float32: fractions(3.4028235e38),
  // The last double below decimal.MaxValue.
  decimal: fractions(7.922816251426433e28),
  int8: integers(-0x80, 0x7f),
  int16: integers(-0x8000, 0x7fff),
  int32: integers(-0x80000000, 0x7fffffff),
  int64: integers(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
  uint8: integers(0, 0xff),
  uint16: integers(0, 0xffff),
  uint32: integers(0, 0xffffffff),
  uint64: integers(0, Number.MAX_SAFE_INTEGER),
};

export type BigintFormat = Extract<TypeRef, { kind: "bigint" }>["format"];

export const BIGINT_RANGES: Record<BigintFormat, { min: bigint; max: bigint } | undefined> = {
  unbounded: undefined,
  int64: { min: -(2n ** 63n), max: 2n ** 63n - 1n },
  uint64: { min: 0n, max: 2n ** 64n - 1n },
};

/** Parsing decimal digits takes more than linear time. */
export const LONGEST_BIGINT = 10_000;
