import { ts } from "ts-morph";
import { isTransparent } from "../values/functions";
import { closureOf, evaluateCall } from "./calls";
import { classMemberOf, parentOf } from "./classes";
import { newDoubt, withDoubt } from "./doubts";
import type { Flow } from "./flow";
import { lose, nameInMessages } from "./losses";
import { memberOf, newList, newObject, setMember, spreadInto } from "./members";
import { held, keyFrom, keyOf, valueOfName } from "./names";
import {
  evaluateBinary,
  evaluateConditional,
  evaluateDelete,
  evaluateTypeOf,
  evaluateUnary,
  joined,
} from "./operators";
import type { Scope } from "./scope";
import { visitInside } from "./syntax";
import { constant, either, optionsOf, UNDEFINED, UNKNOWN, type Source, type Value } from "./values";

const { SyntaxKind } = ts;

const MAX_OPTIONS = 64;

export function evaluate(flow: Flow, node: ts.Expression, scope: Scope): Value {
  const { budget } = flow.phase;
  budget.steps++;
  const value = valueOf(flow, node, scope);
  const options = optionsOf(value);
  for (const option of options) {
    if (option.kind !== "tracked") continue;
    budget.trackedSteps++;
    if (option.stakes) flow.reached.add(node);
    option.seenAt?.(node);
  }
  return withSource(options.length > MAX_OPTIONS ? fewerOf(flow, options, node) : value, node);
}

/** Each early return adds to the values that a result may have, and a chain of such calls would double them. */
function fewerOf(flow: Flow, all: readonly Value[], node: ts.Node): Value {
  const options = optionsOf(either(all));
  if (options.length <= MAX_OPTIONS) return either(options);
  const reason = `this may have more than ${MAX_OPTIONS} values`;
  const kept = options.slice(0, MAX_OPTIONS / 2);
  return either([...kept, lose(flow, { reason, node, values: options.slice(kept.length) })]);
}

export function withSource(value: Value, node: Source["node"]): Value {
  return { ...value, source: { node, previous: value.source } };
}

/** Arguments or the items of a list. What is spread but is no known list stands for its items. */
export function evaluateAll(flow: Flow, nodes: readonly ts.Expression[] | undefined, scope: Scope): Value[] {
  return (nodes ?? []).flatMap((node) => {
    if (!ts.isSpreadElement(node)) return [evaluate(flow, node, scope)];
    const spread = evaluate(flow, node.expression, scope);
    return spread.kind === "list" ? spread.items.value : [spread];
  });
}

function valueOf(flow: Flow, node: ts.Expression, scope: Scope): Value {
  if (ts.isIdentifier(node)) return valueOfName(flow, node, scope);
  if (ts.isPropertyAccessExpression(node)) return accessed(flow, node.expression, node.name.text, scope);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return evaluateCall(flow, node, scope);
  if (ts.isStringLiteralLike(node)) return constant(node.text);
  if (ts.isNumericLiteral(node)) return constant(Number(node.text));
  if (ts.isBinaryExpression(node)) return evaluateBinary(flow, node, scope);
  if (isTransparent(node) || ts.isExpressionWithTypeArguments(node)) return evaluate(flow, node.expression, scope);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return closureOf(flow, node, scope);
  if (ts.isObjectLiteralExpression(node)) return objectOf(flow, node, scope);
  if (ts.isArrayLiteralExpression(node)) return newList(flow, evaluateAll(flow, node.elements, scope));
  if (ts.isConditionalExpression(node)) return evaluateConditional(flow, node, scope);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return evaluateUnary(flow, node, scope);
  if (ts.isClassExpression(node)) return { kind: "class", node, scope, statics: new Map() };
  if (ts.isElementAccessExpression(node)) return elementOf(flow, node, scope);
  if (ts.isDeleteExpression(node)) return evaluateDelete(flow, node, scope);
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap((span) => [
      evaluate(flow, span.expression, scope),
      constant(span.literal.text),
    ]);
    return joined(flow, [constant(node.head.text), ...spans]);
  }
  if (ts.isTypeOfExpression(node)) return evaluateTypeOf(flow, node, scope);
  if (ts.isRegularExpressionLiteral(node))
    return withDoubt(UNKNOWN, newDoubt(flow, "a regular expression is not followed", node));
  if (ts.isVoidExpression(node)) {
    evaluate(flow, node.expression, scope);
    return UNDEFINED;
  }
  if (node.kind === SyntaxKind.ThisKeyword) return scope.frame?.self ?? UNKNOWN;
  if (node.kind === SyntaxKind.NullKeyword) return constant(null);
  const isBoolean = node.kind === SyntaxKind.TrueKeyword || node.kind === SyntaxKind.FalseKeyword;
  return isBoolean ? constant(node.kind === SyntaxKind.TrueKeyword) : visitInside(flow, node, scope);
}

function elementOf(flow: Flow, node: ts.ElementAccessExpression, scope: Scope): Value {
  const key = keyFrom(evaluate(flow, node.argumentExpression, scope));
  if (key !== undefined) return accessed(flow, node.expression, key, scope);
  const owner = evaluate(flow, node.expression, scope);
  const stakes = owner.kind === "tracked" ? (owner.keyStakes ?? owner.stakes) : undefined;
  if (stakes && !isSymbol(flow, node.argumentExpression))
    lose(flow, { reason: `the key in ${nameInMessages(node)} is no constant`, node, stakes, values: [owner] });
  return memberOf(flow, owner, undefined);
}

/** A symbol is never one of the names that matter. */
function isSymbol({ code }: Flow, node: ts.Node): boolean {
  return (code.checker.getTypeAtLocation(node).flags & ts.TypeFlags.ESSymbolLike) !== 0;
}

function accessed(flow: Flow, owner: ts.Expression, key: string | undefined, scope: Scope): Value {
  if (owner.kind !== SyntaxKind.SuperKeyword)
    return memberOf(flow, narrowed(flow, evaluate(flow, owner, scope), owner, key), key);
  const { home, self } = scope.frame ?? {};
  const parent = home && parentOf(flow, home);
  return (parent && self && key !== undefined ? classMemberOf(flow, parent, key, self) : undefined) ?? UNKNOWN;
}

/** In `result.ok ? result.value : …`, the checker knows that the cases without a `value` are ruled out. */
function narrowed(flow: Flow, value: Value, node: ts.Expression, key: string | undefined): Value {
  if (value.kind !== "either" || key === undefined || !flow.isExact || flow.phase === flow.setup) return value;
  const options = optionsOf(value);
  const left = options.filter((it) => it.kind !== "object" || it.members.has(key) || it.class || it.others.length > 0);
  if (left.length === 0 || left.length === options.length) return value;
  const { checker } = flow.code;
  const symbol = checker.getSymbolAtLocation(node);
  if (!symbol || !checker.getTypeOfSymbol(symbol).isUnion()) return value;
  const member = checker.getTypeAtLocation(node).getProperty(key);
  return member && !(member.flags & ts.SymbolFlags.Optional) ? { ...value, options: left } : value;
}

function objectOf(flow: Flow, node: ts.ObjectLiteralExpression, scope: Scope): Value {
  const object = newObject(flow);
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      spreadInto(flow, object, evaluate(flow, property.expression, scope));
      continue;
    }
    let value: Value = UNKNOWN;
    if (ts.isShorthandPropertyAssignment(property)) value = evaluate(flow, property.name, scope);
    else if (ts.isMethodDeclaration(property)) value = closureOf(flow, property, scope);
    else if (ts.isPropertyAssignment(property)) value = held(evaluate(flow, property.initializer, scope), property);
    setMember(flow, object, keyOf(flow, property.name, scope), value);
  }
  return object;
}
