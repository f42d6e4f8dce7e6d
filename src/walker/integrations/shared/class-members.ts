import { ts } from "ts-morph";

/** The class that declares a member. Undefined for a member of an interface or of an object inside a class. */
export function classOf(symbol: ts.Symbol): ts.ClassLikeDeclaration | undefined {
  const holder = ts.findAncestor(
    symbol.declarations?.[0]?.parent,
    (node) => ts.isClassLike(node) || ts.isTypeNode(node) || ts.isObjectLiteralExpression(node),
  );
  return holder && ts.isClassLike(holder) ? holder : undefined;
}
