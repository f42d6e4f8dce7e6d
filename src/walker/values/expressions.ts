import { ts } from "ts-morph";
import type { Value } from "../../model/types";
import { followImports, symbolAt } from "../compiler/symbols";
import type { Code } from "../source/code";
import { evaluate, valueOfSymbol, type Bindings } from "./evaluate";

const MAX_DEPTH = 32;

/** The literal, or the list of them, that an expression stands for. */
export function constantOf(code: Code, written: ts.Expression, bindings?: Bindings): unknown {
  const plain = (value: Value | undefined): unknown =>
    value?.kind === "items" ? value.items.map(plain) : value?.kind === "literal" ? value.value : undefined;
  // The name in `{ path }` stands for the property, not for the constant.
  if (!ts.isShorthandPropertyAssignment(written.parent)) return plain(evaluate(code, written, bindings));
  const symbol = code.checker.getShorthandAssignmentValueSymbol(written.parent);
  return plain(valueOfSymbol(code, symbol && followImports(code.checker, symbol), bindings));
}

/** What a name or a property stands for, through constants and imports: a literal, a call or a class. */
export function sourceOf(checker: ts.TypeChecker, start: ts.Node): ts.Node {
  let node = start;
  for (let hops = 0; hops < MAX_DEPTH; hops++) {
    let next: ts.Node | undefined;
    if (ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node) || ts.isParenthesizedExpression(node)) {
      next = node.expression;
    } else if (ts.isExportAssignment(node)) next = node.expression;
    else if (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node)) next = node.initializer;
    else if (ts.isShorthandPropertyAssignment(node)) {
      const symbol = checker.getShorthandAssignmentValueSymbol(node);
      next = symbol && followImports(checker, symbol).valueDeclaration;
    } else if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) {
      next = symbolAt(checker, node)?.valueDeclaration;
    }
    if (!next) break;
    node = next;
  }
  return node;
}

/** The items of a list, with what it spreads. What is no list stands for itself. */
export function itemsOf(checker: ts.TypeChecker, list: ts.Node, depth = 0): ts.Node[] {
  const source = sourceOf(checker, list);
  if (!ts.isArrayLiteralExpression(source) || depth > MAX_DEPTH) return [source];
  return source.elements.flatMap((item) =>
    ts.isSpreadElement(item) ? itemsOf(checker, item.expression, depth + 1) : [sourceOf(checker, item)],
  );
}

/** What `new` makes of an expression that names a class. */
export function instanceOf(checker: ts.TypeChecker, classValue: ts.Expression): ts.Type | undefined {
  return checker.getTypeAtLocation(classValue).getConstructSignatures()[0]?.getReturnType();
}
