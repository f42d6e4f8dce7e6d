import { ts } from "ts-morph";
import { isTestFile } from "../../compiler/candidates";
import { VERBS } from "../../http/server";
import type { Code } from "../../source/code";
import type { Reporter } from "../../source/problems";
import { constantOf, sourceOf } from "../../values/expressions";
import { calledName, functionOf, nodesIn, unwrapped } from "../../values/functions";

/* Warns of the routes that are added to Express or Fastify itself, past NestJS's controllers. */

const ADAPTER = /\b(?:getHttpAdapter|httpAdapter)\b/;
const APP = /\b(?:NestFactory|INestApplication|Nest(?:Express|Fastify)Application)\b/;
/** A page for every other path is no call of a client. */
const ANY_PATH = /^\/?\{?\*\w*\}?$/;

export function mayAddRoutes(path: string, text: string): boolean {
  return (ADAPTER.test(text) || (APP.test(text) && text.includes(".use("))) && !isTestFile(path);
}

export function reportAdapterRoutes(reporter: Reporter): void {
  const files = reporter.program
    .getSourceFiles()
    .filter((it) => reporter.isOwnFile(it) && mayAddRoutes(it.fileName, it.text));
  for (const call of files.flatMap((file) => nodesIn(file, ts.isCallExpression))) {
    if (!addsRoute(reporter, call) && !mountsRoutes(reporter, call)) continue;
    const [first] = call.arguments;
    const written = first && constantOf(reporter, first);
    const path = typeof written === "string" ? written : undefined;
    if (ANY_PATH.test(path ?? "")) continue;
    reporter.problems.report("routeOnAdapter", { method: calledName(call)!, path }, call);
  }
}

function addsRoute({ checker }: Code, call: ts.CallExpression): boolean {
  const name = calledName(call) ?? "";
  const isAdding = name === "route" || ([...VERBS, "all"].includes(name) && call.arguments.length > 1);
  return isAdding && ts.isPropertyAccessExpression(call.expression) && isAdapter(checker, call.expression.expression);
}

/** The adapter, or the app that its `getInstance()` gives. */
function isAdapter(checker: ts.TypeChecker, written: ts.Expression, seen = new Set<ts.Node>()): boolean {
  const node = unwrapped(written);
  if (seen.has(node)) return false;
  seen.add(node);
  if (ts.isCallExpression(node)) {
    const { expression } = node;
    if (calledName(node) === "getHttpAdapter") return true;
    const isOnMember = calledName(node) === "getInstance" && ts.isPropertyAccessExpression(expression);
    return isOnMember && isAdapter(checker, expression.expression, seen);
  }
  const name = ts.isPropertyAccessExpression(node) ? node.name : node;
  if (!ts.isIdentifier(name)) return false;
  if (name.text === "httpAdapter") return true;
  const declaration = checker.getSymbolAtLocation(name)?.valueDeclaration;
  const initializer = (declaration as ts.VariableDeclaration | undefined)?.initializer;
  return initializer !== undefined && isAdapter(checker, initializer, seen);
}

/** `use` with a router of the user's own, or with a path and a function that never passes the request on. */
function mountsRoutes({ checker, isOwnFile }: Code, call: ts.CallExpression): boolean {
  const last = call.arguments.at(-1);
  if (calledName(call) !== "use" || !last) return false;
  const handler = functionOf(checker, last);
  if (handler) return call.arguments.length > 1 && handler.parameters.length === 2;
  const source = sourceOf(checker, last);
  if (!ts.isCallExpression(source)) return false;
  if (["Router", "express"].includes(calledName(source) ?? "")) return isOwnFile(source.getSourceFile());
  return (
    functionOf(checker, source.expression) !== undefined &&
    checker.getTypeAtLocation(source).getProperty("route") !== undefined
  );
}
