import { ts } from "ts-morph";
import type { Value } from "../../model/types";
import { constantOf } from "../routes/signatures";
import { followImports, symbolAt } from "../compiler/symbols";
import { evaluate, type Bindings } from "../values/evaluate";
import type { Walk } from "../types/walk";
import type { Use } from "../integrations/shared/decorators";

const MAX_DEPTH = 32;

/** The constant that stands in the arguments of `use`, where it may be built from the parameters of its wrappers. */
export function constantIn(walk: Walk, use: Use, written: ts.Expression): unknown {
  return constantOf(walk, written, bindingsOf(walk, use.wrapper));
}

function bindingsOf(walk: Walk, wrapper: Use | undefined): Bindings {
  const bindings = new Map<ts.Symbol, Value | undefined>(wrapper && bindingsOf(walk, wrapper.wrapper));
  wrapper?.factory?.parameters.forEach(({ name, initializer, dotDotDotToken }, index) => {
    const [symbol, given] = [walk.checker.getSymbolAtLocation(name), wrapper.args[index] ?? initializer];
    if (symbol && given && !dotDotDotToken) bindings.set(symbol, evaluate(walk, given, bindings));
  });
  return bindings;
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
