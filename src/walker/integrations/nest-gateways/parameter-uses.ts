// What a handler does with its socket and its callback decides how far a client may trust a link, and an answer.
import { ts } from "ts-morph";
import { isWrittenFunction, nodesIn } from "../../values/functions";

/** Nothing can be kept by these. Any other use of a socket may be the key to a player's session. */
const STATELESS_CALLS = ["send", "close", "terminate"];

/** Whether the handler may keep something for this connection, as a login does. */
export function mayKeepState(checker: ts.TypeChecker, socket: ts.ParameterDeclaration): boolean {
  const isStateless = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent) && STATELESS_CALLS.includes(parent.name.text);
  return usesOf(checker, socket)?.some((use) => !isStateless(use)) ?? true;
}

/** Whether the handler may do more, and so fail, after it has called its callback. */
export function mayGoOn(checker: ts.TypeChecker, callback: ts.ParameterDeclaration): boolean {
  const isLastCall = (use: ts.Node): boolean =>
    ts.isCallExpression(use.parent) && use.parent.expression === use && isLastStep(use.parent, callback.parent);
  return usesOf(checker, callback)?.some((use) => !isLastCall(use)) ?? true;
}

/** Undefined when they cannot be listed. */
function usesOf(checker: ts.TypeChecker, { name, parent }: ts.ParameterDeclaration): ts.Node[] | undefined {
  if (!ts.isIdentifier(name) || !isWrittenFunction(parent)) return undefined;
  const symbol = checker.getSymbolAtLocation(name);
  const symbolOf = (use: ts.Identifier): ts.Symbol | undefined =>
    ts.isShorthandPropertyAssignment(use.parent)
      ? checker.getShorthandAssignmentValueSymbol(use.parent)
      : checker.getSymbolAtLocation(use);
  return nodesIn(parent.body, ts.isIdentifier).filter((use) => use.text === name.text && symbolOf(use) === symbol);
}

function isLastStep(node: ts.Node, handler: ts.Node): boolean {
  const { parent } = node;
  if (parent === handler) return true;
  if (ts.isBlock(parent)) {
    const next = parent.statements[parent.statements.indexOf(node as ts.Statement) + 1];
    if (next && !ts.isReturnStatement(node) && !(ts.isReturnStatement(next) && !next.expression)) return false;
  }
  const hasFinally = (it: ts.Node): boolean => ts.isTryStatement(it) && it.finallyBlock !== undefined;
  if (ts.isReturnStatement(parent))
    return ts.findAncestor(parent, (it) => ts.isFunctionLike(it) || hasFinally(it)) === handler;
  const passesOn = [
    ts.isBlock,
    ts.isExpressionStatement,
    ts.isIfStatement,
    ts.isVoidExpression,
    ts.isCatchClause,
    ts.isTryStatement,
  ];
  return !hasFinally(parent) && passesOn.some((test) => test(parent)) && isLastStep(parent, handler);
}
