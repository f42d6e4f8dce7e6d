import { ts } from "ts-morph";
import { constant, method, optionsOf, textOf, UNKNOWN, type Call, type Tracked, type Value } from "../flow/values";
import { calledName } from "../values/functions";
import type { Exchange } from "./exchange";
import { REPLY, REQUEST } from "./losses";
import type { RequestPart } from "./request-part";

/* The request and the response as the handlers of Express and Fastify get them. */

const STATUS_SETTERS = ["status", "code"];
const HEADER_SETTERS = ["set", "header", "headers", "setHeader", "append"];
const CHAINED = ["location", "links", "vary", "cookie", "setCookie", "clearCookie", "removeHeader", "serializer"];
/** These members send nothing. */
const QUIET = [
  ...["on", "once", "off", "emit", "get", "getHeader", "getHeaders", "hasHeader", "flushHeaders", "setTimeout"],
  ...["locals", "log", "req", "request", "server", "app", "headersSent", "sent", "statusCode", "then", "jwtSign"],
];
/** Those of @fastify/sensible. */
const ERROR_SENDERS = [
  "badRequest",
  "unauthorized",
  "forbidden",
  "notFound",
  "conflict",
  "internalServerError",
  "callNotFound",
];
/** These only look at the response. */
const HARMLESS_CALLS = new Set(["log", "info", "debug", "warn", "error", "onFinished", "onHeaders"]);

/** The parts of a request by their names there. */
export function partsOf({ body, query, params, headers }: Exchange): Map<string, RequestPart> {
  return new Map(Object.entries({ body, query, params, headers }));
}

/** `more` gives the members that only one framework has. */
export function requestOf(exchange: Exchange, more: (key: string) => Value | undefined): Tracked {
  const { checker } = exchange.flow.code;
  const parts = partsOf(exchange);
  const members = new Map<string, Value>();
  const declare = (node: ts.Node): void => {
    if (exchange.isShared) return;
    const request = checker.getTypeAtLocation(node);
    for (const [name, part] of parts) {
      const property = request.getProperty(name);
      if (property)
        part.declared.push({
          type: checker.getTypeOfSymbol(property),
          node: (node as ts.ParameterDeclaration).type ?? node,
        });
    }
  };
  return {
    kind: "tracked",
    subject: parts,
    stakes: [REQUEST],
    get: (key = "") => parts.get(key)?.value ?? members.get(key) ?? more(key) ?? UNKNOWN,
    set: (key, value) => void members.set(key, value),
    heldBy: (node) => void (ts.isParameter(node) && declare(node)),
    seenAt: (node) => void (ts.isAssertionExpression(node) && declare(node)),
    passedTo: (call) => passRequest(exchange, call),
  };
}

/** `schema.parse(request)` checks its parts. A function of the user's that cannot be followed may read any. */
function passRequest(exchange: Exchange, call: Call): void {
  if (!["parse", "safeParse", "parseAsync", "safeParseAsync"].includes(call.method ?? "")) return;
  for (const [name, part] of partsOf(exchange)) part.value.passedTo?.(call, name);
}

export interface ResponseRules {
  /** The reply that the type of a parameter declares. */
  declaredBy: (response: ts.Type) => ts.Type | undefined;
  /** May give a member before the usual ones. */
  more?: (key: string, response: Value) => Value | undefined;
}

export function responseOf(exchange: Exchange, { declaredBy, more }: ResponseRules): Tracked {
  const { checker } = exchange.flow.code;
  // Middleware may add methods, or wrap `json`.
  const members = new Map<string, Value>();
  const response: Tracked = {
    kind: "tracked",
    subject: members,
    stakes: [REPLY],
    get: (key = "") => members.get(key) ?? more?.(key, response) ?? memberOfResponse(exchange, key, response),
    set: (key, value) => (key === "statusCode" ? exchange.setStatus(value) : void members.set(key, value)),
    heldBy: (node) => {
      const type = ts.isParameter(node) && !exchange.isShared ? declaredBy(checker.getTypeAtLocation(node)) : undefined;
      // The handler's own comes before those of the helpers that it calls, such as one that sends errors.
      const isOwn = exchange.flow.stack.length === 1 || exchange.sent.length === 0;
      // What middleware has put in the place of `json` may send something else.
      const isWrapped = members.has("json") || members.has("send");
      if (type && isOwn && !isWrapped)
        exchange.declaredReplies.push({ type, node: (node as ts.ParameterDeclaration).type ?? node });
    },
    passedTo: ({ node }) => {
      const name = calledName(node) ?? "";
      if (!HARMLESS_CALLS.has(name))
        exchange.send(name === "pipe" || name === "pipeline" ? "file" : "unknown", undefined, node);
    },
  };
  return response;
}

function memberOfResponse(exchange: Exchange, key: string, response: Value): Value {
  const chained = (work: (call: Call) => void): Tracked =>
    method((call) => {
      work(call);
      return response;
    });
  if (STATUS_SETTERS.includes(key)) return chained(({ args }) => exchange.setStatus(args[0]));
  if (HEADER_SETTERS.includes(key)) return chained(({ args }) => exchange.setHeaders(args));
  if (CHAINED.includes(key)) return chained(() => {});
  switch (key) {
    case "raw":
      return response;
    case "type":
    case "contentType":
      return chained(({ args }) => exchange.setHeaders([constant("content-type"), ...args]));
    case "attachment":
      return chained(() => exchange.setHeaders([constant("content-disposition")]));
    case "writeHead":
      return chained(({ args }) => {
        exchange.setStatus(args[0]);
        exchange.setHeaders(args.slice(-1));
      });
    case "json":
    case "jsonp":
      return chained(({ args, node }) => exchange.send("json", args[0], node));
    case "send":
    case "end":
      return chained(({ args, node }) => exchange.send("any", args[0], node));
    case "sendStatus":
      return chained(({ args, node }) => exchange.send("none", undefined, node, args[0]));
    case "write":
    case "sendFile":
    case "download":
    case "render":
    case "view":
      return chained(({ node }) => exchange.send("file", undefined, node));
    case "redirect":
      return chained(({ node }) => exchange.redirect(node));
    default:
      // A method that a plugin has added may send anything.
      return QUIET.includes(key)
        ? UNKNOWN
        : {
            ...chained(({ node }) =>
              exchange.send("unknown", undefined, node, ERROR_SENDERS.includes(key) ? constant(400) : undefined),
            ),
            isDetail: true,
          };
  }
}

/** `request.get("x-build")` */
export function headerReader({ headers }: Exchange): Value {
  return method(({ args }) => (args.length === 0 ? headers.value : headers.read(textOf(args[0]))));
}

/** Whether a handler is wholly the code of a package. */
export function isForeign(handler: Value): boolean {
  return optionsOf(handler).every(({ kind }) => kind === "library" || kind === "constant");
}
