import { formatPath, type ApiDeclaration, type PathPart, type Route } from "../model/api";
import type { Model } from "../model/declarations";
import { patternOf } from "./paths";

interface Endpoint {
  pattern: RegExp;
  path: PathPart[];
  /** Missing under `@csIgnore`. */
  route?: Route;
}

export function labelOf({ method, path }: Pick<Route, "method" | "path">): string {
  return `${method} ${formatPath(path)}`;
}

/** Finds the route of the model that a request belongs to. */
export class Routes {
  readonly all: Route[];
  private readonly byMethod = new Map<string, Endpoint[]>();

  constructor({ apis }: Model) {
    this.all = apis.flatMap(({ routes }) => routes);
    for (const each of [...this.all, ...apis.flatMap(({ ignoredRoutes = [] }) => ignoredRoutes)]) {
      const route = "reply" in each ? each : undefined;
      const paths = [each.path, ...(each.otherPaths ?? [])];
      if (!this.byMethod.has(each.method)) this.byMethod.set(each.method, []);
      this.byMethod.get(each.method)!.push(...paths.map((path) => ({ pattern: patternOf(path), path, route })));
    }
    for (const endpoints of this.byMethod.values())
      endpoints.sort((left, right) => bySpecificity(left.path, right.path));
  }

  /** Undefined when none fits. Empty under `@csIgnore`, and several where a header picks the version. */
  match(method: string, path: string): Route[] | undefined {
    const endpoints = this.byMethod.get(method) ?? [];
    const first = endpoints.find(({ pattern }) => pattern.test(path));
    if (!first) return undefined;
    return endpoints.flatMap(({ pattern, route }) => (route && pattern.source === first.pattern.source ? [route] : []));
  }

  /** The start of a path that has to go for a route to fit it: `/api` of `/api/heroes`. */
  prefixOf(method: string, path: string): string | undefined {
    const segments = path.split("/");
    for (let count = 2; count < segments.length; count++) {
      const [route] = this.match(method, `/${segments.slice(count).join("/")}`) ?? [];
      const startsWithWord = route && /^\/[^:*]/.test(formatPath(route.path));
      if (startsWithWord) return segments.slice(0, count).join("/");
    }
    return undefined;
  }
}

/** Fixed text comes before a parameter, and that before a wildcard, segment by segment. */
function bySpecificity(left: PathPart[], right: PathPart[]): number {
  const ranksOf = (path: PathPart[]): string =>
    formatPath(path)
      .split("/")
      .map((segment) => (segment.startsWith("*") ? 3 : segment.startsWith(":") ? 2 : Number(segment.includes(":"))))
      .join("");
  const [first, second] = [ranksOf(left), ranksOf(right)];
  return first < second ? -1 : Number(first > second);
}

/** Fits the paths below which a client is meant to have every route. */
export function exportedPrefixesOf(api: ApiDeclaration): RegExp[] {
  const own = (api.handle?.prefix ?? "").replace(/\/$/, "");
  const prefixes = api.routes.map(({ path }) => {
    const whole = formatPath(path);
    const at = `${whole}/`.indexOf(`${own}/`);
    if (at >= 0 && (own !== "" || api.handle?.isRouter)) return whole.slice(0, at + own.length);
    // A contract or a controller without a prefix speaks only for what is below its own routes.
    return whole.replace(/\/[:*].*/, "").replace(/\/$/, "") || "/ ";
  });
  const sourceOf = (prefix: string): string => prefix.replace(/[^\w/:]/g, "\\$&").replace(/:\w+/g, "[^/]+");
  return [...new Set(prefixes)].map((prefix) => new RegExp(`^${sourceOf(prefix)}(?:/|$)`, "i"));
}
