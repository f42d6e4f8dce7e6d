import { ts } from "ts-morph";
import type { Value } from "../../model/types";
import { declaredName, followImports, hasModifier, isPlatformSymbol, symbolAt } from "../compiler/symbols";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { construct } from "./constructors";
import { applyBinary, applyMath, applyUnary, platformConstant, scalarOf, valueOf, type Scalar } from "./operators";

/** The arguments of the constructor that is being followed. */
export type Bindings = ReadonlyMap<ts.Symbol, Value | undefined>;

export type Entries = Extract<Value, { kind: "entries" }>["entries"];

const NO_BINDINGS: Bindings = new Map();

const VALUE = new Question<Value | undefined>();

export function isUndefined(node: ts.Expression): boolean {
  return (ts.isIdentifier(node) && node.text === "undefined") || ts.isVoidExpression(node);
}

/** The value of an expression, read and never run. Undefined when it is not a constant. */
export function evaluate(code: Code, node: ts.Expression, bindings: Bindings = NO_BINDINGS): Value | undefined {
  const inner = (part: ts.Expression): Value | undefined => evaluate(code, part, bindings);
  const scalar = (part: ts.Expression): Scalar | undefined => scalarOf(inner(part));
  if (ts.isStringLiteralLike(node)) return valueOf(node.text);
  if (ts.isNumericLiteral(node)) return valueOf(Number(node.text));
  if (ts.isBigIntLiteral(node)) return valueOf(BigInt(node.text.slice(0, -1)));
  if (node.kind === ts.SyntaxKind.NullKeyword) return { kind: "null" };
  if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword)
    return valueOf(node.kind === ts.SyntaxKind.TrueKeyword);
  if (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node)
  ) {
    return inner(node.expression);
  }
  if (ts.isPrefixUnaryExpression(node)) return valueOf(applyUnary(node.operator, scalar(node.operand)));
  if (ts.isBinaryExpression(node)) {
    if (node.operatorToken.kind !== ts.SyntaxKind.QuestionQuestionToken) {
      return valueOf(applyBinary(node.operatorToken.kind, scalar(node.left), scalar(node.right)));
    }
    const left = inner(node.left);
    return left?.kind === "null" ? inner(node.right) : left;
  }
  if (ts.isConditionalExpression(node)) {
    const condition = scalar(node.condition);
    return condition === undefined ? undefined : inner(condition ? node.whenTrue : node.whenFalse);
  }
  if (ts.isTemplateExpression(node)) {
    const parts = node.templateSpans.flatMap((span) => [scalar(span.expression), span.literal.text]);
    return parts.includes(undefined) ? undefined : valueOf(node.head.text + parts.join(""));
  }
  if (ts.isArrayLiteralExpression(node)) return valueOfItems(node.elements, inner);
  if (ts.isObjectLiteralExpression(node)) return entriesOf(code, node, bindings);
  if (ts.isNewExpression(node)) return construct(code, node, bindings);
  if (ts.isCallExpression(node)) return callResult(code, node, inner);
  if (ts.isIdentifier(node)) return valueOfSymbol(code, symbolAt(code.checker, node), bindings);
  if (ts.isPropertyAccessExpression(node)) return propertyOf(code, node, node.name.text, bindings);
  const key = ts.isElementAccessExpression(node) ? scalar(node.argumentExpression) : undefined;
  return key === undefined ? undefined : propertyOf(code, node as ts.ElementAccessExpression, String(key), bindings);
}

export function valueOfItems(
  nodes: readonly ts.Expression[],
  inner: (node: ts.Expression) => Value | undefined,
): Value | undefined {
  const items = nodes.flatMap((node) => {
    if (!ts.isSpreadElement(node)) return [inner(node)];
    const spread = inner(node.expression);
    return spread?.kind === "items" ? spread.items : [undefined];
  });
  return items.includes(undefined) ? undefined : { kind: "items", items: items as Value[] };
}

function entriesOf(code: Code, node: ts.ObjectLiteralExpression, bindings: Bindings): Value | undefined {
  const entries = new Map<string, Value>();
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = evaluate(code, property.expression, bindings);
      if (spread?.kind !== "entries") return undefined;
      for (const [key, value] of spread.entries) entries.set(key, value);
      continue;
    }
    const { name } = property;
    const key = ts.isComputedPropertyName(name)
      ? scalarOf(evaluate(code, name.expression, bindings))
      : declaredName(property);
    if (ts.isPropertyAssignment(property) && isUndefined(property.initializer)) continue;
    const shorthand = ts.isShorthandPropertyAssignment(property)
      ? code.checker.getShorthandAssignmentValueSymbol(property)
      : undefined;
    const value = ts.isPropertyAssignment(property)
      ? evaluate(code, property.initializer, bindings)
      : valueOfSymbol(code, shorthand && followImports(code.checker, shorthand), bindings);
    if (key === undefined || !value) return undefined;
    entries.set(String(key), value);
  }
  return { kind: "entries", entries: [...entries] };
}

function propertyOf(code: Code, node: ts.AccessExpression, key: string, bindings: Bindings): Value | undefined {
  const { checker } = code;
  const owner = symbolAt(checker, node.expression);
  if (isPlatformSymbol(owner)) return valueOf(platformConstant(owner!.name, key));
  const property = checker.getTypeAtLocation(node.expression).getProperty(key);
  const declared = valueOfSymbol(code, property && followImports(checker, property), bindings);
  if (declared) return declared;
  const whole = evaluate(code, node.expression, bindings);
  if (whole?.kind === "entries") return whole.entries.find(([name]) => name === key)?.[1];
  if (whole?.kind === "items") return key === "length" ? valueOf(whole.items.length) : whole.items[Number(key)];
  const text = scalarOf(whole);
  return typeof text === "string" && key === "length" ? valueOf(text.length) : undefined;
}

/** The value of a constant, an enum member or a `static readonly` member. */
export function valueOfSymbol(
  code: Code,
  symbol: ts.Symbol | undefined,
  bindings: Bindings = NO_BINDINGS,
): Value | undefined {
  const node = symbol?.valueDeclaration;
  if (!symbol || !node) return undefined;
  if (ts.isParameter(node)) return [...bindings].find(([parameter]) => parameter.valueDeclaration === node)?.[1];
  return code.memo.remember(symbol, VALUE, () => {
    if (ts.isEnumMember(node))
      return valueOf(code.checker.getConstantValue(node)) ?? (node.initializer && evaluate(code, node.initializer));
    if (ts.isExportAssignment(node)) return evaluate(code, node.expression);
    const isConstant = ts.isVariableDeclaration(node)
      ? (node.parent.flags & ts.NodeFlags.Const) !== 0
      : ts.isPropertyDeclaration(node) &&
        hasModifier(node, ts.ModifierFlags.Static) &&
        hasModifier(node, ts.ModifierFlags.Readonly);
    if (!isConstant) return undefined;
    const { initializer } = node as ts.VariableDeclaration;
    // A declaration file has only the type: `declare const MAX: 8`.
    const type = code.checker.getTypeOfSymbol(symbol);
    return initializer
      ? evaluate(code, initializer)
      : type.isStringLiteral() || type.isNumberLiteral()
        ? valueOf(type.value)
        : undefined;
  });
}

function callResult(
  code: Code,
  node: ts.CallExpression,
  inner: (node: ts.Expression) => Value | undefined,
): Value | undefined {
  const callee = node.expression;
  const owner = symbolAt(code.checker, ts.isPropertyAccessExpression(callee) ? callee.expression : callee);
  const args = isPlatformSymbol(owner) ? valueOfItems(node.arguments, inner) : undefined;
  if (args?.kind !== "items") return undefined;
  const name = ts.isPropertyAccessExpression(callee) ? `${owner!.name}.${callee.name.text}` : owner!.name;
  const [first] = args.items;
  if (name === "Object.freeze") return first;
  if (name === "BigInt") return /^-?\d+$/.test(String(scalarOf(first))) ? valueOf(BigInt(scalarOf(first)!)) : undefined;
  return name.startsWith("Math.")
    ? valueOf(applyMath(name.slice("Math.".length), args.items.map(scalarOf)))
    : undefined;
}
