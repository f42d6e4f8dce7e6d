import { ts } from "ts-morph";
import { compareText } from "../../model/type-refs";
import { BRAND_PROPERTY } from "../compiler/brands";
import { isPlatformFile, SHIM_FILE } from "../compiler/library-files";
import { hasModifier } from "../compiler/symbols";
import { isClassOrInterface, isFunction, membersOf, presentMembersOf } from "../compiler/types";
import type { Code } from "./code";

/** `Player & { __brand: "player" }` exists only for the checker. */
const PHANTOM = /^_+(?:brand|nominal|opaque|flavou?r)_*$/i;

/** A part of an intersection that only marks it. */
export function isPhantom(type: ts.Type): boolean {
  const names = type.flags & ts.TypeFlags.Object ? type.getProperties().map(({ name }) => name) : [];
  return (
    names.length > 0 && names.every((name) => PHANTOM.test(name) || name === BRAND_PROPERTY || name.startsWith("__@"))
  );
}

export function propertiesInOrder(type: ts.Type): ts.Symbol[] {
  if (isClassOrInterface(type)) {
    // The checker lists a type's own properties before those of its parents.
    const isOwn = (property: ts.Symbol): boolean =>
      property.declarations?.some((node) => type.symbol.declarations!.includes(containerOf(node) as ts.Declaration)) ??
      false;
    const properties = type.getProperties();
    const hasParents = properties.some((property) => !isOwn(property));
    return hasParents
      ? [...sortedBySource(properties.filter((property) => !isOwn(property))), ...properties.filter(isOwn)]
      : properties;
  }
  if (type.isIntersection()) {
    const names = new Set(type.types.flatMap((part) => propertiesInOrder(part).map(({ name }) => name)));
    const properties = new Map(type.getProperties().map((property) => [property.name, property]));
    return [...names].flatMap((name) => (PHANTOM.test(name) ? [] : (properties.get(name) ?? [])));
  }
  return sortedBySource(type.getProperties());
}

/** The order of a mapped type's properties follows a union, and so depends on what the checker saw first. */
function sortedBySource(properties: readonly ts.Symbol[]): ts.Symbol[] {
  const fileOf = (property: ts.Symbol): string =>
    property.declarations?.[0]?.getSourceFile().fileName.split("/").at(-1) ?? "~";
  const positionOf = (property: ts.Symbol): number => property.declarations?.[0]?.pos ?? 0;
  return [...properties].sort(
    (left, right) =>
      compareText(fileOf(left), fileOf(right)) ||
      positionOf(left) - positionOf(right) ||
      compareText(left.name, right.name),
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
    if (isBehaviour || (ts.isAccessor(node) && !ts.isObjectLiteralExpression(node.parent))) return false;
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
