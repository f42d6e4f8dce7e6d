import type { ts } from "ts-morph";
import { calledName } from "../values/functions";

/* The calls that may be given a request or a response without a warning, although their code is not read. */

const LOGGING = ["log", "info", "debug", "warn", "error", "trace", "fatal", "child", "captureException"];

/** They read or write only what the connection handles: cookies, the token, the address, standard headers. */
const CONNECTION = [
  ...["getCookie", "setCookie", "deleteCookie", "getSignedCookie", "setSignedCookie", "appendHeader", "setHeaders"],
  ...["getAuth", "getSession", "getIronSession", "getToken", "getClientIp", "getConnInfo", "env", "routePath"],
];

/** They look at what other code has read or sent. */
const WATCHING = ["validationResult", "matchedData", "onFinished", "onHeaders"];

const HARMLESS = new Set([...LOGGING, ...CONNECTION, ...WATCHING]);

export function isHarmless(call: ts.CallExpression | ts.NewExpression): boolean {
  return HARMLESS.has(calledName(call) ?? "");
}

export function isLogging(call: ts.CallExpression | ts.NewExpression): boolean {
  return LOGGING.includes(calledName(call) ?? "");
}
