import { ts } from "ts-morph";
import type { DraftApi, NamedRoute } from "../seam/draft-api";
import { nameOf } from "../source/names";
import type { Reporter } from "../source/problems";
import { handlersOf, type ApiNode, type Dialect } from "./handlers";

/** The API of a class or an interface whose methods are its routes. */
export function apiOfMethods(reporter: Reporter, node: ApiNode, dialect: Dialect): DraftApi | undefined {
  reporter.problems.current = node;
  const { name: declared, namespace } = nameOf(reporter, node);
  // The client of `IPlayersApi` is no `IPlayersClient`: that is the name of its interface.
  const stem = ts.isClassDeclaration(node) ? declared : declared.replace(/^I(?=[A-Z][a-z])/, "");
  const name = stem.replace(/(?<=.)(?:Controller|Api|API|Client)$/, "");
  // A generic contract is there to be extended.
  if (node.typeParameters && reporter.options.all) return undefined;

  const routes = handlersOf(reporter.checker, node, name).flatMap((handler): NamedRoute[] => {
    const { ignored, rename } = reporter.annotations.of(handler.node, node);
    const route = ignored ? undefined : dialect.routeOf(handler);
    return route ? [{ ...route, name: handler.name, rename, node: handler.node }] : [];
  });
  return { name, namespace, node, prefix: dialect.prefix, routes };
}
