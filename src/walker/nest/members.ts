import { ts } from "ts-morph";
import { mapParts } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { decoratorsOf, findUse, isOptionSet, optionOf, type Use } from "./decorators";

export type Format = "int32" | "uuid";

/** What the decorators of class-validator and class-transformer say about a member. */
export interface MemberRules {
  /** On the wire in neither direction. */
  hidden?: true;
  /** On the wire even if it is a getter, a method or private. */
  exposed?: true;
  /** The JSON key, where it is not the property's name. */
  key?: string;
  optional?: true;
  onlyIn?: "request" | "reply";
  format?: Format;
}

export function memberRules(checker: ts.TypeChecker, symbol: ts.Symbol): MemberRules {
  const owner = ts.findAncestor(symbol.declarations?.[0], (node) => ts.isClassLike(node) || ts.isTypeNode(node));
  if (!owner || !ts.isClassLike(owner)) return {};
  const uses = symbol.declarations!.flatMap((declaration) => decoratorsOf(checker, declaration));
  const expose = findUse(uses, "Expose");
  const exclusions = uses.filter(({ known }) => known === "Exclude");

  // @Exclude on a class keeps only what is exposed.
  const byDefault = findUse(decoratorsOf(checker, owner), "Exclude");
  const reaches = (use: Use | undefined, otherSide: string): boolean =>
    use !== undefined && !isOptionSet(checker, use.args[0], otherSide);
  const isSent = (otherSide: string): boolean =>
    !exclusions.some((use) => reaches(use, otherSide)) &&
    (!reaches(byDefault, otherSide) || reaches(expose, otherSide));
  const [inRequest, inReply] = [isSent("toPlainOnly"), isSent("toClassOnly")];
  if ((!inRequest && !inReply) || isUploadField(checker, symbol)) return { hidden: true };

  const exposeOption = (key: string): ts.Expression | undefined => optionOf(checker, expose?.args[0], key);
  const name = exposeOption("name");
  const key = name && checker.getTypeAtLocation(name);
  const optional = findUse(uses, "IsOptional") ?? ["groups", "since", "until"].find(exposeOption);
  const format = findUse(uses, "IsInt") ? "int32" : findUse(uses, "IsUUID") && "uuid";
  return {
    ...(expose && { exposed: true }),
    ...(key?.isStringLiteral() && { key: key.value }),
    ...(optional && { optional: true }),
    ...(expose && isComputed(symbol) && { onlyIn: "reply" }),
    ...(inRequest !== inReply && { optional: true, onlyIn: inRequest ? "request" : "reply" }),
    ...(format && { format }),
  };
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
  if (format === "int32" && type.kind === "number" && type.format === "float64") return { kind: "number", format };
  if (format === "uuid" && type.kind === "string") return { kind: "uuid" };
  const isContainer = type.kind === "nullable" || type.kind === "list" || type.kind === "set";
  return format && isContainer ? mapParts(type, (part) => withFormat(part, format)) : type;
}

/** Whether the server parses this member of a query from JSON text, as `@Transform(({ value }) => JSON.parse(value))` does. */
export function isParsedFromJson(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
  return (symbol.declarations ?? [])
    .flatMap((declaration) => decoratorsOf(checker, declaration))
    .some(({ known, args: [transform] }) => {
      if (known !== "Transform" || !transform) return false;
      const declared = checker.getTypeAtLocation(transform).getCallSignatures()[0]?.declaration;
      return (declared ?? transform).getText().includes("JSON.parse");
    });
}
