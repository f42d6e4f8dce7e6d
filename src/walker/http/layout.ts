import type { ts } from "ts-morph";
import type { RouterKey } from "../../model/diagnostics/routers";
import type { Loss } from "../flow/losses";
import { Question } from "../source/memo";
import { joinPath } from "./paths";
import type { Reporter } from "../source/problems";
import { subjectAt } from "../source/subjects";
import { isAskedFor, overrideKeyOf, ownHolderOf } from "./holders";
import { varyingPrefixOf, type PlacedMount } from "./mounts";
import type { Middleware, Mount, RouteEntry, Router, Server, WrittenPath } from "./server";

/* Goes down from each app through its mounts, and gives each route its prefix, its middleware and its client. */

/** A route in one of the places where it is served. */
export interface PlacedRoute {
  /** Middleware with a path may turn out to answer requests itself. */
  entry: RouteEntry | Middleware;
  /** The holder whose client it belongs to. */
  owner: ts.NamedDeclaration;
  /** Where the owner is mounted. Several for a list of paths. */
  mounts: string[];
  /** The path from the owner to the router that has the route. */
  below: string;
  router: Router;
  root: Router;
  /** Those that were added before it. */
  middleware: Guard[];
  /** Those of its router and of each one above, whenever they were added. */
  scopes: Guard[][];
  isIgnored: boolean;
  /** The owner is mounted in another router, and is not the whole app. */
  isOwnerNested: boolean;
  /** It, or a mount above it, is added under a condition that never holds. */
  isPhantom: boolean;
  /** It, or a mount above it, is a guess. */
  guess?: Loss;
}

/** Middleware, and the whole path that it is limited to. */
export interface Guard {
  entry: Middleware;
  paths: string[];
}

interface Position extends Omit<PlacedRoute, "entry" | "owner" | "router"> {
  owner?: ts.NamedDeclaration;
  /** The routers above, which keeps one that is mounted in itself from going on for ever. */
  above: Router[];
  /** What is not certain about the prefix. It is reported if a route of a client depends on it. */
  doubts: (() => void)[];
  isPathUnknown: boolean;
}

const OVERRIDE_KEY = new Question<string>();

export class Layout {
  readonly routes: PlacedRoute[] = [];
  /** The middleware without a path, which answers no route of its own unless it looks at the path. */
  readonly middleware: PlacedRoute[] = [];
  /** The client that the routes of each router belong to. */
  readonly owners = new Map<Router, ts.NamedDeclaration>();
  private readonly holders: ts.Node[];
  /** By the place where the mounted router is made. */
  private readonly mounts = new Map<ts.Node, PlacedMount[]>();
  private readonly doubts = new Set<() => void>();

  constructor(
    private readonly reporter: Reporter,
    private readonly server: Server,
    private readonly chosen: ReadonlySet<ts.Node>,
  ) {
    this.holders = [...new Set(server.routers.flatMap(({ holders }) => holders))];
    for (const root of server.routers.filter(({ isMounted }) => !isMounted)) {
      const doubts = root.isApp ? [] : [(): void => this.reportUnmounted(root)];
      const start = {
        mounts: [""],
        below: "",
        middleware: [],
        scopes: [],
        above: [],
        isIgnored: false,
        isPathUnknown: false,
        isOwnerNested: false,
        isPhantom: false,
      };
      this.enter(root, { ...start, root, doubts });
    }
    for (const report of this.doubts) report();
  }

  keyOf(holder: ts.Node): string {
    return this.reporter.memo.remember(holder, OVERRIDE_KEY, () => overrideKeyOf(this.reporter, holder, this.holders));
  }

  private enter(router: Router, outer: Position): void {
    if (outer.above.includes(router)) return;
    const position = this.positionIn(router, outer);
    if (position.owner && !position.isIgnored) this.owners.set(router, position.owner);
    for (const entry of router.entries) {
      if (entry.kind === "mount") {
        this.enter(entry.child, this.mountedAt(entry, router, position));
        continue;
      }
      this.place(entry, router, position);
      if (entry.kind === "middleware") {
        const paths = entry.path.texts.map((text) => joinPath(position.mounts[0]!, position.below, text));
        position.middleware.push({ entry, paths });
      }
    }
  }

  private positionIn(router: Router, outer: Position): Position {
    const middleware = router.sharesMiddleware ? outer.middleware : [...outer.middleware];
    let position: Position = {
      ...outer,
      middleware,
      scopes: [...outer.scopes, middleware],
      above: [...outer.above, router],
    };
    const said = router.holders.map((holder) => this.reporter.annotations.of(holder));
    const path = said.map((it) => it.setting("path")).find((it) => it !== undefined);
    if (path !== undefined) position = { ...position, mounts: [path], below: "", doubts: [], isPathUnknown: false };
    if (said.some(({ ignored }) => ignored)) return { ...position, isIgnored: true };

    const owner = this.ownerOf(router, outer.owner);
    if (!owner) return position;
    const mounts = position.mounts.map((it) => joinedMount(it, position.below));
    const isOwnerNested = !router.isApp || position.above.slice(1).some(({ sharesMiddleware }) => !sharesMiddleware);
    return {
      ...position,
      owner,
      mounts,
      isOwnerNested,
      below: "",
      isIgnored: position.isIgnored && !isAskedFor(this.reporter, owner),
    };
  }

  private ownerOf(router: Router, above: ts.Node | undefined): ts.NamedDeclaration | undefined {
    const chosen = router.holders.filter((holder) => this.chosen.has(holder));
    const asked = chosen.find((holder) => isAskedFor(this.reporter, holder));
    if (asked) return asked;
    // A tagged router has all that is below it, with or without --all.
    if (above && isAskedFor(this.reporter, above as ts.NamedDeclaration)) return undefined;
    const own = ownHolderOf(this.server, router);
    return own && chosen.includes(own) ? own : above ? undefined : chosen[0];
  }

  private mountedAt(mount: Mount, parent: Router, outer: Position): Position {
    const { path, child } = mount;
    const [first = "", ...more] = path.choices?.slice(0, 1) ?? path.texts;
    const isPathUnknown = path.texts.length === 0 && !path.choices;
    const prefixes = (path.choices ?? [first]).map((text) => joinPath(outer.mounts[0]!, outer.below, text));
    const siblings = this.mounts.get(child.node) ?? [];
    this.mounts.set(child.node, siblings);
    siblings.push({ mount, parent, root: outer.root, prefixes });
    const doubt = (): void =>
      isPathUnknown || path.isAssumed ? this.reportMount(path, child, outer) : this.reportVarying(child, siblings);
    const position = {
      ...outer,
      doubts: [...outer.doubts, doubt],
      isPhantom: outer.isPhantom || mount.isPhantom === true,
      guess: outer.guess ?? mount.doubt,
      isPathUnknown: outer.isPathUnknown || isPathUnknown,
    };
    if (more.length === 0) return { ...position, below: joinedMount(outer.below, first) };
    const mounts = outer.mounts.flatMap((it) => path.texts.map((text) => joinedMount(it, outer.below, text)));
    return { ...position, mounts, below: "" };
  }

  private place(entry: PlacedRoute["entry"], router: Router, position: Position): void {
    const { owner, mounts, below, root, isIgnored, isOwnerNested } = position;
    if (!owner) return;
    if (!isIgnored && entry.kind === "route") for (const doubt of position.doubts) this.doubts.add(doubt);
    if (position.isPathUnknown) return;
    const hasPath = entry.kind === "route" || entry.path.texts.some((text) => text.length > 1);
    (hasPath ? this.routes : this.middleware).push({
      entry,
      owner,
      mounts,
      below,
      router,
      root,
      isIgnored,
      isOwnerNested,
      isPhantom: position.isPhantom || (entry.kind === "route" && entry.isPhantom === true),
      guess: (entry.kind === "route" ? entry.doubt : undefined) ?? position.guess,
      middleware: [...position.middleware],
      scopes: position.scopes,
    });
  }

  /** A router that no variable holds has no key, and goes by the declaration or the file around it. */
  private keyOfRouter(router: Router): RouterKey {
    const holder = ownHolderOf(this.server, router) ?? router.holders[0];
    return holder
      ? { key: this.keyOf(holder) }
      : { key: subjectAt(this.reporter.sources, router.node), isUnnamed: true };
  }

  private reportVarying(child: Router, mounts: readonly PlacedMount[]): void {
    const varying = varyingPrefixOf(this.reporter, child, mounts);
    if (!varying) return;
    const node = mounts.find(({ mount }) => mount.child === child)!.mount.path.node ?? child.holders[0] ?? child.node;
    this.reporter.problems.report("prefixVaries", { ...varying, ...this.keyOfRouter(child) }, node);
  }

  private reportMount(path: WrittenPath, child: Router, outer: Position): void {
    const named = this.keyOfRouter(child);
    const node = path.node ?? child.node;
    const [text] = path.texts;
    if (text === undefined)
      this.reporter.problems.report("pathUnknown", { what: "What is mounted here", ...named }, node);
    else
      this.reporter.problems.report(
        "pathAssumed",
        { path: joinPath(outer.mounts[0]!, outer.below, text), ...named },
        node,
      );
  }

  private reportUnmounted(root: Router): void {
    const holder = ownHolderOf(this.server, root);
    const named = this.keyOfRouter(root);
    this.reporter.problems.report("mountUnknown", { name: named.key, ...named }, holder ?? root.node);
  }
}

/** It keeps a slash at the end, which Fastify and Hono insist on. */
export function joinedMount(...pieces: string[]): string {
  const last = pieces.findLast((piece) => piece !== "" && piece !== "/");
  if (last === undefined) return "";
  return joinPath(...pieces) + (last.endsWith("/") ? "/" : "");
}
