import { formatPath, type ApiDeclaration, type HttpMethod, type PathPart, type RouteParameter } from "../model/api";
import type { SourceLocation } from "../model/declarations";
import type { RouteContract } from "./contract";

/** One verb and path that today's server answers. */
export interface Endpoint {
  api: ApiDeclaration;
  /** The place of its route in the API's source. */
  order: number;
  method: HttpMethod;
  path: PathPart[];
  /** As in `RouteContract`. */
  pattern: string;
  /** Today's client uses it. It does not use a further path, or a route under `@csIgnore`. */
  isCalled: boolean;
  /** Missing under `@csIgnore`. */
  contract?: RouteContract;
  parameters: RouteParameter[];
  location: SourceLocation;
}

/** What a URL holds at a parameter of an endpoint: fixed text, or the caller's own parameter with this index. */
export type PathValue = { text: string } | { index: number };

/** Another endpoint that also fits the URLs of a route, and that the server tries first, or may. */
export interface Rival {
  endpoint: Endpoint;
  isSure: boolean;
}

const PARAMETER = ":";
const WILDCARD = "*";

export function describeEndpoint({ method, path }: Endpoint): string {
  return `${method} ${formatPath(path)}`;
}

/** Tells which of today's endpoints get the URLs of a pattern such as `GET /players/:`. */
export class Routing {
  private readonly byPattern = new Map<string, Endpoint[]>();
  private readonly withParameters: Endpoint[];

  constructor(readonly endpoints: Endpoint[]) {
    for (const endpoint of endpoints) {
      this.byPattern.set(endpoint.pattern, [...(this.byPattern.get(endpoint.pattern) ?? []), endpoint]);
    }
    this.withParameters = endpoints.filter(({ path }) => path.some((part) => "key" in part));
  }

  /** Those with this very pattern. There are several where a header picks the version. */
  exact(pattern: string): Endpoint[] {
    return this.byPattern.get(pattern) ?? [];
  }

  /** Those with another pattern that fits all of its URLs. */
  wider(pattern: string): { endpoint: Endpoint; values: PathValue[] }[] {
    return this.withParameters.flatMap((endpoint) => {
      const values = endpoint.pattern === pattern ? undefined : valuesFor(endpoint, pattern);
      return values ? [{ endpoint, values }] : [];
    });
  }

  rivalsOf(own: Endpoint): Rival[] {
    return this.wider(own.pattern).flatMap(({ endpoint }): Rival[] => {
      if ([own, endpoint].some(({ api }) => api.matching === "mostSpecific")) return [];
      // The order of two APIs is not known, but a catch-all is registered last or nothing would work.
      if (endpoint.api !== own.api) return endpoint.pattern.endsWith(WILDCARD) ? [] : [{ endpoint, isSure: false }];
      return endpoint.order < own.order ? [{ endpoint, isSure: own.api.matching === "firstDeclared" }] : [];
    });
  }
}

/** One for each parameter of the endpoint. Undefined unless it fits every URL of `pattern`. */
function valuesFor(endpoint: Endpoint, pattern: string): PathValue[] | undefined {
  // The verb is the first segment of both.
  const served = endpoint.pattern.split("/");
  const called = pattern.split("/");
  const takesRest = served.at(-1) === WILDCARD;
  if (takesRest ? called.length < served.length : called.length !== served.length) return undefined;

  const constraints = endpoint.path.flatMap((part) => ("key" in part ? [part.pattern] : []));
  const values: PathValue[] = [];
  let index = 0;
  for (const [at, segment] of served.entries()) {
    const given = segment === WILDCARD && at === served.length - 1 ? called.slice(at).join("/") : called[at]!;
    const own = parameterCountOf(given);
    if (segment === given) {
      for (let count = 0; count < own; count++) values.push({ index: index + count });
    } else if ((segment !== PARAMETER && segment !== WILDCARD) || (segment === PARAMETER && given === WILDCARD)) {
      return undefined;
    } else {
      const constraint = constraints[values.length];
      if (given === "" || (constraint !== undefined && (own > 0 || !satisfies(given, constraint)))) return undefined;
      values.push(given === PARAMETER ? { index } : { text: given });
    }
    index += own;
  }
  return values;
}

function parameterCountOf(segment: string): number {
  return [...segment].filter((letter) => letter === PARAMETER || letter === WILDCARD).length;
}

function satisfies(text: string, constraint: string): boolean {
  try {
    return new RegExp(`^(?:${constraint})$`).test(text);
  } catch {
    // The server would not start with it either.
    return false;
  }
}
