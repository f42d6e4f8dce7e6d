import { ts } from "ts-morph";
import { isDependency } from "../compiler/sources";
import { isPlatformSymbol, symbolAt } from "../compiler/symbols";
import type { Flow } from "../flow/flow";
import { optionsOf, sourcesOf, type Call, type Value } from "../flow/values";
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

/** Whether the function belongs to a package or the platform, and is not the user's own code out of sight. */
export function isInPackage(flow: Flow, { callee }: Pick<Call, "callee">): boolean {
  return optionsOf(callee).every((option) => isFromPackage(flow, option));
}

function isFromPackage(flow: Flow, value: Value): boolean {
  if (value.kind !== "unknown") return value.kind === "library" || value.kind === "constant";
  if (value.loss?.call) return isInPackage(flow, value.loss.call);
  const origin = sourcesOf(value).at(-1);
  const symbol = origin && symbolAt(flow.code.checker, ts.isPropertyAccessExpression(origin) ? origin.name : origin);
  const file = symbol?.declarations?.[0]?.getSourceFile();
  return file !== undefined && (isDependency(file) || isPlatformSymbol(symbol));
}
