import { ts } from "ts-morph";
import type { Integration } from "../../seam/integration";
import type { MemberRules } from "../../seam/member-rules";
import type { Code } from "../../source/code";
import { isOptionSet, optionOf } from "../shared/arguments";
import { findUse, useReaderFor } from "../shared/decorators";

const PACKAGES = ["@nestjs/swagger"];
const { decoratorsOf } = useReaderFor(PACKAGES);

export const swagger: Integration = { packages: PACKAGES, member: documentedMember };

function documentedMember(symbol: ts.Symbol, _owner: ts.Type, { checker }: Code): MemberRules | undefined {
  const uses = symbol.declarations?.flatMap((node) => decoratorsOf(checker, node)) ?? [];
  if (uses.length === 0) return undefined;
  if (isUploadField(checker, symbol)) return { hidden: true };
  const options = findUse(uses, "ApiProperty", "ApiPropertyOptional")?.args[0];
  const isOptional =
    findUse(uses, "ApiPropertyOptional") !== undefined ||
    optionOf(checker, options, "required")?.kind === ts.SyntaxKind.FalseKeyword;
  return {
    ...(isOptional && { optional: true }),
    ...(isOptionSet(checker, options, "nullable") && { nullable: true }),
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
