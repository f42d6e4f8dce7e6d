import { ts } from "ts-morph";
import { symbolAt } from "../../compiler/symbols";
import { calledName, isWrittenFunction, unwrapped } from "../../values/functions";

/* Finds the decorators that a decorator of the user's own always applies. Those under a condition do not count. */

const MAX_DEPTH = 16;
/** What a list of decorators is applied or reordered with. */
const LIST_METHODS = ["forEach", "map", "reverse", "slice"];

/** The function makes a decorator, or is one. */
export function appliedBy(checker: ts.TypeChecker, { body }: ts.FunctionLikeDeclaration, depth = 0): ts.Expression[] {
  if (!body) return [];
  if (!ts.isBlock(body)) return decoratorsIn(checker, body, depth);
  const applied: ts.Expression[] = [];
  for (const statement of body.statements) {
    const isResult = ts.isReturnStatement(statement);
    if (!isResult && mayReturn(statement)) break;
    const expression = isResult ? statement.expression : applicationIn(statement);
    if (expression) applied.push(...decoratorsIn(checker, expression, depth));
  }
  return applied;
}

/** Of a decorator, a list of them, or code that applies them, such as `Get(path)(target, key, descriptor)`. */
export function decoratorsIn(checker: ts.TypeChecker, written: ts.Expression, depth = 0): ts.Expression[] {
  if (depth > MAX_DEPTH) return [];
  const inside = (part: ts.Expression): ts.Expression[] => decoratorsIn(checker, part, depth + 1);
  const node = unwrapped(written);
  if (ts.isSpreadElement(node)) return inside(node.expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(inside);
  if (isWrittenFunction(node)) return appliedBy(checker, node, depth + 1);
  if (ts.isIdentifier(node)) {
    const list = constantValueOf(checker, node);
    return list && ts.isArrayLiteralExpression(list) ? inside(list) : [node];
  }
  if (!ts.isCallExpression(node)) return ts.isPropertyAccessExpression(node) ? [node] : [];

  const callee = node.expression;
  if (ts.isPropertyAccessExpression(callee) && LIST_METHODS.includes(calledName(node)!))
    return inside(callee.expression);
  const made = ts.isIdentifier(callee) && isLocal(checker, callee) ? constantValueOf(checker, callee) : callee;
  return made && ts.isCallExpression(made) ? inside(made) : [node];
}

/** A call that may apply a decorator, or the list that a loop goes over. */
function applicationIn(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isForOfStatement(statement)) return statement.expression;
  return ts.isExpressionStatement(statement) && ts.isCallExpression(statement.expression)
    ? statement.expression
    : undefined;
}

function mayReturn(node: ts.Node): boolean {
  return ts.isReturnStatement(node) || (!ts.isFunctionLike(node) && ts.forEachChild(node, mayReturn) === true);
}

function constantValueOf(checker: ts.TypeChecker, name: ts.Identifier): ts.Expression | undefined {
  const declaration = symbolAt(checker, name)?.valueDeclaration;
  if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return undefined;
  return declaration.parent.flags & ts.NodeFlags.Const ? unwrapped(declaration.initializer) : undefined;
}

function isLocal(checker: ts.TypeChecker, name: ts.Identifier): boolean {
  return ts.findAncestor(checker.getSymbolAtLocation(name)?.valueDeclaration?.parent, ts.isFunctionLike) !== undefined;
}
