import { ts } from "ts-morph";
import {
  formatPath,
  routeKey,
  type ApiDeclaration,
  type PathPart,
  type Route,
  type RouteParameter,
} from "../../model/api";
import { diagnose, formatLocation } from "../../model/diagnostics";
import { controllerDialect, isController } from "../integrations/nest/controllers";
import { nameOf } from "../types/declarations";
import type { Walk } from "../types/walk";
import { contractDialect, isContract } from "./contracts";
import { handlersOf, type ApiNode, type DraftParameter, type DraftRoute, type Handler } from "./handlers";
import { keysOf, parsePath } from "./paths";

interface Claim {
  owner: ApiNode;
  handler: Handler;
  hiddenVersion?: string;
}

/** A contract or controller is never a data type. */
export function isApi(checker: ts.TypeChecker, node: ts.Node): node is ApiNode {
  if (!ts.isClassDeclaration(node) && !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node))
    return false;
  return isController(checker, node) || isContract(checker, node);
}

export function walkApis(walk: Walk, nodes: readonly ApiNode[]): ApiDeclaration[] {
  const claims = new Map<string, Claim>();
  const apis = nodes.flatMap((node) => apiOf(walk, node, claims) ?? []);

  const byName = new Map<string, ApiDeclaration>();
  for (const api of apis) {
    const first = byName.get(api.id);
    if (!first) byName.set(api.id, api);
    else {
      const details = { name: `${api.name}Client`, other: formatLocation(first.location) };
      walk.problems.push({ ...diagnose("duplicateName", details, api.location), related: [first.location] });
    }
  }
  return apis;
}

function apiOf(walk: Walk, node: ApiNode, claims: Map<string, Claim>): ApiDeclaration | undefined {
  walk.current = node;
  const { name: declared, namespace } = nameOf(walk, node);
  // The client of `IPlayersApi` is no `IPlayersClient`: that is the name of its interface.
  const stem = ts.isClassDeclaration(node) ? declared : declared.replace(/^I(?=[A-Z][a-z])/, "");
  const name = stem.replace(/(?<=.)(?:Controller|Api|API|Client)$/, "");
  const dialect = isController(walk.checker, node) ? controllerDialect(walk, node) : contractDialect(walk, node);
  // A generic contract is there to be extended.
  if (!dialect || (node.typeParameters && walk.options.all)) return undefined;

  const found = handlersOf(walk.checker, node, name).flatMap((handler) => {
    const { ignored, rename } = walk.annotations.of(handler.node, node);
    const draft = ignored ? undefined : dialect.routeOf(handler);
    return draft ? [{ handler, rename, draft }] : [];
  });
  const prefixKeys = keysOf(parsePath(dialect.prefix));
  sharePrefixTypes(
    prefixKeys,
    found.flatMap(({ draft }) => draft.parameters),
  );

  const routes = found.map(({ handler, rename, draft }): Route => {
    checkBody(walk, draft);
    claim(walk, claims, draft, { owner: node, handler, hiddenVersion: draft.hiddenVersion });
    const { method, path, reply, docs, deprecated } = draft;
    return {
      name: handler.name,
      ...(rename !== undefined && { rename }),
      ...(docs !== undefined && { docs }),
      ...(deprecated !== undefined && { deprecated }),
      ...walk.documented(handler.node),
      method,
      path,
      parameters: draft.parameters.map((parameter) => finished(parameter, path)),
      reply,
    };
  });
  return { id: [...namespace, name].join("."), name, namespace, ...walk.documented(node), prefixKeys, routes };
}

function finished(draft: DraftParameter, path: PathPart[]): RouteParameter {
  const parameter: Partial<DraftParameter> = { ...draft };
  const slot = draft.place === "path" && path.find((part) => "key" in part && part.key === draft.key);
  // The path decides, whatever the signature says: without the value it would be another route's.
  if (slot) parameter.optional = "optional" in slot || draft.default !== undefined;
  delete parameter.node;
  delete parameter.undeclared;
  delete parameter.memberKeys;
  return parameter as RouteParameter;
}

/** A guard often reads the prefix, so that only some of the methods declare it. */
function sharePrefixTypes(prefixKeys: string[], parameters: DraftParameter[]): void {
  for (const key of prefixKeys) {
    const uses = parameters.filter((it) => it.place === "path" && it.key === key);
    const declared = uses.find((it) => !it.undeclared);
    for (const use of uses) if (use.undeclared && declared) use.type = declared.type;
  }
}

function checkBody(walk: Walk, { method, parameters }: DraftRoute): void {
  const parts = parameters.filter(({ place }) => place === "body" || place === "file");
  const whole = parts.find(({ key, memberKeys }) => key === undefined && !memberKeys);
  // A form holds files beside the members of an object, but not beside raw bytes.
  const rival = parts.find((part) => part !== whole && (part.key === undefined || whole?.type.kind === "bytes"));
  if (whole && rival) walk.report("twoBodies", { first: whole.name, second: rival.name }, rival.node);
  if (parts[0] && (method === "GET" || method === "HEAD")) walk.report("bodyNotSent", { method }, parts[0].node);
}

function claim(walk: Walk, claims: Map<string, Claim>, route: DraftRoute, mine: Claim): void {
  const key = `${mine.hiddenVersion ?? ""} ${routeKey(route)}`;
  const first = claims.get(key);
  claims.set(key, mine);
  if (!first || first.handler.node === mine.handler.node) return;
  const details = {
    route: `${route.method} ${formatPath(route.path)}`,
    other: formatLocation(walk.locate(first.handler.node)),
  };
  // Two controllers may be alternatives, of which the server mounts one.
  const mayCoexist = first.owner !== mine.owner && [first, mine].some(({ owner }) => isController(walk.checker, owner));
  walk.report(mayCoexist ? "sharedRoute" : "duplicateRoute", details, mine.handler.node);
}
