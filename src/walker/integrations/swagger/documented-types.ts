import { ts } from "ts-morph";
import type { TypeRef } from "../../../model/types";
import type { Handler } from "../../routes/handlers";
import { constantOf, typedAt } from "../../routes/signatures";
import type { Walk } from "../../types/walk";
import { isOptionSet, optionOf, passedOn, type Use } from "../shared/decorators";
import { instanceOf } from "../nest/mapped-types";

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
export function statusOf(walk: Walk, written: ts.Expression | undefined): unknown {
  if (!written) return undefined;
  return (ts.isPropertyAccessExpression(written) && SUCCESS_NAMES[written.name.text]) || constantOf(walk, written);
}

export function successResponses(walk: Walk, uses: readonly Use[]): Use[] {
  return uses.filter(({ known = "", args: [options] }) => {
    if (known !== "ApiResponse") return SUCCESS_DECORATORS.test(known);
    return /^(?:2..|default|undefined)$/.test(String(statusOf(walk, optionOf(walk.checker, options, "status"))));
  });
}

/** The `type` of the first of these decorators that has one. */
export function documentedType(walk: Walk, handler: Handler, role: string, uses: readonly Use[]): TypeRef | undefined {
  for (const { args, wrapper } of uses) {
    const option = optionOf(walk.checker, args[0], "type");
    const written = option && passedOn(walk.checker, option, wrapper);
    const type = written && typeOfClassValue(walk, handler, role, written);
    if (type) return isOptionSet(walk.checker, args[0], "isArray") ? { kind: "list", element: type } : type;
  }
  return undefined;
}

function typeOfClassValue(walk: Walk, handler: Handler, role: string, written: ts.Expression): TypeRef | undefined {
  if (ts.isArrowFunction(written) && !ts.isBlock(written.body))
    return typeOfClassValue(walk, handler, role, written.body);
  if (ts.isArrayLiteralExpression(written)) {
    const element = written.elements[0] && typeOfClassValue(walk, handler, role, written.elements[0]);
    return element && { kind: "list", element };
  }
  if (Object.hasOwn(WRAPPERS, written.getText())) return WRAPPERS[written.getText()];
  const instance = instanceOf(walk.checker, written);
  return instance && typedAt(walk, handler, role, instance, written);
}
