import {
  envelopeKeysOf,
  formatPath,
  ONLY_KEY,
  routeKey,
  type ApiDeclaration,
  type IgnoredRoute,
  type PathPart,
  type Route,
  type RouteParameter,
} from "../model/api";
import { getOwn } from "../wire/values";
import type { Field, ObjectShape, RouteContract, Shape } from "./contract";
import type { Endpoint } from "./routing";
import { is, type Definitions } from "./shapes";
import { byKey, fullName, type TypeContracts } from "./type-contracts";

/** Every verb and path that the server answers, for each API in the order of its source. */
export function endpointsOf(apis: ApiDeclaration[], contracts: TypeContracts, definitions: Definitions): Endpoint[] {
  const builder = new RouteContracts(contracts, definitions);
  return apis.flatMap((api) =>
    inSourceOrder(api).flatMap((route, order) =>
      [route.path, ...(route.otherPaths ?? [])].flatMap((written, index) =>
        pathsOf(written).map((path): Endpoint => {
          const isRead = "parameters" in route;
          return {
            api,
            order,
            method: route.method,
            path,
            pattern: routeKey({ method: route.method, path }),
            isCalled: isRead && index === 0,
            contract: isRead ? builder.route(fullName(api), route, path) : undefined,
            parameters: isRead ? route.parameters : [],
            location: route.location,
          };
        }),
      ),
    ),
  );
}

function inSourceOrder({ routes, ignoredRoutes = [] }: ApiDeclaration): (Route | IgnoredRoute)[] {
  const ignoredAt = (index: number): IgnoredRoute[] => ignoredRoutes.filter(({ position }) => position === index);
  return [...routes.flatMap((route, index) => [...ignoredAt(index), route]), ...ignoredAt(routes.length)];
}

/** A route with optional path parameters answers on several paths, and each is a promise of its own. */
function pathsOf(path: PathPart[]): PathPart[][] {
  const at = path.findLastIndex((part) => "key" in part && part.optional);
  const part = path[at];
  if (!part || "text" in part) return [path];
  const before = path.slice(0, at);
  const after = path.slice(at + 1);
  const lessSlash = before.map((it, index) =>
    index === at - 1 && "text" in it ? { text: it.text.replace(/\/$/, "") } : it,
  );
  const without = [...lessSlash, ...after];
  return [
    ...pathsOf([...before, { ...part, optional: undefined }, ...after]),
    ...pathsOf(formatPath(without) === "" ? [{ text: "/" }] : without),
  ];
}

function wrapped(value: Shape, key: string): Shape {
  return key === ONLY_KEY ? { map: value, key: "string" } : { members: [{ key, type: value }] };
}

class RouteContracts {
  constructor(
    private readonly contracts: TypeContracts,
    private readonly definitions: Definitions,
  ) {}

  route(api: string, route: Route, path: PathPart[]): RouteContract {
    const { method, reply, location } = route;
    const at = (place: RouteParameter["place"]): RouteParameter[] =>
      route.parameters.filter((it) => it.place === place);
    const inPath = this.merge(at("path"), route).members;
    const pathFields = path.flatMap((part): Field[] =>
      "key" in part ? [{ key: part.key, type: inPath.find(({ key }) => key === part.key)?.type ?? "string" }] : [],
    );
    const value = reply.kind === "value" ? this.contracts.shape(reply.type) : "never";
    return {
      route: `${method} ${formatPath(path)}`,
      pattern: routeKey({ method, path }),
      api,
      path: pathFields.length > 0 ? pathFields : undefined,
      query: this.group(at("query"), route),
      headers: this.group(at("header"), route),
      files: this.group(at("file"), route),
      body: this.body(at("body"), route),
      form: route.form,
      reply:
        reply.kind === "value"
          ? { type: envelopeKeysOf(reply).reduceRight(wrapped, value) }
          : reply.kind === "file"
            ? "file"
            : undefined,
      location,
    };
  }

  private body(parameters: RouteParameter[], route: Route): RouteContract["body"] {
    const [first] = parameters;
    if (!first) return undefined;
    if (parameters.length > 1 || first.key !== undefined) return { type: this.merge(parameters, route) };
    return { type: this.contracts.shape(first.type), optional: first.optional || undefined };
  }

  private group(parameters: RouteParameter[], route: Route): Shape | undefined {
    const [first] = parameters;
    if (!first) return undefined;
    const whole = parameters.length === 1 && first.key === undefined ? this.contracts.shape(first.type) : undefined;
    return whole && is(this.definitions.resolve(whole), "cases") ? whole : this.merge(parameters, route);
  }

  /** One object of all the keys, since the wire does not show whether they were declared singly or in a DTO. */
  private merge(parameters: RouteParameter[], { location }: Route): ObjectShape {
    const fields = new Map<string, Field>();
    let rest: Shape | undefined;
    for (const { key, place, type, optional, default: fallback, jsonKeys, separators = {} } of parameters) {
      const add = (field: Field): void => {
        const name = place === "header" ? field.key.toLowerCase() : field.key;
        // Outside a body, null is sent by leaving the key out.
        const inner = place !== "body" && is(field.type, "nullable") ? field.type.nullable : undefined;
        fields.set(name, {
          ...field,
          key: name,
          type: inner ?? field.type,
          optional: optional || inner ? true : field.optional,
          asJson: jsonKeys?.includes(field.key) || undefined,
          separator: getOwn(separators, field.key) as string | undefined,
        });
      };
      const shape = this.contracts.shape(type);
      if (key !== undefined) {
        add({ key, type: shape, hasDefault: fallback && true, location });
        continue;
      }
      const spread = this.definitions.resolve(is(shape, "nullable") ? shape.nullable : shape);
      if (is(spread, "members")) spread.members.forEach(add);
      rest ??= is(spread, "members") ? spread.rest : is(spread, "map") ? spread.map : "json";
    }
    return { members: byKey([...fields.values()]), rest };
  }
}
