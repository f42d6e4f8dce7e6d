import { conditionsSince, mentions } from "../flow/conditions";
import type { Code } from "../source/code";
import type { Mount, Router } from "./server";

/* Whether a router's prefix is the same wherever and however the server runs. */

const ENVIRONMENT_NAME = /^(?:env|argv|NODE_ENV)$/i;

/** One mount, as it is reached from one app. */
export interface PlacedMount {
  mount: Mount;
  parent: Router;
  root: Router;
  /** The whole prefix. Several when a condition chooses the path. */
  prefixes: string[];
}

export interface VaryingPrefix {
  /** What it depends on. */
  cause: "a condition" | "the environment" | "the app that is started";
  prefixes: string[];
}

/** `all` are the mounts of the routers that are made in the same place, in the order of the source. */
export function varyingPrefixOf(code: Code, child: Router, all: readonly PlacedMount[]): VaryingPrefix | undefined {
  const own = all.filter(({ mount }) => mount.child === child);
  const first = own[0]!;
  const prefixesOf = (mounts: readonly PlacedMount[]): string[] => [...new Set(mounts.flatMap((it) => it.prefixes))];
  const isByEnvironment = (placed: PlacedMount): boolean =>
    conditionsOf(placed).some(({ node }) => mentions(code, node, ENVIRONMENT_NAME));
  // The client calls the first prefix, so only that one has to be served for certain.
  const isServedIn = (root: Router): boolean =>
    own.some((it) => it.root === root && it.prefixes[0] === first.prefixes[0]);

  if (isByEnvironment(first)) {
    // A plugin or a factory makes a new router for each mount.
    const rivals = all.filter((it) => own.includes(it) || isByEnvironment(it));
    return { cause: "the environment", prefixes: prefixesOf([first, ...rivals]) };
  }
  const hasRival = own.some(({ mount, prefixes }) => mount !== first.mount && prefixes[0] !== first.prefixes[0]);
  if (first.prefixes.length > 1 || (hasRival && conditionsOf(first).length > 0))
    return { cause: "a condition", prefixes: prefixesOf(own) };
  if (hasRival && own.some(({ root }) => root.isApp && !isServedIn(root)))
    return { cause: "the app that is started", prefixes: prefixesOf(own) };
  return undefined;
}

/** A condition that the parent itself is made under does not tell one of its mounts from another. */
function conditionsOf({ mount, parent }: PlacedMount): ReturnType<typeof conditionsSince> {
  return conditionsSince(mount.condition, parent.condition).filter(({ doubt }) => !doubt);
}
