import { ts } from "ts-morph";
import { compareText } from "../../model/type-refs";
import { hasModifier, statementsOf, symbolOfDeclaration } from "../source/symbols";
import type { Walk } from "../walk";
import { literalOf } from "./shapes";

/** The concrete classes below an abstract one that give some member one literal value. */
export function descendantsOf(walk: Walk, abstractClass: ts.Symbol): ts.Symbol[] {
  const { checker } = walk;
  const family = new Set([abstractClass]);
  for (const parent of family) {
    walk.extensibleNames.add(parent.name);
    for (const child of subclasses(walk).get(parent) ?? []) family.add(child);
  }
  const fixesSomething = (symbol: ts.Symbol): boolean =>
    checker
      .getDeclaredTypeOfSymbol(symbol)
      .getProperties()
      .some((property) => literalOf(checker, checker.getTypeOfSymbol(property)) !== undefined);
  return [...family]
    .filter((symbol) => {
      const node = symbol.valueDeclaration as ts.ClassDeclaration;
      return (
        !hasModifier(node, ts.ModifierFlags.Abstract) &&
        !node.typeParameters &&
        fixesSomething(symbol) &&
        !walk.annotations.of(node).ignored
      );
    })
    .sort((left, right) => compareText(left.name, right.name));
}

function subclasses(walk: Walk): Map<ts.Symbol, ts.Symbol[]> {
  return walk.remember(walk, "subclasses", () => {
    const byParent = new Map<ts.Symbol, ts.Symbol[]>();
    const statements = walk.program
      .getSourceFiles()
      .filter((file) => walk.isOwnFile(file))
      .flatMap(statementsOf);
    for (const node of statements.filter(ts.isClassDeclaration)) {
      const symbol = node.heritageClauses && symbolOfDeclaration(walk.checker, node);
      const parent = symbol && walk.checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes()?.[0]?.symbol;
      if (parent) (byParent.get(parent) ?? byParent.set(parent, []).get(parent)!).push(symbol);
    }
    return byParent;
  });
}
