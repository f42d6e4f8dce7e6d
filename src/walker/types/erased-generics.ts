import { ts } from "ts-morph";
import { hasModifier, isParameterUse, typeDeclarationsOf } from "../compiler/symbols";
import { Question } from "../source/memo";
import { hasTaggedDescendants } from "./descendants";
import type { Walk } from "./walk";

const ERASED = new Question<boolean>();

/**
 * A generic that is exported without its parameters. `abstract class Message<T>` whose subclasses fix a tag is one
 * family in C#. Of `type Id<T> = string | number` the checker keeps or drops the argument, depending on the file.
 */
export function isErasedGeneric(walk: Walk, symbol: ts.Symbol | undefined): boolean {
  const [node] = typeDeclarationsOf(symbol);
  if (!symbol || !node || ts.isEnumDeclaration(node) || !node.typeParameters) return false;
  return walk.memo.remember(symbol, ERASED, () =>
    ts.isTypeAliasDeclaration(node)
      ? ts.isUnionTypeNode(node.type) && !mentionsParameter(node)
      : hasModifier(symbol.valueDeclaration ?? node, ts.ModifierFlags.Abstract) && hasTaggedDescendants(walk, symbol),
  );
}

function mentionsParameter({ type, typeParameters }: ts.TypeAliasDeclaration): boolean {
  const mentions = (node: ts.Node): boolean | undefined =>
    isParameterUse(node, typeParameters) || ts.forEachChild(node, mentions);
  return mentions(type) === true;
}
