import { ts } from "ts-morph";
import { formatPath, routeKey, type IgnoredRoute } from "../../model/api";
import { formatLocation } from "../../model/diagnostics";
import { isTestFile } from "../compiler/candidates";
import { namespaceOf } from "../compiler/symbols";
import { ignoredRoute } from "./methods";
import { joinPath } from "./paths";
import type { DraftAddress, DraftApi, NamedRoute } from "../seam/draft-api";
import type { DraftService, ServiceFinder } from "../seam/integration";
import type { Reader } from "../seam/reader";
import { Question } from "../source/memo";
import { addressOf, isBelow, isHttpMethod, namedEntriesOf, verbOf, writtenPathsOf, type NamedEntry } from "./addresses";
import { serverOf } from "./discovery";
import { Exchange } from "./exchange";
import { chosenAmong, clientNamesOf, isAskedFor, routersOf } from "./holders";
import { Layout, type PlacedRoute } from "./layout";
import { reportLosses } from "./losses";
import { replyOf } from "./reply";
import { parametersOf } from "./request";
import { countUnreached } from "./second-count";
import { describedRoute, subjectOf, type Subject } from "./subject";
import type { Framework, Middleware, RouteEntry, Router, Server } from "./server";
import { hasRoutes, reportHiddenRoutes, reportSetUpLosses, reportUntraced } from "./untraced";

const CLIENT_NAMES = new Question<string[]>();

/** Makes a client of each router that is tagged or selected. */
export function routerFinder(framework: Framework): ServiceFinder {
  return {
    isService: (node, code) => ts.isVariableDeclaration(node) && routersOf(serverOf(code, framework), node).length > 0,
    chosenIn: (files, code) =>
      chosenAmong(code, files, () => serverOf(code, framework).routers.flatMap(({ holders }) => holders)),
    read: (nodes, reader, earlier) => new Clients(reader, framework, nodes, earlier).read(),
    // Any file may mount a router, or hand the app to a function.
    maySetUp: (path) => !isTestFile(path),
  };
}

class Clients {
  private readonly server: Server;
  private readonly layout: Layout;
  private readonly names: Set<string>;
  /** The routes that a contract describes. */
  private readonly described: Set<string>;
  /** For each app, the first route that answers each verb and path. */
  private readonly answered = new Map<Router, Map<string, ts.Node>>();
  /** The routes of each client. */
  private readonly placed = new Map<ts.NamedDeclaration, PlacedRoute[]>();
  /** The request that was taken through each route that got a method. */
  private readonly served = new Map<Exchange, Subject>();

  constructor(
    private readonly reader: Reader,
    private readonly framework: Framework,
    private readonly chosen: readonly ts.NamedDeclaration[],
    earlier: readonly DraftService[],
  ) {
    this.server = serverOf(reader, framework);
    this.layout = new Layout(reader, this.server, new Set(chosen));
    for (const route of this.layout.routes) {
      if (!this.placed.has(route.owner)) this.placed.set(route.owner, []);
      this.placed.get(route.owner)!.push(route);
    }
    const apis = earlier.filter((service) => "routes" in service);
    this.names = new Set(apis.map(({ name }) => name));
    // A server of another framework may have the same path for a route of its own.
    const contracts = apis.filter(({ matching }) => matching === undefined);
    this.described = new Set(contracts.flatMap(({ routes }) => routes.map(routeKey)));
  }

  read(): DraftApi[] {
    const { reader, server, layout, framework } = this;
    reportUntraced(reader, server, layout, new Set(this.chosen));
    reportSetUpLosses(reader, server, layout);
    reportHiddenRoutes(reader, server, layout, framework);
    for (const holder of this.chosen.filter((it) => isAskedFor(this.reader, it))) {
      const isEmpty = routersOf(this.server, holder).every((router) => !hasRoutes(router));
      if (isEmpty) this.reader.problems.report("routerEmpty", { name: this.layout.keyOf(holder) }, holder);
    }
    const apis = [...this.placed.keys()].flatMap((owner) => this.apiOf(owner, this.nameOf(owner)) ?? []);
    countUnreached(server.flow, framework.packages, [...this.served.keys()]);
    for (const [exchange, subject] of this.served) reportLosses(reader, subject, exchange.losses);
    return apis;
  }

  /** Of the names that fit, the first that no other client wants. */
  private nameOf(owner: ts.NamedDeclaration): string {
    const rename = this.reader.annotations.of(owner).rename;
    if (rename !== undefined) return rename;
    const namesOf = (holder: ts.NamedDeclaration): string[] =>
      this.reader.memo.remember(holder, CLIENT_NAMES, () => {
        const isMounted = this.placed.get(holder)!.some(({ isOwnerNested }) => isOwnerNested);
        return clientNamesOf(this.reader, holder, isMounted);
      });
    const wanted = new Set(
      [...this.placed.keys()].filter((other) => other !== owner).map((other) => namesOf(other)[0]),
    );
    const [first, ...more] = namesOf(owner);
    const choices = [...[first!, ...more].filter((name) => !wanted.has(name)), first!, `${first}Routes`];
    let name = choices.find((it) => !this.names.has(it));
    for (let count = 2; name === undefined || this.names.has(name); count++) name = `${first}${count}`;
    this.names.add(name);
    return name;
  }

  private apiOf(owner: ts.NamedDeclaration, name: string): DraftApi | undefined {
    const { reader } = this;
    const placed = this.placed.get(owner)!;
    const client = { name, namespace: namespaceOf(owner), holder: owner, key: this.layout.keyOf(owner) };
    const routes: NamedRoute[] = [];
    const ignoredRoutes: IgnoredRoute[] = [];
    const taken = new Map<string, ts.Node>();
    for (const named of namedEntriesOf(this.server, placed)) {
      reader.problems.current = named.node;
      const subject = subjectOf(reader, client, named, this.framework.reads);
      const isIgnored = named.places[0].isIgnored || subject.annotation.ignored;
      const verb = verbOf(named.places[0]);
      const written = writtenPathsOf(named, this.ownPathsOf(named, subject, isIgnored));
      if (written.length === 0) continue;
      subject.path = written[0]!;
      subject.label = `${verb ?? "The route"} ${subject.path}`;
      if (!isHttpMethod(verb)) {
        if (!isIgnored) this.reportOtherVerb(named, subject);
        continue;
      }
      const address = addressOf(reader, verb, written);
      if (!isAskedFor(reader, owner) && this.described.has(routeKey(address))) continue;
      if (isIgnored) ignoredRoutes.push(ignoredRoute(reader, address, routes.length, named.node));
      else routes.push(...this.routeOf(named, subject, address, taken));
    }
    if (routes.length === 0) return undefined;
    const mounts = new Set(placed.map((it) => it.mounts[0]!));
    const prefix = mounts.size === 1 ? [...mounts][0]! : "";
    const { matching } = this.framework;
    return {
      name,
      namespace: client.namespace,
      node: owner,
      prefix,
      routes,
      ignoredRoutes,
      matching,
      mayBeUnmounted: true,
    };
  }

  private ownPathsOf({ places: [{ entry }], node }: NamedEntry, subject: Subject, isIgnored: boolean): string[] {
    const configured = subject.annotation.setting("path");
    if (configured !== undefined) return [configured];
    const { texts, isAssumed, node: written = node } = entry.path;
    const key = subject.overrideKey;
    if (isIgnored || entry.kind !== "route") return texts;
    if (texts.length === 0) this.reader.problems.report("pathUnknown", { what: "This route", key }, written);
    else if (isAssumed) this.reader.problems.report("pathAssumed", { path: texts[0]!, key }, written);
    return texts;
  }

  private serve({ places: [{ entry, middleware, scopes }] }: NamedEntry, subject: Subject): Exchange {
    const guards = middleware.filter(({ paths }) => paths.some((prefix) => isBelow(subject.path, prefix)));
    const route: RouteEntry = entry.kind === "route" ? entry : { ...entry, kind: "route", verb: "ALL" };
    const exchange = new Exchange(this.server.flow, entry.node);
    const earlier = guards.map((guard) => guard.entry);
    const later = (): Middleware[] =>
      [...new Set(scopes.flat())].filter((it) => !middleware.includes(it)).map((it) => it.entry);
    this.framework.serve(exchange, route, earlier, later);
    return exchange;
  }

  /** What never succeeds is middleware, or the answer to unknown paths. */
  private reportOtherVerb(named: NamedEntry, subject: Subject): void {
    const [{ entry }] = named.places;
    const verb = verbOf(named.places[0]);
    if (verb === "ALL") {
      const { sent } = this.serve(named, subject);
      // What middleware sends after `next()` replaces the reply of another route.
      const own = sent.filter(({ isAfterNext }) => !isAfterNext || entry.kind === "route");
      const answers = own.some(
        ({ outcome, kind }) =>
          outcome === "success" && kind !== "headers" && (kind !== "unknown" || entry.kind === "route"),
      );
      if (!answers) return;
    }
    const reasons: Record<string, string> = { ALL: "it takes any verb", WS: "it is a WebSocket" };
    const reason = verb === undefined ? "its verb is no constant" : (reasons[verb] ?? `a REST client has no ${verb}`);
    this.reader.problems.report(
      "routeUnserved",
      { route: subject.label, key: subject.overrideKey, reason },
      named.node,
    );
  }

  private routeOf(
    named: NamedEntry,
    subject: Subject,
    address: DraftAddress,
    taken: Map<string, ts.Node>,
  ): NamedRoute[] {
    const { reader } = this;
    const [{ root, isPhantom, guess }] = named.places;
    const exchange = this.serve(named, subject);
    if (this.isMiddleware(named, address, exchange)) return [];

    const answered = this.answered.get(root) ?? new Map<string, ts.Node>();
    this.answered.set(root, answered);
    const key = routeKey(address);
    const first = answered.get(key) ?? taken.get(key);
    if (first) {
      const reason = `the route at ${formatLocation(reader.sources.locate(first))} has the same path`;
      const route = `${address.method} ${formatPath(address.path)}`;
      reader.problems.report("routeUnserved", { route, key: subject.overrideKey, reason }, named.node);
      return [];
    }
    answered.set(key, named.node);
    taken.set(key, named.node);
    this.served.set(exchange, subject);
    if (isPhantom)
      reader.problems.report("routePhantom", { route: subject.label, key: subject.overrideKey }, named.node);
    else if (guess) {
      const details = { route: subject.label, key: subject.overrideKey, reason: guess.reason };
      const place = formatLocation(reader.sources.locate(guess.node));
      reader.problems.report("routeGuessed", { ...details, place }, named.node);
    }
    const request = parametersOf(reader, subject, exchange, address);
    const reply = address.method === "HEAD" ? ({ kind: "none" } as const) : replyOf(reader, subject, exchange);
    return [{ ...describedRoute(subject), ...address, ...request, reply }];
  }

  /** It is added as a route, but it answers a browser's preflight or unknown paths, or stands before another route. */
  private isMiddleware(
    { places }: NamedEntry,
    { method, path }: DraftAddress,
    { sent, onlyPassesOn }: Exchange,
  ): boolean {
    if (method === "OPTIONS" && sent.every(({ kind }) => kind === "unknown" || kind === "headers" || kind === "none"))
      return true;
    const isCatchAll = path.some((part) => "key" in part && part.wildcard);
    const onlyFails = sent.length > 0 && sent.every(({ outcome }) => outcome === "failure");
    if (isCatchAll && (onlyFails || onlyPassesOn)) return true;
    const spell = (route: PlacedRoute): string =>
      `${verbOf(route)} ${joinPath(route.mounts[0]!, route.below, ...route.entry.path.texts)}`;
    if (!onlyPassesOn) return false;
    const later = this.layout.routes.slice(this.layout.routes.indexOf(places[0]) + 1);
    return later.some((route) => !places.includes(route) && spell(route) === spell(places[0]));
  }
}
