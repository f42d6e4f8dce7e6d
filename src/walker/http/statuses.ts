import { ts } from "ts-morph";
import type { Code } from "../source/code";
import { constantOf } from "../values/expressions";

export const JSON_TYPE = /^(?:[\w.-]+\/(?:[\w.-]+\+)?)?json\s*(?:;|$)/i;

export const SUCCESS_NAMES = new Map([
  ["OK", 200],
  ["CREATED", 201],
  ["ACCEPTED", 202],
  ["NO_CONTENT", 204],
  ["RESET_CONTENT", 205],
]);

/** `HttpStatus.OK` is known by its name where its package is not installed. */
export function statusOf(code: Code, written: ts.Expression | undefined): unknown {
  if (!written) return undefined;
  return (ts.isPropertyAccessExpression(written) && SUCCESS_NAMES.get(written.name.text)) || constantOf(code, written);
}

export function isSuccess(status: unknown): boolean {
  return typeof status === "number" && status >= 200 && status < 300;
}

/** The platform drops any body of a reply with this status. */
export function hasNoBody(status: unknown): boolean {
  return status === 204 || status === 205;
}
