import { ts } from "ts-morph";
import type { TypeRef } from "../../../model/types";
import type { Handler } from "../../routes/handlers";
import { typedAt } from "../../routes/signatures";
import type { Reader } from "../../seam/reader";
import type { Code } from "../../source/code";
import { constantOf, instanceOf } from "../../values/expressions";
import { isOptionSet, optionOf } from "../shared/arguments";
import { passedOn, type Use } from "../shared/decorators";

const SUCCESS_DECORATORS = /^(?:Api(?:Ok|Created|Accepted)Response|ZodResponse)$/;
const SUCCESS_NAMES: Record<string, number> = {
  OK: 200,
  CREATED: 201,
  ACCEPTED: 202,
  NO_CONTENT: 204,
  RESET_CONTENT: 205,
};
const WRAPPERS: Record<string, TypeRef> = {
  String: { kind: "string" },
  Number: { kind: "number", format: "float64" },
  Boolean: { kind: "boolean" },
  Date: { kind: "date" },
};

/** `HttpStatus.OK` is known by its name where NestJS is not installed. */
export function statusOf(code: Code, written: ts.Expression | undefined): unknown {
  if (!written) return undefined;
  return (ts.isPropertyAccessExpression(written) && SUCCESS_NAMES[written.name.text]) || constantOf(code, written);
}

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
