import type { ts } from "ts-morph";
import type { ApiDeclaration, HttpMethod, PathPart, Reply, RouteParameter } from "../../model/api";
import type { Documented } from "../../model/declarations";
import type { RouteHandle } from "../../model/handles";
import type { FixedName } from "../source/names";

/** An HTTP API as an integration reads it. */
export interface DraftApi extends FixedName, Pick<ApiDeclaration, "matching" | "ignoredRoutes"> {
  /** The controller, contract or router. It gives the docs. */
  node: ts.Node;
  /** The start of the path that all its routes share. */
  prefix: string;
  routes: NamedRoute[];
  /** A server need not mount it, so another API may have one of its routes as an alternative. */
  mayBeUnmounted?: true;
}

export interface NamedRoute extends DraftRoute {
  name: string;
  /** From `@csName` or the config. */
  rename?: string;
  /** The method or the call that makes the route. It gives the docs. */
  node: ts.Node;
  handle?: RouteHandle;
}

/** A parameter as it is read, with its place in the source for what is found wrong with it later. */
export interface DraftParameter extends RouteParameter {
  node: ts.Node;
  /** The method does not declare it, so its type is only the default. */
  undeclared?: true;
  /** The keys of an object that may share its place with other parameters. */
  memberKeys?: string[];
}

export interface DraftAddress {
  method: HttpMethod;
  path: PathPart[];
  otherPaths?: PathPart[][];
}

export interface DraftRoute extends DraftAddress, Partial<Pick<Documented, "docs" | "deprecated">> {
  form?: true;
  nullKey?: string;
  parameters: DraftParameter[];
  reply: Reply;
  /** A version that the path does not show. It tells apart two routes with one path. */
  hiddenVersion?: string;
}
