import { ts } from "ts-morph";
import { declaredName } from "../../compiler/symbols";
import { isRemoval } from "../../http/changed-keys";
import { namesIn } from "../../http/second-count";
import { serverFilesOf } from "../../http/start";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { functionOf, functionsAround, isTransparent, nodesIn } from "../../values/functions";
import { nestFlowOf } from "./flow";

/* A shortcut. Few routes delete or add a key, and syntax finds those far sooner than following each. */

export interface ChangingCode {
  /** The functions that have such a change in them. */
  direct: Set<ts.Node>;
  /** Those, and all that may lead to one, judged by names alone. */
  functions: Set<ts.Node>;
  names: Set<string>;
}

const CHANGING = new Question<ChangingCode>();
const CALLEES = new Question<ts.Node[]>();

export function changingCodeOf(code: Code): ChangingCode {
  return code.memo.remember(code.program, CHANGING, () => {
    const changes = serverFilesOf(code).flatMap((file) => nodesIn(file, isChange));
    const direct = new Set<ts.Node>(changes.flatMap(functionsAround));
    const functions = new Set(direct);
    const names = new Set<string>();
    const addUsers = (name: string): void => {
      if (names.has(name)) return;
      names.add(name);
      for (const use of namesIn(nestFlowOf(code)).get(name) ?? []) {
        if (ts.isImportOrExportSpecifier(use.parent)) addUsers(use.parent.name.text);
        else if (!ts.isMethodDeclaration(use.parent)) for (const it of functionsAround(use)) functions.add(it);
      }
    };
    for (const node of functions) {
      const name = declaredName(node as ts.NamedDeclaration) ?? declaredName(node.parent as ts.NamedDeclaration);
      if (name) addUsers(name);
    }
    return { direct, functions, names };
  });
}

export function mayChangeKeys(code: Code, method: ts.Node): boolean {
  const { direct, functions, names } = changingCodeOf(code);
  const calleesOf = (node: ts.Node): ts.Node[] =>
    nodesIn(node, ts.isIdentifier)
      .filter(({ text }) => names.has(text))
      .flatMap((name) => functionOf(code.checker, name) ?? []);
  const reached = new Set([method]);
  for (const node of reached) {
    if (direct.has(node)) return true;
    if (!functions.has(node)) continue;
    for (const callee of code.memo.remember(node, CALLEES, () => calleesOf(node))) reached.add(callee);
  }
  return false;
}

/** The compiler refuses a new key, but for one that is set through a cast, in brackets or on a loose variable. */
function isChange(node: ts.Node): node is ts.Expression {
  if (ts.isExpression(node) && isRemoval(node)) return true;
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return false;
  const { left } = node;
  if (ts.isElementAccessExpression(left)) return ts.isStringLiteralLike(left.argumentExpression);
  return ts.isPropertyAccessExpression(left) && (isTransparent(left.expression) || isLooseName(left.expression));
}

function isLooseName(owner: ts.Expression): boolean {
  const outermost = functionsAround(owner).at(-1);
  if (!ts.isIdentifier(owner) || !outermost) return false;
  const declarations = nodesIn(outermost, (it) => ts.isVariableDeclaration(it) || ts.isParameter(it));
  return declarations
    .filter((it) => declaredName(it) === owner.text)
    .some(
      ({ type, initializer }) =>
        type?.kind === ts.SyntaxKind.AnyKeyword || (initializer && ts.isAssertionExpression(initializer)),
    );
}
