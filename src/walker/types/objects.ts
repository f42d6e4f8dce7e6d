import { ts } from "ts-morph";
import type { ObjectDeclaration } from "../../model/declarations";
import { LIMITS } from "../../model/limits";
import type { NamedRef, TypeRef } from "../../model/types";
import { contains, hasModifier, isGeneric as isGenericSymbol, typeDeclarationsOf } from "../compiler/symbols";
import {
  isClassOrInterface,
  isImpossible,
  isWrittenObject,
  objectFlagsOf,
  presentMembersOf,
  targetOf,
} from "../compiler/types";
import { refTo, type Draft, type ObjectDraft } from "../drafts/drafts";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { originOf } from "../source/origins";
import { indexOf } from "./collections";
import { classConstants } from "./constants";
import { inlineDraft, namedDraft, namingAt, recurs, symbolKey } from "./declarations";
import { descendantsOf } from "./descendants";
import { isErasedGeneric } from "./erased-generics";
import { addConstraints, genericRef, genericUseOf, isGenericInCSharp, sharedTypeOf } from "./generics";
import { objectHandleOf } from "./handles";
import { withHint } from "./hints";
import { isLibraryBase } from "./library-classes";
import { losesMembers, readMembers, type Parent } from "./members";
import { mentionsOf } from "./mentions";
import { aliasOf, siteInside, specialisedName } from "./names";
import { describe, presentRef } from "./references";
import { entered, partSite, type Site } from "./sites";
import { jsonTypeOf } from "./to-json";
import type { Walk } from "./walk";

const EMPTY_OBJECT = { kind: "object", members: [], constants: [] } satisfies Partial<ObjectDeclaration>;

const INHERITANCE_DEPTH = new Question<number>();

/** An object type whose JSON is its members. */
export function objectRef(walk: Walk, type: ts.Type, site: Site): TypeRef {
  const isDeclared = isClassOrInterface(type);
  const alias = isDeclared ? type.aliasSymbol : aliasOf(walk, type, site);
  const isOwnAlias = alias !== undefined && !type.aliasTypeArguments;
  if (isOwnAlias && walk.roots.has(alias)) return refTo(namedObject(walk, alias));
  if (isDeclared && isErasedGeneric(walk, type.symbol)) return refTo(namedObject(walk, type.symbol));
  const use = genericUseOf(walk, type);
  const isGeneric = use && isGenericInCSharp(walk, use) && isObjectGeneric(walk, use.symbol);
  if (isGeneric) return genericRef(walk, namedObject(walk, use.symbol), type, use.args, site);
  if (alias && (isOwnAlias || !isDeclared)) return refTo(namedObject(walk, alias));
  if (isDeclared && !use && !isMixin(type)) return refTo(namedObject(walk, type.symbol));
  if (!use && type.getProperties().length === 0) return { kind: "json" };

  const name = use && (nameOfSerialised(walk, type, use.args[0], site) ?? specialisedName(walk, use.symbol, use.args));
  const draft = inlineObject(
    walk,
    use ? sharedTypeOf(walk, use, type) : type,
    name ? { ...site, owner: name, suffix: "", isWrittenHere: true, isCase: false } : site,
    name !== undefined,
  );
  if (draft && use) draft.specialises = symbolKey(walk, use.symbol);
  return draft ? refTo(draft) : { kind: "json" };
}

/** `toJSON(): Plain<this>` gives the JSON of the class, which deserves the class's name. */
function nameOfSerialised(
  code: Code,
  type: ts.Type,
  subject: ts.Type | undefined,
  site: Site,
): Site["owner"] | undefined {
  const isSerialised =
    subject &&
    isClassOrInterface(subject) &&
    !isGenericSymbol(subject.symbol) &&
    jsonTypeOf(code.checker, subject) === type;
  return isSerialised ? siteInside(code, subject.symbol, site).owner : undefined;
}

/** `type Maybe<T> = T | null` may be the alias of an object too, and is no class. */
function isObjectGeneric(code: Code, symbol: ts.Symbol): boolean {
  return (code.checker.getDeclaredTypeOfSymbol(symbol).flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0;
}

/** A class that a function makes is a different class for each call. */
function isMixin(type: ts.Type): boolean {
  return ts.findAncestor(type.symbol.declarations?.[0], ts.isFunctionLike) !== undefined;
}

export function namedObject(walk: Walk, symbol: ts.Symbol): Draft {
  const known = walk.drafts.withKey(symbolKey(walk, symbol));
  if (known) return known;
  const [draft, site] = namedDraft<ObjectDeclaration>(walk, symbol, EMPTY_OBJECT);
  // The alias may add `| null`, which each use of it keeps.
  const declared = walk.checker.getDeclaredTypeOfSymbol(symbol);
  const type = presentMembersOf(declared).find((member) => !isImpossible(walk.checker, member)) ?? declared;
  const nodes = typeDeclarationsOf(symbol);
  if (nodes.some((node) => hasModifier(node, ts.ModifierFlags.Abstract))) draft.isAbstract = true;
  walk.queue.fillLater(draft, () => {
    walk.problems.current = site.node;
    walk.growth.typeSize = 0;
    if (inheritanceDepth(walk, type) > LIMITS.inheritanceDepth) {
      return walk.problems.report(
        "limitExceeded",
        { what: "The depth of inheritance", limit: LIMITS.inheritanceDepth },
        site.node,
      );
    }
    for (const node of nodes) walk.problems.add(...mentionsOf(walk, node).problems);
    const parents = parentsOf(walk, symbol, type, site);
    draft.parents = parents.map(({ ref }) => ref);
    fillObject(walk, draft, type, site, parents);
    addConstraints(walk, draft, site);
    if (symbol.flags & ts.SymbolFlags.Class) draft.declaration.constants = classConstants(walk, symbol, site);
    if (draft.isAbstract && site.scope.parameters.length === 0) {
      draft.descendants = descendantsOf(walk, symbol).map((descendant) => refTo(namedObject(walk, descendant)));
    }
  });
  return draft;
}

function inheritanceDepth(code: Code, type: ts.Type): number {
  const depths = (): number[] =>
    type.getBaseTypes()?.map((base) => inheritanceDepth(code, (base as ts.TypeReference).target ?? base)) ?? [];
  return code.memo.remember(type, INHERITANCE_DEPTH, () => 1 + Math.max(0, ...depths()), 0);
}

/** The parents that have a declaration of their own. A tagged alias of a class or of a generic's use is its subclass. */
function parentsOf(walk: Walk, symbol: ts.Symbol, type: ts.Type, site: Site): Parent[] {
  const refOfParent = (parent: ts.Type): TypeRef | undefined => {
    const at = partSite(site, "Base");
    const use = genericUseOf(walk, parent);
    if (parent !== type)
      return isClassOrInterface(parent) || parent.aliasSymbol
        ? walk.problems.collect(() => presentRef(walk, parent, at))[0]
        : undefined;
    if (use && use.symbol !== symbol) {
      const isGeneric = isGenericInCSharp(walk, use) && isObjectGeneric(walk, use.symbol);
      return isGeneric
        ? genericRef(walk, namedObject(walk, use.symbol), type, use.args, { ...at, suffix: "" })
        : undefined;
    }
    const original = isClassOrInterface(type) ? type.symbol : type.aliasTypeArguments ? undefined : type.aliasSymbol;
    return original && original !== symbol ? refTo(namedObject(walk, original)) : undefined;
  };
  const parents = symbol.flags & ts.SymbolFlags.TypeAlias ? [type] : (type.getBaseTypes() ?? []);
  return parents.flatMap((parent) => {
    if (isLibraryBase(walk, parent)) return [];
    const ref = refOfParent(parent);
    const draft = ref?.kind === "named" ? walk.drafts.objectAt(ref.id) : undefined;
    const isErased = isErasedGeneric(walk, parent.symbol);
    return draft && !draft.naming
      ? [{ type: isErased ? targetOf(parent) : parent, ref: ref as NamedRef, isErased }]
      : [];
  });
}

function inlineObject(walk: Walk, type: ts.Type, outer: Site, isShared: boolean): Draft | undefined {
  const [written] =
    isWrittenObject(type) || objectFlagsOf(type) & ts.ObjectFlags.ObjectLiteral
      ? (type.symbol?.declarations ?? [])
      : [];
  const site = {
    ...outer,
    isWrittenHere: outer.isWrittenHere || (written !== undefined && contains(outer.node, written)),
  };
  // Two members that each say `Pick<User, "id">` get a class each, named after the member. The nameless types inside
  // those classes are shared, since a type that holds itself would otherwise be copied without end.
  const sharedKey = `${site.scope.id}|${site.widens ? "widened" : ""}|${walk.memo.idOf(type)}`;
  const isOwnCase = site.isCase && site.scope.parameters.length > 0;
  const isSpeltOut =
    !isShared && !written && ![...stepsWithDraft(site)].some((draft) => draft.declaration.kind === "object");
  const key = isOwnCase || isSpeltOut ? `${site.key}|${walk.memo.idOf(type)}` : sharedKey;
  const known = walk.drafts.withKey(key);
  if (known) {
    if (site.isWrittenHere && known.naming && !known.naming.isWrittenHere && !isNamedAfter(site.owner, known))
      known.naming = namingAt(site);
    return known;
  }
  const isSuspect = recurs(type, site);
  if (isSuspect && walk.growth.endlessGenerics.has(type.aliasSymbol ?? type.symbol)) return undefined;
  const draft = inlineDraft<ObjectDeclaration>(walk, key, site, EMPTY_OBJECT);
  if (!isOwnCase) walk.drafts.register(sharedKey, draft);
  if (written) draft.declaration.location = walk.sources.locate(written);
  const inside = entered(
    { ...site, owner: draft, suffix: "", key: draft.declaration.id, isWrittenHere: false, isCase: false },
    type,
    draft,
  );
  walk.queue.fillLater(draft, () => fillObject(walk, draft, type, inside, []), isSuspect);
  return draft;
}

function* stepsWithDraft(site: Site): Generator<Draft> {
  for (let step = site.enclosing; step; step = step.outer) if (step.draft?.naming) yield step.draft;
}

function isNamedAfter(owner: Site["owner"], draft: Draft): boolean {
  for (let step: Site["owner"] | undefined = owner; step && "declaration" in step; step = step.naming?.owner) {
    if (step === draft) return true;
  }
  return false;
}

function fillObject(walk: Walk, draft: ObjectDraft, type: ts.Type, site: Site, parents: readonly Parent[]): void {
  draft.declaration.members = readMembers(walk, type, site, parents);
  if (walk.options.withHandles) draft.declaration.handle = objectHandleOf(walk, type, site, draft.declaration.members);
  walk.problems.add(...walk.libraries.problemsOf(type));
  const made =
    isClassOrInterface(type) && !draft.declaration.origin?.isClass ? type.symbol.valueDeclaration : undefined;
  const instanceOf = made && ts.isClassDeclaration(made) ? originOf(walk, made) : undefined;
  if (instanceOf) draft.declaration.instanceOf = instanceOf;
  const index = indexOf(walk.checker, type);
  if (!index && draft.declaration.members.length === 0 && losesMembers(walk, type, site)) draft.lostMembers = true;
  if (!index) return;
  // Keys outside a pattern or a number index may hold anything, above all those of a newer server.
  if (!(index.keyType.flags & ts.TypeFlags.String)) return void (draft.declaration.rest = { kind: "json" });
  const at = { ...partSite(site, "Value"), node: index.declaration ?? site.node };
  const hint = index.declaration && walk.annotations.of(index.declaration).hint;
  const plain = (): TypeRef => describe(walk, index.type, at).type;
  draft.declaration.rest = hint ? withHint(walk, hint, at, plain) : plain();
}
