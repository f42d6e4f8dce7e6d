import { ts } from "ts-morph";
import { typeArgumentsOf } from "../../compiler/types";
import { method, UNKNOWN, type Value } from "../../flow/values";
import type { Exchange } from "../../http/exchange";
import { headerReader, isForeign, requestOf, responseOf } from "../../http/node-http";
import { addedMethodOf } from "../../http/other-members";
import type { Middleware, RouteEntry } from "../../http/server";
import { typeOfValue } from "../../http/value-types";
import { majorVersionOf } from "../../http/versions";
import { readMiddleware, readSchemas, readValidatorRun } from "./middleware";
import { addedToRequests } from "./routers";

export function serve(exchange: Exchange, route: RouteEntry, middleware: readonly Middleware[]): void {
  const { checker } = exchange.flow.code;
  const memberOf = (key: string): Value | undefined => {
    const added = addedToRequests(exchange.flow).get(key);
    if (added?.kind === "function") return addedMethodOf(exchange, added);
    if (key === "get" || key === "header") return headerReader(exchange);
    if (key !== "file" && key !== "files") return undefined;
    if (!exchange.isShared) exchange.uploads.push({ isList: key === "files" });
    return UNKNOWN;
  };
  const request = requestOf(exchange, memberOf, (call) => readValidatorRun(exchange, call));
  const response = responseOf(exchange, {
    declaredBy: (type) => declaredReplyOf(checker, type),
    more: (key, self) => (key === "send" ? sender(exchange, self) : undefined),
  });
  const ofParams = middleware.filter(({ isFor }) => isFor?.(route));
  const shared = [...middleware.filter(({ isFor }) => !isFor), ...ofParams].flatMap(({ handlers }) => handlers);
  exchange.run(shared, route.handlers, (handler) => {
    if (handler.kind === "library") readMiddleware(exchange, handler);
    if (handler.kind === "function") readSchemas(exchange, handler.scope.frame?.args ?? []);
    if (isForeign(handler) && handler !== route.handlers.at(-1)) exchange.call(exchange.next, []);
    else exchange.call(handler, [request, response, exchange.next]);
  });
}

function declaredReplyOf(checker: ts.TypeChecker, response: ts.Type): ts.Type | undefined {
  const json = response.getProperty("json");
  const [body] = (json && checker.getTypeOfSymbol(json).getCallSignatures()[0]?.parameters) ?? [];
  if (!body) return undefined;
  // The parameter is optional, so its own type has `undefined` whether or not the reply's does.
  const type = checker.getTypeOfSymbol(body);
  const [argument] = typeArgumentsOf(checker, response);
  return argument &&
    checker.isTypeAssignableTo(argument, type) &&
    checker.isTypeAssignableTo(type.getNonNullableType(), argument)
    ? argument
    : type.getNonNullableType();
}

/** Express 4 takes a number for the status, and sends the name of that status. */
function sender(exchange: Exchange, response: Value): Value {
  const { code } = exchange.flow;
  return method(({ args: [body], node }) => {
    const isOld = body !== undefined && majorVersionOf(code, "express", node) === 4;
    if (isOld && typeOfValue(code, body).flags & ts.TypeFlags.NumberLike) exchange.send("none", undefined, node, body);
    else exchange.send("any", body, node);
    return response;
  });
}
