import { ts } from "ts-morph";
import { unionOf } from "../../compiler/internals";
import { isInPackages, packageOfFile } from "../../compiler/packages";
import { ancestryOf, isClassOrInterface, membersOf, presentMembersOf, typeArgumentsOf } from "../../compiler/types";

/** Whether one of the packages declares the symbol, and the user does not. */
export function isDeclaredBy(symbol: ts.Symbol | undefined, packages: readonly string[]): boolean {
  const nodes = symbol?.declarations ?? [];
  return nodes.length > 0 && nodes.every((node) => isInPackages(packageOfFile(node.getSourceFile()), packages));
}

/** The name of a class or interface of the packages. The user may have added to it with `declare module`. */
export function libraryNameOf(type: ts.Type, packages: readonly string[]): string | undefined {
  const nodes = isClassOrInterface(type) ? (type.symbol.declarations ?? []) : [];
  const isTheirs = nodes.some((node) => isInPackages(packageOfFile(node.getSourceFile()), packages));
  return isTheirs ? type.symbol.name : undefined;
}

/** Whether the type is this class of the packages, extends it, or is joined with it. */
export function buildsOn(type: ts.Type, name: string, packages: readonly string[]): boolean {
  return ancestryOf(type).some((part) => libraryNameOf(part, packages) === name);
}

/** The items of `T[]`, or else `T`, without null and undefined. */
export function itemOrSelf(checker: ts.TypeChecker, type: ts.Type): ts.Type {
  const held = type.getNonNullableType();
  const array = presentMembersOf(held)
    .flatMap((member) => (member.isIntersection() ? member.types : [member]))
    .find((part) => checker.isArrayType(part));
  return array ? typeArgumentsOf(checker, array)[0]! : held;
}

/** `sent` in the place of `declared`, whose null and undefined stay. */
export function inPlaceOf(checker: ts.TypeChecker, declared: ts.Type, sent: ts.Type): ts.Type {
  const present = presentMembersOf(declared);
  return unionOf(checker, [sent, ...membersOf(declared).filter((it) => !present.includes(it))]);
}

export function dateTypeOf(checker: ts.TypeChecker): ts.Type {
  return checker.getDeclaredTypeOfSymbol(checker.resolveName("Date", undefined, ts.SymbolFlags.Type, false)!);
}
