import { Check } from "./checks";
import type { Comparisons } from "./comparison";
import type { Contract, RouteContract } from "./contract";
import { compareRoutes } from "./route-comparison";
import { describeEndpoint, type Endpoint, type PathValue, type Routing } from "./routing";
import { valuesOf } from "./scalars";
import { fullName } from "./type-contracts";

/** Finds what answers each route of the shipped build today, and compares the two. */
export class RouteJudge {
  private readonly shippedPatterns: Set<string>;

  constructor(
    shipped: Contract,
    private readonly routing: Routing,
    private readonly comparisons: Comparisons,
  ) {
    this.shippedPatterns = new Set(shipped.routes.map(({ pattern }) => pattern));
  }

  judge(was: RouteContract): Check {
    const exact = this.exactFor(was);
    if (exact.length > 0) {
      const options = exact.map((endpoint) => this.onSamePath(was, endpoint));
      return Check.anyOf(options, options[0]!);
    }
    const { location } = this.routing.endpoints.find(({ api }) => fullName(api) === was.api) ?? {};
    const options = this.routing
      .wider(was.pattern)
      .flatMap((it) => this.onWiderPath(was, it.endpoint, it.values) ?? []);
    return Check.anyOf(options, Check.failing({ rule: "route-removed", subject: was.route, location }));
  }

  /** Those of the same API come first. One under `@csIgnore` counts only when there is no other. */
  private exactFor({ pattern, api }: RouteContract): Endpoint[] {
    const own = this.routing.exact(pattern);
    // Routers answer HEAD with the GET route.
    const found = own.length > 0 ? own : this.routing.exact(pattern.replace(/^HEAD /, "GET "));
    const read = found.filter(({ contract }) => contract);
    const rank = (endpoint: Endpoint): number => (fullName(endpoint.api) === api ? 0 : 1);
    return read.length > 0 ? read.sort((left, right) => rank(left) - rank(right)) : found;
  }

  private onSamePath(was: RouteContract, endpoint: Endpoint): Check {
    const check = new Check();
    const values = (was.path ?? []).map((_, index) => ({ index }));
    if (endpoint.contract) check.need(compareRoutes(was, endpoint, values, this.comparisons));
    else check.doubt({ rule: "route-unchecked", subject: was.route, location: endpoint.location });
    this.checkRivals(check, was, endpoint);
    return check;
  }

  private checkRivals(check: Check, was: RouteContract, own: Endpoint): void {
    for (const { endpoint, isSure } of this.routing.rivalsOf(own)) {
      if (was.behind?.includes(endpoint.pattern)) continue;
      const { location } = endpoint;
      const change = { rule: "route-shadowed" as const, subject: was.route, now: describeEndpoint(endpoint), location };
      // Version 1 does not say which came first, nor what was under @csIgnore.
      const existed = this.shippedPatterns.has(endpoint.pattern) || !endpoint.contract;
      const mayBeOld = this.comparisons.builds.shippedVersion === 1 && existed;
      if (isSure && !mayBeOld) check.report(change);
      else if (isSure || !mayBeOld) check.doubt(change);
    }
  }

  /** Undefined where nothing suggests that the endpoint is meant for these calls, as `/:id` is not for `/top`. */
  private onWiderPath(was: RouteContract, endpoint: Endpoint, values: PathValue[]): Check | undefined {
    const { contract, pattern, location } = endpoint;
    if (!contract) return undefined;
    const unlisted = values.flatMap((value, index) => {
      const type = this.comparisons.builds.current.resolve(contract.path?.[index]?.type ?? "string");
      return "text" in value && !valuesOf(type) ? [value.text] : [];
    });
    const isCatchAll = pattern.endsWith("*") && "text" in values.at(-1)!;
    if (unlisted.length > 0 && (isCatchAll || this.shippedPatterns.has(pattern))) return undefined;

    const check = new Check();
    check.need(compareRoutes(was, endpoint, values, this.comparisons));
    if (unlisted.length > 0) {
      const texts = unlisted.map((text) => JSON.stringify(text)).join(" and ");
      check.doubt({ rule: "route-widened", subject: was.route, was: texts, now: contract.route, location });
    }
    return check;
  }
}
