import type { Model } from "../model/declarations";
import { usesEdition2 } from "../model/editions";
import { compareText } from "../model/type-refs";
import { channelContractsOf } from "./channel-contracts";
import type { Contract, RouteContract } from "./contract";
import { endpointsOf } from "./route-contracts";
import { Routing, type Endpoint } from "./routing";
import { Definitions } from "./shapes";
import { byJson, TypeContracts, unlessEmpty } from "./type-contracts";

/** Today's server. It answers more than today's client calls, and only what that calls goes in a snapshot. */
export interface Server {
  contract: Contract;
  routing: Routing;
}

export function serverOf(model: Model): Server {
  const contracts = new TypeContracts(model);
  const types = contracts.definitions();
  const routing = new Routing(endpointsOf(model.apis, contracts, new Definitions(types)));
  const recorded = (endpoint: Endpoint): RouteContract => {
    const rivals = routing.rivalsOf(endpoint).map((rival) => rival.endpoint.pattern);
    return { ...endpoint.contract!, behind: unlessEmpty(byJson(rivals)) };
  };
  const routes = routing.endpoints.filter(({ isCalled }) => isCalled).map(recorded);
  routes.sort((left, right) => compareText(left.route, right.route));
  const channels = unlessEmpty(channelContractsOf(model.channels ?? [], contracts));
  const format = usesEdition2(model) ? ({ version: 3, edition: model.edition } as const) : ({ version: 2 } as const);
  return { contract: { ...format, routes, channels, types }, routing };
}
