import { ts } from "ts-morph";
import { isTransparent } from "../values/functions";
import { closureOf, evaluateCall } from "./calls";
import { classMemberOf, parentOf } from "./classes";
import type { Flow } from "./flow";
import { memberOf, newList, newObject, setMember, spreadInto } from "./members";
import { held, keyFrom, keyOf, valueOfName } from "./names";
import { evaluateBinary, evaluateConditional, evaluateUnary, joined } from "./operators";
import type { Scope } from "./scope";
import { constant, optionsOf, UNDEFINED, UNKNOWN, type Source, type Value } from "./values";

const { SyntaxKind } = ts;

export function evaluate(flow: Flow, node: ts.Expression, scope: Scope): Value {
  flow.steps++;
  const value = valueOf(flow, node, scope);
  for (const option of optionsOf(value)) {
    if (option.kind !== "tracked") continue;
    flow.trackedSteps++;
    option.seenAt?.(node);
  }
  return withSource(value, node);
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
  if (ts.isElementAccessExpression(node))
    return accessed(flow, node.expression, keyFrom(evaluate(flow, node.argumentExpression, scope)), scope);
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap((span) => [
      evaluate(flow, span.expression, scope),
      constant(span.literal.text),
    ]);
    return joined([constant(node.head.text), ...spans]);
  }
  if (ts.isVoidExpression(node) || ts.isTypeOfExpression(node)) {
    evaluate(flow, node.expression, scope);
    return ts.isVoidExpression(node) ? UNDEFINED : UNKNOWN;
  }
  if (node.kind === SyntaxKind.ThisKeyword) return scope.frame?.self ?? UNKNOWN;
  if (node.kind === SyntaxKind.NullKeyword) return constant(null);
  const isBoolean = node.kind === SyntaxKind.TrueKeyword || node.kind === SyntaxKind.FalseKeyword;
  return isBoolean ? constant(node.kind === SyntaxKind.TrueKeyword) : UNKNOWN;
}

function accessed(flow: Flow, owner: ts.Expression, key: string | undefined, scope: Scope): Value {
  if (owner.kind !== SyntaxKind.SuperKeyword) return memberOf(flow, evaluate(flow, owner, scope), key);
  const { home, self } = scope.frame ?? {};
  const parent = home && parentOf(flow, home);
  return (parent && self && key !== undefined ? classMemberOf(flow, parent, key, self) : undefined) ?? UNKNOWN;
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
