import { ts } from "ts-morph";
import type { UnionDeclaration } from "../../model/declarations";
import { typeKey, withoutNull } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { typeDeclarationsOf } from "../compiler/symbols";
import {
  brandOf,
  enumOf,
  isFunction,
  isImpossible,
  literalOf,
  presentMembersOf,
  primitiveOf,
  writtenMembersOf,
} from "../compiler/types";
import { refTo, type Draft } from "../drafts/drafts";
import type { Code } from "../source/code";
import { inlineDraft, namedDraft, recurs, symbolKey } from "./declarations";
import { literalsRef } from "./enums";
import { addConstraints, genericRef, genericUseOf, isGenericInCSharp } from "./generics";
import { hintOfType } from "./hints";
import { mentionsOf } from "./mentions";
import { aliasOf, membersKey, specialisedName } from "./names";
import { presentRef, singleRef } from "./references";
import { enclosingTypes, entered, partSite, type Site } from "./sites";
import type { Walk } from "./walk";

const { TypeFlags } = ts;

/** One case of a union: a type, or several literals that make one enum. */
type Case = { type: ts.Type } | { literals: ts.Type[] } | { ref: TypeRef };

/** A union of two or more `members`. Whether it is tagged is settled later, in finish/unions.ts. */
export function unionRef(walk: Walk, type: ts.UnionType, members: readonly ts.Type[], site: Site): TypeRef {
  const cases = casesOf(walk, type, members);
  const alias = aliasOf(walk, type, site);
  if (cases.length === 1) return caseRef(walk, type, cases[0]!, site, alias);

  const use = genericUseOf(walk, type);
  const isGeneric =
    use &&
    isGenericInCSharp(walk, use) &&
    presentMembersOf(walk.checker.getDeclaredTypeOfSymbol(use.symbol)).length > 1;
  if (isGeneric && !(alias && walk.roots.has(alias)))
    return genericRef(walk, namedUnion(walk, use.symbol), type, use.args, site);
  if (alias) return refTo(namedUnion(walk, alias));

  const around = [...enclosingTypes(site)].find((step) => step.type === type)?.draft;
  const isOwnGeneric =
    use && typeDeclarationsOf(use.symbol).some((node) => walk.isOwnFile(node.getSourceFile()) && isWrittenUnion(node));
  const name = isOwnGeneric ? specialisedName(walk, use.symbol, use.args) : undefined;
  const key = `${name ? site.scope.id : site.key}|${membersKey(walk, members)}`;
  const known = around ?? walk.drafts.withKey(key);
  if (known) return soleCaseOf(known) ?? refTo(known);
  if (recurs(type, site) && walk.growth.endlessGenerics.has(type.aliasSymbol)) return { kind: "json" };
  const named = name
    ? { ...site, owner: name, suffix: "", isCase: false, node: typeDeclarationsOf(use!.symbol)[0]! }
    : site;
  const draft = inlineDraft<UnionDeclaration>(walk, key, { ...named, isCase: false }, { kind: "union", cases: [] });
  if (name) draft.specialises = symbolKey(walk, use!.symbol);
  addCases(walk, draft, type, cases, named);
  return soleCaseOf(draft) ?? refTo(draft);
}

function isWrittenUnion(node: ts.Node): boolean {
  return ts.isTypeAliasDeclaration(node) && ts.isUnionTypeNode(node.type);
}

/** `string[] | readonly string[]` is one type in the model. */
function soleCaseOf({ declaration }: Draft): TypeRef | undefined {
  return declaration.kind === "union" && declaration.cases.length === 1 ? declaration.cases[0] : undefined;
}

export function namedUnion(walk: Walk, alias: ts.Symbol): Draft {
  const known = walk.drafts.withKey(symbolKey(walk, alias));
  if (known) return known;
  const [draft, site] = namedDraft<UnionDeclaration>(walk, alias, { kind: "union", cases: [] });
  walk.queue.fillLater(draft, () => {
    const type = walk.checker.getDeclaredTypeOfSymbol(alias);
    const members = presentMembersOf(type).filter((member) => !isImpossible(walk.checker, member));
    walk.growth.typeSize = 0;
    walk.problems.add(...mentionsOf(walk, site.node).problems);
    addCases(walk, draft, type, casesOf(walk, type, members), site);
    addConstraints(walk, draft, site);
  });
  return draft;
}

function addCases(walk: Walk, draft: Draft<UnionDeclaration>, type: ts.Type, cases: readonly Case[], site: Site): void {
  const inside = entered({ ...site, owner: draft, suffix: "", key: draft.declaration.id, isCase: true }, type, draft);
  const refs = cases.map((it) =>
    withoutNull(caseRef(walk, type, it, "literals" in it ? partSite(inside, optionSuffix(it.literals)) : inside)),
  );
  const isEmptyList = (ref: TypeRef): boolean => ref.kind === "list" && ref.element.kind === "never";
  const hasOtherList = refs.some((ref) => ref.kind === "list" && !isEmptyList(ref));
  const useful = refs.filter((ref) => ref.kind !== "never" && !(hasOtherList && isEmptyList(ref)));
  draft.declaration.cases = [...new Map(useful.map((ref) => [typeKey(ref), ref])).values()];
}

function optionSuffix([first]: readonly ts.Type[]): string {
  return first!.flags & TypeFlags.StringLike ? "Option" : "NumberOption";
}

function caseRef(walk: Walk, union: ts.Type, it: Case, site: Site, alias?: ts.Symbol): TypeRef {
  if ("ref" in it) return it.ref;
  if ("literals" in it) return literalsRef(walk, it.literals, site, alias);
  // A `@csType` that all members share is applied once, to the whole union.
  return hintOfType(walk, union) && !it.type.isUnion()
    ? singleRef(walk, it.type, site)
    : presentRef(walk, it.type, site);
}

function casesOf(code: Code, union: ts.Type, members: readonly ts.Type[]): Case[] {
  const { checker } = code;
  // A function is dropped from JSON, so what arrives is one of the others.
  const data = members.every(isFunction) ? members.slice(0, 1) : members.filter((member) => !isFunction(member));
  const primitives = data.filter((member) => primitiveOf(checker, member));
  const ofKind = (flags: ts.TypeFlags): ts.Type[] =>
    primitives.filter((member) => primitiveOf(checker, member)!.flags & flags);
  const [strings, numbers, bigints] = [TypeFlags.StringLike, TypeFlags.NumberLike, TypeFlags.BigIntLike].map(ofKind);
  const isAlone = [strings!, numbers!].some((group) => group.length === data.length);
  const named = isAlone ? [] : writtenMembersOf(union).filter((member) => member.isUnion() && member.aliasSymbol);

  const objects = data.filter((member) => !primitives.includes(member));
  const namedWithObjects = named.filter((inner) => presentMembersOf(inner).some((member) => objects.includes(member)));
  const covered = new Set(namedWithObjects.flatMap(presentMembersOf));
  const left = (group: ts.Type[]): ts.Type[] => group.filter((member) => !covered.has(member));
  return [
    ...scalarCases(code, left(strings!), named, { kind: "string" }),
    ...scalarCases(code, left(numbers!), named, { kind: "number", format: "float64" }),
    ...scalarCases(code, left(bigints!), [], { kind: "bigint", format: "unbounded" }),
    ...(left(ofKind(TypeFlags.BooleanLike)).length > 0 ? [{ ref: { kind: "boolean" } as const }] : []),
    ...(data.length === ofKind(TypeFlags.ESSymbolLike).length ? [{ type: data[0]! }] : []),
    ...[...namedWithObjects, ...left(objects)].map((type) => ({ type })),
  ];
}

/** Members of one kind are one case: the widest of them, or an enum of their literals. */
function scalarCases(code: Code, group: ts.Type[], named: readonly ts.Type[], widest: TypeRef): Case[] {
  const { checker } = code;
  if (group.length === 0) return [];
  const open = group.filter((member) => literalOf(checker, member) === undefined && !enumOf(checker, member));
  if (open.length > 0) {
    const hints = new Set(open.map((member) => brandOf(checker, member)?.csType));
    return [
      hints.size === 1 && (open.length === group.length || widest.kind === "number")
        ? { type: open[0]! }
        : { ref: widest },
    ];
  }
  const whole = named.find((inner) => membersKey(code, inner) === membersKey(code, group));
  return [whole ? { type: whole } : { literals: group.map((member) => primitiveOf(checker, member)!) }];
}
