import { ts } from "ts-morph";
import { arrayOf } from "../../compiler/internals";
import { memberOf } from "../../flow/members";
import { constant, isNullish, method, optionsOf, sourcesOf, textOf, UNKNOWN } from "../../flow/values";
import type { Call, Library, Tracked, Value } from "../../flow/values";
import { isSuccess } from "../../http/statuses";
import { calledName, isCallOf } from "../../values/functions";
import type { Exchange, SentKind } from "../../http/exchange";
import { headerReader } from "../../http/node-http";
import type { RequestPart } from "../../http/request-part";
import { placeOfSchema, schemaIn } from "../../http/schemas";
import { lastNameOf, type Middleware, type RouteEntry } from "../../http/server";

/* The context that Hono gives a handler, and the validators that stand before one. */

const SENDERS = new Map<string, SentKind>([
  ["json", "json"],
  ["text", "text"],
  ["html", "text"],
  ["body", "any"],
  ["newResponse", "any"],
]);

export function serve(exchange: Exchange, route: RouteEntry, middleware: readonly Middleware[]): void {
  const context = contextOf(exchange);
  const shared = middleware.flatMap(({ handlers }) => handlers);
  if (route.options) readDescription(exchange, route.options);
  exchange.run(shared, route.handlers, (handler) => {
    if (handler.kind === "library" && handler !== route.handlers.at(-1)) {
      readValidator(exchange, handler, context);
      exchange.call(exchange.next, []);
    } else readResult(exchange, exchange.call(handler, [context, exchange.next]));
  });
}

/** A reply that the context did not make is a `Response` of the platform's. */
function readResult(exchange: Exchange, result: Value): void {
  for (const option of optionsOf(result)) {
    if (option.kind === "tracked" || isNullish(option)) continue;
    const made = sourcesOf(option).at(-1) ?? exchange.node;
    const [body, options] = option.kind === "unknown" ? (option.args ?? []) : [];
    if (isCallOf(made, "Response", "json")) send(exchange, "json", [body ?? UNKNOWN, options ?? constant(200)], made);
    else if (ts.isNewExpression(made) && calledName(made) === "Response")
      send(exchange, "any", [body ?? constant(null), options ?? constant(200)], made);
    else exchange.send("unknown", undefined, made);
  }
}

/** The second argument is a status, or an object that may have one. */
function send(exchange: Exchange, kind: SentKind, [body, second, third]: Value[], node: ts.Node): void {
  const member = (key: string): Value | undefined =>
    second?.kind === "object" ? second.members.get(key)?.value : undefined;
  const headers = member("headers") ?? third;
  const status = second?.kind === "object" ? member("status") : second;
  const isEmpty = kind === "any" && isNullish(body);
  // The headers are this reply's alone.
  exchange.flow.journal.aside(() => {
    if (headers) exchange.setHeaders([headers]);
    exchange.send(isEmpty ? "none" : kind, body, node, isNullish(status) ? undefined : status);
  });
}

function contextOf(exchange: Exchange): Tracked {
  const request = requestOf(exchange);
  const variables = new Map<string | undefined, Value>();
  const reply: Value = { kind: "tracked", subject: variables, isDetail: true };
  const doing = (work: (call: Call) => unknown): Value =>
    method((call) => {
      work(call);
      return reply;
    });
  const get = (key = ""): Value => {
    const kind = SENDERS.get(key);
    if (kind) return doing(({ args, node }) => send(exchange, kind, args, node));
    if (key === "req") return request;
    if (key === "status") return doing(({ args }) => exchange.setStatus(args[0]));
    if (key === "header") return doing(({ args }) => exchange.setHeaders(args));
    if (key === "notFound") return doing(({ node }) => exchange.send("none", undefined, node, constant(404)));
    if (key === "redirect") return doing(({ node }) => exchange.redirect(node));
    if (key === "render") return doing(({ node }) => exchange.send("file", undefined, node));
    if (key === "set") return doing(({ args }) => variables.set(textOf(args[0]), args[1] ?? UNKNOWN));
    return key === "get" ? method(({ args }) => variables.get(textOf(args[0])) ?? UNKNOWN) : UNKNOWN;
  };
  return { kind: "tracked", subject: request, get };
}

function requestOf(exchange: Exchange): Tracked {
  const keyed = (part: RequestPart): Value =>
    method(({ args }) => (args.length === 0 ? part.value : part.read(textOf(args[0]))));
  const encoded = (encoding: Exchange["encoding"], value: Value): Value =>
    method(() => {
      if (!exchange.isShared) exchange.encoding = encoding;
      return value;
    });
  const get = (key: string | undefined): Value => {
    switch (key) {
      case "json":
        return method(() => exchange.body.value);
      case "parseBody":
        return encoded("form", exchange.body.value);
      case "formData":
        return encoded("form", { kind: "tracked", subject: get, get: () => keyed(exchange.body) });
      case "text":
      case "arrayBuffer":
      case "blob":
        return encoded("raw", UNKNOWN);
      case "query":
        return keyed(exchange.query);
      case "queries":
        return method(({ args }) => listIn(exchange, textOf(args[0])));
      case "param":
        return keyed(exchange.params);
      case "header":
        return headerReader(exchange);
      case "valid":
        return method(({ args, node }) => validated(exchange, textOf(args[0]), node));
      default:
        return key === "raw" ? request : UNKNOWN;
    }
  };
  const request: Tracked = { kind: "tracked", subject: get, get };
  return request;
}

function listIn({ query, flow }: Exchange, key: string | undefined): Value {
  const { checker } = flow.code;
  if (key !== undefined) query.useOf(key).type = arrayOf(checker, checker.getStringType());
  return query.read(key);
}

/** Where the validator's schema cannot be read, the type of what it gives has to do. */
function validated(exchange: Exchange, target: string | undefined, node: ts.Node): Value {
  const part = partOf(exchange, target);
  part?.declared.push({ type: exchange.flow.code.checker.getTypeAtLocation(node), node });
  return part?.value ?? UNKNOWN;
}

function partOf(exchange: Exchange, target: string | undefined): RequestPart | undefined {
  if (target === "form") exchange.encoding = "form";
  const { body, query, params, headers } = exchange;
  return new Map(Object.entries({ json: body, form: body, query, param: params, header: headers })).get(target ?? "");
}

/** `zValidator("json", schema)` and its kin, or Hono's own `validator("json", check)`. */
function readValidator(exchange: Exchange, validator: Library, context: Value): void {
  const [target, second] = validator.steps.at(-1)!.args ?? [];
  const part = lastNameOf(validator).toLowerCase().endsWith("validator") ? partOf(exchange, textOf(target)) : undefined;
  if (!part || !second) return;
  const schema = schemaIn(exchange.flow.code, second);
  if (schema) part.schemas.push(schema);
  else if (second.kind === "function") exchange.call(second, [part.value, context]);
}

/** What `createRoute` of @hono/zod-openapi is given. */
function readDescription(exchange: Exchange, options: Value): void {
  const { flow } = exchange;
  const at = (start: Value, ...keys: string[]): Value => keys.reduce((value, key) => memberOf(flow, value, key), start);
  const request = at(options, "request");
  const given: [string, Value][] = [
    ["param", at(request, "params")],
    ["query", at(request, "query")],
    ["header", at(request, "headers")],
    ["json", at(request, "body", "content", "application/json", "schema")],
    ["form", at(request, "body", "content", "multipart/form-data", "schema")],
  ];
  for (const [target, value] of given) {
    const schema = schemaIn(flow.code, value);
    if (schema) partOf(exchange, target)?.schemas.push(schema);
  }
  const responses = at(options, "responses");
  const statuses =
    responses.kind === "object" ? [...responses.members.keys()].filter((key) => isSuccess(Number(key))) : [];
  const schema =
    statuses.length === 1
      ? schemaIn(flow.code, at(responses, statuses[0]!, "content", "application/json", "schema"))
      : undefined;
  if (schema)
    exchange.declaredReplies.push({
      type: schema.made,
      node: schema.node,
      place: placeOfSchema(flow.code, schema, schema.made),
    });
}
