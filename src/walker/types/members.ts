import { ts } from "ts-morph";
import type { Member } from "../../model/declarations";
import { diagnose } from "../../model/diagnostics";
import { nullable, partsOf, substitute } from "../../model/type-refs";
import type { NamedRef, TypeRef } from "../../model/types";
import { nameWord, type MemberFacts } from "../drafts/drafts";
import { nestProperties, type NestProperty } from "../integrations/nest/mapped-types";
import { memberRules, withFormat } from "../integrations/class-transformer/index";
import { NO_PARAMETERS, type Site } from "./sites";
import { mentionsOf } from "./mentions";
import { isTypeDeclaration } from "../compiler/symbols";
import { inheritedDefault, initialiserOf } from "../values/constructors";
import { evaluate, isUndefined } from "../values/evaluate";
import type { Walk } from "./walk";
import { nameOf } from "./declarations";
import { withHint } from "./hints";
import { fixedTagOf, literalRef, literalsOf } from "./literal-members";
import { plainMember } from "./plain-members";
import { containerOf, isData, isMemberOfError, propertiesInOrder } from "../source/properties";
import { describe } from "./references";
import { literalOf, membersOf, sameMembers } from "../compiler/types";

export interface Parent {
  type: ts.Type;
  ref: NamedRef;
  /** `type` is the generic itself, which is exported without its parameters. */
  isErased?: boolean;
}

const PLACELESS_KINDS = new Set<TypeRef["kind"]>([
  "string",
  "number",
  "boolean",
  "date",
  "uuid",
  "nullable",
  "list",
  "set",
  "map",
]);

/** Every member of an object type that is on the wire, inherited ones first. */
export function readMembers(walk: Walk, type: ts.Type, site: Site, parents: readonly Parent[]): Member[] {
  const made = nestProperties(walk.checker, type);
  if (made) {
    return made.flatMap((it) => readMember(walk, type, it.symbol, site, undefined, false, it) ?? []);
  }
  const inherited = parents.map((parent) => ({ parent, members: membersOfParent(walk, parent) }));
  const members = propertiesInOrder(type).flatMap((property) => {
    const source = inherited.find(({ members }) => members.has(property.name));
    const plain = source || site.widens ? undefined : plainMember(walk, property, ownerNode(site));
    if (plain) return plain;
    const above = source && {
      member: source.members.get(property.name)!,
      property: source.parent.type.getProperty(property.name),
    };
    const isRedeclared = above?.property?.declarations?.[0] !== property.declarations?.[0];

    const isSameType =
      above?.property && walk.checker.getTypeOfSymbol(above.property) === walk.checker.getTypeOfSymbol(property);
    const isInherited = above && !isRedeclared && (isSameType || !source.parent.isErased);
    const isTaken = isInherited && !fixedTagOf(walk, type, property);
    if (isTaken && (isIgnored(walk, property, site) || memberRules(walk, property, type).hidden)) return [];
    const member = isTaken ? above.member : readMember(walk, type, property, site, above?.member, isSameType === true);
    const start = member && above && member.type.kind !== "literal" && inheritedDefault(walk, type, property.name);
    if (start) member.default = start;
    return member ?? [];
  });
  const order = new Map(
    [...new Set(inherited.flatMap(({ members }) => [...members.keys()]))].map((name, index) => [name, index]),
  );
  const rank = (member: Member): number => order.get(member.property ?? member.key) ?? order.size;
  return order.size === 0 ? members : members.sort((left, right) => rank(left) - rank(right));
}

/** Taken over from the parent's declaration, so that parent and child agree on inline types. */
function membersOfParent(walk: Walk, { ref }: Parent): Map<string, Member> {
  const declaration = walk.declarationOf(ref);
  const members = declaration.kind === "object" ? declaration.members : [];
  return new Map(
    members.map((member) => [
      member.property ?? member.key,
      walk.drafts.copyMember(member, { type: substitute(member.type, declaration, ref.args) }),
    ]),
  );
}

function isIgnored(walk: Walk, property: ts.Symbol, site: Site): boolean {
  return property.declarations?.some((node) => walk.annotations.of(node, ownerNode(site)).ignored) ?? false;
}

function ownerNode({ node, trail }: Site): ts.Node | undefined {
  return isTypeDeclaration(node) && !trail ? node : undefined;
}

export function readMember(
  walk: Walk,
  owner: ts.Type,
  property: ts.Symbol,
  site: Site,
  above?: Member,
  isSameType = false,
  mapped: Omit<NestProperty, "symbol"> = {},
): Member | undefined {
  const rules = memberRules(walk, property, owner);
  // An Error keeps its name and message out of JSON, but a plain object can satisfy an interface that extends it.
  const mayBeSent = isMemberOfError(property) && !(owner.symbol?.flags & ts.SymbolFlags.Class);
  const isSent = rules.exposed || mayBeSent || isData(walk, property);
  if (rules.hidden || !isSent || isIgnored(walk, property, site)) return undefined;
  const declared = property.declarations?.[0];
  const held = walk.checker.getTypeOfSymbol(property);
  // class-transformer calls a method that is exposed.
  const type = (rules.exposed && held.getCallSignatures()[0]?.getReturnType()) || held;
  const { rename = above?.rename, hint } = declared ? walk.annotations.of(declared, ownerNode(site)) : {};
  const fixedTag = fixedTagOf(walk, owner, property);
  const [member, problems] = walk.collect((): Member => {
    const isOptional =
      (mapped.optional ?? rules.optional) ||
      mayBeSent ||
      (property.flags & ts.SymbolFlags.Optional) !== 0 ||
      membersOf(type).some(({ flags }) => flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Void));
    const plain = (): TypeRef => memberType(walk, property, type, site, isOptional);
    const ref =
      fixedTag ??
      (hint
        ? withHint(walk, hint, memberSite(walk, property, type, site), plain)
        : withFormat(isSameType ? above!.type : plain(), rules.format));
    const documented = declared ? walk.documented(declared) : { location: walk.locate(site.node) };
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
    owner.symbol?.flags & ts.SymbolFlags.Class && declared && !mapped.dropsDefault
      ? initialiserOf(walk, declared)
      : undefined;
  if (initialiser && !isUndefined(initialiser)) {
    facts.initialiser = diagnose("defaultNotConstant", { name: property.name }, walk.locate(initialiser));
    const value = evaluate(walk, initialiser);
    if (value) member.default = value;
  } else if (above?.default && owner.symbol?.flags & ts.SymbolFlags.Class && isSameType) member.default = above.default;
  if (problems.length > 0 || facts.literals || facts.initialiser) walk.drafts.facts.set(member, facts);
  return member;
}

/** Most members are strings, numbers and lists of them, which are the same wherever they stand, and so are read once. */
function memberType(walk: Walk, property: ts.Symbol, type: ts.Type, site: Site, isOptional: boolean): TypeRef {
  const isSound = mentionsOf(walk, property.declarations?.[0] ?? site.node).problems.length === 0;
  const mayShare = isSound && !site.widens && literalOf(walk.checker, type) === undefined;
  const known = mayShare ? walk.placelessTypes.get(type) : undefined;
  if (known) return known;
  const at = memberSite(walk, property, type, site);
  const problemsBefore = walk.problems.length;
  const ref = (isOptional ? undefined : literalRef(walk, type, at)) ?? describe(walk, type, at).type;
  if (mayShare && walk.problems.length === problemsBefore && isPlaceless(ref)) walk.placelessTypes.set(type, ref);
  return ref;
}

function isPlaceless(ref: TypeRef): boolean {
  return PLACELESS_KINDS.has(ref.kind) && partsOf(ref).every(isPlaceless);
}

/** A member that Pick, Omit or a flattened parent copies shares the inline types of the original: `AccountStats`. */
export function memberSite(walk: Walk, property: ts.Symbol, type: ts.Type, site: Site): Site {
  const suffix = nameWord(property.name) || "Value";
  const node = property.declarations?.[0];
  const here: Site = { ...site, suffix, key: `${site.key}.${property.name}`, node: node ?? site.node };
  if (!node || site.widens) return here;
  const container = containerOf(node);
  const home = ts.isTypeLiteralNode(container) ? container.parent : container;
  if (!isTypeDeclaration(home) || ts.isEnumDeclaration(home) || home.typeParameters || !home.name) return here;
  const original = (node as { symbol?: ts.Symbol }).symbol;
  if (original !== property && !ts.isParameter(node) && !sameMembers(walk.checker.getTypeOfSymbol(original!), type))
    return here;
  const owner = walk.remember(home, "name", () => nameOf(walk, home));
  return { owner, suffix, key: `member ${walk.idOf(node)}`, node, scope: NO_PARAMETERS };
}
