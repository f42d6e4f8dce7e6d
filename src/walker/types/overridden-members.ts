import { ts } from "ts-morph";
import type { Member } from "../../model/declarations";
import { nullable, withoutNull } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { typeDeclarationsOf } from "../compiler/symbols";
import { ABSENT, isErrorType, isWrittenObject, membersOf } from "../compiler/types";
import type { Annotation } from "../source/annotation";
import { Question } from "../source/memo";
import { nameWord } from "../source/names";
import { namedTypeOf, type NamedType } from "../values/named-types";
import { withHint } from "./hints";
import { describe } from "./references";
import type { Site } from "./sites";
import type { Walk } from "./walk";

/* The override `type`, which replaces the type of a member, or adds a member that its owner lacks. */

const NAMED_TYPES = new Question<Map<string, NamedType>>();

export interface OverriddenType {
  type: ts.Type;
  node: ts.TypeNode;
}

/** Undefined when the config names none, or one that cannot be read. Names are looked up from `scope`. */
export function overriddenType(walk: Walk, annotation: Annotation, scope: ts.Node): OverriddenType | undefined {
  const text = annotation.setting("type");
  if (text === undefined) return undefined;
  // Each reading makes new nameless types, and the copies of a member must agree on them.
  const known = walk.memo.remember(scope, NAMED_TYPES, () => new Map());
  if (!known.has(text)) known.set(text, namedTypeOf(walk, text, scope));
  const named = known.get(text)!;
  if ("type" in named && !isErrorType(named.type)) return named;
  const problem = "problem" in named ? named.problem : "it names a value, or its type arguments do not fit";
  walk.problems.report("badMemberOverride", { text, problem }, scope);
  return undefined;
}

/** The members that the config adds to a type. `isSettled` says that it has one of that name, or leaves it out. */
export function addedMembers(walk: Walk, type: ts.Type, site: Site, isSettled: (key: string) => boolean): Member[] {
  const added = new Map<string, Member>();
  for (const holder of holdersOf(type, site)) {
    for (const key of walk.annotations.typedMembersOf(holder)) {
      const member = isSettled(key) || added.has(key) ? undefined : addedMember(walk, holder, key, site);
      if (member) added.set(key, member);
    }
  }
  return [...added.values()];
}

/**
 * The declarations whose names a key may start with: the type's own, and those of the parts of an intersection. A type
 * without a name goes by the member or the schema that holds it.
 */
export function holdersOf(type: ts.Type, site: Site): ts.Node[] {
  const parts = type.isIntersection() ? [type, ...type.types] : [type];
  const nodes = parts.flatMap((part) => [
    ...typeDeclarationsOf(part.aliasSymbol),
    ...(isWrittenObject(part) ? (part.symbol?.declarations ?? []) : typeDeclarationsOf(part.symbol)),
  ]);
  const { node, enclosing } = site;
  const isNamed =
    !enclosing || ts.isPropertySignature(node) || ts.isPropertyDeclaration(node) || ts.isVariableDeclaration(node);
  return isNamed ? [node, ...nodes] : nodes;
}

function addedMember(walk: Walk, holder: ts.Node, key: string, owner: Site): Member | undefined {
  const annotation = walk.annotations.ofName(holder, key);
  const named = annotation.ignored ? undefined : overriddenType(walk, annotation, holder);
  if (!named) return undefined;
  const site = { ...owner, suffix: nameWord(key) || "Value", key: `${owner.key}.${key}`, node: named.node };
  const plain = (): TypeRef => describe(walk, named.type, site).type;
  const { hint, rename, formerNames } = annotation;
  const type = hint ? withHint(walk, hint, site, plain) : plain();
  const mayBeNull = annotation.setting("nullable");
  const member: Member = {
    key,
    type: mayBeNull === undefined ? type : mayBeNull ? nullable(type) : withoutNull(type),
    optional: annotation.setting("optional") ?? membersOf(named.type).some(({ flags }) => flags & ABSENT),
    location: walk.sources.locate(holder),
    ...(rename !== undefined && { rename }),
    ...(formerNames.length > 0 && { formerKeys: formerNames }),
  };
  walk.drafts.facts.set(member, { problems: [], isAdded: true });
  return member;
}
