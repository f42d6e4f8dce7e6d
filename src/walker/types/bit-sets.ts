import { ts } from "ts-morph";

const BIT_OPERATORS = [
  ts.SyntaxKind.LessThanLessThanToken,
  ts.SyntaxKind.BarToken,
  ts.SyntaxKind.AsteriskAsteriskToken,
];

/** Fewer bits than this may just be a count, as in 0, 1, 2. */
const LEAST_PLAIN_BITS = 3;

/** Whether an enum's members are bits and their combinations: `1 << 0, 1 << 1`, or `1, 2, 4`, but not `1, 2, 3, 4`. */
export function isBitSet(members: readonly ts.EnumMember[], values: readonly unknown[]): boolean {
  if (!values.every((value) => typeof value === "number")) return false;
  const isWrittenWithBits = members.some(({ initializer }) => initializer && usesBitOperator(initializer));
  // `All = ~0` has every bit.
  const numbers = [...new Set(values)].filter((value) => value !== 0 && value !== -1).map(BigInt);
  // `1 << 31` is negative in JavaScript.
  const unsigned = numbers.map((value) => (value < 0n ? BigInt.asUintN(32, value) : value));
  const bits = unsigned.filter((value) => (value & (value - 1n)) === 0n);
  const all = bits.reduce((sum, bit) => sum | bit, 0n);
  if (bits.length === 0 || unsigned.some((value) => (value & ~all) !== 0n)) return false;
  if (isWrittenWithBits) return true;
  const isCount = unsigned.every((value) => value <= BigInt(unsigned.length));
  return bits.length >= LEAST_PLAIN_BITS && bits.length > unsigned.length / 2 && !isCount;
}

function usesBitOperator(node: ts.Node): boolean {
  if (ts.isBinaryExpression(node) && BIT_OPERATORS.includes(node.operatorToken.kind)) return true;
  return ts.forEachChild(node, usesBitOperator) === true;
}
