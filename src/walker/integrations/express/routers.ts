import { callBack } from "../../flow/calls";
import { recovered } from "../../flow/classes";
import { flattened, method, optionsOf, textOf, UNKNOWN, type Call, type Library, type Value } from "../../flow/values";
import { REPLY, REQUEST, ROUTES } from "../../http/losses";
import { checkRouterCall, type OtherMethods } from "../../http/other-members";
import { isAnyOrUnknown } from "../../http/shapes";
import {
  addHolder,
  addRoute,
  isExported,
  isFrom,
  isPath,
  isUnseen,
  lastNameOf,
  mount,
  NO_PATH,
  pathOf,
  routerIn,
  VERBS,
} from "../../http/server";
import type { Router, Server, WrittenPath } from "../../http/server";
import { loseInEachRoute, loseReplacedSender } from "../../http/unread-settings";
import { Question } from "../../source/memo";
import { addParamHandler } from "./params";

export const PACKAGES = ["express", "express-promise-router"];

/** `ws` comes from express-ws. */
const ROUTE_METHODS = [...VERBS, "all", "ws", "search", "copy", "move", "purge", "trace", "propfind", "report"];
const CHAINED = ["enable", "disable", "engine"];
const OTHER_METHODS: OtherMethods = {
  packages: [...PACKAGES, "express-serve-static-core"],
  quiet: ["enabled", "disabled", "path", "render", "on", "init", "defaultConfiguration"],
};
/** The settings that take a function, with what that may change. */
const SETTINGS = new Map([
  ["json replacer", REPLY],
  ["query parser", REQUEST],
]);

const ADDED_TO_REQUESTS = new Question<Map<string, Value>>();

/** What is assigned to `app.request`, which each request inherits from. */
export function addedToRequests(flow: Server["flow"]): Map<string, Value> {
  return flow.code.memo.remember(flow, ADDED_TO_REQUESTS, () => new Map());
}

export function makesRouter(callee: Library): boolean {
  return isFrom(callee, PACKAGES) && isExported(callee) && ["default", "Router"].includes(lastNameOf(callee));
}

export function makesApp(callee: Library): boolean {
  return callee.specifier === "express" && lastNameOf(callee) === "default";
}

export function expressRouter(server: Server, router: Router): Value {
  const members = new Map<string, Value>();
  const chained = (work: (call: Call) => void): Value =>
    method((call) => {
      server.visited.add(call.node);
      // A request does not change the routes.
      if (server.flow.phase === server.flow.setup) work(call);
      return call.method === "get" && call.args.length === 1 ? UNKNOWN : value;
    });
  const get = (key: string | undefined): Value => {
    if (key === undefined || ROUTE_METHODS.includes(key)) {
      return chained(({ args: [path, ...handlers], node }) => {
        // With one argument, `get` reads a setting.
        if (handlers.length === 0) return;
        addRoute(server, router, { verb: key?.toUpperCase(), path: pathOf(path), handlers: flattened(handlers), node });
      });
    }
    if (key === "use") return chained((call) => use(server, router, call));
    if (key === "set") return chained((call) => set(server, router, call));
    if (key === "param") return chained((call) => addParamHandler(server, router, call));
    if (key === "request") return requestOfAll(server);
    if (key === "response") return responseOfAll(server, router);
    if (key === "route") return method((call) => routeAt(server, router, call));
    if (key === "listen") return method((call) => listen(server, call));
    return CHAINED.includes(key) ? chained(() => {}) : (members.get(key) ?? UNKNOWN);
  };
  const value: Value = {
    kind: "tracked",
    subject: router,
    stakes: [ROUTES],
    get,
    calledUnknown: (call) => checkRouterCall(server, router, OTHER_METHODS, call),
    set: (key, member) => void members.set(key, member),
    heldBy: (node) => addHolder(router, node),
  };
  return value;
}

function set(server: Server, router: Router, { args: [name, value], node }: Call): void {
  const stake = SETTINGS.get(textOf(name) ?? "");
  if (stake !== undefined && value && optionsOf(value).some(({ kind }) => kind !== "constant"))
    loseInEachRoute(server, router, { reason: `the setting "${textOf(name)}" is not read`, node, stakes: [stake] });
}

function requestOfAll({ flow }: Server): Value {
  const added = addedToRequests(flow);
  return { kind: "tracked", subject: added, isDetail: true, set: (key, value) => void added.set(key, value) };
}

/** `app.response`, which each response inherits from. */
function responseOfAll(server: Server, router: Router): Value {
  const replace = (key: string, { source }: Value): void =>
    loseReplacedSender(server, router, key, source?.node ?? router.node);
  return { kind: "tracked", subject: replace, isDetail: true, set: replace };
}

function use(server: Server, router: Router, { args, node }: Call): void {
  const [first = UNKNOWN, ...more] = args;
  const mounts = flattened(more).some((it) => routerIn(it));
  const hasPath = more.length > 0 && (isPath(server, first) || (mounts && mayBePath(server, first)));
  const path = hasPath ? pathOf(args[0]) : NO_PATH;
  for (const given of flattened(args.slice(hasPath ? 1 : 0))) {
    const handler = recovered(server.flow, given);
    const children = optionsOf(handler).flatMap((option) => routerIn(option) ?? []);
    for (const child of children) mount(server, router, path, child);
    // A function of four parameters handles errors.
    const isForErrors = handler.kind === "function" && handler.node.parameters.length === 4;
    if (children.length === 0 && !isForErrors && !isUnseen(server, expressRouter(server, router), handler, node))
      router.entries.push({ kind: "middleware", path, handlers: [handler], node });
  }
}

/** A wrong prefix would go unnoticed, so a value without a type counts as one, unless a call has just made it. */
function mayBePath({ flow }: Server, value: Value): boolean {
  const node = value.kind === "unknown" && !value.args ? value.source?.node : undefined;
  return node !== undefined && isAnyOrUnknown(flow.code.checker.getTypeAtLocation(node));
}

/** What `all` is given stands before the handlers of each later verb. */
function routeAt(server: Server, router: Router, call: Call): Value {
  server.visited.add(call.node);
  const path: WrittenPath = pathOf(call.args[0]);
  const shared: Value[] = [];
  const get = (key: string | undefined): Value =>
    method(({ args, node }) => {
      server.visited.add(node);
      const handlers = [...shared, ...flattened(args)];
      if (key === "all") shared.push(...flattened(args));
      addRoute(server, router, { verb: key?.toUpperCase(), path, handlers, node });
      return route;
    });
  const route: Value = { kind: "tracked", subject: shared, get };
  return route;
}

function listen({ flow }: Server, { args, node }: Call): Value {
  for (const argument of args) if (argument.kind === "function") callBack(flow, argument, node);
  return UNKNOWN;
}
