import { recovered } from "../../flow/classes";
import { memberOf } from "../../flow/members";
import { flattened, isNullish, method, textOf, UNKNOWN, type Call, type Library, type Value } from "../../flow/values";
import { isInPackage } from "../../http/excuses";
import { ROUTES } from "../../http/losses";
import { checkRouterCall, type OtherMethods } from "../../http/other-members";
import {
  addHolder,
  addRoute,
  isExported,
  isFrom,
  isPath,
  isUnseen,
  lastNameOf,
  mount,
  newRouter,
  NO_PATH,
  pathOf,
  routerIn,
  VERBS,
} from "../../http/server";
import type { Router, Server } from "../../http/server";
import { loseRoutes } from "../../http/unread-settings";

export const PACKAGES = ["hono", "@hono/zod-openapi"];

const CHAINED = ["onError", "notFound", "doc", "doc31"];
const OTHER_METHODS: OtherMethods = {
  packages: PACKAGES,
  quiet: ["request", "fire", "getPath", "getOpenAPIDocument", "getOpenAPI31Document"],
};

/** The app that each `app.fetch` belongs to. */
const fetched = new WeakMap<object, Router>();

/** What `basePath` returns shares its routes with the app that it was called on. */
const bases = new WeakMap<Router, Router>();

export function makesRouter(callee: Library): boolean {
  const name = lastNameOf(callee);
  return (
    isFrom(callee, PACKAGES) && (name === "createApp" || (isExported(callee) && ["Hono", "OpenAPIHono"].includes(name)))
  );
}

export function honoApp(server: Server, router: Router): Value {
  // A route without a path has that of the one before.
  let path = NO_PATH;
  const add = (verb: string | undefined, args: Value[], node: Call["node"], options?: Value): void => {
    const hasPath = args.length > 1 && isPath(server, args[0]!);
    if (hasPath) path = pathOf(args[0]);
    const handlers = flattened(args.slice(hasPath ? 1 : 0));
    addRoute(server, router, {
      verb: handlers.some(isUpgrade) ? "WS" : verb?.toUpperCase(),
      path,
      handlers,
      node,
      options,
    });
  };
  const change = (key: string | undefined, { args, node }: Call): void => {
    const [first = UNKNOWN, ...more] = args;
    if (key === undefined || key === "all" || VERBS.includes(key)) add(key, args, node);
    if (key === "on") for (const verb of flattened([first])) add(textOf(verb), more, node);
    if (key === "openapi") {
      const options = first.kind === "library" ? (first.steps.at(-1)!.args?.[0] ?? UNKNOWN) : first;
      const member = (name: string): Value => memberOf(server.flow, options, name);
      path = pathOf(member("path"));
      add(textOf(member("method")), more.slice(0, 1), node, options);
    }
    if (key === "use") {
      const hasPath = isPath(server, first);
      router.entries.push({
        kind: "middleware",
        path: hasPath ? pathOf(first) : NO_PATH,
        handlers: hasPath ? more : args,
        node,
      });
    }
    if (key === "mount") mountHandler(server, router, args, node);
    const mounted = key === "route" && more[0] ? recovered(server.flow, more[0]) : undefined;
    const child = mounted && routerIn(mounted);
    if (child) mount(server, router, pathOf(first), baseOf(child));
    else if (mounted) isUnseen(server, value, mounted, node);
  };
  const get = (key: string | undefined): Value => {
    if (key === "fetch") return fetchOf(router);
    if (key === "basePath") return method((call) => withBasePath(server, router, call));
    if (key !== undefined && ![...VERBS, "all", "on", "openapi", "use", "route", "mount", ...CHAINED].includes(key))
      return UNKNOWN;
    return method((call) => {
      server.visited.add(call.node);
      if (server.flow.phase === server.flow.setup) change(key, call);
      return value;
    });
  };
  const value: Value = {
    kind: "tracked",
    subject: router,
    stakes: [ROUTES],
    get,
    calledUnknown: (call) => checkRouterCall(server, router, OTHER_METHODS, call),
    heldBy: (node) => addHolder(router, node),
    // It is mounted in an app that is not known.
    passedTo: ({ method: name }) => void (name === "route" && (baseOf(router).isApp = false)),
  };
  return value;
}

function fetchOf(router: Router): Value {
  const subject = {};
  fetched.set(subject, router);
  return { kind: "tracked", subject, isDetail: true };
}

/** `app.mount("/admin", admin.fetch)` takes the prefix off the path, unless its options replace the request. */
function mountHandler(
  server: Server,
  router: Router,
  [path, handler = UNKNOWN, options]: Value[],
  node: Call["node"],
): void {
  const child = handler.kind === "tracked" ? fetched.get(handler.subject) : undefined;
  const keepsRequest =
    !options || options.kind === "function" || isNullish(memberOf(server.flow, options, "replaceRequest"));
  if (child && keepsRequest) mount(server, router, pathOf(path), baseOf(child));
  else if (!isInPackage(server.flow, { callee: handler }))
    loseRoutes(server, router, "what mount() serves is not read", node);
}

function withBasePath(server: Server, router: Router, { args, node }: Call): Value {
  const child = newRouter(server, node, true);
  child.sharesMiddleware = true;
  bases.set(child, baseOf(router));
  mount(server, router, pathOf(args[0]), child);
  return honoApp(server, child);
}

function baseOf(router: Router): Router {
  return bases.get(router) ?? router;
}

function isUpgrade(handler: Value): boolean {
  return handler.kind === "library" && lastNameOf(handler) === "upgradeWebSocket";
}
