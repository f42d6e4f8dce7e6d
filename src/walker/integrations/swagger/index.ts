import { ts } from "ts-morph";
import type { Integration } from "../../seam/integration";
import type { MemberRules } from "../../seam/member-rules";
import type { Code } from "../../source/code";
import { isOptionSet, optionOf } from "../shared/arguments";
import { findUse } from "../shared/decorators";
import { decoratorsOf, PACKAGES } from "./decorators";
import { integerFormatOf } from "./documented-types";
import { isUploadField } from "./uploads";

export const swagger: Integration = { packages: PACKAGES, member: documentedMember };

function documentedMember(symbol: ts.Symbol, _owner: ts.Type, code: Code): MemberRules | undefined {
  const { checker } = code;
  const uses = symbol.declarations?.flatMap((node) => decoratorsOf(checker, node)) ?? [];
  const use = findUse(uses, "ApiProperty", "ApiPropertyOptional");
  if (!use) return undefined;
  if (isUploadField(checker, symbol)) return { hidden: true };
  const [options] = use.args;
  const isOptional =
    findUse(uses, "ApiPropertyOptional") !== undefined ||
    optionOf(checker, options, "required")?.kind === ts.SyntaxKind.FalseKeyword;
  const format = integerFormatOf(code, use, optionOf(checker, options, "items") ?? options);
  return {
    ...(isOptional && { optional: true }),
    ...(isOptionSet(checker, options, "nullable") && { nullable: true, takesNull: true }),
    ...(format && { format }),
  };
}
