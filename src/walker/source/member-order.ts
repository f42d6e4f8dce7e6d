import { ts } from "ts-morph";
import { compareText } from "../../model/type-refs";
import { mappedSourceOf } from "../compiler/internals";
import { isModuleOrGlobalBlock } from "../compiler/symbols";
import { isClassOrInterface, objectFlagsOf, targetOf } from "../compiler/types";
import { containerOf, PHANTOM } from "./properties";

/*
 * The order of members is that of a constructor's arguments, so it depends on nothing but the declarations: not on
 * the names of their files, and not on the checker, which lists a mapped type's keys as it first met them anywhere.
 */

/** Inherited members first, and the rest as they are written. */
export function propertiesInOrder(type: ts.Type): ts.Symbol[] {
  const properties = type.getProperties();
  if (type.isIntersection()) {
    const names = new Set(type.types.flatMap((part) => propertiesInOrder(part).map(({ name }) => name)));
    const byName = new Map(properties.map((property) => [property.name, property]));
    return [...names].flatMap((name) => (PHANTOM.test(name) ? [] : (byName.get(name) ?? [])));
  }
  if (!isClassOrInterface(type)) return sorted(type, properties);

  const declarations: readonly ts.Node[] = type.symbol.declarations!;
  const isOwn = (property: ts.Symbol): boolean =>
    property.declarations?.some((node) => declarations.includes(containerOf(node))) ?? false;
  const own = properties.filter(isOwn);
  const inherited = own.length === properties.length ? [] : properties.filter((property) => !isOwn(property));
  const isMerged = declarations.length > 1 && !isOneFile(own);
  return [...sorted(type, inherited), ...(isMerged ? sorted(type, own) : own)];
}

function sorted(type: ts.Type, properties: readonly ts.Symbol[]): ts.Symbol[] {
  const declared = properties.filter(({ declarations }) => declarations?.length);
  const undeclared = properties.filter(({ declarations }) => !declarations?.length);
  const byName = (left: ts.Symbol, right: ts.Symbol): number => compareText(left.name, right.name);
  declared.sort((left, right) => nodeOf(left).pos - nodeOf(right).pos || byName(left, right));
  const ordered = declared.length > 1 ? byOrigin(type, declared) : declared;
  return [...ordered, ...undeclared.sort(byName)];
}

/** Members of one file keep their places in it, unless a parent stands below its child. Others go by what `type` is made of. */
function byOrigin(type: ts.Type, properties: ts.Symbol[]): ts.Symbol[] {
  const groups = new Map<ts.Node, ts.Symbol[]>();
  for (const property of properties) {
    const holder = containerOf(nodeOf(property));
    groups.set(holder, [...(groups.get(holder) ?? []), property]);
  }
  if (groups.size === 1) return properties;
  const origins = originsOf(type, new Set());
  if (isOneFile(properties) && !origins.some((origin) => hasParentBelow(origin, groups))) return properties;

  const holders: ts.Node[] = origins.flatMap((origin) => holdersOf(origin, groups));
  // What a spread brings has no place among the origins. It comes first, as inherited members do.
  const rank = (holder: ts.Node): number => holders.indexOf(holder);
  return [...groups]
    .sort(([left, [first]], [right, [other]]) => rank(left) - rank(right) || compareText(first!.name, other!.name))
    .flatMap(([, members]) => members);
}

/** The types that `type` takes its members from, each after its own origins, and `type` itself last. */
function originsOf(type: ts.Type, seen: Set<ts.Type>): ts.Type[] {
  if (seen.has(type)) return [];
  seen.add(type);
  return [...partsOf(type).flatMap((part) => originsOf(part, seen)), type];
}

function partsOf(type: ts.Type): readonly ts.Type[] {
  if (type.isIntersection()) return type.types;
  if (isClassOrInterface(type)) return targetOf(type).getBaseTypes() ?? [];
  const isMapped = objectFlagsOf(type) & ts.ObjectFlags.Mapped && type.getProperties().length > 0;
  const source = isMapped ? mappedSourceOf(type) : undefined;
  return source ? [source] : [];
}

/** Of a merged interface, the parts inside `declare module` and `declare global` come last. */
function holdersOf(type: ts.Type, groups: ReadonlyMap<ts.Node, ts.Symbol[]>): ts.Node[] {
  const isAdded = (node: ts.Node): number => Number(ts.findAncestor(node, isModuleOrGlobalBlock) !== undefined);
  const firstName = (node: ts.Node): string => groups.get(node)![0]!.name;
  const holders = type.getSymbol()?.declarations?.filter((node) => groups.has(node)) ?? [];
  return holders.sort(
    (left, right) => isAdded(left) - isAdded(right) || compareText(firstName(left), firstName(right)),
  );
}

function hasParentBelow(type: ts.Type, groups: ReadonlyMap<ts.Node, ts.Symbol[]>): boolean {
  if (!isClassOrInterface(type)) return false;
  const own = holdersOf(type, groups);
  const inherited = originsOf(type, new Set())
    .slice(0, -1)
    .flatMap((origin) => holdersOf(origin, groups));
  return inherited.some((parent) => own.some((child) => parent.pos > child.pos));
}

function isOneFile(properties: readonly ts.Symbol[]): boolean {
  return new Set(properties.map((property) => nodeOf(property).getSourceFile())).size <= 1;
}

function nodeOf(property: ts.Symbol): ts.Declaration {
  return property.declarations![0]!;
}
