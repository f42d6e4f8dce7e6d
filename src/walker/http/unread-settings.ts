import { ts } from "ts-morph";
import { invoke } from "../flow/calls";
import type { KeyChange } from "../flow/flow";
import { lose } from "../flow/losses";
import { method, UNKNOWN, type Call, type Value } from "../flow/values";
import { REPLY, ROUTES } from "./losses";
import { isFrom, lastNameOf, newRouter, NO_PATH, type Router, type Server } from "./server";

/* The hooks and settings that can change routes, requests or replies, and whose effect is not worked out. */

/** The members of a route's options, and of its schema, that make no difference to a client. */
const QUIET_OPTIONS = [
  ...["config", "logLevel", "logSerializers", "bodyLimit", "errorHandler", "onResponse", "onError", "onTimeout"],
  ...["tags", "security", "hide", "description", "summary", "operationId"],
];
const SENDERS = ["json", "jsonp", "send"];
const NESTED_OPTIONS = /^(?:schema|response|on[A-Z]\w+|pre[A-Z]\w+)$/;

/** Each route of the router gets this loss, whether it was added before or after. */
export function loseInEachRoute(
  { flow }: Server,
  router: Router,
  lost: { reason: string; node: ts.Node; stakes: string[] },
): void {
  const handlers = [method(() => lose(flow, lost))];
  const [first] = router.entries.filter((entry) => entry.kind !== "mount");
  const node = ts.isCallOrNewExpression(router.node)
    ? router.node
    : ts.isCallExpression(lost.node)
      ? lost.node
      : first?.node;
  if (node) router.entries.unshift({ kind: "middleware", path: NO_PATH, handlers, node });
}

/** `rewriting` are the options by which the app may serve a route under another path. */
export function newApp(server: Server, node: Call["node"], options: Value | undefined, rewriting: string[]): Router {
  const app = newRouter(server, node, true);
  for (const key of rewriting.filter((it) => options?.kind === "object" && options.members.has(it)))
    loseRoutes(server, app, `its option "${key}" is not read`, node);
  return app;
}

/** Watches for `express.response.json = …`, which holds for every app. Gives what to call once all apps are known. */
export function watchPrototypes(server: Server, packages: readonly string[]): () => void {
  const replaced: KeyChange[] = [];
  server.flow.setup.onChange = (change) => {
    const { owner, key = "" } = change;
    const isResponse = owner.kind === "library" && isFrom(owner, packages) && lastNameOf(owner) === "response";
    if (isResponse && SENDERS.includes(key)) replaced.push(change);
  };
  return () => {
    for (const app of server.routers.filter(({ isMounted }) => !isMounted))
      for (const { key = "", node } of replaced) loseReplacedSender(server, app, key, node);
  };
}

export function loseReplacedSender(server: Server, router: Router, key: string, node: ts.Node): void {
  if (SENDERS.includes(key))
    loseInEachRoute(server, router, { reason: `${key}() is replaced for all replies`, node, stakes: [REPLY] });
}

export function loseRoutes(server: Server, router: Router, reason: string, node: Call["node"]): Value {
  return lose(server.flow, { reason, node, values: [{ kind: "tracked", subject: router, stakes: [ROUTES] }] });
}

/** A hook that is given the options of each route may only look at them. */
export function checkRouteHook(server: Server, router: Router, hook: Value, node: Call["node"]): void {
  const change = (key: string): Value =>
    QUIET_OPTIONS.includes(key) ? UNKNOWN : loseRoutes(server, router, `an onRoute hook changes "${key}"`, node);
  const partAt = (name: string): Value => ({
    kind: "tracked",
    subject: change,
    isDetail: true,
    get: (key = "") => (["push", "unshift", "splice"].includes(key) ? method(() => change(name)) : memberAt(key)),
    set: change,
    delete: change,
  });
  const memberAt = (key = ""): Value => (NESTED_OPTIONS.test(key) ? partAt(key) : UNKNOWN);
  const options: Value = {
    kind: "tracked",
    subject: router,
    stakes: [ROUTES],
    get: memberAt,
    set: change,
    delete: change,
  };
  invoke(server.flow, { node, callee: hook, args: [options] });
}
