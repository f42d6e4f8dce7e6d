import { ts } from "ts-morph";
import { mapParts } from "../../../model/type-refs";
import type { TypeRef } from "../../../model/types";
import type { Walk } from "../../types/walk";
import { decoratorsOf, findUse, isOptionSet, optionOf, type Use } from "../shared/decorators";
import { constantIn } from "../../source/expressions";
import { zodFormatOf } from "../zod/formats";

export type Format = "int32" | "uint32" | "int64" | "uuid";

/** What class-validator, class-transformer, Swagger and zod say about a member. */
export interface MemberRules {
  /** On the wire in neither direction. */
  hidden?: true;
  /** On the wire even if it is a getter, a method or private. */
  exposed?: true;
  /** The JSON key, where it is not the property's name. */
  key?: string;
  optional?: true;
  /** Swagger says so, which is all that a server without `strictNullChecks` may say. */
  nullable?: true;
  onlyIn?: "request" | "reply";
  format?: Format;
}

/** `owner` is the type that has the member, which may only inherit it. */
export function memberRules(walk: Walk, symbol: ts.Symbol, owner: ts.Type): MemberRules {
  const { checker } = walk;
  const home = classOf(symbol);
  if (!home) return { format: zodFormatOf(checker, symbol) };
  const uses = usesOn(checker, symbol);
  const transformerUses = [...uses, ...inheritedUses(checker, home, symbol.name)];
  const expose = findUse(transformerUses, "Expose");
  const exclusions = transformerUses.filter(({ known }) => known === "Exclude");

  // @Exclude on a class keeps only what is exposed, of what it inherits too.
  const holders = (owner.isIntersection() ? owner.types : [owner]).filter((it) => it.getProperty(symbol.name));
  const needsExpose = [home, ...holders.map((it) => it.getSymbol()?.valueDeclaration)].some(
    (node) => node && ts.isClassLike(node) && walk.remember(node, "excludes", () => excludesByDefault(checker, node)),
  );
  const reaches = (use: Use | undefined, otherSide: string): boolean =>
    use !== undefined && !isOptionSet(checker, use.args[0], otherSide);
  const isSent = (otherSide: string): boolean =>
    !exclusions.some((use) => reaches(use, otherSide)) && (!needsExpose || reaches(expose, otherSide));
  const [inRequest, inReply] = [isSent("toPlainOnly"), isSent("toClassOnly")];
  if ((!inRequest && !inReply) || isUploadField(checker, symbol)) return { hidden: true };

  const exposeOption = (key: string): ts.Expression | undefined => optionOf(checker, expose?.args[0], key);
  // What `{ ...user }` makes is no instance, so class-transformer renames nothing in it.
  const isCopy = (owner.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.ObjectLiteral | ts.SymbolFlags.Variable);
  const name = isCopy ? undefined : exposeOption("name");
  const key = name && checker.getTypeAtLocation(name);
  const documented = findUse(uses, "ApiProperty", "ApiPropertyOptional")?.args[0];
  const optional =
    findUse(uses, "IsOptional", "ApiPropertyOptional") ??
    ["groups", "since", "until"].find(exposeOption) ??
    optionOf(checker, documented, "required")?.kind === ts.SyntaxKind.FalseKeyword;
  return {
    ...(expose && { exposed: true }),
    ...(key?.isStringLiteral() && { key: key.value }),
    ...(optional && { optional: true }),
    ...(isOptionSet(checker, documented, "nullable") && { nullable: true }),
    ...(expose && isComputed(symbol) && { onlyIn: "reply" }),
    ...(inRequest !== inReply && { optional: true, onlyIn: inRequest ? "request" : "reply" }),
    format: validatedFormat(walk, uses),
  };
}

function classOf(symbol: ts.Symbol): ts.ClassLikeDeclaration | undefined {
  const home = ts.findAncestor(
    symbol.declarations?.[0]?.parent,
    (node) => ts.isClassLike(node) || ts.isTypeNode(node) || ts.isObjectLiteralExpression(node),
  );
  return home && ts.isClassLike(home) ? home : undefined;
}

function usesOn(checker: ts.TypeChecker, symbol: ts.Symbol): Use[] {
  return symbol.declarations?.flatMap((declaration) => decoratorsOf(checker, declaration)) ?? [];
}

/** The decorators on the same member further up, nearest first. Declaring it again does not remove them. */
function inheritedUses(checker: ts.TypeChecker, home: ts.ClassLikeDeclaration, name: string): Use[] {
  const uses: Use[] = [];
  const classes = new Set([home]);
  for (const node of classes) {
    const parent = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const symbol = parent && checker.getTypeAtLocation(parent).getProperty(name);
    if (!symbol) break;
    uses.push(...usesOn(checker, symbol));
    classes.add(classOf(symbol) ?? node);
  }
  return uses;
}

/** class-transformer ignores the options of these two on a class, and lets them cancel out. */
function excludesByDefault(checker: ts.TypeChecker, node: ts.ClassLikeDeclaration): boolean {
  const uses = decoratorsOf(checker, node);
  return findUse(uses, "Exclude") !== undefined && !findUse(uses, "Expose");
}

function validatedFormat(walk: Walk, uses: Use[]): Format | undefined {
  if (!findUse(uses, "IsInt")) return findUse(uses, "IsUUID") && "uuid";
  const bounds = uses.flatMap((use) =>
    (use.known === "Min" || use.known === "Max") && use.args[0] ? [constantIn(walk, use, use.args[0])] : [],
  );
  return bounds.some((it) => typeof it === "number" && (it >= 2 ** 31 || it < -(2 ** 31))) ? "int64" : "int32";
}

/** Swagger's way to describe an upload: a member of the body's DTO that the body never holds. */
export function isUploadField(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
  const uses = symbol.valueDeclaration ? decoratorsOf(checker, symbol.valueDeclaration) : [];
  const options = findUse(uses, "ApiProperty", "ApiPropertyOptional")?.args[0];
  if (!isBinarySchema(checker, options)) return false;
  return !(checker.getTypeOfSymbol(symbol).getNonNullableType().flags & ts.TypeFlags.StringLike);
}

export function isBinarySchema(checker: ts.TypeChecker, schema: ts.Expression | undefined): boolean {
  const format = optionOf(checker, optionOf(checker, schema, "items") ?? schema, "format");
  return format !== undefined && ts.isStringLiteralLike(format) && format.text === "binary";
}

function isComputed({ flags }: ts.Symbol): boolean {
  return (flags & (ts.SymbolFlags.Method | ts.SymbolFlags.GetAccessor)) !== 0 && !(flags & ts.SymbolFlags.SetAccessor);
}

/** Narrows a plain number or string, in a list too. A type that the user chose stays. */
export function withFormat(type: TypeRef, format: Format | undefined): TypeRef {
  if (format && format !== "uuid" && type.kind === "number" && type.format === "float64")
    return { kind: "number", format };
  if (format === "uuid" && type.kind === "string") return { kind: "uuid" };
  const isContainer = type.kind === "nullable" || type.kind === "list" || type.kind === "set";
  return format && isContainer ? mapParts(type, (part) => withFormat(part, format)) : type;
}

/** Whether the server parses this member of a query from JSON text, as `@Transform(({ value }) => JSON.parse(value))` does. */
export function isParsedFromJson(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
  return usesOn(checker, symbol).some(({ known, args: [transform] }) => {
    if (known !== "Transform" || !transform) return false;
    const declared = checker.getTypeAtLocation(transform).getCallSignatures()[0]?.declaration;
    return (declared ?? transform).getText().includes("JSON.parse");
  });
}
