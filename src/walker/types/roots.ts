import { ts } from "ts-morph";
import { diagnose } from "../../model/diagnostics";
import { compareText, withoutNull } from "../../model/type-refs";
import type { NamedRef, TypeRef } from "../../model/types";
import { isGeneric, symbolAt, typeDeclarationsOf } from "../compiler/symbols";
import { enumOf, isFunction, literalOf, presentMembersOf, primitiveOf } from "../compiler/types";
import { refTo, type Draft, type Roots } from "../drafts/drafts";
import { documentationOf } from "../source/documentation";
import { nameOf, qualifiedName, type FixedName } from "../source/names";
import { originOf } from "../source/origins";
import { isData } from "../source/properties";
import { builtInOf } from "./built-ins";
import { exportConstant } from "./constants";
import { symbolKey } from "./declarations";
import { literalsRef } from "./enums";
import { isErasedGeneric } from "./erased-generics";
import { isExpressible } from "./generics";
import { hintOfType } from "./hints";
import { mentionsOf } from "./mentions";
import { siteInside } from "./names";
import { namedObject } from "./objects";
import { describe } from "./references";
import { registerSchema, type SchemaRoot } from "./schemas";
import { NO_PARAMETERS, type Site } from "./sites";
import { namedUnion } from "./unions";
import type { Walk } from "./walk";

export interface Selection {
  symbol: ts.Symbol;
  /** Tagged or named, not just swept up by --all. */
  isAskedFor: boolean;
}

/** Starts the walk at each tagged or selected declaration. */
export function walkRoots(walk: Walk, selections: readonly Selection[]): Roots {
  const roots: Roots = { drafts: [], aliases: [], specialised: new Map() };
  for (const { symbol } of selections) walk.roots.add(symbol);
  const constants = selections.filter(({ symbol }) => typeDeclarationsOf(symbol).length === 0);
  const schemas = new Map(constants.map(({ symbol }) => [symbol, registerSchema(walk, symbol)]));
  const draftOf = (selection: Selection): Draft | undefined => {
    const { symbol } = selection;
    const schema = schemas.get(symbol);
    if (schema) return walkSchema(walk, symbol, schema, roots);
    const [node] = typeDeclarationsOf(symbol);
    return node ? walkType(walk, selection, node, roots) : exportConstant(walk, symbol);
  };
  for (const selection of selections) {
    const draft = draftOf(selection);
    if (!draft) continue;
    draft.declaration.root = true;
    roots.drafts.push(draft);
  }
  for (const { symbol } of selections) {
    const generic = typeNamedBy(walk, symbol);
    if (generic) roots.specialised.delete(symbolKey(walk, generic));
  }
  roots.aliases.sort((left, right) => compareText(qualifiedName(left), qualifiedName(right)));
  return roots;
}

/** `Patch`, for `type HeroPatch = Patch<Hero>`. That is a use of it, though its class has the alias's name. */
function typeNamedBy({ checker }: Walk, alias: ts.Symbol): ts.Symbol | undefined {
  const written = alias.declarations?.find(ts.isTypeAliasDeclaration)?.type;
  const isUse = written && ts.isTypeReferenceNode(written) && written.typeArguments && !isGeneric(alias);
  return isUse ? symbolAt(checker, written.typeName) : undefined;
}

function walkType(
  walk: Walk,
  { symbol, isAskedFor }: Selection,
  node: ts.NamedDeclaration,
  roots: Roots,
): Draft | undefined {
  walk.problems.current = node;
  const type = walk.checker.getDeclaredTypeOfSymbol(symbol);
  const name = nameOf(walk, node);
  const site = siteInside(walk, symbol, {
    owner: name,
    suffix: "",
    key: symbolKey(walk, symbol),
    node,
    scope: NO_PARAMETERS,
  });
  const warn = (): void => void (isAskedFor && walk.problems.report("aliasHasNoType", { name: symbol.name }, node));
  walk.problems.add(...walk.sources.problemsOf(node.getSourceFile()));
  if (!isAskedFor && isBehaviour(walk, type)) return undefined;
  if (isGeneric(symbol) && !isErasedGeneric(walk, symbol)) {
    walk.problems.add(...mentionsOf(walk, node).problems);
    if (!isExpressible(walk, symbol)) {
      if (isAskedFor)
        roots.specialised.set(
          symbolKey(walk, symbol),
          diagnose("genericNeverUsed", { name: symbol.name }, walk.sources.locate(node)),
        );
      return undefined;
    }
    if (isPlainObject(walk, type)) return namedObject(walk, symbol);
    return presentMembersOf(type).length > 1 ? namedUnion(walk, symbol) : void warn();
  }
  if (isPlainObject(walk, type)) return namedObject(walk, symbol);

  const isOneLiteral =
    !type.isUnion() &&
    !enumOf(walk.checker, type) &&
    ["string", "number"].includes(typeof literalOf(walk.checker, type));
  const [ref, problems] = walk.problems.collect(() =>
    isOneLiteral && !hintOfType(walk, type) ? literalsRef(walk, [type], site, symbol) : describe(walk, type, site).type,
  );
  if (walk.annotations.of(node).keepsUnknown) walk.drafts.typesKeepingUnknown.push(ref);
  const own = ownDraft(walk, symbol, ref, site);
  // Under --all, an alias of something without a JSON form is just not data.
  const hasJsonForm = ref.kind !== "json" || !ref.fallback;
  if (isAskedFor || hasJsonForm) walk.problems.add(...problems);
  if (own || !hasJsonForm) return own;
  const origin = originOf(walk, node);
  roots.aliases.push({ ...name, type: ref, location: walk.sources.locate(node), ...(origin && { origin }) });
  if (problems.length === 0 && !hintOfType(walk, type)) warn();
  return undefined;
}

function walkSchema(walk: Walk, symbol: ts.Symbol, { type, docs, site }: SchemaRoot, roots: Roots): Draft | undefined {
  const ref = withoutNull(describe(walk, type, site).type);
  const own = ownDraft(walk, symbol, ref, site);
  if (own && docs !== undefined) own.declaration.docs ??= docs;
  if (own && walk.annotations.of(site.node).keepsUnknown) own.keepsUnknown = true;
  // A type alias that stands for the schema has named it already.
  if (own || ref.kind === "named") return own ?? walk.drafts.get((ref as NamedRef).id);
  walk.problems.report("aliasHasNoType", { name: symbol.name }, site.node);
  roots.aliases.push({ ...(site.owner as FixedName), type: ref, location: walk.sources.locate(site.node) });
  return undefined;
}

/** A function, or an object with nothing but methods: --all passes over those. */
function isBehaviour(walk: Walk, type: ts.Type): boolean {
  if (isFunction(type)) return true;
  const properties = isPlainObject(walk, type) ? type.getProperties() : [];
  const isMethod = (property: ts.Symbol): boolean => isFunction(walk.checker.getTypeOfSymbol(property));
  return properties.some(isMethod) && !properties.some((property) => isData(walk, property));
}

function isPlainObject(walk: Walk, type: ts.Type): boolean {
  const isObject = (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0;
  return isObject && !primitiveOf(walk.checker, type) && !hintOfType(walk, type) && !builtInOf(walk, type);
}

/** The declaration that stands for the symbol itself. `type Slot = { ... } | null` and `toJSON()` give an inline one. */
function ownDraft(walk: Walk, symbol: ts.Symbol, ref: TypeRef, site: Site): Draft | undefined {
  const named = withoutNull(ref);
  if (named.kind !== "named") return undefined;
  const draft = walk.drafts.get(named.id);
  if (draft === walk.drafts.withKey(symbolKey(walk, symbol))) return draft;
  if (draft.naming?.owner !== site.owner || draft.naming.suffix !== "" || refTo(draft).args.length > 0)
    return undefined;
  const origin = ts.isTypeAliasDeclaration(site.node) && ref === named ? originOf(walk, site.node) : undefined;
  Object.assign(draft.declaration, site.owner, documentationOf(walk, site.node), origin && { origin });
  delete draft.declaration.inline;
  delete draft.naming;
  return draft;
}
