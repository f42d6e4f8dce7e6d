import { Comparison, type Comparisons } from "./comparison";
import type { Contract } from "./contract";
import type { Verdict } from "./findings";
import { judgeChannel } from "./judge-channels";
import { RouteJudge } from "./judge-routes";
import { judgeTypes, referenceTo } from "./judge-types";
import type { Direction } from "./scalars";
import type { Server } from "./server";
import { Definitions, topShapesOf } from "./shapes";

/** One verdict for each route and channel of the shipped build, and for each type that travels alone. */
export function judge(shipped: Contract, server: Server): Verdict[] {
  const comparisons = comparisonsOf(shipped, server.contract);
  const routes = new RouteJudge(shipped, server.routing, comparisons);
  const current = server.contract.channels ?? [];
  return [
    ...shipped.routes.map((route) => routes.judge(route).verdictFor(route.route)),
    ...(shipped.channels ?? []).map((it) => judgeChannel(it, current, comparisons).verdictFor(it.channel)),
    ...judgeTypes(comparisons),
  ];
}

function comparisonsOf({ version, edition, routes, channels = [], types }: Contract, today: Contract): Comparisons {
  const shipped = new Definitions(types);
  const requests = [...routes, ...channels].flatMap((service) => topShapesOf(service).request);
  const standalone = types.filter((type) => type.standalone).map(referenceTo);
  const builds = {
    shipped,
    current: new Definitions(today.types),
    shippedVersion: version,
    shippedEdition: edition,
    sentByShipped: shipped.namesIn([...requests, ...standalone]),
  };
  const comparing = (direction: Direction): Comparison => new Comparison(builds, direction);
  return { builds, reply: comparing("reply"), request: comparing("request"), text: comparing("text") };
}
