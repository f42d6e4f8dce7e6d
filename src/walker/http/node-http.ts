import { ts } from "ts-morph";
import { callBack } from "../flow/calls";
import { nameInMessages } from "../flow/losses";
import { constant, method, optionsOf, textOf, UNKNOWN, type Call, type Tracked, type Value } from "../flow/values";
import { calledName } from "../values/functions";
import type { Exchange } from "./exchange";
import { isHarmless, isWatching } from "./harmless";
import { REPLY, REQUEST } from "./losses";
import { checkRequestCall, type OtherMethods } from "./other-members";
import { urlOf } from "./urls";

/* The request and the response as the handlers of Express and Fastify get them. */

const STATUS_SETTERS = ["status", "code"];
const HEADER_SETTERS = ["set", "header", "headers", "setHeader", "append"];
const CHAINED = ["location", "links", "vary", "cookie", "setCookie", "clearCookie", "removeHeader"];
/** These members send nothing. */
const QUIET = [
  ...["on", "once", "off", "emit", "get", "getHeader", "getHeaders", "hasHeader", "flushHeaders", "setTimeout"],
  ...["locals", "log", "req", "request", "server", "app", "headersSent", "sent", "statusCode", "then", "jwtSign"],
];
/** These send no body, and do not end the reply. */
const BESIDE_BODY = [
  ...["hijack", "writeEarlyHints", "writeContinue", "writeProcessing", "cork", "uncork", "flush"],
  ...["trailer", "hasTrailer", "removeTrailer", "addTrailers", "addListener", "removeListener", "setMaxListeners"],
];
const LISTENING = ["on", "once", "addListener", "prependListener", "prependOnceListener"];
const REQUEST_METHODS: OtherMethods = {
  packages: ["express", "express-serve-static-core", "fastify", "node"],
  quiet: [
    ...["accepts", "acceptsCharsets", "acceptsEncodings", "acceptsLanguages", "is", "range", "next"],
    ...["destroy", "setTimeout", "setEncoding", "pause", "resume", "isPaused", "unpipe", "emit", "off"],
    ...["removeListener", "removeAllListeners", "setMaxListeners", "listenerCount", "setDecorator", "getDecorator"],
    ...["getValidationFunction", "compileValidationSchema", "validateInput"],
  ],
};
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

/** `more` gives the members that only one framework has, and `reads` says whether it has read a call of a package. */
export function requestOf(
  exchange: Exchange,
  more: (key: string, request: Value) => Value | undefined,
  reads?: (call: Call) => boolean,
): Tracked {
  const { checker } = exchange.flow.code;
  const { parts } = exchange;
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
  const self: Tracked = {
    kind: "tracked",
    subject: parts,
    stakes: [REQUEST],
    get: (key = "") => parts.get(key)?.value ?? members.get(key) ?? more(key, self) ?? memberOfRequest(exchange, key),
    calledUnknown: (call) => checkRequestCall(exchange, REQUEST_METHODS, call),
    set: (key, value) => void members.set(key, value),
    heldBy: (node) => void (ts.isParameter(node) && declare(node)),
    seenAt: (node) => void (ts.isAssertionExpression(node) && declare(node)),
    passedTo: (call) => (reads?.(call) ? exchange.excuse((loss) => loss.call === call) : passRequest(exchange, call)),
  };
  return self;
}

/** Shared middleware that listens to the body only keeps or counts its bytes. */
export function loseStream(exchange: Exchange, node: ts.Node): Value {
  if (exchange.isShared) return UNKNOWN;
  return exchange.lose({ reason: "it reads the body as a stream", node, stakes: [REQUEST], part: "body" });
}

/** The ways past `body` and `query`. */
function memberOfRequest(exchange: Exchange, key: string): Value {
  if (key === "url" || key === "originalUrl") return urlOf(exchange);
  if (key === "raw") return rawRequestOf(exchange);
  if (!LISTENING.includes(key) && key !== "pipe") return UNKNOWN;
  const listen = method(({ args, node }) => {
    if (key === "pipe" || ["data", "readable"].includes(textOf(args[0]) ?? "")) loseStream(exchange, node);
    for (const argument of args) if (argument.kind === "function") callBack(exchange.flow, argument, node);
    return UNKNOWN;
  });
  return { ...listen, isDetail: true };
}

/** Node's own request, below Fastify's. */
function rawRequestOf(exchange: Exchange): Value {
  const read = (key: string | undefined): Value =>
    exchange.flow.incidentally(exchange.node, () => exchange.headers.read(key));
  const headers: Value = { kind: "tracked", subject: read, isDetail: true, get: read };
  const get = (key = ""): Value => (key === "headers" ? headers : memberOfRequest(exchange, key));
  return {
    kind: "tracked",
    subject: get,
    isDetail: true,
    get,
    calledUnknown: (call) => checkRequestCall(exchange, REQUEST_METHODS, call),
    item: () => loseStream(exchange, exchange.node),
  };
}

/** `schema.parse(request)` checks its parts, so nothing is lost there. */
function passRequest(exchange: Exchange, call: Call): void {
  if (!["parse", "safeParse", "parseAsync", "safeParseAsync"].includes(call.method ?? "")) return;
  for (const [name, part] of exchange.parts) part.value.passedTo?.(call, name);
  const isChecked = [...exchange.parts.values()].some(({ schemas }) => schemas.length > 0);
  if (isChecked) exchange.excuse((loss) => loss.call === call);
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
    get: (key = "") => {
      if (key === "json") checkSendWrapper(exchange, members, response);
      return members.get(key) ?? more?.(key, response) ?? memberOfResponse(exchange, key, response);
    },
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
    passedTo: (call) => passResponse(exchange, call),
  };
  return response;
}

function passResponse(exchange: Exchange, { node }: Call): void {
  const isQuiet = isHarmless(exchange.flow.code, node);
  if (isQuiet && isWatching(node)) return;
  const isPiped = ["pipe", "pipeline"].includes(calledName(node) ?? "");
  const sent = exchange.send(isPiped ? "file" : isQuiet ? "headers" : "unknown", undefined, node);
  if (sent.outcome === "failure") exchange.excuse((loss) => loss.node === node);
}

/** `json` ends in `send`, so what middleware has put in the place of that gets the text, and may send another. */
function checkSendWrapper(exchange: Exchange, members: Map<string, Value>, response: Value): void {
  const wrapper = members.get("send");
  if (wrapper?.kind !== "function" || exchange.flow.stack.some(({ node }) => node === wrapper.node)) return;
  const text: Value = { kind: "tracked", subject: wrapper, isDetail: true };
  const sent = exchange.sentBy(() => exchange.aside(() => exchange.call({ self: response, ...wrapper }, [text])));
  const isText = (value: Value): boolean => value.kind === "tracked" && value.subject === wrapper;
  if (sent.some(({ outcome, value }) => outcome === "success" && value && !optionsOf(value).every(isText)))
    exchange.rewrittenBy = "replacement of send()";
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
    case "serializer":
      return chained(({ node }) => exchange.lose({ reason: "it has a serializer of its own", node, stakes: [REPLY] }));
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
    case "write":
      return chained(({ node }) => exchange.write(node));
    case "sendStatus":
      return chained(({ args, node }) => exchange.send("none", undefined, node, args[0]));
    case "sendFile":
    case "download":
    case "render":
    case "view":
      return chained(({ node }) => exchange.send("file", undefined, node));
    case "redirect":
      return chained(({ node }) => exchange.redirect(node));
    default:
      return QUIET.includes(key) ? UNKNOWN : { ...chained((call) => callAdded(exchange, key, call)), isDetail: true };
  }
}

/** A method that a plugin has added may send anything. */
function callAdded(exchange: Exchange, key: string, call: Call): void {
  const { node } = call;
  if (ERROR_SENDERS.includes(key)) exchange.send("unknown", undefined, node, constant(400));
  else if (BESIDE_BODY.includes(key) || isHarmless(exchange.flow.code, node)) exchange.send("headers", undefined, node);
  else if (isResultUsed(node)) exchange.send("unknown", undefined, node);
  else exchange.sendUnseen(`what ${nameInMessages(node.expression)} sends is not known`, node, call);
}

/** `const hint = res.translate(key)` asks for something, and is no reply. */
function isResultUsed({ parent }: ts.Node): boolean {
  const isKept = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isKept || ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent);
}

/** `request.get("x-build")` */
export function headerReader(exchange: Exchange): Value {
  return method(({ args, node }) => {
    const name = textOf(args[0]);
    if (args.length > 0 && name === undefined && !exchange.isShared)
      exchange.lose({ reason: "the name of a header is no constant", node, stakes: [REQUEST], part: "header" });
    return args.length === 0 ? exchange.headers.value : exchange.headers.read(name);
  });
}

/** Whether a handler is wholly the code of a package. */
export function isForeign(handler: Value): boolean {
  return optionsOf(handler).every(({ kind }) => kind === "library" || kind === "constant");
}
