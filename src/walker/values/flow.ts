import { ts } from "ts-morph";
import { declaredName } from "../compiler/symbols";
import { functionOf, isTransparent, nodesIn } from "./functions";

/* Follows a value forwards: through casts, variables, and the parameters of the functions that it is passed to. */

const MAX_CALL_DEPTH = 4;

/** A place where something other than passing it on is done with a value. */
export interface ValueUse {
  /** An expression that is the value, or a pattern that takes it apart. */
  node: ts.Expression | ts.BindingPattern;
  /** The calls that handed the value to the function that holds `node`, outermost first. */
  calls: readonly ts.CallExpression[];
}

/** A member that is taken from a value, as in `request.query`, `request["query"]` or `const { query } = request`. */
export interface MemberRead {
  /** Undefined when the key is computed, or the value is used whole. */
  key?: string;
  node: ts.Node;
  /** What is done with the member in turn. */
  uses: () => ValueUse[];
}

type Holder = ts.ParameterDeclaration | ts.VariableDeclaration | ts.BindingElement;

export function usesOfValue(
  checker: ts.TypeChecker,
  start: ts.Expression | Holder,
  calls: readonly ts.CallExpression[] = [],
): ValueUse[] {
  const seen = new Set<ts.Node>();
  const ofHolder = (holder: Holder, path: readonly ts.CallExpression[]): ValueUse[] => {
    if (!ts.isIdentifier(holder.name)) return [{ node: holder.name, calls: path }];
    return referencesTo(checker, holder.name).flatMap((reference) => ofExpression(reference, path));
  };
  const ofExpression = (node: ts.Expression, path: readonly ts.CallExpression[]): ValueUse[] => {
    const { parent } = node;
    if (isTransparent(parent) || isFirstChoice(node)) return ofExpression(parent as ts.Expression, path);
    if (ts.isVariableDeclaration(parent) && !seen.has(node)) {
      // `var a = a` leads back here.
      seen.add(node);
      const uses = ofHolder(parent, path);
      seen.delete(node);
      return uses;
    }
    if (ts.isCallExpression(parent) && path.length < MAX_CALL_DEPTH && !path.includes(parent)) {
      const index = parent.arguments.indexOf(node);
      const parameter = index < 0 ? undefined : functionOf(checker, parent.expression)?.parameters[index];
      if (parameter && !parameter.dotDotDotToken) return ofHolder(parameter, [...path, parent]);
    }
    return [{ node, calls: path }];
  };
  return isHolder(start) ? ofHolder(start, calls) : ofExpression(start, calls);
}

export function membersRead(checker: ts.TypeChecker, uses: readonly ValueUse[]): MemberRead[] {
  return uses.flatMap(({ node, calls }): MemberRead[] => {
    const read = (key: string | undefined, at: ts.Expression | ts.BindingElement): MemberRead => ({
      key,
      node: at,
      uses: () => usesOfValue(checker, at, calls),
    });
    if (ts.isObjectBindingPattern(node)) return node.elements.map((element) => read(keyOfElement(element), element));
    const { parent } = node;
    if (ts.isPropertyAccessExpression(parent)) return [read(parent.name.text, parent)];
    if (ts.isElementAccessExpression(parent) && parent.expression === node) {
      const key = checker.getTypeAtLocation(parent.argumentExpression);
      return [read(key.isStringLiteral() ? key.value : undefined, parent)];
    }
    return isOnlyTested(node) ? [] : [{ node, uses: () => [] }];
  });
}

/** Undefined for a rest element or a computed key. */
export function keyOfElement({ dotDotDotToken, propertyName, name }: ts.BindingElement): string | undefined {
  return dotDotDotToken ? undefined : declaredName({ name: propertyName ?? name } as ts.NamedDeclaration);
}

/** What the caller gave, where an expression in a called function only names a parameter. */
export function argumentFor(
  checker: ts.TypeChecker,
  written: ts.Expression,
  calls: readonly ts.CallExpression[],
): ts.Expression {
  const call = calls.at(-1);
  const parameter = ts.isIdentifier(written) ? checker.getSymbolAtLocation(written)?.valueDeclaration : undefined;
  if (!call || !parameter || !ts.isParameter(parameter)) return written;
  if (parameter.parent !== functionOf(checker, call.expression)) return written;
  const given = call.arguments[parameter.parent.parameters.indexOf(parameter)];
  return given ? argumentFor(checker, given, calls.slice(0, -1)) : (parameter.initializer ?? written);
}

function isHolder(node: ts.Node): node is Holder {
  return ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isBindingElement(node);
}

/** The names that stand for a parameter or a local variable, within its function. */
function referencesTo(checker: ts.TypeChecker, declared: ts.Identifier): ts.Identifier[] {
  const symbol = checker.getSymbolAtLocation(declared);
  const scope = ts.findAncestor(declared, ts.isFunctionLike) ?? declared.getSourceFile();
  return nodesIn(scope, ts.isIdentifier).filter((name) => {
    const { parent } = name;
    if (name === declared || name.text !== declared.text) return false;
    if (ts.isShorthandPropertyAssignment(parent)) return checker.getShorthandAssignmentValueSymbol(parent) === symbol;
    // Asking about a member's name would check the type of its owner.
    if (ts.isPropertyAccessExpression(parent) && parent.name === name) return false;
    return checker.getSymbolAtLocation(name) === symbol;
  });
}

/** The `a` of `a ?? b` or `a || b`. */
function isFirstChoice(node: ts.Expression): boolean {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || parent.left !== node) return false;
  const { kind } = parent.operatorToken;
  return kind === ts.SyntaxKind.QuestionQuestionToken || kind === ts.SyntaxKind.BarBarToken;
}

/** As in `if (!query)` or `query && query.page`. */
function isOnlyTested(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  return ts.isPrefixUnaryExpression(parent) || ts.isTypeOfExpression(parent) || ts.isIfStatement(parent);
}
