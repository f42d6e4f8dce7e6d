import { ts } from "ts-morph";
import { isInPackages, packageOfImport } from "../compiler/packages";
import { primitiveOf } from "../compiler/types";
import type { Condition } from "../flow/conditions";
import { currentDoubt } from "../flow/doubts";
import type { Flow } from "../flow/flow";
import { lose, nameInMessages, type Loss } from "../flow/losses";
import { flattened, optionsOf, textOf, type Call, type Library, type Value } from "../flow/values";
import type { Exchange } from "./exchange";
import { isInPackage } from "./excuses";
import { ROUTES } from "./losses";

/* What a server has set up once it has started, in terms that Express, Fastify and Hono share. */

/** An app, a router, or what one plugin adds. */
export interface Router {
  /** Where it is made. */
  node: ts.Node;
  /** The variables, fields, default exports and plugin functions that stand for it, the earliest first. */
  holders: ts.NamedDeclaration[];
  /** In the order in which they were added. */
  entries: Entry[];
  /** It can serve requests without being mounted. */
  isApp: boolean;
  isMounted: boolean;
  /** The middleware of its parent is its own, and the other way round. */
  sharesMiddleware?: true;
  /** The one that it was made under. */
  condition?: Condition;
}

export type Entry = RouteEntry | Middleware | Mount;

interface Added {
  /** The one that it was added under. */
  condition?: Condition;
  /** Only edition 1 has it: the condition never holds. */
  isPhantom?: true;
  /** That it is added, or at which path, is a guess. */
  doubt?: Loss;
}

export interface RouteEntry extends Added {
  kind: "route";
  /** In upper case. Undefined when it is no constant. */
  verb: string | undefined;
  path: WrittenPath;
  handlers: Value[];
  node: Call["node"];
  /** The object that describes the route, such as Fastify's with its schemas. */
  options?: Value;
}

export interface Middleware {
  kind: "middleware";
  path: WrittenPath;
  handlers: Value[];
  node: Call["node"];
  /** The name of a hook that gets the reply before it is sent. */
  replyHook?: string;
  /** In place of handlers: a member that each request or reply in its scope has. */
  adds?: { to: "request" | "reply"; name: string; value: Value };
  /** Where it runs for only some of the routes below its path. */
  isFor?: (route: RouteEntry) => boolean;
}

export interface Mount extends Added {
  kind: "mount";
  path: WrittenPath;
  child: Router;
}

export interface WrittenPath {
  /** Several for a list of paths, and none when it is no constant. */
  texts: string[];
  node?: ts.Node;
  /** It is the fallback of a value that is known only when the server runs. */
  isAssumed?: boolean;
  /** In place of `texts`, when a condition chooses one of these. */
  choices?: string[];
  doubt?: Loss;
}

export interface Server {
  flow: Flow;
  routers: Router[];
  /** The calls of routers' methods that the flow has passed. */
  visited: Set<ts.Node>;
  /** Calls that seem to add a route, but that the flow never got to. */
  strays: ts.CallExpression[];
}

/** What differs between the frameworks. */
export interface Framework {
  /** Those that make its routers or declare their types. */
  packages: readonly string[];
  matching: "firstDeclared" | "mostSpecific";
  /** Whether calling this makes a router. */
  makesRouter: (callee: Library) => boolean;
  /** Whether a router of this type is a whole app, where the type tells. */
  isAppType?: (type: ts.Type) => boolean;
  /** The result of a call of a package's export, if that is the framework's business. */
  callLibrary: (server: Server, callee: Library, call: Call) => Value | undefined;
  /** The value by which code adds to a router. */
  valueOf: (server: Server, router: Router) => Value;
  /** Takes one request through the middleware and the handlers of a route. `later` was added after the route. */
  serve: (exchange: Exchange, route: RouteEntry, middleware: readonly Middleware[], later: () => Middleware[]) => void;
  /** How a handler reads the body and the query, for messages. */
  reads: { body: string; query: string };
}

export const VERBS = ["get", "post", "put", "patch", "delete", "head", "options"];
export const NO_PATH: WrittenPath = { texts: [""] };

export function newRouter(server: Server, node: ts.Node, isApp: boolean): Router {
  const router: Router = { node, holders: [], entries: [], isApp, isMounted: false, condition: server.flow.condition };
  server.routers.push(router);
  return router;
}

export function mount({ flow }: Server, parent: Router, path: WrittenPath, child: Router): void {
  child.isMounted = true;
  parent.entries.push({
    kind: "mount",
    path,
    child,
    condition: flow.condition,
    doubt: path.doubt ?? currentDoubt(flow),
  });
}

export function addRoute({ flow }: Server, router: Router, route: Omit<RouteEntry, "kind">): void {
  router.entries.push({
    kind: "route",
    ...route,
    condition: flow.condition,
    doubt: route.path.doubt ?? currentDoubt(flow),
  });
}

/** For what is mounted or registered. If it is the user's own but cannot be seen, it may hold any routes. */
export function isUnseen({ flow }: Server, router: Value, given: Value, node: ts.Node): boolean {
  const isLost =
    given.kind === "unknown" && given.args?.[0]?.kind !== "function" && !isInPackage(flow, { callee: given });
  const written = given.source?.node ?? node;
  if (isLost)
    lose(flow, { reason: `${nameInMessages(written)} has no code that can be seen`, node: written, values: [router] });
  return isLost;
}

export function routerIn(value: Value): Router | undefined {
  const found = optionsOf(value).find((it) => it.kind === "tracked" && it.stakes?.includes(ROUTES));
  return found?.kind === "tracked" ? (found.subject as Router) : undefined;
}

/** Parameters and the members of object literals only pass a router on. */
export function addHolder(router: Router, node: ts.Node | undefined): void {
  if (node && isHolder(node) && !router.holders.includes(node)) router.holders.push(node);
}

export function isHolder(node: ts.Node): node is ts.NamedDeclaration {
  if (ts.isVariableDeclaration(node)) return ts.isIdentifier(node.name);
  return ts.isPropertyDeclaration(node) || ts.isExportAssignment(node) || ts.isFunctionDeclaration(node);
}

/** The declaration of a function, through any calls that wrap it. */
export function holderOfFunction(node: ts.Node): ts.NamedDeclaration | undefined {
  if (ts.isFunctionDeclaration(node)) return node;
  const outer = ts.findAncestor(node.parent, (it) => !ts.isExpression(it) || ts.isFunctionLike(it));
  return outer && (ts.isVariableDeclaration(outer) || ts.isExportAssignment(outer)) ? outer : undefined;
}

export function pathOf(value: Value | undefined): WrittenPath {
  const node = value?.source?.node;
  const items = flattened(value ? [value] : []);
  const texts = items.flatMap((it) => (it.kind === "constant" && typeof it.value === "string" ? [it.value] : []));
  const isAssumed = items.some((it) => it.kind === "constant" && it.isFallback);
  const options = value?.kind === "either" ? optionsOf(value).map(textOf) : [undefined];
  const choices = options.every((text) => text !== undefined) ? options : undefined;
  const doubt = items.find((it) => it.doubt)?.doubt;
  return { texts: texts.length === items.length ? texts : [], node, isAssumed, choices, doubt };
}

/** For a first argument that may be a path or a handler. */
export function isPath({ flow }: Server, value: Value): boolean {
  const [first = value] = flattened([value]).flatMap(optionsOf);
  if (first.kind === "constant") return typeof first.value === "string";
  const node = value.source?.node;
  if (!node || (first.kind !== "unknown" && first.kind !== "library")) return false;
  const { checker } = flow.code;
  const type = checker.getTypeAtLocation(node).getNonNullableType();
  const item = (checker.isArrayType(type) && type.getNumberIndexType()) || type;
  const members = item.isUnion() ? item.types : [item];
  return members.some((it) => primitiveOf(checker, it) ?? it.getSymbol()?.name === "RegExp");
}

export function isFrom({ specifier }: Library, packages: readonly string[]): boolean {
  return isInPackages(packageOfImport(specifier), packages);
}

export function lastNameOf({ steps }: Library): string {
  return steps.at(-1)!.name;
}

/** Whether this is an export of its package, and not something that a call has made. */
export function isExported({ steps }: Library): boolean {
  return steps.every(({ args }) => args === undefined);
}
