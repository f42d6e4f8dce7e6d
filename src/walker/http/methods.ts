import { ts } from "ts-morph";
import type { IgnoredRoute } from "../../model/api";
import type { DraftAddress, DraftApi, NamedRoute } from "../seam/draft-api";
import type { Reader } from "../seam/reader";
import type { Code } from "../source/code";
import { nameOf } from "../source/names";
import { overrideKeyOfType } from "../source/subjects";
import { handlersOf, type ApiNode, type Dialect } from "./handlers";
import { withNamedRequest } from "./overrides";
import { overriddenRouteOf } from "./signatures";

/** The API of a class or an interface whose methods are its routes. */
export function apiOfMethods(reader: Reader, node: ApiNode, dialect: Dialect): DraftApi | undefined {
  reader.problems.current = node;
  const { name: declared, namespace } = nameOf(reader, node);
  // The client of `IPlayersApi` is no `IPlayersClient`: that is the name of its interface.
  const stem = ts.isClassDeclaration(node) ? declared : declared.replace(/^I(?=[A-Z][a-z])/, "");
  const name = stem.replace(/(?<=.)(?:Controller|Api|API|Client)$/, "");
  // A generic contract is there to be extended.
  if (node.typeParameters && reader.options.all) return undefined;

  const routes: NamedRoute[] = [];
  const ignoredRoutes: IgnoredRoute[] = [];
  for (const handler of [...handlersOf(reader, node, name), ...(dialect.hiddenHandlers?.(name) ?? [])]) {
    if (handler.annotation.ignored) {
      const [address] = reader.problems.collect(() => dialect.addressOf(handler));
      if (address) ignoredRoutes.push(ignoredRoute(reader, address, routes.length, handler.node));
      continue;
    }
    const route = dialect.routeOf(handler);
    if (!route) continue;
    const parameters = withNamedRequest(reader, overriddenRouteOf(reader, handler), route.parameters);
    const handle = reader.options.withHandles
      ? { key: `${overrideKeyOfType(reader, node)}.${handler.name}` }
      : undefined;
    routes.push({
      ...route,
      parameters,
      name: handler.name,
      rename: handler.annotation.rename,
      node: handler.node,
      handle,
    });
  }
  return { name, namespace, node, prefix: dialect.prefix, routes, ignoredRoutes };
}

export function ignoredRoute(code: Code, address: DraftAddress, position: number, node: ts.Node): IgnoredRoute {
  const { method, path, otherPaths = [] } = address;
  return { method, path, ...(otherPaths.length > 0 && { otherPaths }), position, location: code.sources.locate(node) };
}
