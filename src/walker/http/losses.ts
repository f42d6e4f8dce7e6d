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

/** One warning for the route, at its first loss. What the config states about the route is no longer at stake. */
export function reportLosses(reporter: Reporter, route: ReportedRoute, losses: readonly Loss[]): void {
  const open = losses.filter((loss) => openStakesOf(route, loss).length > 0);
  const [first] = open;
  if (!first) return;
  const stakes = new Set(open.flatMap((loss) => openStakesOf(route, loss)));
  const details = {
    route: route.label,
    key: route.overrideKey,
    parts: [REQUEST, REPLY].filter((stake) => stakes.has(stake)),
    reasons: [...new Set(open.map(({ reason }) => reason))],
  };
  reporter.problems.report("routeInDoubt", details, first.node);
}

function openStakesOf({ annotation }: ReportedRoute, { stakes, call }: Loss): string[] {
  if (call && isHarmless(call.node)) return [];
  return stakes.filter((stake) => {
    if (stake === REPLY) return annotation.setting("reply") === undefined;
    return stake === REQUEST && (annotation.setting("body") ?? annotation.setting("query")) === undefined;
  });
}

/** For what is lost at the start of a server, which no one route can be named for. */
export function reportMissingRoutes(reporter: Reporter, owner: string, losses: readonly Loss[]): void {
  for (const { reason, node, stakes, call } of losses) {
    if (stakes.includes(ROUTES) && !(call && isHarmless(call.node)))
      reporter.problems.report("routesInDoubt", { owner, reason }, node);
  }
}
