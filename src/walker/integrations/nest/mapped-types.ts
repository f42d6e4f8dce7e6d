import { ts } from "ts-morph";
import { LIMITS } from "../../../model/limits";
import type { Property } from "../../seam/integration";
import { instanceOf } from "../../values/expressions";
import { useOf } from "./decorators";

const MAKERS = new Set(["PartialType", "PickType", "OmitType", "IntersectionType", "createZodDto"]);

/**
 * All properties of a class that descends from `PartialType(...)` or its like; undefined for any other type.
 * They are the source class's own symbols, so that their decorators still apply and NestJS need not be installed.
 */
export function nestProperties(checker: ts.TypeChecker, type: ts.Type, depth = 0): Property[] | undefined {
  const declaration = type.getSymbol()?.valueDeclaration;
  if (!declaration || !ts.isClassLike(declaration) || depth > LIMITS.inheritanceDepth) return undefined;
  const parent = declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  const inherited = parent && madeProperties(checker, parent.expression, depth + 1);
  if (!inherited) return undefined;

  const isOwn = ({ valueDeclaration }: ts.Symbol): boolean =>
    ts.findAncestor(valueDeclaration, ts.isClassLike) === declaration;
  const own = checker.getPropertiesOfType(type).filter(isOwn);
  return lastOfEachName([...inherited, ...own.map((symbol) => ({ symbol }))]);
}

/** Whether a call such as `PartialType(Dto)` can be worked out here, even if its package is not installed. */
export function isResolvedMaker(checker: ts.TypeChecker, call: ts.CallExpression): boolean {
  return MAKERS.has(useOf(checker, call).known ?? "") && madeProperties(checker, call, 0) !== undefined;
}

function madeProperties(checker: ts.TypeChecker, node: ts.Expression, depth: number): Property[] | undefined {
  const { known, args } = useOf(checker, node);
  const [source, keys] = args;
  if (!known || !MAKERS.has(known) || !source) {
    const instance = instanceOf(checker, node);
    return instance && nestProperties(checker, instance, depth);
  }
  if (known === "createZodDto") return zodProperties(checker, source);

  const sources = (known === "IntersectionType" ? args : [source]).map((it) => classProperties(checker, it, depth + 1));
  if (!sources.every((properties) => properties !== undefined)) return undefined;
  const properties = lastOfEachName(sources.flat());
  if (known === "IntersectionType") return properties;
  if (known === "PartialType") return properties.map(({ symbol }) => ({ symbol, optional: true, dropsDefault: true }));

  const names = keys && namesIn(checker, keys);
  return names && properties.filter(({ symbol }) => names.includes(symbol.name) === (known === "PickType"));
}

function classProperties(checker: ts.TypeChecker, node: ts.Expression, depth: number): Property[] | undefined {
  const made = madeProperties(checker, node, depth);
  const instance = made ? undefined : instanceOf(checker, node);
  return made ?? (instance && checker.getPropertiesOfType(instance).map((symbol) => ({ symbol })));
}

/** What the schema gives, except that a member for which it has a default may be left out. */
function zodProperties(checker: ts.TypeChecker, schema: ts.Expression): Property[] | undefined {
  const [input, output] = ["_input", "_output"].map((side) => {
    const symbol = checker.getTypeAtLocation(schema).getProperty(side);
    return symbol && checker.getTypeOfSymbol(symbol);
  });
  if (!output || output.isUnion() || checker.isArrayLikeType(output)) return undefined;
  return checker.getPropertiesOfType(output).map((symbol) => {
    const flags = input?.getProperty(symbol.name)?.flags ?? 0;
    return flags & ts.SymbolFlags.Optional ? { symbol, optional: true } : { symbol };
  });
}

function namesIn(checker: ts.TypeChecker, list: ts.Expression): string[] | undefined {
  while (ts.isAsExpression(list) || ts.isSatisfiesExpression(list)) list = list.expression;
  const items = ts.isArrayLiteralExpression(list)
    ? list.elements.map((element) => checker.getTypeAtLocation(element))
    : [checker.getTypeAtLocation(list).getNumberIndexType() ?? checker.getAnyType()];
  const literals = items.flatMap((item) => (item.isUnion() ? item.types : [item]));
  return literals.every((literal) => literal.isStringLiteral()) ? literals.map(({ value }) => value) : undefined;
}

function lastOfEachName(properties: Property[]): Property[] {
  return [...new Map(properties.map((property) => [property.symbol.name, property])).values()];
}
