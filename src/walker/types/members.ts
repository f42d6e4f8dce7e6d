import { ts } from "ts-morph";
import type { Member } from "../../model/declarations";
import { diagnose } from "../../model/diagnostics";
import { nullable, substitute } from "../../model/type-refs";
import type { NamedRef, TypeRef } from "../../model/types";
import { declaredSymbolOf } from "../compiler/internals";
import { isTypeDeclaration } from "../compiler/symbols";
import { membersOf, sameMembers } from "../compiler/types";
import type { MemberFacts } from "../drafts/drafts";
import type { Property } from "../seam/integration";
import { withFormat } from "../seam/member-rules";
import type { Code } from "../source/code";
import { documentationOf } from "../source/documentation";
import { nameOf, nameWord } from "../source/names";
import { containerOf, isData, isMemberOfError, propertiesInOrder } from "../source/properties";
import { inheritedDefault, initialiserOf } from "../values/constructors";
import { evaluate, isUndefined } from "../values/evaluate";
import { withHint } from "./hints";
import { fixedTagOf, literalRef, literalsOf } from "./literal-members";
import { plainMember } from "./plain-members";
import { describe } from "./references";
import { NO_PARAMETERS, type Site } from "./sites";
import type { Walk } from "./walk";

export interface Parent {
  type: ts.Type;
  ref: NamedRef;
  /** `type` is the generic itself, which is exported without its parameters. */
  isErased?: boolean;
}

interface OwnedProperty extends Property {
  /** The type that has it, and may only inherit it. */
  owner: ts.Type;
  /** The parent's member, where the owner changes one. */
  above?: Member;
  /** It has the type of `above`. */
  isSameType?: boolean;
}

/** Every member of an object type that is on the wire, inherited ones first. */
export function readMembers(walk: Walk, type: ts.Type, site: Site, parents: readonly Parent[]): Member[] {
  const listed = walk.libraries.propertiesOf(type);
  if (listed) return listed.flatMap((property) => readMember(walk, { ...property, owner: type }, site) ?? []);

  const mayBePlain = !site.widens && !walk.libraries.mayChangeTypes;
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

/** The parent's own member, unless the child declares it again or fixes its value. */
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
  const isUnchanged = !isRedeclared && (isSameType || !parent.isErased) && !fixedTagOf(walk, owner, symbol);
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

function isIgnored(code: Code, property: ts.Symbol, site: Site): boolean {
  return property.declarations?.some((node) => code.annotations.of(node, ownerNode(site)).ignored) ?? false;
}

function ownerNode({ node, enclosing }: Site): ts.Node | undefined {
  return isTypeDeclaration(node) && !enclosing ? node : undefined;
}

function readMember(walk: Walk, read: OwnedProperty, site: Site): Member | undefined {
  const { symbol: property, owner, above, isSameType } = read;
  const rules = walk.libraries.rulesOf(property, owner);
  // An Error keeps its name and message out of JSON, but a plain object can satisfy an interface that extends it.
  const mayBeSent = isMemberOfError(property) && !(owner.symbol?.flags & ts.SymbolFlags.Class);
  const isSent = rules.exposed || mayBeSent || isData(walk, property);
  if (rules.hidden || !isSent || isIgnored(walk, property, site)) return undefined;
  const declared = property.declarations?.[0];
  const held = walk.checker.getTypeOfSymbol(property);
  // A method that is exposed is called, and its result is sent.
  const type = (rules.exposed && held.getCallSignatures()[0]?.getReturnType()) || held;
  const { rename = above?.rename, hint } = declared ? walk.annotations.of(declared, ownerNode(site)) : {};
  const fixedTag = fixedTagOf(walk, owner, property);
  const [member, problems] = walk.problems.collect((): Member => {
    const isOptional =
      (read.optional ?? rules.optional) ||
      mayBeSent ||
      (property.flags & ts.SymbolFlags.Optional) !== 0 ||
      membersOf(type).some(({ flags }) => flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Void));
    const at = memberSite(walk, property, type, site);
    const plain = (): TypeRef => (isOptional ? undefined : literalRef(walk, type, at)) ?? describe(walk, type, at).type;
    const ref =
      fixedTag ??
      (hint ? withHint(walk, hint, at, plain) : withFormat(isSameType ? above!.type : plain(), rules.format));
    const documented = declared ? documentationOf(walk, declared) : { location: walk.sources.locate(site.node) };
    const member: Member = {
      key: rules.key ?? property.name,
      // An optional member reads null as absent already.
      type: rules.nullable && !isOptional ? nullable(ref) : ref,
      optional: isOptional,
      location: documented.location,
    };
    if (member.key !== property.name) member.property = property.name;
    if (rules.onlyIn) member.onlyIn = rules.onlyIn;
    if (rename !== undefined) member.rename = rename;
    if (above?.docs) member.docs = above.docs;
    return Object.assign(member, documented);
  });
  const facts: MemberFacts = { problems, literals: literalsOf(walk, type) };
  const initialiser =
    owner.symbol?.flags & ts.SymbolFlags.Class && declared && !read.dropsDefault
      ? initialiserOf(walk, declared)
      : undefined;
  if (initialiser && !isUndefined(initialiser)) {
    facts.initialiser = diagnose("defaultNotConstant", { name: property.name }, walk.sources.locate(initialiser));
    const value = evaluate(walk, initialiser);
    if (value) member.default = value;
  } else if (above?.default && owner.symbol?.flags & ts.SymbolFlags.Class && isSameType) member.default = above.default;
  if (problems.length > 0 || facts.literals || facts.initialiser) walk.drafts.facts.set(member, facts);
  return member;
}

/** A member that Pick, Omit or a flattened parent copies shares the inline types of the original: `AccountStats`. */
export function memberSite(code: Code, property: ts.Symbol, type: ts.Type, site: Site): Site {
  const suffix = nameWord(property.name) || "Value";
  const node = property.declarations?.[0];
  const here: Site = { ...site, suffix, key: `${site.key}.${property.name}`, node: node ?? site.node };
  if (!node || site.widens) return here;
  const container = containerOf(node);
  const declaration = ts.isTypeLiteralNode(container) ? container.parent : container;
  if (
    !isTypeDeclaration(declaration) ||
    ts.isEnumDeclaration(declaration) ||
    declaration.typeParameters ||
    !declaration.name
  )
    return here;
  const original = declaredSymbolOf(node);
  if (original !== property && !ts.isParameter(node) && !sameMembers(code.checker.getTypeOfSymbol(original!), type))
    return here;
  const owner = code.memo.remember(declaration, "name", () => nameOf(code, declaration));
  return { owner, suffix, key: `member ${code.memo.idOf(node)}`, node, scope: NO_PARAMETERS };
}
