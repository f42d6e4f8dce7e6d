import { ts } from "ts-morph";
import type { Call } from "../flow/values";
import type { Code } from "../source/code";
import { calledName, isCallOf } from "../values/functions";

/* The calls that may be given a request, a response or an app without a warning, although their code is not read. */

const WATCHING = ["log", "info", "debug", "warn", "error", "trace", "fatal", "onFinished", "onHeaders"];
/** A word in the name of a logger. */
const LOGGER = /^(?:log|logs|logger|logging|console|debug|pino|winston)$/i;

/** Unless the user's own code declares them. */
const OF_PACKAGES = [
  // What the connection handles: cookies, the token, the address and standard headers.
  ...["getCookie", "setCookie", "deleteCookie", "getSignedCookie", "setSignedCookie", "appendHeader", "setHeaders"],
  ...["getAuth", "getSession", "getIronSession", "getToken", "getClientIp", "getConnInfo", "env", "routePath"],
  // What other code has read already.
  ...["validationResult", "matchedData", "captureException", "child"],
  // A guard or an interceptor of NestJS leaves its work to the class of a package that it extends.
  ...["canActivate", "intercept", "logIn"],
];

/** These only hold or pass on what they are given. */
const OF_LANGUAGE = [
  ["Object", "assign"],
  ["Object", "defineProperty"],
  ["Reflect", "defineProperty"],
  ["Promise", "resolve"],
  ["Promise", "all"],
] as const;

export function isHarmless(code: Code, call: Call["node"]): boolean {
  const name = calledName(call) ?? "";
  if (OF_LANGUAGE.some(([owner, method]) => isCallOf(call, owner, method))) return true;
  if ((WATCHING.includes(name) || name === "child") && isOnLogger(call)) return true;
  return (OF_PACKAGES.includes(name) || isWatching(call)) && !isDeclaredByUser(code, call);
}

/** It only looks at what it is given, as a logger does. What gives a result does more. */
export function isWatching(call: Call["node"]): boolean {
  const isResultDropped = ts.isExpressionStatement(call.parent) || ts.isVoidExpression(call.parent);
  return WATCHING.includes(calledName(call) ?? "") && (isResultDropped || isOnLogger(call));
}

function isOnLogger({ expression }: Call["node"]): boolean {
  const receiver = ts.isPropertyAccessExpression(expression) ? expression.expression : expression;
  const words = receiver.getText().match(/[A-Z]?[a-z]+|[A-Z]+/g) ?? [];
  return words.some((word) => LOGGER.test(word));
}

function isDeclaredByUser({ checker, isOwnFile }: Code, { expression }: Call["node"]): boolean {
  const [signature] = checker.getTypeAtLocation(expression).getNonNullableType().getCallSignatures();
  return signature?.declaration !== undefined && isOwnFile(signature.declaration.getSourceFile());
}
