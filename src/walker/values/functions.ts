import { ts } from "ts-morph";
import { symbolAt } from "../compiler/symbols";
import { sourceOf } from "./expressions";

/** A function or method whose code can be read. */
export type WrittenFunction = ts.FunctionLikeDeclaration & { body: ts.ConciseBody };

export function isWrittenFunction(node: ts.Node | undefined): node is WrittenFunction {
  return node !== undefined && ts.isFunctionLike(node) && (node as ts.FunctionLikeDeclaration).body !== undefined;
}

/** The function that an expression or a declaration stands for. Of overloads, the implementation. */
export function functionOf(checker: ts.TypeChecker, node: ts.Node): WrittenFunction | undefined {
  let source = sourceOf(checker, node);
  if (ts.isPropertyDeclaration(source) && source.initializer) source = sourceOf(checker, source.initializer);
  if (isWrittenFunction(source)) return source;
  const name = ts.isFunctionLike(source) ? source.name : undefined;
  return name && symbolAt(checker, name)?.declarations?.find(isWrittenFunction);
}

/** The innermost first. */
export function functionsAround(node: ts.Node): WrittenFunction[] {
  const around = ts.findAncestor(node.parent, isWrittenFunction);
  return around ? [around, ...functionsAround(around)] : [];
}

/** The expressions that a function returns, without those of the functions inside it. */
export function returnedBy({ body }: WrittenFunction): ts.Expression[] {
  if (!ts.isBlock(body)) return [body];
  const returned: ts.Expression[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isReturnStatement(node) && node.expression) returned.push(node.expression);
    else if (!ts.isFunctionLike(node)) ts.forEachChild(node, visit);
  };
  visit(body);
  return returned;
}

export function nodesIn<Found extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is Found): Found[] {
  const found: Found[] = [];
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}

type Transparent =
  | ts.ParenthesizedExpression
  | ts.AssertionExpression
  | ts.SatisfiesExpression
  | ts.NonNullExpression
  | ts.AwaitExpression;

/** Parentheses, a cast, `!` or `await`: the value is that of the expression inside. */
export function isTransparent(node: ts.Node): node is Transparent {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAwaitExpression(node)
  );
}

export function unwrapped(node: ts.Expression): ts.Expression {
  return isTransparent(node) ? unwrapped(node.expression) : node;
}

/** The last name before the parentheses: `json` for `response.status(200).json(hero)`. */
export function calledName({ expression }: ts.CallExpression | ts.NewExpression): string | undefined {
  if (ts.isPropertyAccessExpression(expression)) return expression.name.text;
  return ts.isIdentifier(expression) ? expression.text : undefined;
}

/** Whether this calls a method of a global, such as `JSON.parse`. */
export function isCallOf(node: ts.Node, owner: string, method: string): node is ts.CallExpression {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const { expression, name } = node.expression;
  return name.text === method && ts.isIdentifier(expression) && expression.text === owner;
}
