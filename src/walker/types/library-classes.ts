import { ts } from "ts-morph";
import type { TypeRef } from "../../model/types";
import { packageOfFile } from "../compiler/packages";
import { isDependency } from "../compiler/sources";
import { declaredName, hasModifier, isPlatformSymbol, isTypeDeclaration } from "../compiler/symbols";
import {
  ancestryOf,
  isClassOrInterface,
  isFunction,
  presentMembersOf,
  targetOf,
  typeArgumentsOf,
} from "../compiler/types";
import type { Property } from "../seam/integration";
import { propertiesInOrder } from "../source/member-order";
import { Question } from "../source/memo";
import { containerOf, isData, isMemberOfError } from "../source/properties";
import type { Site } from "./sites";
import { hasVagueToJson, jsonTypeOf } from "./to-json";
import type { Walk } from "./walk";

/*
 * The rule for libraries that no integration knows. Their classes are exported by their members only when those are
 * plainly their data. Any other is raw JSON, so that the walk never enters a library's machinery.
 */

const UNTYPED_TO_JSON = "has a toJSON() that does not say what it returns";

/** Plain data is shallow. What goes on beyond this many types is taken for machinery. */
const MOST_TYPES_HELD = 40;

const WHY_OPAQUE = new Question<string | undefined>();

/** Why the members of a library's class do not tell its JSON. Undefined when they do, and for any other type. */
export function whyOpaque(walk: Walk, type: ts.Type): string | undefined {
  if (!isLibraryObject(walk, type)) return undefined;
  const target = targetOf(type);
  return walk.memo.remember(
    target,
    WHY_OPAQUE,
    () => ownReason(walk, target) ?? (holdsMachinery(walk, target) ? "holds other objects of the library" : undefined),
  );
}

export function opaqueRef(walk: Walk, type: ts.Type, reason: string, { node }: Site): TypeRef {
  const details = { name: type.symbol.name, library: libraryOf(type), reason, key: overrideKey(type, node) };
  walk.problems.report("opaqueClass", details, node);
  return { kind: "json", fallback: true };
}

/**
 * The members of a type that extends, or is joined with, an opaque class: its own, and those of the library's that are
 * simple values. Undefined for any other type.
 */
export function propertiesBesideOpaque(walk: Walk, type: ts.Type, node: ts.Node): Property[] | undefined {
  const base = opaquePartOf(walk, type);
  if (!base) return undefined;
  const isLibrarys = ({ name, declarations }: ts.Symbol): boolean =>
    base.getProperty(name) !== undefined && (declarations ?? []).every((it) => isDependency(it.getSourceFile()));
  const isSimple = (symbol: ts.Symbol): boolean =>
    !symbol.name.startsWith("$") && isSimpleValue(walk.checker, walk.checker.getTypeOfSymbol(symbol));
  const all = propertiesInOrder(type).map((symbol) => ({ symbol, isKept: !isLibrarys(symbol) || isSimple(symbol) }));
  const converts = hasVagueToJson(walk.checker, type) && isLibrarys(type.getProperty("toJSON")!);
  if (converts || all.some(({ symbol, isKept }) => !isKept && isData(walk, symbol))) {
    const details = { name: base.symbol.name, library: libraryOf(base), reason: whyOpaque(walk, base)! };
    walk.problems.report("opaqueParent", details, node);
  }
  return all
    .filter(({ isKept }) => isKept)
    .map(({ symbol }) => (converts && isLibrarys(symbol) ? { symbol, optional: true } : { symbol }));
}

/** `Document`, `Model`, `Schema`: an integration lists the members of its heirs, and it is no class in C#. */
export function isLibraryBase(walk: Walk, type: ts.Type): boolean {
  const isTheirs = type.symbol?.declarations?.some((node) => isDependency(node.getSourceFile())) === true;
  return isTheirs && isClassOrInterface(type) && walk.libraries.propertiesOf(type) !== undefined;
}

function opaquePartOf(walk: Walk, type: ts.Type): ts.Type | undefined {
  return ancestryOf(type).find((part) => part !== type && whyOpaque(walk, part) !== undefined);
}

/** A class of a dependency, or an interface of one that has methods, which nothing else gives a JSON form. */
function isLibraryObject(walk: Walk, type: ts.Type): boolean {
  if (!isClassOrInterface(type) || isPlatformSymbol(type.symbol) || walk.roots.has(type.symbol)) return false;
  if (!type.symbol.declarations?.some((node) => isDependency(node.getSourceFile()))) return false;
  if (!(type.symbol.flags & ts.SymbolFlags.Class) && !hasMethods(type)) return false;
  return !walk.libraries.wireFormOf(type) && !walk.libraries.propertiesOf(type) && !jsonTypeOf(walk.checker, type);
}

/** A schema of any library counts, since it validates through its `~standard`. */
function hasMethods(type: ts.Type): boolean {
  return targetOf(type)
    .getProperties()
    .some(({ flags, name }) => flags & ts.SymbolFlags.Method || name === "~standard");
}

function ownReason(walk: Walk, type: ts.Type): string | undefined {
  const properties = type.getProperties();
  if (hasVagueToJson(walk.checker, type)) return UNTYPED_TO_JSON;
  const isPrivateByName = ({ name, flags }: ts.Symbol): boolean =>
    /^[_~](?!id$)/.test(name) && !name.startsWith("__@") && !(flags & ts.SymbolFlags.Method);
  if (properties.some(isPrivateState) || (hasMethods(type) && properties.some(isPrivateByName)))
    return "has private state";
  if (properties.some(isMemberOfError)) return "is an Error";
  const hasData = properties.some((property) => isData(walk, property));
  return hasData || properties.length === 0 ? undefined : "has only accessors and methods";
}

function isPrivateState({ flags, valueDeclaration: node }: ts.Symbol): boolean {
  if (!node || !(flags & ts.SymbolFlags.Property)) return false;
  const { name } = node as ts.NamedDeclaration;
  return hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier) || (!!name && ts.isPrivateIdentifier(name));
}

/** Whether an object with methods leads to opaque ones, as a client leads to its connection. */
function holdsMachinery(walk: Walk, start: ts.Type): boolean {
  if (!hasMethods(start)) return false;
  const { checker } = walk;
  const held = new Set([start]);
  const hold = (type: ts.Type): void => {
    for (const member of presentMembersOf(type).flatMap((it) => (it.isIntersection() ? it.types : [it]))) {
      if (!(member.flags & ts.TypeFlags.Object) || isFunction(member)) continue;
      if (isPlatformSymbol(member.symbol) || checker.isTupleType(member))
        typeArgumentsOf(checker, member).forEach(hold);
      else held.add(targetOf(member));
    }
  };
  for (const type of held) {
    if (held.size > MOST_TYPES_HELD) return true;
    if (walk.libraries.wireFormOf(type) || jsonTypeOf(checker, type)) continue;
    if (type !== start && isLibraryObject(walk, type) && ownReason(walk, type) !== undefined) return true;
    for (const property of type.getProperties()) if (isData(walk, property)) hold(checker.getTypeOfSymbol(property));
  }
  return false;
}

function isSimpleValue(checker: ts.TypeChecker, type: ts.Type): boolean {
  const { StringLike, NumberLike, BooleanLike } = ts.TypeFlags;
  return presentMembersOf(type).every((member) => {
    if (checker.isArrayType(member))
      return typeArgumentsOf(checker, member).every((it) => !checker.isArrayType(it) && isSimpleValue(checker, it));
    return member.flags & (StringLike | NumberLike | BooleanLike) || member.symbol?.name === "Date";
  });
}

function libraryOf(type: ts.Type): string {
  return type.symbol.declarations!.map((node) => packageOfFile(node.getSourceFile())).find(Boolean)!;
}

/** `Shop.price` for a member of the user's, and else the class itself. */
function overrideKey(type: ts.Type, node: ts.Node): string {
  const isMember =
    ts.isPropertySignature(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isParameterPropertyDeclaration(node, node.parent);
  if (!isMember || isDependency(node.getSourceFile())) return type.symbol.name;
  const container = containerOf(node);
  const holder = ts.isTypeLiteralNode(container) ? container.parent : container;
  const names = isTypeDeclaration(holder) ? [declaredName(holder), declaredName(node)] : [undefined];
  return names.includes(undefined) ? type.symbol.name : names.join(".");
}
