import { ts } from "ts-morph";
import type { Constant, ConstantsDeclaration } from "../../model/declarations";
import type { TypeRef, Value } from "../../model/types";
import { hasModifier, namespaceOf } from "../compiler/symbols";
import type { Draft } from "../drafts/drafts";
import { documentationOf } from "../source/documentation";
import { nameOf, nameWord } from "../source/names";
import { isData } from "../source/properties";
import { valueOfSymbol } from "../values/evaluate";
import { withHint } from "./hints";
import { describe } from "./references";
import { NO_PARAMETERS, type Site } from "./sites";
import type { Walk } from "./walk";

/** The public `static readonly` members of a class that are constants. The others are the class's own business. */
export function classConstants(walk: Walk, symbol: ts.Symbol, site: Site): Constant[] {
  return [...(symbol.exports?.values() ?? [])].flatMap((property) => {
    const node = property.valueDeclaration;
    if (!node || !ts.isPropertyDeclaration(node) || !hasModifier(node, ts.ModifierFlags.Readonly)) return [];
    const value = isData(walk, property) ? valueOfSymbol(walk, property) : undefined;
    const [constant, problems] = walk.problems.collect(() => value && constantOf(walk, property, value, site));
    return constant && problems.length === 0 ? [constant] : [];
  });
}

/** A tagged constant: a static class of its own for an object, else a member of its namespace's `Constants`. */
export function exportConstant(walk: Walk, symbol: ts.Symbol): Draft | undefined {
  const node = symbol.valueDeclaration!;
  const value = valueOfSymbol(walk, symbol);
  if (!value) return void walk.problems.report("constantNotConstant", { name: symbol.name }, node);
  const namespace = namespaceOf(node);
  const site: Site = {
    owner: { name: "", namespace },
    suffix: "",
    key: `constant ${walk.memo.idOf(symbol)}`,
    node,
    scope: NO_PARAMETERS,
  };
  const constant = constantOf(walk, symbol, value, site);
  if (!constant) return undefined;
  const base = { kind: "constants" as const, id: walk.drafts.nextId(), namespace, typeParameters: [] };
  if ("group" in constant) {
    const { group, ...documented } = constant;
    return walk.drafts.add<ConstantsDeclaration>({ ...base, ...documented, constants: group });
  }
  const key = `constants of ${namespace.join(".")}`;
  const { location } = constant;
  const draft =
    walk.drafts.withKey(key) ??
    walk.drafts.add<ConstantsDeclaration>({ ...base, name: "Constants", inline: true, location, constants: [] });
  walk.drafts.register(key, draft);
  (draft.declaration as ConstantsDeclaration).constants.push(constant);
  return draft;
}

function constantOf(walk: Walk, symbol: ts.Symbol, value: Value, outer: Site): Constant | undefined {
  const node = symbol.valueDeclaration ?? symbol.declarations?.[0];
  const annotation = node && walk.annotations.of(node);
  if (annotation?.ignored) return undefined;
  const rename = annotation?.rename;
  // A pattern such as `*.*` is meant for members, and a constant's value may not fit it.
  const hint = annotation?.hint?.isPattern ? undefined : annotation?.hint;
  const name = rename ?? (node && ts.isVariableDeclaration(node) ? nameOf(walk, node).name : symbol.name);
  const type = walk.checker.getTypeOfSymbol(symbol);
  const widens =
    (node as ts.VariableDeclaration | undefined)?.type === undefined ||
    (!type.isUnion() && !(type.flags & ts.TypeFlags.Object));
  const site: Site = {
    ...outer,
    suffix: outer.suffix + nameWord(name),
    key: `${outer.key}.${name}`,
    node: node ?? outer.node,
    scope: NO_PARAMETERS,
    widens,
  };
  const documented = documentationOf(walk, site.node);
  const literal =
    type.aliasTypeArguments?.[0] && type.aliasSymbol?.name === "Readonly" ? type.aliasTypeArguments[0] : type;
  if (value.kind === "entries" && !hint && (literal.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral) {
    const group = value.entries.flatMap(([key, item]) => {
      const property = literal.getProperty(key);
      return (property && constantOf(walk, property, item, site)) ?? [];
    });
    if (value.entries.every(([key]) => literal.getProperty(key))) return { name, ...documented, group };
  }
  const plain = (): TypeRef => describe(walk, type, site).type;
  return { name, ...documented, type: hint ? withHint(walk, hint, site, plain) : plain(), value };
}
