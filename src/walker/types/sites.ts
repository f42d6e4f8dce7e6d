import type { ts } from "ts-morph";
import type { Draft, Naming } from "../drafts/drafts";

/** A place where a type is used. It names the inline types found there, and locates their problems. */
export interface Site extends Naming {
  /** Equal for two sites that share their inline types. */
  key: string;
  /** The member, parameter, alias or type node. */
  node: ts.Node;
  scope: Scope;
  /** The types that this one stands inside, up to the nearest with a name: for `Map<string, Item[]>`, the list and the map. */
  enclosing?: Enclosing;
  /** The type of a constant: its literals stand for any string or number, and `as const` arrays are lists. */
  widens?: boolean;
}

/** The type parameters that may occur. */
export interface Scope {
  id: string;
  parameters: readonly ts.Type[];
}

export interface Enclosing {
  type: ts.Type;
  draft?: Draft;
  outer?: Enclosing;
  depth: number;
}

export const NO_PARAMETERS: Scope = { id: "", parameters: [] };

/** A part of the type at `site`, such as the key of a map. */
export function partSite(site: Site, suffix: string): Site {
  return { ...site, key: `${site.key}/${suffix}`, suffix: site.suffix + suffix, isCase: false };
}

export function entered(site: Site, type: ts.Type, draft?: Draft): Site {
  return { ...site, enclosing: { type, draft, outer: site.enclosing, depth: (site.enclosing?.depth ?? 0) + 1 } };
}

export function* enclosingTypes(site: Site): Generator<Enclosing> {
  for (let step = site.enclosing; step; step = step.outer) yield step;
}
