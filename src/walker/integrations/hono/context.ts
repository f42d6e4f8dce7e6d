import type { ts } from "ts-morph";
import { arrayOf } from "../../compiler/internals";
import { memberOf } from "../../flow/members";
import { constant, method, textOf, UNKNOWN } from "../../flow/values";
import type { Call, Library, Tracked, Value } from "../../flow/values";
import { isSuccess } from "../../http/statuses";
import { calledName } from "../../values/functions";
import type { Exchange } from "../../http/exchange";
import type { SentKind } from "../../http/sent";
import { REPLY, REQUEST } from "../../http/losses";
import { headerReader, loseStream } from "../../http/node-http";
import { checkRequestCall, type OtherMethods } from "../../http/other-members";
import type { RequestPart } from "../../http/request-part";
import { placeOfSchema, schemaIn } from "../../http/schemas";
import { lastNameOf, type Middleware, type RouteEntry } from "../../http/server";
import { urlOf } from "../../http/urls";
import { FinalResponse, readResult, send } from "./responses";

/* The context that Hono gives a handler, and the validators that stand before one. */

const SENDERS = new Map<string, SentKind>([
  ["json", "json"],
  ["text", "text"],
  ["html", "text"],
  ["body", "any"],
  ["newResponse", "any"],
]);

/** `undici-types` declares the platform's `Request` for Node. A layout and a renderer only make pages. */
const OTHER_METHODS: OtherMethods = {
  packages: ["hono", "undici-types"],
  quiet: ["setLayout", "getLayout", "setRenderer"],
};

export function serve(exchange: Exchange, route: RouteEntry, middleware: readonly Middleware[]): void {
  const response = new FinalResponse(exchange);
  const context = contextOf(exchange, response);
  const shared = middleware.flatMap(({ handlers }) => handlers);
  const replacing: Value[] = [];
  if (route.options) readDescription(exchange, route.options);
  exchange.run(shared, route.handlers, (handler) => {
    const isLast = handler === route.handlers.at(-1);
    if (handler.kind === "library" && !isLast) {
      readValidator(exchange, handler, context);
      exchange.call(exchange.next, []);
      return;
    }
    readResult(exchange, exchange.call(handler, [context, exchange.next]));
    if (response.takeAssigned().length > 0) replacing.unshift(handler);
  });
  // What comes after `await next()` runs from the innermost middleware outwards.
  for (const handler of replacing) response.replaceBy(() => exchange.call(handler, [context, exchange.next]));
}

function contextOf(exchange: Exchange, response: FinalResponse): Tracked {
  const request = requestOf(exchange);
  const variables = new Map<string | undefined, Value>();
  const done: Value = { kind: "tracked", subject: variables, isDetail: true };
  const doing = (work: (call: Call) => unknown): Value =>
    method((call) => {
      work(call);
      return done;
    });
  const get = (key = ""): Value => {
    const kind = SENDERS.get(key);
    if (kind) return method(({ args, node }) => send(exchange, kind, args, node));
    if (key === "req") return request;
    if (key === "res") return response.value;
    if (key === "status") return doing(({ args }) => exchange.setStatus(args[0]));
    if (key === "header") return doing(({ args }) => exchange.setHeaders(args));
    if (key === "notFound") return doing(({ node }) => exchange.send("none", undefined, node, constant(404)));
    if (key === "redirect") return doing(({ node }) => exchange.redirect(node));
    if (key === "render") return doing(({ node }) => exchange.send("file", undefined, node));
    if (key === "set") return doing(({ args }) => variables.set(textOf(args[0]), args[1] ?? UNKNOWN));
    return key === "get" ? method(({ args }) => variables.get(textOf(args[0])) ?? UNKNOWN) : UNKNOWN;
  };
  return {
    kind: "tracked",
    subject: request,
    stakes: [REQUEST, REPLY],
    get,
    calledUnknown: (call) => checkRequestCall(exchange, OTHER_METHODS, call),
    set: (key, value) => void (key === "res" && response.assign(value)),
    passedTo: ({ node }) => void (calledName(node) === "streamSSE" && (exchange.endlessAt ??= node)),
  };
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
      case "bytes":
        return method(({ node }) => loseStream(exchange, node));
      case "body":
        return loseStream(exchange, exchange.node);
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
      case "clone":
        return method(({ node }) =>
          exchange.isShared
            ? UNKNOWN
            : exchange.lose({ reason: "it reads a copy of the request", node, stakes: [REQUEST] }),
        );
      case "url":
        return urlOf(exchange);
      case "headers":
        return rawHeadersOf(exchange);
      default:
        return key === "raw" ? request : UNKNOWN;
    }
  };
  const request: Tracked = {
    kind: "tracked",
    subject: get,
    stakes: [REQUEST],
    get,
    calledUnknown: (call) => checkRequestCall(exchange, OTHER_METHODS, call),
  };
  return request;
}

/** `c.req.raw.headers.get("x-build")` */
function rawHeadersOf({ flow, headers }: Exchange): Value {
  const read = method(({ args, node }) => flow.incidentally(node, () => headers.read(textOf(args[0]))));
  return { kind: "tracked", subject: read, isDetail: true, get: (key) => (key === "get" ? read : UNKNOWN) };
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
