import { ts } from "ts-morph";
import type { TypeRef } from "../../../model/types";
import { symbolAt } from "../../compiler/symbols";
import type { Handler } from "../../http/handlers";
import { typedAt } from "../../http/signatures";
import { statusOf } from "../../http/statuses";
import { integerFormatFor } from "../../seam/member-rules";
import type { Reader } from "../../seam/reader";
import type { Code } from "../../source/code";
import { instanceOf } from "../../values/expressions";
import { constantOption, isOptionSet, optionOf } from "../shared/arguments";
import { passedOn, type Use } from "../shared/decorators";

const SUCCESS_DECORATORS = /^(?:Api(?:Ok|Created|Accepted)Response|ZodResponse)$/;
const WRAPPERS: Record<string, TypeRef> = {
  String: { kind: "string" },
  Number: { kind: "number", format: "float64" },
  Boolean: { kind: "boolean" },
  Date: { kind: "date" },
};
const TYPE_NAMES = new Map<unknown, TypeRef>([
  ["string", { kind: "string" }],
  ["number", { kind: "number", format: "float64" }],
  ["boolean", { kind: "boolean" }],
]);

export function successResponses(code: Code, uses: readonly Use[]): Use[] {
  return uses.filter(({ known = "", args: [options] }) => {
    if (known !== "ApiResponse") return SUCCESS_DECORATORS.test(known);
    return /^(?:2..|default|undefined)$/.test(String(statusOf(code, optionOf(code.checker, options, "status"))));
  });
}

/** The `type` of the first of these decorators that has one. */
export function documentedType(
  reader: Reader,
  handler: Handler,
  role: string,
  uses: readonly Use[],
): TypeRef | undefined {
  for (const { args, wrapper } of uses) {
    const option = optionOf(reader.checker, args[0], "type");
    const written = option && passedOn(reader.checker, option, wrapper);
    const type = written && typeOfClassValue(reader, handler, role, written);
    if (type) return isOptionSet(reader.checker, args[0], "isArray") ? { kind: "list", element: type } : type;
  }
  return undefined;
}

function typeOfClassValue(reader: Reader, handler: Handler, role: string, written: ts.Expression): TypeRef | undefined {
  if (ts.isArrowFunction(written) && !ts.isBlock(written.body))
    return typeOfClassValue(reader, handler, role, written.body);
  if (ts.isArrayLiteralExpression(written)) {
    const element = written.elements[0] && typeOfClassValue(reader, handler, role, written.elements[0]);
    return element && { kind: "list", element };
  }
  if (Object.hasOwn(WRAPPERS, written.getText())) return WRAPPERS[written.getText()];
  const instance = instanceOf(reader.checker, written);
  return instance && typedAt(reader, handler, role, instance, written);
}

/** The type that an OpenAPI schema gives one value. `options` is that schema, or holds it under `schema`. */
export function schemaType(
  reader: Reader,
  handler: Handler,
  role: string,
  use: Use,
  options: ts.Expression | undefined,
): TypeRef | undefined {
  const { checker } = reader;
  const schema = optionOf(checker, options, "schema") ?? options;
  const items = optionOf(checker, schema, "items");
  const single = items ? schemaType(reader, handler, role, use, items) : singleType(reader, handler, role, use, schema);
  const isList = items !== undefined || isOptionSet(checker, options, "isArray");
  return isList && single?.kind !== "list" ? { kind: "list", element: single ?? { kind: "string" } } : single;
}

function singleType(
  reader: Reader,
  handler: Handler,
  role: string,
  use: Use,
  schema: ts.Expression | undefined,
): TypeRef | undefined {
  const { checker } = reader;
  const values = optionOf(checker, schema, "enum");
  const declared = values && symbolAt(checker, values);
  if (declared && declared.flags & ts.SymbolFlags.Enum)
    return typedAt(reader, handler, role, checker.getDeclaredTypeOfSymbol(declared), values);
  const format = integerFormatOf(reader, use, schema);
  if (format) return { kind: "number", format };
  const written = optionOf(checker, schema, "type");
  const named = TYPE_NAMES.get(constantOption(reader, use, schema, "type"));
  return named ?? (written && typeOfClassValue(reader, handler, role, written));
}

/** Undefined unless the schema says `type: "integer"`. */
export function integerFormatOf(code: Code, use: Use, schema?: ts.Expression): "int32" | "int64" | undefined {
  const said = (key: string): unknown => constantOption(code, use, schema, key);
  if (said("type") !== "integer") return undefined;
  const numbers = ["minimum", "maximum", "example", "default"].map(said);
  return said("format") === "int64" ? "int64" : integerFormatFor(numbers);
}
