import { ts } from "ts-morph";
import type { Value } from "../../model/types";

export type Scalar = string | number | boolean | bigint;

const { SyntaxKind } = ts;

// Typed for numbers, but strings and bigints go through the same operators.
const BINARY: Partial<Record<ts.SyntaxKind, (left: number, right: number) => Scalar>> = {
  [SyntaxKind.PlusToken]: (left, right) => left + right,
  [SyntaxKind.MinusToken]: (left, right) => left - right,
  [SyntaxKind.AsteriskToken]: (left, right) => left * right,
  [SyntaxKind.SlashToken]: (left, right) => left / right,
  [SyntaxKind.PercentToken]: (left, right) => left % right,
  [SyntaxKind.AsteriskAsteriskToken]: (left, right) => left ** right,
  [SyntaxKind.LessThanLessThanToken]: (left, right) => left << right,
  [SyntaxKind.GreaterThanGreaterThanToken]: (left, right) => left >> right,
  [SyntaxKind.GreaterThanGreaterThanGreaterThanToken]: (left, right) => left >>> right,
  [SyntaxKind.AmpersandToken]: (left, right) => left & right,
  [SyntaxKind.BarToken]: (left, right) => left | right,
  [SyntaxKind.CaretToken]: (left, right) => left ^ right,
  [SyntaxKind.AmpersandAmpersandToken]: (left, right) => left && right,
  [SyntaxKind.BarBarToken]: (left, right) => left || right,
  [SyntaxKind.LessThanToken]: (left, right) => left < right,
  [SyntaxKind.LessThanEqualsToken]: (left, right) => left <= right,
  [SyntaxKind.GreaterThanToken]: (left, right) => left > right,
  [SyntaxKind.GreaterThanEqualsToken]: (left, right) => left >= right,
  [SyntaxKind.EqualsEqualsEqualsToken]: (left, right) => left === right,
  [SyntaxKind.ExclamationEqualsEqualsToken]: (left, right) => left !== right,
};

/** Those that give the same result on every machine. */
const EXACT_MATH = ["abs", "ceil", "floor", "fround", "max", "min", "pow", "round", "sign", "sqrt", "trunc"] as const;

/** A bigint power or shift beyond this would hang the build. */
const LARGEST_EXPONENT = 4096n;

export function scalarOf(value: Value | undefined): Scalar | undefined {
  return value?.kind === "literal" ? value.value : value?.kind === "bigint" ? BigInt(value.digits) : undefined;
}

/** Undefined for NaN and the infinities, which JSON cannot hold. */
export function valueOf(scalar: Scalar | undefined): Value | undefined {
  if (typeof scalar === "bigint") return { kind: "bigint", digits: String(scalar) };
  if (scalar === undefined || (typeof scalar === "number" && !Number.isFinite(scalar))) return undefined;
  return { kind: "literal", value: Object.is(scalar, -0) ? 0 : scalar };
}

export function applyBinary(
  operator: ts.SyntaxKind,
  left: Scalar | undefined,
  right: Scalar | undefined,
): Scalar | undefined {
  if (left === undefined || right === undefined) return undefined;
  const grows = operator === SyntaxKind.AsteriskAsteriskToken || operator === SyntaxKind.LessThanLessThanToken;
  if (grows && typeof right === "bigint" && right > LARGEST_EXPONENT) return undefined;
  try {
    return BINARY[operator]?.(left as number, right as number);
  } catch {
    // A bigint beside a number, or divided by zero.
    return undefined;
  }
}

export function applyUnary(operator: ts.PrefixUnaryOperator, operand: Scalar | undefined): Scalar | undefined {
  if (operand === undefined) return undefined;
  if (operator === SyntaxKind.MinusToken) return -operand;
  if (operator === SyntaxKind.TildeToken) return ~operand;
  if (operator === SyntaxKind.ExclamationToken) return !operand;
  return operator === SyntaxKind.PlusToken ? Number(operand) : undefined;
}

export function applyMath(name: string, args: readonly (Scalar | undefined)[]): number | undefined {
  const known = EXACT_MATH.find((it) => it === name);
  const apply: ((...values: number[]) => number) | undefined = known && Math[known];
  return args.every((arg) => typeof arg === "number") ? apply?.(...args) : undefined;
}

/** `Math.PI`, `Number.MAX_SAFE_INTEGER`. */
export function platformConstant(owner: string, key: string): number | undefined {
  const value: unknown =
    owner === "Math" ? Reflect.get(Math, key) : owner === "Number" ? Reflect.get(Number, key) : undefined;
  return typeof value === "number" ? value : undefined;
}
