import type { ts } from "ts-morph";
import type { Member } from "../../model/declarations";
import { substitute } from "../../model/type-refs";
import type { NamedRef } from "../../model/types";
import type { Property } from "../seam/integration";
import { propertiesInOrder } from "../source/member-order";
import { isPhantom } from "../source/properties";
import { inheritedDefault } from "../values/constructors";
import { propertiesBesideOpaque } from "./library-classes";
import { fixedTagOf } from "./literal-members";
import { isIgnored, ownerNode, readMember, type OwnedProperty } from "./member";
import { addedMembers } from "./overridden-members";
import { plainMember } from "./plain-members";
import type { Site } from "./sites";
import type { Walk } from "./walk";

export interface Parent {
  type: ts.Type;
  ref: NamedRef;
  /** `type` is the generic itself, which is exported without its parameters. */
  isErased?: boolean;
}

/** Every member of an object type that is on the wire, inherited ones first. */
export function readMembers(walk: Walk, type: ts.Type, site: Site, parents: readonly Parent[]): Member[] {
  const listed = walk.libraries.propertiesOf(type) ?? propertiesBesideOpaque(walk, type, site.node);
  const mayBePlain = walk.takesShortcuts && !listed && !site.widens && !walk.libraries.mayChangeTypes;
  const inherited = parents.map((parent) => ({ parent, members: membersOfParent(walk, parent) }));
  const properties = listed ?? propertiesInOrder(type).map((symbol): Property => ({ symbol }));
  const members = properties.flatMap((listing) => {
    const { symbol } = listing;
    const source =
      listing.optional || listing.dropsDefault ? undefined : inherited.find(({ members }) => members.has(symbol.name));
    const property = { ...listing, owner: type };
    if (source) return inheritedMember(walk, property, site, source.parent, source.members.get(symbol.name)!) ?? [];
    const plain = mayBePlain ? plainMember(walk, symbol, ownerNode(site)) : undefined;
    return plain ?? readMember(walk, property, site) ?? [];
  });
  members.push(...membersFromConfig(walk, type, site, members, inherited));
  const inheritedNames = new Set(inherited.flatMap(({ members }) => [...members.keys()]));
  const order = new Map([...inheritedNames].map((name, index) => [name, index]));
  const rank = (member: Member): number => order.get(member.property ?? member.key) ?? order.size;
  return order.size === 0 ? members : members.sort((left, right) => rank(left) - rank(right));
}

/** Those that the override `type` adds, to this type or to a parent. */
function membersFromConfig(
  walk: Walk,
  type: ts.Type,
  site: Site,
  declared: readonly Member[],
  inherited: readonly { members: Map<string, Member> }[],
): Member[] {
  if (!walk.annotations.mayAddMembers) return [];
  const names = new Set(declared.flatMap(({ key, property = key }) => [key, property]));
  const isSettled = (name: string): boolean => {
    const symbol = type.getProperty(name);
    return names.has(name) || (symbol !== undefined && isIgnored(walk, symbol, site));
  };
  const fromParents = inherited
    .flatMap(({ members }) => [...members.values()])
    .filter((member) => walk.drafts.facts.get(member)?.isAdded && !isSettled(member.key));
  const own = addedMembers(walk, type, site, isSettled);
  return [...new Map([...fromParents, ...own].map((member) => [member.key, member])).values()];
}

/** For a type without members: whether it declares some that nobody asked to leave out. */
export function losesMembers(walk: Walk, type: ts.Type, site: Site): boolean {
  const isLeftOut = (symbol: ts.Symbol): boolean =>
    isIgnored(walk, symbol, site) || walk.libraries.rulesOf(symbol, type).hidden === true;
  const properties = type.getProperties();
  return properties.length > 0 && !isPhantom(type) && !properties.some(isLeftOut);
}

/** The parent's own member, unless the child declares it again or fixes its value, or the config changes it there. */
function inheritedMember(
  walk: Walk,
  { symbol, owner }: OwnedProperty,
  site: Site,
  parent: Parent,
  above: Member,
): Member | undefined {
  const { checker } = walk;
  const original = parent.type.getProperty(symbol.name);
  const isRedeclared = original?.declarations?.[0] !== symbol.declarations?.[0];
  const isSameType = original !== undefined && checker.getTypeOfSymbol(original) === checker.getTypeOfSymbol(symbol);
  const heir = ownerNode(site);
  const isChanged = fixedTagOf(walk, owner, symbol) || (heir && walk.annotations.changesInherited(heir, symbol.name));
  const isUnchanged = !isRedeclared && (isSameType || !parent.isErased) && !isChanged;
  if (isUnchanged && (isIgnored(walk, symbol, site) || walk.libraries.rulesOf(symbol, owner).hidden)) return undefined;

  const member = isUnchanged ? above : readMember(walk, { symbol, owner, above, isSameType }, site);
  if (!member || member.type.kind === "literal") return member;
  const start = inheritedDefault(walk, owner, symbol.name);
  if (start) member.default = start;
  return member;
}

/** Taken over from the parent's declaration, so that parent and child agree on inline types. */
function membersOfParent(walk: Walk, { ref }: Parent): Map<string, Member> {
  const declaration = walk.queue.declarationOf(ref);
  const members = declaration.kind === "object" ? declaration.members : [];
  return new Map(
    members.map((member) => [
      member.property ?? member.key,
      walk.drafts.copyMember(member, { type: substitute(member.type, declaration, ref.args) }),
    ]),
  );
}
