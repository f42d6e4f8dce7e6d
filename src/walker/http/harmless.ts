import type { Call } from "../flow/values";
import { calledName } from "../values/functions";

/* The calls that may be given a request, a response or an app without a warning, although their code is not read. */

const WATCHING = ["log", "info", "debug", "warn", "error", "trace", "fatal", "onFinished", "onHeaders"];

const HARMLESS = new Set([
  ...WATCHING,
  // What the connection handles: cookies, the token, the address and standard headers.
  ...["getCookie", "setCookie", "deleteCookie", "getSignedCookie", "setSignedCookie", "appendHeader", "setHeaders"],
  ...["getAuth", "getSession", "getIronSession", "getToken", "getClientIp", "getConnInfo", "env", "routePath"],
  // What other code has read already.
  ...["validationResult", "matchedData", "captureException", "child"],
  // A guard or an interceptor of NestJS leaves its work to the class of a package that it extends.
  ...["canActivate", "intercept", "logIn"],
  // The language's own, which only hold or pass on what they are given.
  ...["assign", "defineProperty", "resolve", "all"],
]);

export function isHarmless(call: Call["node"]): boolean {
  return HARMLESS.has(calledName(call) ?? "");
}

/** It only looks at what it is given, as a logger does. */
export function isWatching(call: Call["node"]): boolean {
  return WATCHING.includes(calledName(call) ?? "");
}
