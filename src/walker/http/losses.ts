import type { Loss } from "../flow/losses";
import type { Annotation } from "../source/annotation";
import type { Reporter } from "../source/problems";
import { isHarmless } from "./harmless";

/* The one place where losses become warnings. */

/** What can be at stake: the keys that a client must send, what it gets back, and which routes there are. */
export const REQUEST = "request";
export const REPLY = "reply";
export const ROUTES = "routes";

export interface ReportedRoute {
  /** `GET /heroes` */
  label: string;
  overrideKey: string;
  annotation: Annotation;
}

/**
 * One warning for the route, at its first loss. What the config states about the route is no longer at stake.
 * `places` are the parts in which its requests can carry keys.
 */
export function reportLosses(
  reporter: Reporter,
  route: ReportedRoute,
  losses: readonly Loss[],
  places = /^(?:GET|HEAD|DELETE) /.test(route.label) ? ["query"] : ["query", "body"],
): void {
  const isUnstated = (setting: "reply" | "query" | "body"): boolean => route.annotation.setting(setting) === undefined;
  const unstated = (["query", "body"] as const).filter(isUnstated);
  const openPlacesOf = ({ stakes, part }: Loss): string[] => {
    if (!stakes.includes(REQUEST)) return [];
    // Headers have no setting, so either of the others settles them.
    if (part === "header") return unstated.length === 2 ? places.slice(0, 1) : [];
    return unstated.filter((place) => (part === undefined ? places.includes(place) : place === part));
  };
  const isReplyOpen = ({ stakes }: Loss): boolean => stakes.includes(REPLY) && isUnstated("reply");
  const left = losses
    .filter((loss) => isReplyOpen(loss) || openPlacesOf(loss).length > 0)
    .filter(({ call }) => !call || !isHarmless(reporter, call.node));
  const [first] = left;
  if (!first) return;
  const open = [...new Set(left.flatMap(openPlacesOf))];
  const details = {
    route: route.label,
    key: route.overrideKey,
    parts: [...(open.length > 0 ? [REQUEST] : []), ...(left.some(isReplyOpen) ? [REPLY] : [])],
    reasons: [...new Set(left.map(({ reason }) => reason))],
    open,
  };
  reporter.problems.report("routeInDoubt", details, first.node);
}

/** For what is lost at the start of a server, which no one route can be named for. */
export function reportMissingRoutes(reporter: Reporter, owner: string, losses: readonly Loss[]): void {
  for (const { reason, node, stakes, call } of losses) {
    if (stakes.includes(ROUTES) && !(call && isHarmless(reporter, call.node)))
      reporter.problems.report("routesInDoubt", { owner, reason }, node);
  }
}
