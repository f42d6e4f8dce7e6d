import { ts } from "ts-morph";
import type { Code } from "./code";
import { commentOf, tagText } from "./comments";

const TAG = "ExportCSharp";

export function isTagged(code: Code, node: ts.Node): boolean {
  return tagText(commentOf(node), TAG) !== undefined || exportDecoratorOf(code, node) !== undefined;
}

function exportDecoratorOf(code: Code, node: ts.Node): ts.Decorator | undefined {
  const decorators = ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined;
  return decorators?.find(({ expression }) => leadsToTag(code.checker, expression));
}

/** Follows renaming imports, re-exports and constants by name, so the package need not be installed. */
function leadsToTag(checker: ts.TypeChecker, expression: ts.Expression): boolean {
  const name = ts.isCallExpression(expression) ? expression.expression : expression;
  if ((ts.isPropertyAccessExpression(name) ? name.name : name).getText() === TAG) return true;
  const steps = new Set([checker.getSymbolAtLocation(name)]);
  for (const symbol of steps) {
    const node = symbol?.declarations?.[0];
    if (!symbol || !node) break;
    if (
      symbol.name === TAG ||
      ((ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) && node.propertyName?.text === TAG)
    )
      return true;
    const value = ts.isVariableDeclaration(node) ? node.initializer : undefined;
    if (symbol.flags & ts.SymbolFlags.Alias) steps.add(checker.getImmediateAliasedSymbol(symbol));
    else if (value) steps.add(checker.getSymbolAtLocation(ts.isCallExpression(value) ? value.expression : value));
  }
  return false;
}
