import { ts } from "ts-morph";
import { contains } from "../compiler/symbols";
import type { Code } from "../source/code";
import { constantOf, sourceOf } from "../values/expressions";
import { calledName, nodesIn } from "../values/functions";
import { NODE_HTTP } from "./libraries";
import { packageUseOf } from "./package-uses";
import { isRead, libraryFor, libraryOf, sightingsIn, type Sighting } from "./sightings";

const MOUNTING = ["use", "register", "route", "mount", "all"];
/** Packages that are mounted at a path, but have nothing there that a game calls. */
const NO_API =
  /static|swagger|scalar|redoc|docs|favicon|cors|limit|parser|helmet|compress|session|jwt|logger|pino|morgan|multer|autoload|fastify-plugin/;

/** The routers and handlers of packages that a file mounts in an app. `isExported` is asked about the app. */
export function mountsIn(code: Code, file: ts.SourceFile, isExported: (app: ts.Expression) => boolean): Sighting[] {
  const mounted = nodesIn(file, ts.isCallExpression).flatMap((call) => {
    const callee = call.expression;
    if (!ts.isPropertyAccessExpression(callee) || !MOUNTING.includes(calledName(call)!)) return [];
    return (isExported(callee.expression) && mountAt(code, call)) || [];
  });
  // `createExpressEndpoints(contract, router, app)` mounts its routes itself.
  const givenAnApp = sightingsIn(code, file).filter(
    ({ library, node }) =>
      library.transport === "http" &&
      library !== NODE_HTTP &&
      ts.isCallExpression(node) &&
      node.arguments.some(isExported),
  );
  return [...mounted, ...givenAnApp];
}

function mountAt(code: Code, call: ts.CallExpression): Sighting | undefined {
  const given = call.arguments.flatMap((argument) => {
    const use = packageUseOf(code, argument);
    return use && !use.isGlobal && !isRead(use) ? [{ argument, use }] : [];
  });
  if (given.length === 0) return undefined;
  const mountPath = pathOf(code, call);
  // Before a handler or a router of the user's, a package's is only middleware.
  const answering = calledName(call) === "register" ? call.arguments[0] : call.arguments.at(-1);
  for (const { argument, use } of given) {
    const library = libraryOf(use, "makers");
    if (library?.transport === "http" && library !== NODE_HTTP) return { library, node: argument, mountPath };
    if (argument !== answering) continue;
    const isRouter = code.checker.getTypeAtLocation(argument).getProperty("post") !== undefined;
    const hasOwnPath = mountPath !== undefined && !NO_API.test(use.source);
    if (isRouter || hasOwnPath)
      return { library: libraryFor(use), node: argument, mountPath, mayBeMiddleware: !isRouter };
  }
  return undefined;
}

/** Without its wildcard. Undefined for the root. */
function pathOf(code: Code, { arguments: [first, second] }: ts.CallExpression): string | undefined {
  const options = second && sourceOf(code.checker, second);
  const members =
    options && ts.isObjectLiteralExpression(options) ? options.properties.filter(ts.isPropertyAssignment) : [];
  const written = members.find(({ name }) => name.getText() === "prefix")?.initializer ?? first!;
  const path = constantOf(code, written);
  return (typeof path === "string" && path.startsWith("/") && path.replace(/\/?(?:[{*].*)?$/, "")) || undefined;
}

/** Whether an expression stands for one of these routers, or for a parameter of one of these plugins. */
export function isOneOf({ checker }: Code, app: ts.Expression, routers: readonly ts.Node[]): boolean {
  const source = sourceOf(checker, startOf(app));
  return routers.some((router) => contains(router, source) || contains(router, app));
}

function startOf(node: ts.Expression): ts.Expression {
  const isLink = ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression);
  return isLink ? startOf((node.expression as ts.PropertyAccessExpression).expression) : node;
}
