import { ts } from "ts-morph";
import { usesEdition2 } from "../../model/editions";
import { isInPackages, packageOfFile } from "../compiler/packages";
import { isAnyOrUnknown } from "./shapes";
import { callClosure, closureOf, parametersOf } from "../flow/calls";
import { someInstanceOf } from "../flow/classes";
import { Flow } from "../flow/flow";
import { UNKNOWN, type Value } from "../flow/values";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { calledName, functionsAround, nodesIn, type WrittenFunction } from "../values/functions";
import { ROUTES } from "./losses";
import { markPhantoms, mayHavePhantoms } from "./phantoms";
import { isSkipped } from "./second-count";
import { holderOfFunction, newRouter, VERBS, type Framework, type Router, type Server } from "./server";
import { callsOfExports, importsAny, runFiles, serverFilesOf } from "./start";
import { watchPrototypes } from "./unread-settings";

/* Finds the routers of a program: those that its start sets up, and then those in functions that nothing is seen to call. */

const MOUNTING = ["use", "register", "route"];
const ADDING = [...VERBS, "all", "on", "route", "openapi"];

const SERVER = new Question<Server>();
const CALLS_ON_ROUTERS = new Question<Set<ts.Node>>();

export function serverOf(code: Code, framework: Framework): Server {
  return code.memo.remember(framework, SERVER, () => {
    // Without types, the routes of one framework look like those of another.
    const visited = code.memo.remember(code.program, CALLS_ON_ROUTERS, () => new Set<ts.Node>());
    const server = discover(code, framework, visited, usesEdition2(code.options));
    if (!server.flow.isExact && mayHavePhantoms(server))
      markPhantoms(code, server, discover(code, framework, new Set(), true));
    return server;
  });
}

function discover(code: Code, framework: Framework, visited: Set<ts.Node>, isExact: boolean): Server {
  const flow: Flow = new Flow(code, (callee, call) => framework.callLibrary(server, callee, call), isExact);
  flow.setup.stakes = [ROUTES];
  const server: Server = { flow, routers: [], visited, strays: [] };
  const isUnvisited = (call: ts.CallExpression): boolean => !server.visited.has(call) && !isSkipped(flow, call);
  const isOnRouter = (call: ts.CallExpression): boolean => isCallOnRouter(code, framework, call);
  const makings = callsOfExports(flow, framework.packages, framework.makesRouter);
  const likelyCallsIn = (file: ts.SourceFile): ts.CallExpression[] =>
    importsAny(file, framework.packages) ? candidatesIn(file) : candidatesIn(file).filter(hasPath);
  // Many programs import only the type of a request.
  if (makings.length === 0 && !serverFilesOf(code).flatMap(likelyCallsIn).some(isOnRouter)) return server;

  const losePrototypes = watchPrototypes(server, framework.packages);
  runFiles(flow);
  const tried = new Set<ts.Node>();
  const reach = (node: ts.Node, isReached: () => boolean): void => {
    for (const around of functionsAround(node).toReversed()) {
      if (!isReached() && !tried.has(around)) callAlone(server, framework, around);
      tried.add(around);
    }
  };
  const made = new Set(server.routers.map(({ node }) => node));
  for (const making of makings.filter((it) => !made.has(it)))
    reach(making, () => server.routers.some(({ node }) => node === making));

  const missed = serverFilesOf(code).flatMap(candidatesIn).filter(isUnvisited).filter(isOnRouter);
  // What mounts a router comes first, since it leads to the routes.
  const mounting = missed.filter((call) => MOUNTING.includes(calledName(call)!));
  for (const call of [...mounting, ...missed]) reach(call, () => !isUnvisited(call));
  server.strays = missed.filter((call) => isUnvisited(call));
  server.routers = withoutUnusedCopies(server.routers);
  losePrototypes();
  return server;
}

/** A function that makes a router may also have been followed from a place where its result is lost. */
function withoutUnusedCopies(routers: readonly Router[]): Router[] {
  const mounted = new Set(routers.filter(({ isMounted }) => isMounted).map(({ node }) => node));
  return routers.filter(({ isMounted, isApp, node }) => isMounted || isApp || !mounted.has(node));
}

function candidatesIn(file: ts.SourceFile): ts.CallExpression[] {
  return nodesIn(file, ts.isCallExpression).filter((call) => {
    if (ts.isElementAccessExpression(call.expression)) return call.arguments.length >= 2;
    if (!ts.isPropertyAccessExpression(call.expression)) return false;
    return addsRoute(call) || MOUNTING.includes(call.expression.name.text);
  });
}

export function addsRoute(call: ts.CallExpression): boolean {
  const name = calledName(call);
  if (name === undefined) return true;
  const least = name === "route" ? 1 : name === "on" ? 3 : 2;
  return ADDING.includes(name) && call.arguments.length >= least;
}

/** Without types, a path and a function have to do. */
function isCallOnRouter({ checker }: Code, framework: Framework, call: ts.CallExpression): boolean {
  const type = checker.getTypeAtLocation((call.expression as ts.AccessExpression).expression);
  if (!isAnyOrUnknown(type)) return isRouterType(type, framework);
  return hasPath(call) && checker.getTypeAtLocation(call.arguments.at(-1)!).getCallSignatures().length > 0;
}

function hasPath({ arguments: [path] }: ts.CallExpression): boolean {
  return path !== undefined && ts.isStringLiteralLike(path) && path.text.startsWith("/");
}

function isRouterType(type: ts.Type, { packages }: Framework): boolean {
  const declaration = type.getNonNullableType().getProperty("post")?.declarations?.[0];
  return declaration !== undefined && isInPackages(packageOfFile(declaration.getSourceFile()), packages);
}

/** A parameter that is declared as a router gets a new one, which nothing mounts. */
function callAlone(server: Server, framework: Framework, node: WrittenFunction): void {
  const { flow } = server;
  const member = ts.isPropertyDeclaration(node.parent) ? node.parent : node;
  const self = ts.isClassLike(member.parent) ? someInstanceOf(flow, member.parent) : undefined;
  const args = parametersOf(node).map((parameter): Value => {
    const type = flow.code.checker.getTypeAtLocation(parameter);
    if (!isRouterType(type, framework)) return UNKNOWN;
    const router = newRouter(server, parameter, framework.isAppType?.(type) ?? false);
    // A package may hand its app to a callback, as Colyseus does.
    router.holders.push(holderOfFunction(node) ?? parameter);
    return framework.valueOf(server, router);
  });
  // Making the instance has run its constructor.
  if (ts.isConstructorDeclaration(node) && args.every((it) => it === UNKNOWN)) return;
  const closure = flow.closures.get(node) ?? closureOf(flow, node, flow.outerScope(node.getSourceFile()));
  flow.perhaps(() => callClosure(flow, { self, ...closure }, args));
}
