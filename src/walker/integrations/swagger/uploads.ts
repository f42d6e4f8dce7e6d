import { ts } from "ts-morph";
import { isOptionSet, optionOf } from "../shared/arguments";
import { findUse } from "../shared/decorators";
import { decoratorsOf } from "./decorators";

/** The options of a member's `@ApiProperty`, if they describe a file or a list of files. */
export function binarySchemaOf(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Expression | undefined {
  const uses = symbol.valueDeclaration ? decoratorsOf(checker, symbol.valueDeclaration) : [];
  const options = findUse(uses, "ApiProperty", "ApiPropertyOptional")?.args[0];
  return isBinarySchema(checker, options) ? options : undefined;
}

/** Swagger's way to describe an upload: a member of the body's DTO that the body never holds. A string may be base64. */
export function isUploadField(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
  if (!binarySchemaOf(checker, symbol)) return false;
  return !(checker.getTypeOfSymbol(symbol).getNonNullableType().flags & ts.TypeFlags.StringLike);
}

/** `format: "binary"`, or `type: "file"` as in Swagger 2. */
export function isBinarySchema(checker: ts.TypeChecker, schema: ts.Expression | undefined): boolean {
  const says = (holder: ts.Expression | undefined, key: string, text: string): boolean => {
    const written = optionOf(checker, holder, key);
    const type = written && checker.getTypeAtLocation(written);
    return type !== undefined && type.isStringLiteral() && type.value === text;
  };
  const holders = [schema, optionOf(checker, schema, "items")];
  return holders.some((holder) => says(holder, "format", "binary") || says(holder, "type", "file"));
}

export function isListSchema(checker: ts.TypeChecker, schema: ts.Expression | undefined): boolean {
  const type = optionOf(checker, schema, "type");
  if (type && ts.isArrayLiteralExpression(type)) return true;
  return optionOf(checker, schema, "items") !== undefined || isOptionSet(checker, schema, "isArray");
}
