import type { ts } from "ts-morph";
import type { Integration } from "../../seam/integration";
import { integerFormatFor, type Format, type MemberRules } from "../../seam/member-rules";
import type { Code } from "../../source/code";
import { constantIn } from "../shared/arguments";
import { findUse, useReaderFor, type Use } from "../shared/decorators";

const PACKAGES = ["class-validator", "@nestjs/class-validator"];
const TAKE_ABSENCE = [
  "applyDecorators",
  "registerDecorator",
  "Allow",
  "IsEmpty",
  "NotEquals",
  "IsNotIn",
  "ValidateNested",
  "ValidatePromise",
  "Validate",
  "ValidateBy",
];
const { decoratorsOf } = useReaderFor(PACKAGES);

export const classValidator: Integration = { packages: PACKAGES, member: validatedMember };

function validatedMember(symbol: ts.Symbol, _owner: ts.Type, code: Code): MemberRules | undefined {
  const uses = symbol.declarations?.flatMap((node) => decoratorsOf(code.checker, node)) ?? [];
  if (uses.length === 0) return undefined;
  const format = validatedFormat(code, uses);
  const isDemanded = !findUse(uses, "IsOptional", "ValidateIf") && uses.some(refusesAbsence);
  return {
    ...(findUse(uses, "IsOptional") && { optional: true }),
    ...(isDemanded && { demanded: true }),
    ...(format && { format }),
  };
}

function refusesAbsence({ known }: Use): boolean {
  return known !== undefined && !TAKE_ABSENCE.includes(known);
}

function validatedFormat(code: Code, uses: Use[]): Format | undefined {
  if (!findUse(uses, "IsInt")) return findUse(uses, "IsUUID") && "uuid";
  const bounds = uses.flatMap((use) =>
    (use.known === "Min" || use.known === "Max") && use.args[0] ? [constantIn(code, use, use.args[0])] : [],
  );
  return integerFormatFor(bounds);
}
