import { ts } from "ts-morph";
import { unionOf } from "../../compiler/internals";
import { typeArgumentsOf } from "../../compiler/types";
import { invoke } from "../../flow/calls";
import type { Flow } from "../../flow/flow";
import { memberOf } from "../../flow/members";
import { flattened, isNullish, method, optionsOf, UNDEFINED, UNKNOWN, type Value } from "../../flow/values";
import type { Exchange } from "../../http/exchange";
import type { Sent } from "../../http/sent";
import { REPLY } from "../../http/losses";
import { isForeign, requestOf, responseOf } from "../../http/node-http";
import { placeOfSchema, schemaIn, type SchemaTypes } from "../../http/schemas";
import type { Middleware, RouteEntry } from "../../http/server";
import { mergedType } from "../../http/value-types";
import { addedToReply, addedToRequest } from "./decorations";
import { jsonSchemaIn } from "./json-schemas";

const SUCCESS_KEY = /^2(?:\d\d|xx)$/;

export function serve(
  exchange: Exchange,
  route: RouteEntry,
  earlier: readonly Middleware[],
  addedLater: () => Middleware[],
): void {
  const { flow } = exchange;
  // A hook holds for its whole plugin, also for the routes that stand before it.
  const later = addedLater().map((hook) => (hook.replyHook ? hook : incidentalHook(flow, hook)));
  const middleware = [...earlier, ...later];
  const request = requestOf(exchange, (key, self) => {
    if (!["file", "files", "parts", "saveRequestFiles"].includes(key))
      return addedToRequest(exchange, middleware, key, self);
    exchange.uploads.push({ isList: key !== "file", takesAnyKey: true });
    return UNKNOWN;
  });
  const reply = responseOf(exchange, {
    declaredBy: (type) => declaredReplyOf(flow.code.checker, type),
    more: (key, self) => addedToReply(exchange, middleware, key, self),
  });
  if (route.options) readSchemas(exchange, memberOf(flow, route.options, "schema"));

  // The status at the moment of a `return` decides whether its value is an error's.
  const returned = new Map<object, Sent>();
  exchange.phase.onReturn = (result) => {
    const sent = exchange.sending("any", result, result.source?.node ?? exchange.node);
    const isUsual = sent.kind === "any" && sent.outcome === "success" && !sent.isLabelledJson;
    if (isUsual || isNullish(result) || optionsOf(result).some(({ kind }) => kind === "tracked")) return result;
    returned.set(sent, sent);
    return { kind: "tracked", subject: sent, isDetail: true };
  };
  const shared = middleware.filter(({ replyHook }) => !replyHook).flatMap(({ handlers }) => handlers);
  let left = flattened(route.handlers).length;
  exchange.run(shared, route.handlers, (handler) => {
    const isHook = exchange.isShared || --left > 0;
    const result = isHook && isForeign(handler) ? UNDEFINED : exchange.call(handler, [request, reply, exchange.next]);
    if (isHook) return;
    if (handler.kind === "function" || handler.kind === "either") readResult(exchange, result, returned);
  });
  exchange.onlyPassesOn = false;
  exchange.phase.onReturn = undefined;

  const own = ["preSerialization", "onSend"].flatMap((replyHook) =>
    route.options?.kind === "object"
      ? [{ replyHook, handlers: flattened([memberOf(flow, route.options, replyHook)]) }]
      : [],
  );
  const hooks = [...middleware, ...own].filter(({ replyHook }) => replyHook);
  const rewriting = hooks.find(({ handlers }) => handlers.some((it) => changesPayload(exchange, it)));
  if (rewriting) exchange.rewrittenBy = `${rewriting.replyHook} hook`;
}

function incidentalHook(flow: Flow, hook: Middleware): Middleware {
  const follow = (callee: Value): Value =>
    method((call) => flow.incidentally(hook.node, () => invoke(flow, { ...call, callee })));
  return { ...hook, handlers: hook.handlers.map(follow) };
}

function readResult(exchange: Exchange, result: Value, returned: ReadonlyMap<object, Sent>): void {
  const hasSent = exchange.sent.some(({ kind }) => kind !== "unknown" && kind !== "headers");
  const isPlain = (option: Value): boolean =>
    option.kind === "tracked"
      ? option.isDetail === true && !returned.has(option.subject)
      : !(hasSent && isUndefined(option));
  if (optionsOf(result).every(isPlain)) {
    const kind = optionsOf(result).length === 0 ? "none" : "any";
    // A handler that returns nothing may have left the reply to code that is not followed.
    const isLeft = exchange.sent.length > 0 && optionsOf(result).every(isUndefined);
    if (!isLeft) exchange.sent.push({ kind, value: result, node: exchange.node, outcome: "success" });
  } else if (result.kind === "either") {
    for (const option of result.options) readResult(exchange, option, returned);
  } else if (result.kind === "tracked") {
    const isPart = [...exchange.parts.values()].some((part) => part === result.subject);
    const sent = isPart ? exchange.sending("any", result, exchange.node) : returned.get(result.subject);
    if (sent) exchange.sent.push(sent);
  }
}

function isUndefined(value: Value): boolean {
  return value.kind === "constant" && value.value === undefined;
}

/** `Reply` is one type, or one for each status. */
function declaredReplyOf(checker: ts.TypeChecker, reply: ts.Type): ts.Type | undefined {
  const [property] = typeArgumentsOf(checker, reply).flatMap((argument) => argument.getProperty("Reply") ?? []);
  const type = property && checker.getTypeOfSymbol(property);
  const byStatus = type?.getProperties().filter(({ name }) => SUCCESS_KEY.test(name)) ?? [];
  return byStatus.length > 0
    ? unionOf(
        checker,
        byStatus.map((it) => checker.getTypeOfSymbol(it)),
      )
    : type;
}

function readSchemas(exchange: Exchange, schemas: Value): void {
  const { flow } = exchange;
  const read = (owner: Value, key: string): SchemaTypes | undefined => {
    const value = memberOf(flow, owner, key);
    return jsonSchemaIn(flow, value, exchange.node) ?? schemaIn(flow.code, value);
  };
  for (const [key, part] of exchange.parts) {
    const schema = read(schemas, key) ?? (key === "query" ? read(schemas, "querystring") : undefined);
    if (schema) part.schemas.push(schema);
  }
  // Fastify writes the reply by its schema, and drops whatever that does not name.
  const responses = memberOf(flow, schemas, "response");
  const keys = responses.kind === "object" ? [...responses.members.keys()] : [];
  const successes = keys.filter((key) => SUCCESS_KEY.test(key) && key !== "204");
  const found = successes.flatMap((key) => read(responses, key) ?? []);
  const [first] = found;
  if (!first) return;
  for (const lost of found.flatMap(({ unread = [] }) => unread)) exchange.lose({ ...lost, stakes: [REPLY] });
  const types = found.map(({ made }) => made);
  if (types.every((type) => type === first.made))
    exchange.enforcedReply = { type: first.made, node: first.node, place: placeOfSchema(flow.code, first, first.made) };
  else exchange.enforcedReply = { type: mergedType(flow.code, types), node: first.node };
}

/** A hook hands on the payload by returning it, or through its last parameter. */
function changesPayload(exchange: Exchange, hook: Value): boolean {
  if (hook.kind !== "function") return false;
  const payload: Value = { kind: "tracked", subject: hook };
  const results: Value[] = [];
  const done = method(({ args }) => {
    results.push(args[1] ?? UNDEFINED);
    return UNDEFINED;
  });
  exchange.aside(() => results.push(exchange.call(hook, [UNKNOWN, UNKNOWN, payload, done])));
  return results.flatMap(optionsOf).some((it) => !isUndefined(it) && !(it.kind === "tracked" && it.subject === hook));
}
