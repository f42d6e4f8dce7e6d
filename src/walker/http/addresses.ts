import { ts } from "ts-morph";
import { formatPath, routeKey, type HttpMethod, type PathPart } from "../../model/api";
import { declaredName } from "../compiler/symbols";
import { recovered } from "../flow/classes";
import type { Value } from "../flow/values";
import { joinPath, parsePath, withGlobalPrefix } from "./paths";
import type { DraftAddress } from "../seam/draft-api";
import type { Code } from "../source/code";
import { commentBetween, commentOf, type Comment } from "../source/comments";
import { nameWord } from "../source/names";
import { acceptTags } from "../source/tag-check";
import { nodesIn } from "../values/functions";
import { joinedMount, type PlacedRoute } from "./layout";
import { VERBS, type Server } from "./server";

/* Gives the routes of one client their names, their comments and their whole paths. */

const PLAIN_NAMES = new Set(["handler", "handle", "handlers", "fn", "default", "execute", "run", "controller"]);

/** One route, with all the places where it is served. */
export interface NamedEntry {
  places: [PlacedRoute, ...PlacedRoute[]];
  name: string;
  comment: Comment;
  /** The name of the method that adds it. */
  node: ts.Node;
}

export function namedEntriesOf(server: Server, placed: readonly PlacedRoute[]): NamedEntry[] {
  const { code } = server.flow;
  const groups = groupsOf(code, placed);
  const handlers = groups.map(([{ entry }]) =>
    entry.kind === "route" ? handlerDeclarationOf(server, entry.handlers.at(-1)) : undefined,
  );
  // The first of these that no other route has is the route's name.
  const choices = groups.map(([first], index) => [
    handlers[index] && declaredName(handlers[index]),
    pathNameOf(first, first.below),
    pathNameOf(first, joinPath(first.mounts[0]!, first.below)),
  ]);
  const counts = [0, 1, 2].map((rank) => countsOf(choices.map((names) => names[rank])));
  const isOwn = (name: string | undefined, rank: number): boolean =>
    name !== undefined && counts[rank]!.get(name) === 1;
  const uses = countsOf(handlers);
  return groups.map((group, index) => {
    const name = choices[index]!.find(isOwn) ?? choices[index]![1]!;
    const places = group.sort((left, right) => Number(left.isPhantom) - Number(right.isPhantom));
    const { expression } = places[0].entry.node;
    const node = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
    const shared = uses.get(handlers[index])! > 1;
    return {
      places,
      name,
      node,
      comment: commentOfRoute(code, places[0].entry.node, shared ? undefined : handlers[index]),
    };
  });
}

function countsOf<T>(items: readonly T[]): Map<T, number> {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** A router may be mounted twice, and the function that makes an app may be called twice. */
function groupsOf({ memo }: Code, placed: readonly PlacedRoute[]): NamedEntry["places"][] {
  const groups: NamedEntry["places"][] = [];
  const byFirst = new Map<PlacedRoute["entry"] | string, NamedEntry["places"]>();
  for (const route of placed) {
    const { entry, mounts, below } = route;
    const spelling = [memo.idOf(entry.node), verbOf(route), mounts, below, entry.path.texts].join();
    const same = byFirst.get(entry) ?? byFirst.get(spelling);
    if (same) {
      same.push(route);
      continue;
    }
    const group: NamedEntry["places"] = [route];
    groups.push(group);
    byFirst.set(entry, group).set(spelling, group);
  }
  return groups;
}

export function verbOf({ entry }: PlacedRoute): string | undefined {
  return entry.kind === "route" ? entry.verb : "ALL";
}

export function isHttpMethod(verb: string | undefined): verb is HttpMethod {
  return VERBS.includes(verb?.toLowerCase() ?? "");
}

function handlerDeclarationOf({ flow }: Server, handler: Value | undefined): ts.NamedDeclaration | undefined {
  const declaration = handler && (recovered(flow, handler).declaration ?? handler.declaration);
  // In a table of routes, each handler is under the same key.
  const row = declaration && ts.isObjectLiteralExpression(declaration.parent) ? declaration.parent.properties : [];
  if (row.some((member) => ["path", "url"].includes(declaredName(member) ?? ""))) return undefined;
  const name = declaration && declaredName(declaration);
  return name === undefined || PLAIN_NAMES.has(name) ? undefined : declaration;
}

/** `DELETE /offers/:sku` is `deleteOffersBySku`. A path that is no constant lends the names in its expression. */
function pathNameOf(route: PlacedRoute, prefix: string): string {
  const { texts, node } = route.entry.path;
  const names = texts.length === 0 && node ? nodesIn(node, ts.isIdentifier).map(({ text }) => text) : [];
  const parts = parsePath(joinPath(prefix, texts[0] ?? names.join("/")));
  const words = parts.map((part) => ("text" in part ? nameWord(part.text) : `By${nameWord(part.key)}`));
  return (verbOf(route) ?? "call").toLowerCase() + words.join("");
}

/** Above the statement, or in a chain above the dot. The handler's own comment counts too. */
function commentOfRoute(code: Code, call: ts.CallExpression | ts.NewExpression, handler: ts.Node | undefined): Comment {
  const file = call.getSourceFile();
  const { expression: callee } = call;
  const comments: Comment[] = [];
  if (ts.isPropertyAccessExpression(callee)) {
    comments.push(commentBetween(file, callee.expression.end, callee.name.getStart()));
    const statement = ts.findAncestor(call, ts.isStatement);
    const isFirst = statement && ts.isExpressionStatement(statement) && !ts.isCallExpression(callee.expression);
    if (isFirst) comments.push(commentOf(statement));
  }
  for (const comment of comments) acceptTags(code, file, comment, ["csName", "csIgnore", "csType"]);
  if (handler) {
    comments.push(commentOf(handler));
    acceptTags(code, handler.getSourceFile(), commentOf(handler), ["csName", "csIgnore", "csType"]);
  }
  return { docs: comments.find(({ docs }) => docs !== "")?.docs ?? "", tags: comments.flatMap(({ tags }) => tags) };
}

/** Without the global prefix. `own` are the paths of the route itself. */
export function writtenPathsOf({ places }: NamedEntry, own: readonly string[]): string[] {
  const paths = places.flatMap(({ mounts, below }) =>
    mounts.flatMap((mount) => own.map((text) => joinedMount(mount, below, text) || "/")),
  );
  return [...new Set(paths)];
}

export function addressOf(code: Code, method: HttpMethod, written: readonly string[]): DraftAddress {
  const [path, ...others] = written.map((it) => wholePathOf(code, it));
  const otherPaths = others.filter((other) => routeKey({ method, path: other }) !== routeKey({ method, path: path! }));
  return { method, path: path!, ...(otherPaths.length > 0 && { otherPaths }) };
}

/** The setting may be there for a contract, and repeat what the mount already says. */
function wholePathOf({ options }: Code, written: string): PathPart[] {
  const prefix = joinPath(options.api?.globalPrefix ?? "");
  if (prefix === "/" || `${written}/`.startsWith(`${prefix}/`)) return parsePath(written);
  return parsePath(withGlobalPrefix(options.api, written) + (written.length > 1 && written.endsWith("/") ? "/" : ""));
}

/** Whether middleware that is limited to `prefix` gets the requests of a path. */
export function isBelow(path: string, prefix: string): boolean {
  const segmentsOf = (text: string): string[] =>
    formatPath(parsePath(joinPath(text)))
      .split("/")
      .filter(Boolean);
  const segments = segmentsOf(path);
  return segmentsOf(prefix).every(
    (segment, index) =>
      segment.startsWith("*") || segment === segments[index] || (segment.startsWith(":") && index < segments.length),
  );
}
