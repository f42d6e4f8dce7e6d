import { ts } from "ts-morph";
import { formatPath, type ApiDeclaration } from "../../model/api";
import type { Model } from "../../model/declarations";
import type { Code } from "../source/code";
import { commentOf, tagText } from "../source/comments";
import { acceptTags } from "../source/tag-check";
import { constantOf, sourceOf } from "../values/expressions";
import { mayBeServer } from "./declarations";
import type { Sighting } from "./sightings";

/** Of one library's sightings, those that the user has neither described nor ignored. `groups` has every library's. */
export function undescribed(code: Code, group: Sighting[], groups: readonly Sighting[][], model: Model): Sighting[] {
  const ignored = group.filter(({ node }) => isIgnored(code, node));
  const open = group.filter((it) => !ignored.includes(it));
  const { transport } = group[0]!.library;
  if (transport === "websocket" || transport === "socket.io") return withoutChannel(code, open, model);
  // The other sightings are the parts of one server: its routers, controllers or rooms.
  if (ignored.length > 0) return [];
  if (transport === "messages") return open;

  const mounts = open.filter(({ mountPath }) => mountPath !== undefined);
  if (mounts.length > 0) return mounts.filter((mount) => !hasRouteBelow(model, mount));
  const isOnlyServer = groups.filter(([first]) => first!.library.transport === "http").length === 1;
  const hasOnlyContracts = model.apis.length > 0 && model.apis.every(isContract);
  return isOnlyServer && hasOnlyContracts ? [] : open;
}

function isContract({ matching }: ApiDeclaration): boolean {
  return matching === undefined;
}

function isIgnored(code: Code, node: ts.Node): boolean {
  const statement = ts.findAncestor(node, ts.isStatement)!;
  const comment = commentOf(statement);
  acceptTags(code, node.getSourceFile(), comment, ["csIgnore"]);
  const holder = ts.findAncestor(node, (it) => mayBeServer(it) && code.annotations.of(it).ignored);
  return holder !== undefined || tagText(comment, "csIgnore") !== undefined;
}

/** The app may itself be mounted, so the path may stand anywhere in a route's. */
function hasRouteBelow({ apis }: Model, { mountPath = "", mayBeMiddleware }: Sighting): boolean {
  const describing = mayBeMiddleware ? apis : apis.filter(isContract);
  const withoutKeys = (text: string): string => `${text.replace(/:\w+/g, ":")}/`;
  const routes = describing.flatMap((api) => [...api.routes, ...(api.ignoredRoutes ?? [])]);
  return routes.some((route) => withoutKeys(formatPath(route.path)).includes(withoutKeys(mountPath)));
}

/** A WebSocket server with a path needs the channel of that path. Any other needs one that is left. */
function withoutChannel(code: Code, servers: Sighting[], { channels = [] }: Model): Sighting[] {
  const isSocketIo = servers[0]?.library.transport === "socket.io";
  const own = channels.filter(({ protocol }) => (protocol === "socket.io") === isSocketIo);
  // socket.io's own path is not its namespace, and a server has any number of those.
  if (isSocketIo) return own.length > 0 ? [] : servers;
  const paths = new Map(servers.map((server) => [server, pathOptionOf(code, server.node)]));
  const channelPaths = own.map(({ path }) => formatPath(path));
  const spare = channelPaths.filter((path) => ![...paths.values()].includes(path)).length;
  const pathless = servers.filter((server) => paths.get(server) === undefined);
  return servers.filter((server) => {
    const path = paths.get(server);
    return path === undefined ? pathless.length > spare : !channelPaths.includes(path);
  });
}

function pathOptionOf(code: Code, making: ts.Node): string | undefined {
  const [given] = (ts.isCallOrNewExpression(making) && making.arguments) || [];
  const options = given && sourceOf(code.checker, given);
  const members = options && ts.isObjectLiteralExpression(options) ? options.properties : [];
  const member = members.find(({ name }) => name?.getText() === "path");
  const written = member && (ts.isPropertyAssignment(member) ? member.initializer : (member.name as ts.Identifier));
  const path = written && constantOf(code, written);
  return typeof path === "string" ? path : undefined;
}
