import {
  formatPath,
  routeKey,
  type ApiDeclaration,
  type PathPart,
  type Route,
  type RouteParameter,
} from "../../model/api";
import { diagnose, formatLocation } from "../../model/diagnostics";
import type { DraftApi, DraftParameter, DraftRoute, NamedRoute } from "../seam/draft-api";
import { documentationOf } from "../source/documentation";
import { qualifiedName } from "../source/names";
import type { Reporter } from "../source/problems";
import { renameOfNamesake } from "./namesakes";
import { keysOf, parsePath } from "./paths";

interface Claim {
  api: DraftApi;
  route: NamedRoute;
}

/** Checks the APIs of all integrations, alone and against each other, and gives them their form in the model. */
export function finishApis(reporter: Reporter, drafts: readonly DraftApi[]): ApiDeclaration[] {
  const claims = new Map<string, Claim>();
  const apis = drafts.map((draft) => finishApi(reporter, draft, claims));

  const byName = new Map<string, ApiDeclaration>();
  for (const api of apis) {
    const first = byName.get(api.id);
    if (!first) byName.set(api.id, api);
    else {
      const settings = renameOfNamesake(reporter, [drafts[apis.indexOf(first)]!, drafts[apis.indexOf(api)]!], drafts);
      const details = { name: `${api.name}Client`, other: formatLocation(first.location), settings };
      reporter.problems.add({ ...diagnose("duplicateName", details, api.location), related: [first.location] });
    }
  }
  return apis;
}

function finishApi(reporter: Reporter, api: DraftApi, claims: Map<string, Claim>): ApiDeclaration {
  const { withHandles } = reporter.options;
  const prefixKeys = keysOf(parsePath(api.prefix));
  const parameters = api.routes.flatMap((route) => route.parameters);
  sharePrefixTypes(prefixKeys, parameters);

  const routes = api.routes.map((route): Route => {
    checkBody(reporter, route);
    claim(reporter, claims, { api, route });
    const { name, rename, method, path, otherPaths = [], reply, form, nullKey, docs, deprecated } = route;
    return {
      name,
      ...(rename !== undefined && { rename }),
      ...(docs !== undefined && { docs }),
      ...(deprecated !== undefined && { deprecated }),
      ...documentationOf(reporter, route.node),
      method,
      path,
      ...(otherPaths.length > 0 && { otherPaths }),
      parameters: route.parameters.map((parameter) => finished(parameter, path)),
      reply,
      ...(form && { form }),
      ...(nullKey !== undefined && { nullKey }),
      ...(withHandles && { handle: route.handle }),
    };
  });
  const { name, namespace, matching, ignoredRoutes = [] } = api;
  return {
    id: qualifiedName(api),
    name,
    namespace,
    ...documentationOf(reporter, api.node),
    prefixKeys,
    routes,
    ...(matching && { matching }),
    ...(ignoredRoutes.length > 0 && { ignoredRoutes }),
    ...(withHandles && {
      handle: { prefix: formatPath(parsePath(api.prefix)), isRouter: api.mayBeUnmounted === true },
    }),
  };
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

function checkBody(reporter: Reporter, { method, parameters }: DraftRoute): void {
  const parts = parameters.filter(({ place }) => place === "body" || place === "file");
  const whole = parts.find(({ key, memberKeys }) => key === undefined && !memberKeys);
  // A form holds files beside the members of an object, but not beside raw bytes.
  const rival = parts.find((part) => part !== whole && (part.key === undefined || whole?.type.kind === "bytes"));
  if (whole && rival) reporter.problems.report("twoBodies", { first: whole.name, second: rival.name }, rival.node);
  if (parts[0] && (method === "GET" || method === "HEAD"))
    reporter.problems.report("bodyNotSent", { method }, parts[0].node);
}

function claim(reporter: Reporter, claims: Map<string, Claim>, mine: Claim): void {
  const { route } = mine;
  const key = `${route.hiddenVersion ?? ""} ${routeKey(route)}`;
  const first = claims.get(key);
  claims.set(key, mine);
  if (!first || first.route.node === route.node) return;
  const details = {
    route: `${route.method} ${formatPath(route.path)}`,
    other: formatLocation(reporter.sources.locate(first.route.node)),
  };
  const mayCoexist = first.api !== mine.api && (first.api.mayBeUnmounted || mine.api.mayBeUnmounted);
  reporter.problems.report(mayCoexist ? "sharedRoute" : "duplicateRoute", details, route.node);
}
