import { ts } from "ts-morph";
import type { Declaration, DeclarationBase } from "../../model/declarations";
import { isDependency } from "../compiler/sources";
import { typeDeclarationsOf } from "../compiler/symbols";
import type { Draft, Naming } from "../drafts/drafts";
import type { Code } from "../source/code";
import { commentOf } from "../source/comments";
import { documentationOf } from "../source/documentation";
import { typeNameOf } from "../source/handles";
import { nameOf } from "../source/names";
import { originOf } from "../source/origins";
import { isErasedGeneric } from "./erased-generics";
import { schemaDocsOf } from "./schemas";
import { enclosingTypes, NO_PARAMETERS, type Scope, type Site } from "./sites";
import type { Walk } from "./walk";

type Body<D extends Declaration> = Omit<D, keyof DeclarationBase>;

/** How often a generic may stand inside itself before it is suspected of growing without end. */
const SUSPECT_REPEATS = 4;

export function symbolKey(code: Code, symbol: ts.Symbol): string {
  return `symbol ${code.memo.idOf(symbol)}`;
}

export function typeParametersOf(code: Code, symbol: ts.Symbol): ts.Type[] {
  const [declaration] = typeDeclarationsOf(symbol);
  const parameters = declaration && !ts.isEnumDeclaration(declaration) ? declaration.typeParameters : undefined;
  return parameters?.map((parameter) => code.checker.getTypeAtLocation(parameter)) ?? [];
}

/** The declaration of a class, interface, enum or alias, and the site of what stands inside it. */
export function namedDraft<D extends Declaration>(walk: Walk, symbol: ts.Symbol, body: Body<D>): [Draft<D>, Site] {
  const nodes = typeDeclarationsOf(symbol);
  // Of the parts of a merged interface, the one that the user wrote tags or docs on.
  const node =
    nodes.find((it) => commentOf(it).tags.length > 0) ?? nodes.find((it) => commentOf(it).docs !== "") ?? nodes[0]!;
  const id = walk.drafts.nextId();
  const written = typeParametersOf(walk, symbol);
  const parameters = isErasedGeneric(walk, symbol) ? [] : written;
  const origin = originOf(walk, node);
  if (origin && parameters.length < written.length) origin.erasedParameters = written.length;
  const [documented, problems] = walk.problems.collect(() => documentationOf(walk, node));
  const docs = ts.isTypeAliasDeclaration(node) ? schemaDocsOf(walk, node) : undefined;
  const draft = walk.drafts.add({
    id,
    ...(docs !== undefined && { docs }),
    ...nameOf(walk, node),
    typeParameters: parameters.map((parameter) => ({ name: parameter.symbol.name })),
    ...documented,
    ...(origin && { origin }),
    ...(walk.options.withHandles && parameters.length === written.length && { typeName: typeNameOf(walk, node) }),
    ...body,
  } as D);
  draft.problems = problems;
  if (nodes.some((it) => walk.annotations.of(it).keepsUnknown)) draft.keepsUnknown = true;
  const file = node.getSourceFile();
  if (isDependency(file)) draft.packagePath = file.fileName.split("/node_modules/").at(-1);
  walk.drafts.register(symbolKey(walk, symbol), draft);
  const scope: Scope = parameters.length === 0 ? NO_PARAMETERS : { id, parameters };
  return [draft, { owner: draft, suffix: "", key: id, node, scope }];
}

/** A declaration for a type without a name. It starts with all type parameters in scope; the unused ones go later. */
export function inlineDraft<D extends Declaration>(walk: Walk, key: string, site: Site, body: Body<D>): Draft<D> {
  const declaration = {
    id: walk.drafts.nextId(),
    name: "",
    namespace: [],
    typeParameters: site.scope.parameters.map((parameter) => ({ name: parameter.symbol.name })),
    inline: true,
    location: walk.sources.locate(site.node),
    ...body,
  } as unknown as D;
  const draft = walk.drafts.add(declaration, namingAt(site));
  walk.drafts.register(key, draft);
  return draft;
}

export function namingAt({ owner, suffix, isWrittenHere, isCase, isProperName }: Site): Naming {
  return { owner, suffix, isWrittenHere, isCase, isProperName: isProperName && suffix === "" && "name" in owner };
}

/** Whether the generic that `type` came from has been met several times on the way to `site`. */
export function recurs(type: ts.Type, site: Site): boolean {
  const generic = type.aliasSymbol ?? type.symbol;
  return (
    [...enclosingTypes(site)].filter((step) => (step.type.aliasSymbol ?? step.type.symbol) === generic).length >=
    SUSPECT_REPEATS
  );
}
