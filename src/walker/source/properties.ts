import { ts } from "ts-morph";
import { BRAND_PROPERTY } from "../compiler/brands";
import { isPlatformFile, SHIM_FILE } from "../compiler/library-files";
import { hasModifier } from "../compiler/symbols";
import { isFunction, membersOf, presentMembersOf } from "../compiler/types";
import type { Code } from "./code";

/** `Player & { __brand: "player" }` exists only for the checker. */
export const PHANTOM = /^_+(?:brand|nominal|opaque|flavou?r)_*$/i;

/** A part of an intersection that only marks it. */
export function isPhantom(type: ts.Type): boolean {
  const names = type.flags & ts.TypeFlags.Object ? type.getProperties().map(({ name }) => name) : [];
  return (
    names.length > 0 && names.every((name) => PHANTOM.test(name) || name === BRAND_PROPERTY || name.startsWith("__@"))
  );
}

export function containerOf(node: ts.Node): ts.Node {
  return ts.isParameter(node) ? node.parent.parent : node.parent;
}

export function isMemberOfError({ declarations: [node] = [] }: ts.Symbol): boolean {
  return (
    (node?.parent as ts.InterfaceDeclaration | undefined)?.name?.text === "Error" &&
    isPlatformFile(node!.getSourceFile().fileName)
  );
}

export function isData(code: Code, property: ts.Symbol): boolean {
  // The checker's names for symbol keys and #private fields.
  if (/^__[@#]/.test(property.escapedName as string)) return false;
  if (property.name === BRAND_PROPERTY || property.flags & ts.SymbolFlags.Prototype) return false;
  const node = property.declarations?.[0];
  if (node) {
    const isBehaviour =
      ts.isMethodDeclaration(node) || ts.isMethodSignature(node) || ts.isAutoAccessorPropertyDeclaration(node);
    // The getters of a class stand on its prototype. Any other may be an object's own.
    const isUnsentAccessor =
      ts.isAccessor(node) && (ts.isClassLike(node.parent) || !property.declarations!.some(ts.isGetAccessor));
    if (isBehaviour || isUnsentAccessor) return false;
    if (hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier)) return false;
    // What a class inherits from Error is not enumerable, so JSON.stringify leaves it out.
    if (isMemberOfError(property) || node.getSourceFile().fileName === SHIM_FILE) return false;
  }
  const type = code.checker.getTypeOfSymbol(property);
  const present = presentMembersOf(type);
  return present.length === 0
    ? membersOf(type).some(({ flags }) => flags & ts.TypeFlags.Null)
    : !present.every(isFunction);
}
