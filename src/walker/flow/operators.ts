import { ts } from "ts-morph";
import { isTransparent, unwrapped } from "../values/functions";
import { applyBinary } from "../values/operators";
import { decided, isAssignment, truthOf } from "./conditions";
import { doubtAbout, doubtItems, newDoubt, withDoubt } from "./doubts";
import { evaluate } from "./expressions";
import type { Flow, KeyChange } from "./flow";
import { addItems } from "./lists";
import { lose, nameInMessages } from "./losses";
import { memberOf, restOf, setMember } from "./members";
import { assignName, keyFrom, keyOf, orFallback, valueOfDeclaration } from "./names";
import type { Exit, Scope } from "./scope";
import { constant, either, FALSY, isNullish, optionsOf, textOf, UNKNOWN, type Constant, type Value } from "./values";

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

const LOOSE_COMPARISONS = new Map<ts.SyntaxKind, (left: Scalar, right: Scalar) => boolean>([
  [SyntaxKind.EqualsEqualsToken, (left, right) => left == right],
  [SyntaxKind.ExclamationEqualsToken, (left, right) => left != right],
]);

/** Texts and numbers written one after the other. */
export function joined(flow: Flow, parts: readonly Value[]): Value {
  // A prefix that a condition chooses stays a choice.
  const [choice, ...more] = parts.filter(({ kind }) => kind === "either");
  if (choice && more.length === 0 && flow.phase === flow.setup) {
    const withOption = (option: Value): Value[] => parts.map((part) => (part === choice ? option : part));
    return either(optionsOf(choice).map((option) => joined(flow, withOption(option))));
  }
  if (!parts.every((part) => part.kind === "constant") || parts.some(isNullish)) return UNKNOWN;
  return derived(parts.map(({ value }) => value).join(""), parts);
}

/** A constant that is only as certain as its parts. */
export function derived(value: Scalar, parts: readonly Constant[]): Value {
  const doubt = parts.find((part) => part.doubt)?.doubt;
  return {
    ...constant(value),
    ...(doubt && { doubt }),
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
  if (truth !== undefined) return withDoubt({ ...constant(!truth), mayChange: operand.mayChange }, operand.doubt);
  const isNegated = node.operator === SyntaxKind.MinusToken && operand.kind === "constant";
  if (isNegated && flow.isExact && typeof operand.value === "number") return derived(-operand.value, [operand]);
  return withoutRule(flow, [operand], node);
}

function withoutRule(flow: Flow, operands: readonly Value[], node: ts.Node): Value {
  return withDoubt(UNKNOWN, doubtAbout(flow, operands, "an operator is not followed", node));
}

export function evaluateConditional(flow: Flow, node: ts.ConditionalExpression, scope: Scope): Value {
  const condition = evaluate(flow, node.condition, scope);
  const known = decided(condition);
  if (known !== undefined) {
    flow.skipped.add(known ? node.whenFalse : node.whenTrue);
    return evaluate(flow, known ? node.whenTrue : node.whenFalse, scope);
  }
  const results: Value[] = [];
  const take = (side: ts.Expression) => (): Exit => {
    results.push(flow.under({ node: node.condition, doubt: condition.doubt }, () => evaluate(flow, side, scope)));
    return "next";
  };
  flow.branches([take(node.whenTrue), take(node.whenFalse)]);
  return withDoubt({ ...either(results), mayChange: true }, condition.doubt);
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
      return withDoubt(shortCircuit(flow, node, left, scope), left.doubt);
    case SyntaxKind.BarBarEqualsToken:
    case SyntaxKind.QuestionQuestionEqualsToken:
      return assign(flow, node.left, shortCircuit(flow, node, left, scope), scope);
  }
  const right = evaluate(flow, node.right, scope);
  if (operator === SyntaxKind.CommaToken) return right;
  if (operator === SyntaxKind.PlusEqualsToken && flow.phase === flow.setup && isText(left) && isText(right))
    return assign(flow, node.left, joined(flow, [left, right]), scope);
  if (isAssignment(operator)) return assign(flow, node.left, UNKNOWN, scope);
  // `"name" in body` reads that key.
  if (operator === SyntaxKind.InKeyword && right.kind === "tracked" && left.kind === "constant")
    flow.incidentally(node, () => memberOf(flow, right, keyFrom(left)));
  if (operator === SyntaxKind.PlusToken && isText(left) && isText(right)) return joined(flow, [left, right]);
  if (left.kind !== "constant" || right.kind !== "constant") return withoutRule(flow, [left, right], node);
  const result =
    COMPARISONS.get(operator)?.(left.value, right.value) ??
    (flow.isExact ? LOOSE_COMPARISONS.get(operator)?.(left.value, right.value) : undefined) ??
    applyBinary(operator, left.value ?? undefined, right.value ?? undefined);
  if (result === undefined || typeof result === "bigint") return withoutRule(flow, [left, right], node);
  return derived(result, [left, right]);
}

function isText(value: Value): boolean {
  return optionsOf(value).every((option) => textOf(option) !== undefined);
}

function shortCircuit(flow: Flow, node: ts.BinaryExpression, left: Value, scope: Scope): Value {
  const operator = node.operatorToken.kind;
  const isAnd = operator === SyntaxKind.AmpersandAmpersandToken;
  const asksForNull =
    operator === SyntaxKind.QuestionQuestionToken || operator === SyntaxKind.QuestionQuestionEqualsToken;
  const truth = truthOf(left);
  const keepsLeft = truth === undefined ? undefined : asksForNull ? !isNullish(left) : truth !== isAnd;
  if (keepsLeft !== undefined && !left.mayChange) {
    if (keepsLeft) flow.skipped.add(node.right);
    return keepsLeft ? left : evaluate(flow, node.right, scope);
  }

  let right = UNKNOWN;
  flow.perhaps(
    () => (right = flow.under({ node: node.left, doubt: left.doubt }, () => evaluate(flow, node.right, scope))),
  );
  if (keepsLeft !== undefined && flow.phase === flow.setup) return { ...(keepsLeft ? left : right), mayChange: true };
  if (isAnd)
    return right.kind === "tracked" ? right : withDoubt({ ...either([FALSY, right]), mayChange: true }, right.doubt);
  if (left.kind === "tracked" && right.kind !== "tracked") return left;
  return withDoubt({ ...orFallback(left, right), mayChange: true }, right.doubt);
}

/** `module.exports = …` and `exports.name = …`, at the top of a file. */
export function isExport({ left, operatorToken, parent }: ts.BinaryExpression): boolean {
  if (operatorToken.kind !== SyntaxKind.EqualsToken || !ts.isSourceFile(parent.parent)) return false;
  return (
    ts.isPropertyAccessExpression(left) && ["module", "exports", "module.exports"].includes(left.expression.getText())
  );
}

export function assign(flow: Flow, target: ts.Expression, value: Value, scope: Scope): Value {
  if (ts.isIdentifier(target)) assignName(flow, target, value, scope);
  else if (isMember(target)) {
    const [owner, key] = ownerAndKeyOf(flow, target, scope);
    noteSetting(flow, { owner, key, node: target }, value);
    if (owner.kind === "list" && (key === "length" || Number(key) < owner.items.value.length))
      doubtItems(flow, owner, newDoubt(flow, "an assignment to a list is not followed", target));
    if (owner.kind === "unknown" || (owner.kind === "object" && owner.born < flow.phase.start))
      lose(flow, { reason: `it is kept in ${nameInMessages(target)} for later`, node: target, values: [value] });
    if (owner.kind === "list" && key !== "length" && flow.phase === flow.setup)
      addItems(flow, owner, { node: target, args: [value] });
    setMember(flow, owner, key, value);
  } else flow.incidentally(target, () => assignToPattern(flow, target, value, scope));
  return value;
}

export function noteSetting(flow: Flow, change: Omit<KeyChange, "kind">, value: Value): void {
  const isCleared = value.kind === "constant" && value.value === undefined && !value.mayChange;
  if (isCleared || change.key !== undefined) flow.phase.onChange?.({ ...change, kind: isCleared ? "clear" : "set" });
}

/** `({ name, level = 1 } = body)` and `[first] = list` */
function assignToPattern(flow: Flow, pattern: ts.Expression, value: Value, scope: Scope): void {
  if (isTransparent(pattern)) assign(flow, pattern.expression, value, scope);
  else if (ts.isBinaryExpression(pattern))
    assign(flow, pattern.left, either([value, evaluate(flow, pattern.right, scope)]), scope);
  else if (ts.isSpreadElement(pattern)) assign(flow, pattern.expression, UNKNOWN, scope);
  else if (ts.isArrayLiteralExpression(pattern))
    pattern.elements.forEach((it, index) => assign(flow, it, memberOf(flow, value, String(index)), scope));
  for (const part of ts.isObjectLiteralExpression(pattern) ? pattern.properties : []) {
    if (ts.isSpreadAssignment(part)) assign(flow, part.expression, restOf(value), scope);
    else {
      const target = ts.isPropertyAssignment(part) ? part.initializer : (part.name as ts.Identifier);
      assign(flow, target, memberOf(flow, value, keyOf(flow, part.name, scope)), scope);
    }
  }
}

export function evaluateDelete(flow: Flow, node: ts.DeleteExpression, scope: Scope): Value {
  const target = unwrapped(node.expression);
  if (!isMember(target)) return UNKNOWN;
  const [owner, key] = flow.incidentally(node, () => ownerAndKeyOf(flow, target, scope));
  deleteMember(flow, { owner, key, node });
  return UNKNOWN;
}

export function deleteMember(flow: Flow, { owner, key, node }: Omit<KeyChange, "kind">): void {
  if (owner.kind === "tracked") return key === undefined ? undefined : owner.delete?.(key);
  flow.phase.onChange?.({ kind: "delete", owner, key, node });
  if (key !== undefined && flow.isExact)
    return setMember(flow, owner, key, { ...constant(undefined), isDeleted: true });
  if (owner.kind !== "object" || flow.phase !== flow.setup) return;
  const doubt = newDoubt(flow, "it is not known which key is deleted", node);
  for (const [name, cell] of owner.members)
    if (key === undefined || key === name)
      flow.journal.write(cell, withDoubt({ ...cell.value, mayChange: true }, doubt));
}

function isMember(node: ts.Node): node is ts.AccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

function ownerAndKeyOf(flow: Flow, target: ts.AccessExpression, scope: Scope): [Value, string | undefined] {
  const owner = evaluate(flow, target.expression, scope);
  if (ts.isPropertyAccessExpression(target)) return [owner, target.name.text];
  return [owner, keyFrom(evaluate(flow, target.argumentExpression, scope))];
}

export function evaluateTypeOf(flow: Flow, node: ts.TypeOfExpression, scope: Scope): Value {
  const value = evaluate(flow, node.expression, scope);
  if (!flow.isExact || truthOf(value) === undefined) return withDoubt(UNKNOWN, value.doubt);
  const name = value.kind === "function" || value.kind === "class" ? "function" : "object";
  return { ...constant(value.kind === "constant" ? typeof value.value : name), mayChange: value.mayChange };
}
