import { ts } from "ts-morph";
import type { Integration, Schema } from "../../seam/integration";
import type { MemberRules } from "../../seam/member-rules";
import type { Code } from "../../source/code";
import { evaluate } from "../../values/evaluate";
import { constantOf } from "../../values/expressions";
import { isWrittenFunction, returnedBy } from "../../values/functions";
import { optionOf } from "../shared/arguments";
import { isDeclaredBy } from "../shared/library-types";
import { sideOf } from "../../http/schema-sides";
import { chainOf, type Step } from "./chains";
import { schemaFormat } from "./formats";

const PACKAGES = ["zod"];
/** After these, an earlier `.default()` is that of something else, or the value that it gives is changed. */
const HIDE_DEFAULT = ["array", "or", "and"];
const CHANGE_DEFAULT = ["transform", "pipe"];

export const zod: Integration = { packages: PACKAGES, member: schemaMember, schema: schemaConstant };

/** A member of `z.infer` is declared in the schema. */
function schemaMember(symbol: ts.Symbol, _owner: ts.Type, code: Code): MemberRules | undefined {
  const [node, other] = symbol.declarations ?? [];
  if (!node || other || !ts.isObjectLiteralExpression(node.parent)) return undefined;
  const steps = chainOf(code.checker, node);
  if (steps.length === 0) return undefined;
  const format = schemaFormat(code.checker, node);
  const docs = descriptionIn(code, steps);
  // Where the type lets the key be left out, the server fills in the default.
  const isOptional = (symbol.flags & ts.SymbolFlags.Optional) !== 0;
  return {
    ...(format && { format }),
    ...(docs !== undefined && { docs }),
    ...(!isOptional && defaultRules(code, steps)),
  };
}

/** A default that only the server can work out makes the member optional, so that nothing is sent in its place. */
function defaultRules(code: Code, steps: readonly Step[]): MemberRules {
  const at = steps.findIndex(({ name }) => name === "default" || name === "prefault");
  const later = steps.slice(0, at).map(({ name }) => name);
  const [given] = steps[at]?.args ?? [];
  if (!given || later.some((name) => HIDE_DEFAULT.includes(name))) return {};
  const results = isWrittenFunction(given) ? returnedBy(given) : [given];
  const isChanged = later.some((name) => CHANGE_DEFAULT.includes(name));
  const value = results.length === 1 && !isChanged ? evaluate(code, results[0]!) : undefined;
  return value ? { default: value } : { optional: true };
}

function descriptionIn(code: Code, steps: readonly Step[]): string | undefined {
  const written = steps
    .map(({ name, args }) =>
      name === "describe" ? args[0] : name === "meta" ? optionOf(code.checker, args[0], "description") : undefined,
    )
    .find(Boolean);
  const text = written && constantOf(code, written);
  return typeof text === "string" ? text : undefined;
}

function schemaConstant(node: ts.VariableDeclaration, code: Code): Schema | undefined {
  const { checker } = code;
  const held = checker.getTypeAtLocation(node.name);
  const type = isDeclaredBy(held.getProperty("safeParse"), PACKAGES) ? sideOf(checker, held, "output") : undefined;
  return type && { type, docs: descriptionIn(code, chainOf(checker, node)) };
}
