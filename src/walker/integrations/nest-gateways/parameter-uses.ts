// What a handler does with its socket and its callback decides how far a client may trust a link, and an answer.
import { ts } from "ts-morph";
import { calledName, isTransparent, isWrittenFunction, nodesIn } from "../../values/functions";

const LOOKUPS = ["get", "has"];

/** Whether the handler may keep something for this connection, as a login does. */
export function mayKeepState(checker: ts.TypeChecker, socket: ts.ParameterDeclaration): boolean {
  return usesOf(checker, socket)?.some((use) => !onlyReads(use)) ?? true;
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

/** `client.user.name`, `client.send(text)` and `players.get(client)` do. An `id` stands for the socket itself. */
function onlyReads(use: ts.Node): boolean {
  let chain = use;
  let isSocketItself = true;
  while (isTransparent(chain.parent) || isMemberOf(chain)) {
    chain = chain.parent;
    if (!isTransparent(chain)) isSocketItself &&= ts.isPropertyAccessExpression(chain) && chain.name.text === "id";
  }
  const { parent } = chain;
  if (ts.isCallExpression(parent) && parent.expression === chain) {
    return ["send", "close", "terminate", ...LOOKUPS].includes(calledName(parent) ?? "");
  }
  if (isSocketItself) return ts.isCallExpression(parent) && LOOKUPS.includes(calledName(parent) ?? "");
  return !isChanged(chain);
}

function isMemberOf(node: ts.Node): boolean {
  const { parent } = node;
  return (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) && parent.expression === node;
}

function isChanged(node: ts.Node): boolean {
  const { parent } = node;
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === PlusPlusToken || parent.operator === MinusMinusToken;
  }
  if (!ts.isBinaryExpression(parent) || parent.left !== node) return ts.isDeleteExpression(parent);
  return parent.operatorToken.kind >= FirstAssignment && parent.operatorToken.kind <= LastAssignment;
}

function isLastStep(node: ts.Node, handler: ts.Node): boolean {
  const { parent } = node;
  if (parent === handler) return true;
  if (ts.isBlock(parent)) {
    const next = parent.statements[parent.statements.indexOf(node as ts.Statement) + 1];
    if (next && !ts.isReturnStatement(node) && !(ts.isReturnStatement(next) && !next.expression)) return false;
  }
  if (ts.isReturnStatement(parent)) return ts.findAncestor(parent, ts.isFunctionLike) === handler;
  const passesOn = [ts.isBlock, ts.isExpressionStatement, ts.isIfStatement, ts.isVoidExpression, ts.isCatchClause];
  const isPlainTry = ts.isTryStatement(parent) && !parent.finallyBlock;
  return (isPlainTry || passesOn.some((test) => test(parent))) && isLastStep(parent, handler);
}
