import { ts } from "ts-morph";
import type { UnionDeclaration } from "../../model/declarations";
import { typeKey } from "../../model/type-refs";
import type { MapRef, TupleElement, TypeRef } from "../../model/types";
import { mappedKeysOf } from "../compiler/internals";
import { declaredName } from "../compiler/symbols";
import { enumOf, isClassOrInterface, literalOf, objectFlagsOf, presentMembersOf, primitiveOf } from "../compiler/types";
import { refTo } from "../drafts/drafts";
import type { Code } from "../source/code";
import { nameWord } from "../source/names";
import { inlineDraft } from "./declarations";
import { aliasOf, siteInside } from "./names";
import { describePart, noJsonForm, presentRef, refOf } from "./references";
import { enclosingTypes, entered, partSite, type Site } from "./sites";
import type { Walk } from "./walk";

export interface MapShape extends Pick<MapRef, "form" | "total"> {
  key: ts.Type;
  value: ts.Type;
}

/** Builds a list, tuple or map. One that holds itself, as `type Tree = Tree[]` does, needs a name: a union of one case. */
export function collectionRef(walk: Walk, type: ts.Type, site: Site, build: (site: Site) => TypeRef): TypeRef {
  const key = `${site.scope.id}|holds itself|${walk.memo.idOf(type)}`;
  const named = siteInside(
    walk,
    isClassOrInterface(type) && !walk.checker.isArrayType(type) ? type.symbol : aliasOf(walk, type, site),
    site,
  );
  const inside = entered(named.suffix === "" ? partSite(named, "Item") : { ...named, isCase: false }, type);
  if (!walk.drafts.withKey(key) && holdsItself(type, site)) {
    const draft = inlineDraft<UnionDeclaration>(walk, key, named, { kind: "union", cases: [] });
    walk.queue.fillLater(draft, () => draft.declaration.cases.push(build(inside)));
  }
  const built = walk.drafts.withKey(key) ? undefined : build(inside);
  const recursive = walk.drafts.withKey(key);
  return recursive ? refTo(recursive) : built!;
}

function holdsItself(type: ts.Type, site: Site): boolean {
  for (const step of enclosingTypes(site)) {
    if (step.draft) return false;
    if (step.type === type) return true;
  }
  return false;
}

export function listRef(walk: Walk, kind: "list" | "set", element: ts.Type, site: Site): TypeRef {
  return { kind, element: refOf(walk, element, site) };
}

export function tupleRef(walk: Walk, type: ts.Type, site: Site): TypeRef {
  const { elementFlags, labeledElementDeclarations } = (type as ts.TupleTypeReference).target;
  const types = walk.checker.getTypeArguments(type as ts.TypeReference).slice(0, elementFlags.length);
  if (types.length === 0) return { kind: "list", element: site.widens ? { kind: "json" } : { kind: "never" } };
  const keysOf = (item: ts.Type): string =>
    primitiveOf(walk.checker, item)
      ? ""
      : item
          .getProperties()
          .map(({ name }) => name)
          .join();
  if (site.widens && keysOf(types[0]!) !== "" && types.every((item) => keysOf(item) === keysOf(types[0]!))) {
    return listRef(walk, "list", types[0]!, site);
  }
  const elements = types.map((item, index): TupleElement => {
    const flags = elementFlags[index]!;
    const arity =
      flags & ts.ElementFlags.Variable ? "rest" : flags & ts.ElementFlags.Optional ? "optional" : "required";
    const labelled = labeledElementDeclarations?.[index];
    const label = labelled && declaredName(labelled);
    const isRepeated = types.every((other) => other === item);
    // The tuples of a union are told apart by a literal, as in `["move", number]`, so no name may be its place.
    const word = item.isStringLiteral() ? nameWord(item.value) : label && nameWord(label);
    const isShared = isRepeated && !item.isStringLiteral();
    const at = isShared ? site : partSite(site, word || `Item${types.indexOf(item) + 1}`);
    return {
      type: arity === "optional" ? describePart(walk, item, at).type : refOf(walk, item, at),
      arity,
      ...(label && { label }),
    };
  });
  const [{ type: first }] = elements as [TupleElement];
  const isList = site.widens && elements.every((element) => typeKey(element.type) === typeKey(first));
  return isList ? { kind: "list", element: first } : { kind: "tuple", elements };
}

export function mapRef(walk: Walk, type: ts.Type, { key, value, ...shape }: MapShape, site: Site): TypeRef {
  const keyRef = keyRefOf(walk, key, partSite(site, "Key"));
  if (!keyRef) return noJsonForm(walk, type, site);
  // An object leaves an undefined value out, where a Map has to keep its key.
  const valueRef = shape.form === "record" ? describePart(walk, value, site).type : refOf(walk, value, site);
  return { kind: "map", key: keyRef, value: valueRef, ...shape };
}

function keyRefOf(walk: Walk, key: ts.Type, site: Site): TypeRef | undefined {
  const { StringLike, NumberLike, BigIntLike, Any } = ts.TypeFlags;
  const kinds = presentMembersOf(key)
    .map((member) => (primitiveOf(walk.checker, member) ?? member).flags)
    .filter((flags, _, all) => !(flags & ts.TypeFlags.ESSymbolLike) || all.length === 1);
  if (!kinds.every((flags) => flags & (StringLike | NumberLike | BigIntLike | Any))) return undefined;
  const ref = presentRef(walk, key, site);
  const isKey =
    ref.kind === "named"
      ? walk.drafts.lookup(ref.id)?.kind === "enum"
      : ["uuid", "number", "bigint"].includes(ref.kind);
  // Any other mix of strings and numbers is text in JSON anyway.
  return isKey ? ref : { kind: "string" };
}

/** An object type that has keys of some kind and no members of its own. */
export function recordOf(code: Code, type: ts.Type): MapShape | undefined {
  const { checker } = code;
  const properties = type
    .getProperties()
    .filter(({ name }) => !name.startsWith("__@") && !name.startsWith("__exportCSharp"));
  if (properties.length === 0) {
    const index = indexOf(checker, type);
    return index && { key: index.keyType, value: index.type, form: "record" };
  }
  // `Record<Role, number>`: its properties are declared nowhere, and the checker keeps the keys that it made them from.
  const key = objectFlagsOf(type) & ts.ObjectFlags.Mapped ? mappedKeysOf(type) : undefined;
  if (!key) return undefined;
  if (properties.some(({ declarations }) => declarations?.length)) return undefined;
  const keys = presentMembersOf(key);
  const [value, ...others] = properties.map((property) => checker.getTypeOfSymbol(property));
  if (others.some((other) => other !== value) || (keys.length === 1 && !enumOf(checker, keys[0]!))) return undefined;
  const isTotal =
    keys.every((it) => literalOf(checker, it) !== undefined) &&
    properties.every(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  return { key, value: value!, form: "record", ...(isTotal && { total: true }) };
}

/** The widest index signature that JSON can hold. */
export function indexOf(checker: ts.TypeChecker, type: ts.Type): ts.IndexInfo | undefined {
  const infos = checker.getIndexInfosOfType(type).filter(({ keyType }) => !(keyType.flags & ts.TypeFlags.ESSymbolLike));
  return infos.find(({ keyType }) => keyType.flags & ts.TypeFlags.String) ?? infos[0];
}
