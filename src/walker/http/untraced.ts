import { ts } from "ts-morph";
import type { Loss } from "../flow/losses";
import { mentions } from "../flow/conditions";
import { commentOf, tagText } from "../source/comments";
import type { Reporter } from "../source/problems";
import { acceptTags } from "../source/tag-check";
import { addsRoute } from "./discovery";
import { Exchange } from "./exchange";
import { isInPackage } from "./excuses";
import type { Layout } from "./layout";
import { reportMissingRoutes, ROUTES } from "./losses";
import { ADDRESS_NAME, isForOwnPath } from "./other-replies";
import { routerIn, type Framework, type RouteEntry, type Router, type Server } from "./server";

/* The routes that a server may have beyond those that were found. */

/** When the user chose a whole app, a router that nothing is seen to mount may well be a part of it. */
export function reportUntraced(reporter: Reporter, server: Server, layout: Layout, chosen: ReadonlySet<ts.Node>): void {
  const placed = new Set(layout.routes.map(({ root }) => root));
  const isChosen = (router: Router): boolean => router.holders.some((holder) => chosen.has(holder));
  const hasApp = server.routers.some((router) => router.isApp && isChosen(router));
  for (const router of server.routers) {
    if (router.isMounted || placed.has(router) || isChosen(router) || !hasRoutes(router)) continue;
    const isMeant = router.holders.length === 0 ? reporter.options.all : hasApp && !router.isApp;
    if (!isMeant || router.holders.some((holder) => reporter.annotations.of(holder).ignored)) continue;
    reporter.problems.report("routeUntraced", { what: "This router" }, router.holders[0] ?? router.node);
  }
  for (const call of server.strays.filter((it) => !server.visited.has(it))) {
    const comment = commentOf(ts.findAncestor(call, ts.isStatement)!);
    acceptTags(reporter, call.getSourceFile(), comment, ["csIgnore"]);
    const what = addsRoute(call) ? "This route" : "What this adds";
    if (tagText(comment, "csIgnore") === undefined) reporter.problems.report("routeUntraced", { what }, call);
  }
}

/** An app is given to packages all the time, to be served or documented. Those that add routes have their own warning. */
export function reportSetUpLosses(reporter: Reporter, { flow }: Server, layout: Layout): void {
  const [anyOwner] = layout.owners.values();
  for (const loss of flow.setup.losses.filter(({ call }) => !call || !isInPackage(flow, call))) {
    const routers = loss.tracked.flatMap((value) => routerIn(value) ?? []);
    const owner = routers.length > 0 ? routers.map((it) => layout.owners.get(it)).find(Boolean) : anyOwner;
    // A verb that is no constant is told with its route.
    if (owner && !ts.isElementAccessExpression(loss.node)) reportMissingRoutes(reporter, layout.keyOf(owner), [loss]);
  }
}

/** `app.use((req, res, next) => req.path === "/ping" ? res.json(1) : next())` is a route in all but name. */
export function reportHiddenRoutes(reporter: Reporter, { flow }: Server, layout: Layout, framework: Framework): void {
  for (const { entry, owner, isIgnored } of layout.middleware) {
    const looksAtPath = entry.handlers.some(
      (it) => it.kind === "function" && mentions(reporter, it.node, ADDRESS_NAME, 0),
    );
    if (isIgnored || !looksAtPath) continue;
    const exchange = new Exchange(flow, entry.node);
    const route: RouteEntry = { ...entry, kind: "route", verb: "ALL", handlers: [] };
    framework.serve(exchange, route, [{ ...entry, kind: "middleware" }], () => []);
    const answers = exchange.otherSent.filter(({ outcome, value }) => outcome === "success" && value);
    const reason = "this middleware picks paths to answer by itself";
    const own = answers.filter((it) => isForOwnPath(reporter, it));
    const losses = own.map(({ node }): Loss => exchange.lose({ reason, node, stakes: [ROUTES] }).loss!);
    reportMissingRoutes(reporter, layout.keyOf(owner), losses);
  }
}

export function hasRoutes(start: Router): boolean {
  const routers = new Set([start]);
  for (const { entries } of routers) {
    if (entries.some(({ kind }) => kind === "route")) return true;
    for (const entry of entries) if (entry.kind === "mount") routers.add(entry.child);
  }
  return false;
}
