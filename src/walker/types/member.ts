import { ts } from "ts-morph";
import type { Member } from "../../model/declarations";
import { diagnose } from "../../model/diagnostics";
import { parseHint } from "../../model/type-hints";
import { nullable, withoutNull } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import type { Hint } from "../compiler/brands";
import { declaredSymbolOf } from "../compiler/internals";
import { isTypeDeclaration } from "../compiler/symbols";
import { ABSENT, membersOf, sameMembers } from "../compiler/types";
import type { MemberFacts } from "../drafts/drafts";
import type { Property } from "../seam/integration";
import { isIntegerFormat, withFormat, withNumbersAsText, type MemberRules } from "../seam/member-rules";
import type { Annotation } from "../source/annotation";
import type { Code } from "../source/code";
import { documentationOf } from "../source/documentation";
import { Question } from "../source/memo";
import { nameOf, nameWord, type FixedName } from "../source/names";
import { containerOf, isData, isMemberOfError } from "../source/properties";
import { subjectAt } from "../source/subjects";
import { initialiserOf } from "../values/constructors";
import { evaluate, isUndefined } from "../values/evaluate";
import { hintOfType, withHint } from "./hints";
import { fixedTagOf, literalRef, literalsOf } from "./literal-members";
import { overriddenType } from "./overridden-members";
import { isPickedGetter } from "./picked-getters";
import { describe } from "./references";
import { NO_PARAMETERS, type Site } from "./sites";
import type { Walk } from "./walk";

export interface OwnedProperty extends Property {
  /** The type that has it, and may only inherit it. */
  owner: ts.Type;
  /** The parent's member, where the owner changes one. */
  above?: Member;
  /** It has the type of `above`. */
  isSameType?: boolean;
}

const NAME = new Question<FixedName>();

/** One member, from its declaration and from what libraries and the user say about it. Undefined when it is not sent. */
export function readMember(walk: Walk, property: OwnedProperty, site: Site): Member | undefined {
  const { symbol, owner, above } = property;
  const rules = walk.libraries.rulesOf(symbol, owner);
  const isSent =
    rules.exposed ||
    isErrorMemberOfPlainObject(property) ||
    isData(walk, symbol) ||
    isPickedGetter(walk, symbol, site.node);
  if (rules.hidden || !isSent || isIgnored(walk, symbol, site)) return undefined;

  const held = walk.checker.getTypeOfSymbol(symbol);
  // A method that is exposed is called, and its result is sent.
  const sent = rules.sentAs ?? ((rules.exposed && held.getCallSignatures()[0]?.getReturnType()) || held);
  const annotation = annotationOf(walk, symbol, site);
  const declared = symbol.declarations?.[0];
  const named = overriddenType(walk, annotation, declared ?? site.node);
  const type = named?.type ?? sent;
  const reading: Reading = named
    ? { ...property, type, rules: withoutTypeRules(rules), annotation, isSameType: false }
    : { ...property, type, rules, annotation };
  const [member, problems] = walk.problems.collect((): Member => {
    const optional = annotation.setting("optional") ?? isOptional(reading);
    const at = memberSite(walk, symbol, type, site);
    const ref = typeOfMember(walk, reading, optional, named ? { ...at, node: named.node } : at);
    const documented = declared ? documentationOf(walk, declared) : { location: walk.sources.locate(site.node) };
    const member: Member = { key: rules.key ?? symbol.name, type: ref, optional, location: documented.location };
    if (member.key !== symbol.name) member.property = symbol.name;
    if (rules.onlyIn) member.onlyIn = rules.onlyIn;
    if (optional && rules.demanded && !property.optional) member.requiredByValidator = true;
    const rename = annotation.rename ?? above?.rename;
    if (rename !== undefined) member.rename = rename;
    const formerKeys = new Set([...(above?.formerKeys ?? []), ...annotation.formerNames]);
    if (formerKeys.size > 0) member.formerKeys = [...formerKeys];
    const docs = rules.docs ?? above?.docs;
    if (docs) member.docs = docs;
    return Object.assign(member, documented);
  });
  const facts: MemberFacts = { problems, literals: literalsOf(walk, type) };
  addDefault(walk, reading, member, facts);
  if (member.optional && rules.takesNull && annotation.setting("nullable") === undefined) facts.takesNull = true;
  if (problems.length > 0 || facts.literals || facts.initialiser || facts.takesNull)
    walk.drafts.facts.set(member, facts);
  return member;
}

interface Reading extends OwnedProperty {
  type: ts.Type;
  rules: MemberRules;
  annotation: Annotation;
}

/** What a library says of the declared type does not hold for the one that the config names. */
function withoutTypeRules(rules: MemberRules): MemberRules {
  return { ...rules, format: undefined, nullable: undefined, numbersAsText: undefined };
}

/** An Error keeps its name and message out of JSON, but a plain object can satisfy an interface that extends it. */
function isErrorMemberOfPlainObject({ symbol, owner }: OwnedProperty): boolean {
  // `cause` is `unknown`, and only the whole library declares it.
  return isMemberOfError(symbol) && !isClass(owner) && symbol.name !== "cause";
}

function isClass(type: ts.Type): boolean {
  return (type.symbol?.flags & ts.SymbolFlags.Class) !== 0;
}

function isOptional(reading: Reading): boolean {
  const { symbol, type, rules, optional } = reading;
  if (optional || rules.optional || isErrorMemberOfPlainObject(reading)) return true;
  return (symbol.flags & ts.SymbolFlags.Optional) !== 0 || membersOf(type).some(({ flags }) => flags & ABSENT);
}

function typeOfMember(walk: Walk, reading: Reading, isOptional: boolean, site: Site): TypeRef {
  const { symbol, owner, type, rules, annotation, above, isSameType } = reading;
  const fixedTag = fixedTagOf(walk, owner, symbol);
  const plain = (): TypeRef =>
    (isOptional ? undefined : literalRef(walk, type, site)) ?? describe(walk, type, site).type;
  const inherited = (): TypeRef => (isSameType ? above!.type : plain());
  const hint = hintOfMember(walk, reading);
  const hinted = fixedTag ?? (hint ? withHint(walk, hint, site, hint.isPattern ? inherited : plain) : inherited());
  const narrowed = hint && !hint.isPattern ? hinted : withFormat(hinted, rules.format);
  const ref = rules.numbersAsText ? withNumbersAsText(narrowed) : narrowed;

  const mayBeNull = annotation.setting("nullable");
  if (mayBeNull !== undefined) return mayBeNull ? nullable(ref) : withoutNull(ref);
  // An optional member reads null as absent already.
  return rules.nullable && !isOptional ? nullable(ref) : ref;
}

/** A pattern gives way to the `@csType` of the member's type, and makes no fraction of what a library calls an integer. */
function hintOfMember(code: Code, { type, rules, annotation }: Reading): Hint | undefined {
  let { hint } = annotation;
  if (hint?.isPattern && hintOfType(code, type)) return undefined;
  const isInteger = isIntegerFormat(rules.format);
  while (isInteger && hint?.isPattern && !isIntegerHint(hint)) hint = hint.next;
  return hint;
}

function isIntegerHint({ csType }: Hint): boolean {
  const wanted = parseHint(csType);
  const type = wanted && "scalar" in wanted ? wanted.scalar : undefined;
  return type?.kind === "number" && type.format.includes("int");
}

function addDefault(code: Code, reading: Reading, member: Member, facts: MemberFacts): void {
  const { symbol, owner, rules, above, isSameType, dropsDefault } = reading;
  const declared = symbol.declarations?.[0];
  const own = isClass(owner) && declared ? initialiserOf(code, declared) : undefined;
  const initialiser = dropsDefault ? undefined : own;
  if (initialiser && !isUndefined(initialiser)) {
    const details = { name: symbol.name, at: subjectAt(code.sources, declared!) };
    facts.initialiser = diagnose("defaultNotConstant", details, code.sources.locate(initialiser));
    const value = evaluate(code, initialiser) ?? rules.default;
    if (value) member.default = value;
  } else if (rules.default && !dropsDefault && !reading.optional) {
    member.default = rules.default;
    if (!member.optional) member.defaultIsFromSchema = true;
  } else if (above?.default && isClass(owner) && isSameType) member.default = above.default;
}

export function annotationOf({ annotations }: Code, symbol: ts.Symbol, site: Site): Annotation {
  const declared = symbol.declarations?.[0];
  return declared ? annotations.of(declared, ownerNode(site)) : annotations.ofName(site.node, symbol.name);
}

export function isIgnored(code: Code, symbol: ts.Symbol, site: Site): boolean {
  if (!symbol.declarations?.length) return annotationOf(code, symbol, site).ignored;
  return symbol.declarations.some((node) => code.annotations.of(node, ownerNode(site)).ignored);
}

/** The declaration whose own members are read at `site`. */
export function ownerNode({ node, enclosing }: Site): ts.Node | undefined {
  return isTypeDeclaration(node) && !enclosing ? node : undefined;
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
  const owner = code.memo.remember(declaration, NAME, () => nameOf(code, declaration));
  return { owner, suffix, key: `member ${code.memo.idOf(node)}`, node, scope: NO_PARAMETERS };
}
