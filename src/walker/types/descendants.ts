import { ts } from "ts-morph";
import { compareText } from "../../model/type-refs";
import { maySubclass } from "../compiler/candidates";
import { hasModifier, statementsOf, symbolOfDeclaration } from "../compiler/symbols";
import { literalOf } from "../compiler/types";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { fixedTagOf } from "./literal-members";
import type { Walk } from "./walk";

const SUBCLASSES = new Question<Map<ts.Symbol, ts.Symbol[]>>();

/** The concrete classes below an abstract one that give some member one literal value. */
export function descendantsOf(walk: Walk, abstractClass: ts.Symbol): ts.Symbol[] {
  const family = new Set([abstractClass]);
  for (const parent of family) {
    for (const child of subclasses(walk).get(parent) ?? []) family.add(child);
  }

  return [...family]
    .filter((symbol) => {
      const node = symbol.valueDeclaration as ts.ClassDeclaration;
      return (
        !hasModifier(node, ts.ModifierFlags.Abstract) &&
        !node.typeParameters &&
        fixedNames(walk, symbol).length > 0 &&
        !walk.annotations.of(node).ignored
      );
    })
    .sort((left, right) => compareText(left.name, right.name));
}

/** Whether the subclasses of an abstract class fix one of its members, as they do a tag. */
export function hasTaggedDescendants(walk: Walk, symbol: ts.Symbol): boolean {
  const type = walk.checker.getDeclaredTypeOfSymbol(symbol);
  return descendantsOf(walk, symbol).some((descendant) =>
    fixedNames(walk, descendant).some((name) => type.getProperty(name)),
  );
}

function fixedNames(walk: Walk, symbol: ts.Symbol): string[] {
  const { checker } = walk;
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  return type
    .getProperties()
    .filter(
      (property) =>
        literalOf(checker, checker.getTypeOfSymbol(property)) !== undefined || fixedTagOf(walk, type, property),
    )
    .map(({ name }) => name);
}

function subclasses(code: Code): Map<ts.Symbol, ts.Symbol[]> {
  return code.memo.remember(code.program, SUBCLASSES, () => {
    const byParent = new Map<ts.Symbol, ts.Symbol[]>();
    const statements = code.filesWith(maySubclass).flatMap(statementsOf);
    for (const node of statements.filter(ts.isClassDeclaration)) {
      const symbol = node.heritageClauses && symbolOfDeclaration(code.checker, node);
      const parent = symbol && code.checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes()?.[0]?.symbol;
      if (parent) byParent.set(parent, [...(byParent.get(parent) ?? []), symbol]);
    }
    return byParent;
  });
}
