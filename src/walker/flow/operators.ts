import { ts } from "ts-morph";
import { applyBinary } from "../values/operators";
import { evaluate } from "./expressions";
import type { Flow } from "./flow";
import { setMember } from "./members";
import { assignName, keyFrom, orFallback, valueOfDeclaration } from "./names";
import type { Exit, Scope } from "./scope";
import { constant, either, isNullish, UNKNOWN, type Constant, type Value } from "./values";

const { SyntaxKind } = ts;

type Scalar = Constant["value"];

const COMPARISONS = new Map<ts.SyntaxKind, (left: Scalar, right: Scalar) => boolean>([
  [SyntaxKind.EqualsEqualsEqualsToken, (left, right) => left === right],
  [SyntaxKind.ExclamationEqualsEqualsToken, (left, right) => left !== right],
  [SyntaxKind.LessThanToken, (left, right) => left! < right!],
  [SyntaxKind.LessThanEqualsToken, (left, right) => left! <= right!],
  [SyntaxKind.GreaterThanToken, (left, right) => left! > right!],
  [SyntaxKind.GreaterThanEqualsToken, (left, right) => left! >= right!],
]);

/** Whether a value is truthy, as far as the flow has seen. */
function truthOf(value: Value): boolean | undefined {
  if (value.kind === "constant") return value.isFallback ? undefined : Boolean(value.value);
  return ["function", "class", "object", "list", "module"].includes(value.kind) ? true : undefined;
}

/** Whether a condition holds for certain. */
export function decided(condition: Value): boolean | undefined {
  return condition.mayChange ? undefined : truthOf(condition);
}

/** Texts and numbers written one after the other. */
export function joined(parts: readonly Value[]): Value {
  if (!parts.every((part) => part.kind === "constant") || parts.some(isNullish)) return UNKNOWN;
  return derived(parts.map(({ value }) => value).join(""), parts);
}

function derived(value: Scalar, parts: readonly Constant[]): Value {
  return {
    ...constant(value),
    ...(parts.some(({ mayChange }) => mayChange) && { mayChange: true }),
    ...(parts.some(({ isFallback }) => isFallback) && { isFallback: true }),
  };
}

export function evaluateUnary(
  flow: Flow,
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
  scope: Scope,
): Value {
  const operand = evaluate(flow, node.operand, scope);
  if (node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken)
    assign(flow, node.operand, UNKNOWN, scope);
  const truth = node.operator === SyntaxKind.ExclamationToken ? truthOf(operand) : undefined;
  return truth === undefined ? UNKNOWN : { ...constant(!truth), mayChange: operand.mayChange };
}

export function evaluateConditional(flow: Flow, node: ts.ConditionalExpression, scope: Scope): Value {
  const condition = evaluate(flow, node.condition, scope);
  const known = decided(condition);
  if (known !== undefined) return evaluate(flow, known ? node.whenTrue : node.whenFalse, scope);
  const results: Value[] = [];
  const take = (side: ts.Expression) => (): Exit => {
    results.push(evaluate(flow, side, scope));
    return "next";
  };
  flow.branches([take(node.whenTrue), take(node.whenFalse)]);
  return { ...either(results), mayChange: true };
}

export function evaluateBinary(flow: Flow, node: ts.BinaryExpression, scope: Scope): Value {
  const operator = node.operatorToken.kind;
  if (isExport(node)) return valueOfDeclaration(flow, node, scope);
  if (operator === SyntaxKind.EqualsToken) return assign(flow, node.left, evaluate(flow, node.right, scope), scope);
  const left = evaluate(flow, node.left, scope);
  switch (operator) {
    case SyntaxKind.AmpersandAmpersandToken:
    case SyntaxKind.BarBarToken:
    case SyntaxKind.QuestionQuestionToken:
      return shortCircuit(flow, node, left, scope);
    case SyntaxKind.BarBarEqualsToken:
    case SyntaxKind.QuestionQuestionEqualsToken:
      return assign(flow, node.left, shortCircuit(flow, node, left, scope), scope);
  }
  const right = evaluate(flow, node.right, scope);
  if (operator === SyntaxKind.CommaToken) return right;
  if (operator >= SyntaxKind.FirstCompoundAssignment && operator <= SyntaxKind.LastCompoundAssignment)
    return assign(flow, node.left, UNKNOWN, scope);
  if (left.kind !== "constant" || right.kind !== "constant") return UNKNOWN;
  const result =
    COMPARISONS.get(operator)?.(left.value, right.value) ??
    applyBinary(operator, left.value ?? undefined, right.value ?? undefined);
  return result === undefined || typeof result === "bigint" ? UNKNOWN : derived(result, [left, right]);
}

function shortCircuit(flow: Flow, node: ts.BinaryExpression, left: Value, scope: Scope): Value {
  const operator = node.operatorToken.kind;
  const isAnd = operator === SyntaxKind.AmpersandAmpersandToken;
  const asksForNull =
    operator === SyntaxKind.QuestionQuestionToken || operator === SyntaxKind.QuestionQuestionEqualsToken;
  const truth = truthOf(left);
  const keepsLeft = truth === undefined ? undefined : asksForNull ? !isNullish(left) : truth !== isAnd;
  if (keepsLeft !== undefined && !left.mayChange) return keepsLeft ? left : evaluate(flow, node.right, scope);

  let right = UNKNOWN;
  flow.perhaps(() => (right = evaluate(flow, node.right, scope)));
  if (keepsLeft !== undefined && flow.phase === flow.setup) return { ...(keepsLeft ? left : right), mayChange: true };
  if (isAnd) return right.kind === "tracked" ? right : { ...either([UNKNOWN, right]), mayChange: true };
  if (left.kind === "tracked" && right.kind !== "tracked") return left;
  return { ...orFallback(left, right), mayChange: true };
}

/** `module.exports = …` and `exports.name = …`, at the top of a file. */
export function isExport({ left, operatorToken, parent }: ts.BinaryExpression): boolean {
  if (operatorToken.kind !== SyntaxKind.EqualsToken || !ts.isSourceFile(parent.parent)) return false;
  return (
    ts.isPropertyAccessExpression(left) && ["module", "exports", "module.exports"].includes(left.expression.getText())
  );
}

function assign(flow: Flow, target: ts.Expression, value: Value, scope: Scope): Value {
  if (ts.isIdentifier(target)) assignName(flow, target, value, scope);
  else if (ts.isPropertyAccessExpression(target))
    setMember(flow, evaluate(flow, target.expression, scope), target.name.text, value);
  else if (ts.isElementAccessExpression(target)) {
    const owner = evaluate(flow, target.expression, scope);
    setMember(flow, owner, keyFrom(evaluate(flow, target.argumentExpression, scope)), value);
  }
  return value;
}
