import { callBack, invoke } from "../../flow/calls";
import { recovered } from "../../flow/classes";
import { memberOf, newObject } from "../../flow/members";
import { flattened, isNullish, method, optionsOf, textOf, UNKNOWN } from "../../flow/values";
import type { Call, Library, Value } from "../../flow/values";
import { isInPackage } from "../../http/excuses";
import { REPLY, REQUEST, ROUTES } from "../../http/losses";
import { checkRouterCall, type OtherMethods } from "../../http/other-members";
import {
  addHolder,
  addRoute,
  holderOfFunction,
  isExported,
  isUnseen,
  mount,
  newRouter,
  NO_PATH,
  pathOf,
  VERBS,
} from "../../http/server";
import type { Middleware, Router, Server, WrittenPath } from "../../http/server";
import { checkRouteHook, loseInEachRoute } from "../../http/unread-settings";
import { Question } from "../../source/memo";
import { autoloaded } from "./autoload";

const REQUEST_HOOKS = ["onRequest", "preValidation", "preHandler"];
const REPLY_HOOKS = ["preSerialization", "onSend"];
/** These run when no request does, or when its reply is settled. */
const QUIET_HOOKS = /^(?:on(?:Response|Error|Timeout|RequestAbort|Ready|Listen|Close|Register)|preClose)$/;
const SERIALIZERS = ["setReplySerializer", "setSerializerCompiler"];
const CHAINED = [
  ...["withTypeProvider", "setValidatorCompiler", "setSerializerCompiler", "setErrorHandler", "setNotFoundHandler"],
  ...["addContentTypeParser", "decorateRequest", "addSchema", "decorate", "decorateReply", "addHook", "register"],
  ...["route", "all", "after", "ready", "listen", "setReplySerializer"],
];
const OTHER_METHODS: OtherMethods = {
  packages: ["fastify"],
  quiet: [
    ...["close", "inject", "routing", "addresses", "printRoutes", "printPlugins", "hasRoute", "findRoute", "hasPlugin"],
    ...["getSchema", "getSchemas", "getDecorator", "hasDecorator", "hasRequestDecorator", "hasReplyDecorator"],
    ...["setGenReqId", "setChildLoggerFactory", "childLoggerFactory", "setSchemaErrorFormatter", "errorHandler"],
    ...["hasConstraintStrategy", "addHttpMethod", "validatorCompiler", "serializerCompiler"],
    ...["hasContentTypeParser", "getDefaultJsonParser", "defaultTextParser"],
    // These make room for a parser of the user's own, which takes the same bytes.
    ...["removeContentTypeParser", "removeAllContentTypeParsers"],
  ],
};

/** What plugins leave for each other. */
export interface Shared {
  decorations: Map<string | undefined, Value>;
  requestDecorations: Map<string | undefined, Value>;
  replyDecorations: Map<string | undefined, Value>;
  schemas: Value[];
}

const SHARED_BY_PLUGINS = new Question<Shared>();

export function sharedOf(flow: Server["flow"]): Shared {
  return flow.code.memo.remember(flow, SHARED_BY_PLUGINS, () => ({
    decorations: new Map(),
    requestDecorations: new Map(),
    replyDecorations: new Map(),
    schemas: [],
  }));
}

/** `fp(plugin)` does not call the plugin. */
export function wrappedPlugin(callee: Library, args: Value[]): Value | undefined {
  const isWrapper = callee.specifier === "fastify-plugin" && isExported(callee);
  return isWrapper ? { kind: "library", specifier: callee.specifier, steps: [{ name: "default", args }] } : undefined;
}

export function fastifyInstance(server: Server, router: Router): Value {
  const get = (key: string | undefined): Value => {
    if (key !== undefined && !VERBS.includes(key) && !CHAINED.includes(key))
      return sharedOf(server.flow).decorations.get(key) ?? UNKNOWN;
    return method((call) => {
      server.visited.add(call.node);
      if (server.flow.phase === server.flow.setup) change(server, router, key, call);
      return value;
    });
  };
  const value: Value = {
    kind: "tracked",
    subject: router,
    stakes: [ROUTES],
    get,
    calledUnknown: (call) => checkRouterCall(server, router, OTHER_METHODS, call),
    heldBy: (node) => void (router.isApp && addHolder(router, node)),
  };
  return value;
}

function change(server: Server, router: Router, key: string | undefined, { args, node }: Call): void {
  const { flow } = server;
  const [first = UNKNOWN, second, third] = args;
  const name = textOf(first) ?? "";
  if (key === undefined || key === "all" || VERBS.includes(key)) {
    const options = third || second?.kind === "object" ? second : undefined;
    addDescribed(server, router, {
      verb: key,
      path: first,
      options,
      handler: third ?? (options ? undefined : second),
      node,
    });
  } else if (key === "route") {
    const url = memberOf(flow, first, "url");
    const path = isNullish(url) ? memberOf(flow, first, "path") : url;
    for (const verb of flattened([memberOf(flow, first, "method")]))
      addDescribed(server, router, { verb: textOf(verb), path, options: first, node });
  } else if (key === "register") register(server, router, first, second, node);
  else if (key === "addHook" && second && [...REQUEST_HOOKS, ...REPLY_HOOKS].includes(name)) {
    const replyHook = REPLY_HOOKS.includes(name) ? name : undefined;
    router.entries.push({ kind: "middleware", path: NO_PATH, handlers: [second], node, replyHook });
  } else if (key === "addHook" && second && name === "onRoute") checkRouteHook(server, router, second, node);
  else if (key === "addHook" && second && !QUIET_HOOKS.test(name) && !isInPackage(flow, { callee: second })) {
    const stakes = name === "preParsing" ? [REQUEST] : [REQUEST, REPLY];
    const reason = name === "" ? "the name of a hook is no constant" : `its ${name} hook is not read`;
    loseInEachRoute(server, router, { reason, node, stakes });
  } else if (SERIALIZERS.includes(key) && !isInPackage(flow, { callee: first }))
    loseInEachRoute(server, router, { reason: `what ${key}() is given is not read`, node, stakes: [REPLY] });
  else if (key === "decorate" && second) sharedOf(flow).decorations.set(name, second);
  else if (key === "decorateRequest" && second) decorate(server, router, { to: "request", name, value: second }, node);
  else if (key === "decorateReply" && second) decorate(server, router, { to: "reply", name, value: second }, node);
  else if (key === "addSchema") sharedOf(flow).schemas.push(first);
  else if (key === "after" || key === "ready" || key === "listen") {
    for (const argument of args) if (argument.kind === "function") callBack(flow, argument, node);
  }
}

function decorate({ flow }: Server, router: Router, adds: NonNullable<Middleware["adds"]>, node: Call["node"]): void {
  const { requestDecorations, replyDecorations } = sharedOf(flow);
  (adds.to === "request" ? requestDecorations : replyDecorations).set(adds.name, adds.value);
  router.entries.push({ kind: "middleware", path: NO_PATH, handlers: [], node, adds });
}

interface Added {
  verb: string | undefined;
  path: Value;
  options?: Value;
  handler?: Value;
  node: Call["node"];
}

function addDescribed(server: Server, router: Router, { verb, path, options, handler, node }: Added): void {
  const { flow } = server;
  const option = (key: string): Value[] =>
    options ? flattened([memberOf(flow, options, key)]).filter((it) => !isNullish(it)) : [];
  const isSocket = option("websocket").some((it) => it.kind === "constant" && it.value === true);
  const handlers = [...REQUEST_HOOKS.flatMap(option), ...(handler ? [handler] : option("handler"))];
  const written = pathOf(path);
  // Fastify writes a plain colon twice.
  const texts = written.texts.map((text) => text.replaceAll("::", "\\:"));
  addRoute(server, router, {
    verb: isSocket ? "WS" : verb?.toUpperCase(),
    path: { ...written, texts },
    handlers,
    node,
    options,
  });
}

function register(server: Server, router: Router, given: Value, options: Value | undefined, node: Call["node"]): void {
  const { flow } = server;
  const path = options ? prefixIn(server, options) : NO_PATH;
  if (given.kind === "library" && given.specifier === "@fastify/autoload" && options) {
    const loaded = autoloaded(flow, options, node);
    const scope = newRouter(server, node, false);
    scope.sharesMiddleware = true;
    mount(server, router, path, scope);
    for (const it of loaded) addPlugin(server, scope, it.plugin, it.path, it.options, node);
    return;
  }
  for (const plugin of optionsOf(given)) addPlugin(server, router, plugin, path, options, node);
}

/** Of options that cannot be read, the type tells whether they may have one. */
function prefixIn({ flow }: Server, options: Value): WrittenPath {
  const prefix = memberOf(flow, options, "prefix");
  if (isNullish(prefix)) return NO_PATH;
  if (options.kind === "object" && options.members.has("prefix")) return pathOf(prefix);
  const node = options.source?.node;
  const isDeclared = node && flow.code.checker.getTypeAtLocation(node).getProperty("prefix");
  return isDeclared || prefix.kind === "constant" ? { ...pathOf(prefix), node } : NO_PATH;
}

/** A plugin that `fastify-plugin` wraps works on its parent's instance, and Fastify ignores its prefix. */
function addPlugin(
  server: Server,
  router: Router,
  given: Value,
  path: WrittenPath,
  options: Value | undefined,
  node: Call["node"],
): void {
  const { flow } = server;
  const exported = given.kind === "module" ? memberOf(flow, given, "default") : given;
  const isWrapped = exported.kind === "library" && exported.specifier === "fastify-plugin";
  const [inner = exported, settings] = isWrapped ? (exported.steps[0]!.args ?? []) : [];
  const plugin = recovered(flow, inner);
  if (isUnseen(server, fastifyInstance(server, router), plugin, node) || plugin.kind !== "function") return;
  const encapsulate = settings?.kind === "object" ? settings.members.get("encapsulate")?.value : undefined;
  const isOpen = isWrapped && !(encapsulate?.kind === "constant" && encapsulate.value === true);

  const child = newRouter(server, plugin.node, false);
  if (isOpen) child.sharesMiddleware = true;
  addHolder(child, holderOfFunction(plugin.node));
  if (isWrapped) addHolder(child, exported.declaration);
  mount(server, router, isOpen ? NO_PATH : path, child);
  invoke(flow, { node, callee: plugin, args: [fastifyInstance(server, child), options ?? newObject(flow), UNKNOWN] });
}
