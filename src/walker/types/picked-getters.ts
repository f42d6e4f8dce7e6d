import { ts } from "ts-morph";
import { declaredSymbolOf } from "../compiler/internals";
import { isPlatformSymbol, symbolAt, typeDeclarationsOf } from "../compiler/symbols";
import { presentMembersOf } from "../compiler/types";
import type { Code } from "../source/code";
import { Question } from "../source/memo";

const PICKED_GETTERS = new Question<Set<ts.Node>>();

/**
 * A class does not send its getters, but whoever writes `Pick<Cart, "total">` makes an object with that key.
 * The checker cannot tell `Pick` from `Omit`, so this reads the type as it is written at `node`.
 */
export function isPickedGetter(code: Code, property: ts.Symbol, node: ts.Node): boolean {
  const getter = property.declarations?.find(ts.isGetAccessor);
  if (!getter || declaredSymbolOf(getter) === property) return false;
  return code.memo.remember(node, PICKED_GETTERS, () => pickedAt(code.checker, node)).has(getter);
}

function pickedAt(checker: ts.TypeChecker, start: ts.Node): Set<ts.Node> {
  const picked = new Set<ts.Node>();
  const pending = new Set([start]);
  const visit = (node: ts.Node): void => {
    if (ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node)) {
      const symbol = symbolAt(checker, ts.isTypeReferenceNode(node) ? node.typeName : node.expression);
      const [source, keys] = node.typeArguments ?? [];
      if (symbol?.name === "Pick" && isPlatformSymbol(symbol) && source && keys) {
        for (const declaration of membersNamed(checker, source, keys)) picked.add(declaration);
      }
      for (const declaration of typeDeclarationsOf(symbol)) pending.add(declaration);
    }
    ts.forEachChild(node, visit);
  };
  for (const node of pending) {
    // The members of a class or an interface are places of their own.
    if (ts.isInterfaceDeclaration(node) || ts.isClassLike(node)) node.heritageClauses?.forEach(visit);
    else visit(node);
  }
  return picked;
}

function membersNamed(checker: ts.TypeChecker, source: ts.TypeNode, keys: ts.TypeNode): ts.Declaration[] {
  const type = checker.getTypeFromTypeNode(source);
  return presentMembersOf(checker.getTypeFromTypeNode(keys)).flatMap(
    (key) => (key.isStringLiteral() && type.getProperty(key.value)?.declarations) || [],
  );
}
