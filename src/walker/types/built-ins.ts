import { ts } from "ts-morph";
import { isTypedArrayName, TYPED_ARRAY_ITEMS } from "../../model/typed-arrays";
import type { TypeRef } from "../../model/types";
import { isPlatformSymbol } from "../compiler/symbols";
import {
  aliasArgumentsOf,
  isClassOrInterface,
  isFunction,
  objectFlagsOf,
  presentMembersOf,
  targetOf,
  typeArgumentsOf,
} from "../compiler/types";
import type { WireForm } from "../seam/integration";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { collectionRef, listRef, mapRef, recordOf, tupleRef, type MapShape } from "./collections";
import { opaqueRef, whyOpaque } from "./library-classes";
import { siteInside } from "./names";
import { describePart, noJsonForm, presentRef, refOf } from "./references";
import { entered, type Site } from "./sites";
import { authorOfToJson, hasVagueToJson, jsonTypeOf } from "./to-json";
import type { Walk } from "./walk";

const SCALARS = new Map<string, TypeRef>([
  ["Date", { kind: "date" }],
  ["Uint8Array", { kind: "bytes" }],
  ["Buffer", { kind: "bytes", declaredAsBuffer: true }],
  ["URL", { kind: "string" }],
  ["String", { kind: "string" }],
  ["Number", { kind: "number", format: "float64" }],
  ["Boolean", { kind: "boolean" }],
  ["Object", { kind: "json" }],
  ...Object.keys(TYPED_ARRAY_ITEMS)
    .filter(isTypedArrayName)
    .map((name): [string, TypeRef] => [name, { kind: "typedArray", name }]),
]);

const COLLECTIONS = new Map<string, "list" | "set" | "map">([
  ["Array", "list"],
  ["ReadonlyArray", "list"],
  ["Set", "set"],
  ["ReadonlySet", "set"],
  ["Map", "map"],
  ["ReadonlyMap", "map"],
]);

const WRAPPERS = new Set(["Promise", "PromiseLike", "Readonly"]);

const BUILT_IN = new Question<((site: Site) => TypeRef) | undefined>();

/** An object type whose JSON is not its list of members: a date, a collection, a wrapper. Undefined for the others. */
export function builtInRef(walk: Walk, type: ts.Type, site: Site): TypeRef | undefined {
  return builtInOf(walk, type)?.(site);
}

export function builtInOf(walk: Walk, type: ts.Type): ((site: Site) => TypeRef) | undefined {
  return walk.memo.remember(type, BUILT_IN, () => recognise(walk, type));
}

/** Whether the type argument at `index` of this platform type ends up in the JSON as it is. */
export function passesArgumentOn(code: Code, symbol: ts.Symbol, index: number): boolean {
  if (code.options.wrappers?.includes(symbol.name)) return true;
  if (!isPlatformSymbol(symbol)) return false;
  const isKeyed = symbol.name === "Record" || COLLECTIONS.get(symbol.name) === "map";
  return isKeyed ? index === 1 : COLLECTIONS.has(symbol.name) || WRAPPERS.has(symbol.name);
}

function recognise(walk: Walk, type: ts.Type): ((site: Site) => TypeRef) | undefined {
  const { checker } = walk;
  const form = walk.libraries.wireFormOf(type);
  if (form) return (site) => wireFormRef(walk, type, form, site);
  const wrapped =
    wrappedBy(walk, type.aliasSymbol, aliasArgumentsOf(checker, type)) ??
    wrappedBy(walk, type.symbol, typeArgumentsOf(checker, type));
  if (wrapped) return (site) => refOf(walk, wrapped, entered(site, type));
  if (checker.isTupleType(type))
    return (site) => collectionRef(walk, type, site, (inner) => tupleRef(walk, type, inner));

  const author = authorOfToJson(type);
  // An integration that lists the members knows better than its library's own toJSON().
  if (author !== "user" && walk.libraries.propertiesOf(type)) return undefined;
  const converted = jsonTypeOf(checker, type);
  // A subclass of a collection is sent as its toJSON() says.
  const isConverted =
    author === "user" ? converted : author === "library" && (converted ?? hasVagueToJson(checker, type));
  const platform = isConverted ? undefined : platformTypeOf(walk, type);
  const scalar = platform && SCALARS.get(platform.symbol.name);
  if (scalar) return () => scalar;
  const collection = platform && COLLECTIONS.get(platform.symbol.name);
  if (collection) {
    const [first, second] = itemTypesOf(checker, type, platform, collection);
    return (site) =>
      collectionRef(walk, type, site, (inner) =>
        collection === "map"
          ? mapRef(walk, type, { key: first, value: second!, form: "map" }, inner)
          : listRef(walk, collection, first, inner),
      );
  }
  const tuple = type.isIntersection() ? type.types.find((part) => checker.isTupleType(part)) : undefined;
  if (tuple) return (site) => presentRef(walk, tuple, site);

  if (converted) {
    return (site) =>
      describePart(walk, converted, siteInside(walk, type.aliasSymbol ?? type.symbol, entered(site, type))).type;
  }
  const hasBehaviour =
    isPlatformSymbol(type.symbol) &&
    isClassOrInterface(type) &&
    (type.symbol.name === "Error" || type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method));
  if (hasBehaviour || isFunction(type)) return (site) => noJsonForm(walk, type, site);

  const reason = whyOpaque(walk, type);
  if (reason !== undefined) return (site) => opaqueRef(walk, type, reason, site);

  const record = recordOf(walk, type);
  return record && ((site) => collectionRef(walk, type, site, (inner) => mapRef(walk, type, record, inner)));
}

function wireFormRef(walk: Walk, type: ts.Type, form: WireForm, site: Site): TypeRef {
  switch (form.kind) {
    case "scalar":
      return form.type;
    case "sameAs":
      return refOf(walk, form.type, entered(site, type));
    case "list":
      return collectionRef(walk, type, site, (inner) => listRef(walk, "list", form.element, inner));
    case "record": {
      const shape: MapShape = { key: walk.checker.getStringType(), value: form.value, form: "record" };
      return collectionRef(walk, type, site, (inner) => mapRef(walk, type, shape, inner));
    }
  }
}

function wrappedBy(
  code: Code,
  symbol: ts.Symbol | undefined,
  args: readonly ts.Type[] | undefined,
): ts.Type | undefined {
  if (!symbol || !args?.length) return undefined;
  const isWrapper =
    code.options.wrappers?.includes(symbol.name) || (WRAPPERS.has(symbol.name) && isPlatformSymbol(symbol));
  return isWrapper ? args[0] : undefined;
}

/** The date, bytes or collection that a type is, extends or brands. */
function platformTypeOf(code: Code, type: ts.Type): ts.Type | undefined {
  const pending = new Set([type]);
  for (const candidate of pending) {
    const name = candidate.symbol?.name;
    const isKnown = COLLECTIONS.has(name) || (SCALARS.has(name) && (name !== "Object" || candidate === type));
    if (isKnown && isClassOrInterface(candidate) && isPlatformSymbol(candidate.symbol)) return candidate;
    const above = candidate.isIntersection() ? candidate.types : targetOf(candidate).getBaseTypes();
    if (!code.checker.isTupleType(candidate)) above?.forEach((parent) => pending.add(parent));
  }
  // `DeepPartial` and `DeepReadonly` map over the methods of a date or a collection, and it still is one.
  if (!(objectFlagsOf(type) & ts.ObjectFlags.Mapped)) return undefined;
  const owner = (type.getProperty("getUTCMilliseconds") ?? type.getProperty("forEach"))?.declarations?.[0]?.parent;
  const original = owner && ts.isInterfaceDeclaration(owner) ? code.checker.getTypeAtLocation(owner) : undefined;
  return isPlatformSymbol(original?.symbol) ? original : undefined;
}

function itemTypesOf(
  checker: ts.TypeChecker,
  type: ts.Type,
  platform: ts.Type,
  kind: "list" | "set" | "map",
): [ts.Type, ts.Type?] {
  const [first, second] = typeArgumentsOf(checker, platform);
  if (type === platform) return [first!, second];
  // A subclass may be generic itself, so the items are read off its own forEach.
  const parametersOf = (callable: ts.Type): ts.Type[] =>
    presentMembersOf(callable)[0]
      ?.getCallSignatures()[0]
      ?.parameters.map((parameter) => checker.getTypeOfSymbol(parameter)) ?? [];
  const [callback] = parametersOf(checker.getTypeOfSymbol(type.getProperty("forEach")!));
  const [value, key] = callback ? parametersOf(callback) : [];
  return kind === "map" ? [key ?? first!, value ?? second] : [value ?? first!];
}
