import { ts } from "ts-morph";
import { membersOf } from "../compiler/types";
import { conditionsSince, isOnError, mentions } from "../flow/conditions";
import { optionsOf, sourcesOf, type Value } from "../flow/values";
import type { Code } from "../source/code";
import type { Sent } from "./sent";
import { isAnyOrUnknown } from "./shapes";
import { isSuccess } from "./statuses";
import { typeOfValue } from "./value-types";

/* Judges the replies beside a route's usual one: those of middleware, and those whose status is no constant. */

export const ERROR_NAME = /^(?:e|err|errors?|exception|failure)$|(?:Error|Exception)$/;
/** The words by which HTTP names its failures. */
const FAILING_STATUS =
  /(?:^|_)(?:BAD|UN[A-Z]+|NOT|FORBIDDEN|CONFLICT|GONE|LOCKED|REQUIRED|TOO|TIMEOUT|FAILED|ERROR|INTERNAL|INVALID|INSUFFICIENT)(?:_|$)/;
const CHECKED_NAME = /^(?:ok|success|valid|allowed|failed|err|errors?)$/;
export const ADDRESS_NAME = /^(?:path|pathname|url|originalUrl)$/;

/** Whether a client of the route may get it as a success. `isOwn`: the route's last handler sends it. */
export function mayBeAnswer(code: Code, sent: Sent, isOwn: boolean): boolean {
  const { kind, value, outcome, isShared, isAfterNext } = sent;
  if (outcome === "failure" || (outcome === "maybe" && isLikeError(code, sent))) return false;
  if (kind !== "json" && kind !== "any" && kind !== "text" && kind !== "none") return false;
  if (isOwn) return true;
  // Shared middleware answers a browser's preflight, and paths of its own.
  if (isAfterNext || (isShared && (kind === "none" || !value || isUnder(code, sent, /^method$/)))) return false;
  if (isShared && isForOwnPath(code, sent)) return false;
  // What has no type is mostly the route's own reply, from a cache.
  return !value || !isAnyOrUnknown(typeOfValue(code, value));
}

/** The nearest test before it looks at the path. One further out only says which routes the middleware is for. */
export function isForOwnPath(code: Code, { condition }: Sent): boolean {
  return condition !== undefined && mentions(code, condition.node, ADDRESS_NAME, 1);
}

function isUnder(code: Code, { condition }: Sent, name: RegExp): boolean {
  return conditionsSince(condition).some(({ node, isPassed }) => !isPassed && mentions(code, node, name, 1));
}

/** It is what the handler ends with, once the special cases have left. */
export function isMainReply({ condition }: Sent): boolean {
  return conditionsSince(condition).every(({ isPassed }) => isPassed);
}

function isLikeError(code: Code, sent: Sent): boolean {
  const { status, value, condition } = sent;
  if (isOnError(condition) || (status && isLikeErrorStatus(code, status))) return true;
  const keys = value
    ? typeOfValue(code, value)
        .getProperties()
        .map(({ name }) => name)
    : [];
  if (keys.length > 0 && keys.length <= 3 && keys.some((key) => ERROR_NAME.test(key)) && !keys.includes("data"))
    return true;
  const [test] = conditionsSince(condition).filter(({ isPassed }) => !isPassed);
  return test !== undefined && (keys.join() === "message" || mentions(code, test.node, CHECKED_NAME, 0));
}

/** `error.status`, `status ?? 500`, `StatusCodes.NOT_FOUND`, or the type `400 | 404`. */
function isLikeErrorStatus(code: Code, status: Value): boolean {
  const written = sourcesOf(status);
  if (written.some((node) => mentions(code, node, ERROR_NAME, 0))) return true;
  if (written.some((node) => ts.isPropertyAccessExpression(node) && FAILING_STATUS.test(node.name.text))) return true;
  if (optionsOf(status).some((it) => it.kind === "constant" && typeof it.value === "number")) return true;
  return membersOf(typeOfValue(code, status)).every((type) => type.isNumberLiteral() && !isSuccess(type.value));
}
