import type { ts } from "ts-morph";
import type { Member } from "../../model/declarations";
import { substitute } from "../../model/type-refs";
import type { NamedRef } from "../../model/types";
import { propertiesInOrder } from "../source/member-order";
import { inheritedDefault } from "../values/constructors";
import { fixedTagOf } from "./literal-members";
import { isIgnored, ownerNode, readMember, type OwnedProperty } from "./member";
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
  const listed = walk.libraries.propertiesOf(type);
  if (listed) return listed.flatMap((property) => readMember(walk, { ...property, owner: type }, site) ?? []);

  const mayBePlain = walk.takesShortcuts && !site.widens && !walk.libraries.mayChangeTypes;
  const inherited = parents.map((parent) => ({ parent, members: membersOfParent(walk, parent) }));
  const members = propertiesInOrder(type).flatMap((symbol) => {
    const source = inherited.find(({ members }) => members.has(symbol.name));
    const property = { symbol, owner: type };
    if (source) return inheritedMember(walk, property, site, source.parent, source.members.get(symbol.name)!) ?? [];
    const plain = mayBePlain ? plainMember(walk, symbol, ownerNode(site)) : undefined;
    return plain ?? readMember(walk, property, site) ?? [];
  });
  const inheritedNames = new Set(inherited.flatMap(({ members }) => [...members.keys()]));
  const order = new Map([...inheritedNames].map((name, index) => [name, index]));
  const rank = (member: Member): number => order.get(member.property ?? member.key) ?? order.size;
  return order.size === 0 ? members : members.sort((left, right) => rank(left) - rank(right));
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
