import { ts } from "ts-morph";
import { isInPackages, packageOfFile } from "../compiler/packages";
import { symbolAt, symbolOfDeclaration } from "../compiler/symbols";
import type { Flow } from "../flow/flow";
import { Question } from "../source/memo";
import { calledName, functionsAround, nodesIn, unwrapped } from "../values/functions";
import type { Exchange } from "./exchange";
import { isWatching } from "./harmless";
import { REPLY, REQUEST } from "./losses";
import { isUsualHeader } from "./request-part";
import { serverFilesOf } from "./start";

/*
 * Checks the engine by syntax and types alone. A read of a request or a send that no request has reached is a loss of
 * each route whose code holds it, or calls the function that does.
 */

const PARTS = ["body", "query", "headers"];
/** Methods of Hono's request. */
const READERS = ["json", "query", "queries", "header", "parseBody", "formData"];
const SENDERS = ["json", "jsonp", "send"];

const NAMES = new Question<Map<string, ts.Identifier[]>>();

/** A read or a send, as it is written. */
interface WrittenUse {
  node: ts.PropertyAccessExpression | ts.BindingElement;
  /** What would be the request or the response: an expression, or a parameter that is taken apart. */
  owner: ts.Node;
  stake: string;
}

/** `exchanges` are those of all routes, since one may reach what another does not. */
export function countUnreached(
  flow: Flow,
  packages: readonly string[],
  exchanges: readonly Exchange[],
  files = serverFilesOf(flow.code),
): void {
  const written = files.flatMap((file) => nodesIn(file, isAccessOrBinding));
  for (const use of written.flatMap((it) => useAt(it) ?? [])) {
    const { node, owner, stake } = use;
    if (flow.reached.has(owner) || isSkipped(flow, node)) continue;
    const routes = routesThatRun(flow, node, exchanges).filter((it) => stake === REPLY || !isKnownKey(node, it));
    if (routes.length === 0 || !isOnExchange(flow, packages, use)) continue;
    const reason = `the way to this ${stake === REPLY ? "reply" : "read of the request"} cannot be followed`;
    for (const exchange of routes) exchange.lose({ reason, node, stakes: [stake] });
  }
}

function isAccessOrBinding(node: ts.Node): node is WrittenUse["node"] {
  return ts.isPropertyAccessExpression(node) || ts.isBindingElement(node);
}

function useAt(node: WrittenUse["node"]): WrittenUse | undefined {
  if (ts.isPropertyAccessExpression(node)) {
    const stake = stakeBySyntax(node);
    return stake === undefined ? undefined : { node, owner: node.expression, stake };
  }
  const holder = node.parent.parent;
  const owner = ts.isVariableDeclaration(holder) ? holder.initializer : ts.isParameter(holder) ? holder : undefined;
  return owner && PARTS.includes((node.propertyName ?? node.name).getText())
    ? { node, owner, stake: REQUEST }
    : undefined;
}

/** It stands in code that a decided condition keeps from running. */
export function isSkipped(flow: Flow, node: ts.Node): boolean {
  return ts.findAncestor(node, (it) => flow.skipped.has(it)) !== undefined;
}

function stakeBySyntax(access: ts.PropertyAccessExpression): string | undefined {
  const { parent, expression, name } = access;
  if (!ts.isCallExpression(parent) || parent.expression !== access)
    return PARTS.includes(name.text) && !isOnlyWatched(access) ? REQUEST : undefined;
  if (ts.isPropertyAccessExpression(expression) && expression.name.text === "req")
    return READERS.includes(name.text) ? REQUEST : undefined;
  return SENDERS.includes(name.text) && parent.arguments.length > 0 && !sendsError(parent) ? REPLY : undefined;
}

function isOnlyWatched(node: ts.Node): boolean {
  const isCall = (it: ts.Node): boolean => ts.isCallExpression(it) && isWatching(it);
  return ts.findAncestor(node, (it) => (ts.isStatement(it) ? "quit" : isCall(it))) !== undefined;
}

/** `res.status(404).json(…)` and `c.json(…, 404)` */
function sendsError({ expression, arguments: [, status] }: ts.CallExpression): boolean {
  const setters = nodesIn(expression, ts.isCallExpression).filter((it) =>
    /^(?:status|code)$/.test(calledName(it) ?? ""),
  );
  const statuses = [status, ...setters.map((it) => it.arguments[0])];
  return statuses.some((it) => it && ts.isNumericLiteral(it) && Number(it.text) >= 300);
}

function isKnownKey(node: WrittenUse["node"], exchange: Exchange): boolean {
  const key = keyReadFrom(node);
  if (key === undefined || ts.isBindingElement(node)) return false;
  const name = node.name.text;
  if (name.startsWith("header") && isUsualHeader(key)) return true;
  return exchange.parts.get(name === "header" ? "headers" : name)?.keys.has(key) ?? false;
}

function keyReadFrom({ parent }: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text;
  const key = ts.isElementAccessExpression(parent)
    ? parent.argumentExpression
    : ts.isCallExpression(parent) && parent.arguments[0];
  return key && ts.isStringLiteralLike(key) ? key.text : undefined;
}

/** By its type, or else by the parameter that it starts with. */
function isOnExchange(flow: Flow, packages: readonly string[], { owner, stake }: WrittenUse): boolean {
  const { checker } = flow.code;
  const name = ts.isExpression(owner) ? unwrapped(owner) : owner;
  const parameter = ts.isIdentifier(name) ? symbolAt(checker, name)?.valueDeclaration : undefined;
  if (parameter && flow.reached.has(parameter)) return true;
  const type = checker.getTypeAtLocation(owner).getNonNullableType();
  const isOfFramework = ({ declarations: [node] = [] }: ts.Symbol): boolean =>
    node !== undefined && isInPackages(packageOfFile(node.getSourceFile()), packages);
  return (
    type.getProperty(stake === REQUEST ? "query" : "status") !== undefined && type.getProperties().some(isOfFramework)
  );
}

/** Goes up from a function to those that name it, until it meets one that a request has entered. */
function routesThatRun(flow: Flow, start: ts.Node, exchanges: readonly Exchange[]): Exchange[] {
  const found = new Set<Exchange>();
  const seen = new Set<ts.Node>();
  let places = [start];
  while (places.length > 0) {
    const functions = places.flatMap(functionsAround).filter((it) => !seen.has(it));
    places = [];
    for (const node of new Set(functions)) {
      seen.add(node);
      const entering = exchanges.filter(({ phase }) => phase.entered.has(node));
      for (const exchange of entering) found.add(exchange);
      if (entering.length === 0) places.push(...usesOf(flow, node).filter((use) => !isSkipped(flow, use)));
    }
  }
  return [...found];
}

function usesOf(flow: Flow, node: ts.FunctionLikeDeclaration): ts.Identifier[] {
  const { checker } = flow.code;
  const holder: ts.NamedDeclaration = node.name ? node : (node.parent as ts.NamedDeclaration);
  const { name } = holder;
  if (!name || !ts.isIdentifier(name)) return [];
  const symbol = symbolOfDeclaration(checker, holder);
  const declaration = symbol?.valueDeclaration;
  const namesakes = namesIn(flow).get(name.text) ?? [];
  return namesakes.filter(
    (it) => it !== name && declaration && symbolAt(checker, it)?.valueDeclaration === declaration,
  );
}

export function namesIn({ code }: Flow): Map<string, ts.Identifier[]> {
  return code.memo.remember(code.program, NAMES, () => {
    const byText = new Map<string, ts.Identifier[]>();
    for (const name of serverFilesOf(code).flatMap((file) => nodesIn(file, ts.isIdentifier))) {
      if (!byText.has(name.text)) byText.set(name.text, []);
      byText.get(name.text)!.push(name);
    }
    return byText;
  });
}
