import type { ts } from "ts-morph";
import type { Integration } from "../../seam/integration";
import type { Format, MemberRules } from "../../seam/member-rules";
import type { Code } from "../../source/code";
import { constantIn } from "../shared/arguments";
import { findUse, useReaderFor, type Use } from "../shared/decorators";

const PACKAGES = ["class-validator", "@nestjs/class-validator"];
const { decoratorsOf } = useReaderFor(PACKAGES);

export const classValidator: Integration = { packages: PACKAGES, member: validatedMember };

function validatedMember(symbol: ts.Symbol, _owner: ts.Type, code: Code): MemberRules | undefined {
  const uses = symbol.declarations?.flatMap((node) => decoratorsOf(code.checker, node)) ?? [];
  if (uses.length === 0) return undefined;
  const format = validatedFormat(code, uses);
  return { ...(findUse(uses, "IsOptional") && { optional: true }), ...(format && { format }) };
}

function validatedFormat(code: Code, uses: Use[]): Format | undefined {
  if (!findUse(uses, "IsInt")) return findUse(uses, "IsUUID") && "uuid";
  const bounds = uses.flatMap((use) =>
    (use.known === "Min" || use.known === "Max") && use.args[0] ? [constantIn(code, use, use.args[0])] : [],
  );
  return bounds.some((it) => typeof it === "number" && (it >= 2 ** 31 || it < -(2 ** 31))) ? "int64" : "int32";
}
