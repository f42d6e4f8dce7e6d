import { ts } from "ts-morph";
import { isInPackages } from "../compiler/packages";
import { importsOf } from "../compiler/program";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { calledName, functionOf, nodesIn, returnedBy, unwrapped, type WrittenFunction } from "../values/functions";
import { NODE_HTTP, READ_PACKAGES, UNREAD_LIBRARIES, type UnreadLibrary } from "./libraries";
import { packageNameOf, packageUseOf, type PackageUse } from "./package-uses";

/** A place that shows a server which is not read. */
export interface Sighting {
  library: UnreadLibrary;
  node: ts.Node;
  /** The path that it is mounted at in an app. */
  mountPath?: string;
  /** It is a server only if no route stands below that path. */
  mayBeMiddleware?: boolean;
}

const SIGHTINGS = new Question<Sighting[]>();
/** Tells `server.listen(port)` from `history.listen(callback)` and a database's `listen("channel")`. */
const PORT = /^\d+$|(?<![a-z])port|Port|PORT/;

/** The servers that a file makes, in source order. */
export function sightingsIn(code: Code, file: ts.SourceFile): Sighting[] {
  return code.memo.remember(file, SIGHTINGS, () => {
    const packages = packagesIn(file);
    const isImported = (list: readonly string[] = []): boolean => packages.some((name) => isInPackages(name, list));
    const possible = UNREAD_LIBRARIES.filter(({ adapters }) => !isImported(adapters));
    const mentioned = possible.filter(
      (it) => isImported(it.packages) || it.globals?.some((name) => file.text.includes(name)),
    );
    const found = possible.flatMap((library) => handlersIn(code, file, library));
    if (mentioned.length > 0)
      found.push(...nodesIn(file, mayShowServer).flatMap((node) => sightingAt(code, node, mentioned) ?? []));
    return found.sort((left, right) => left.node.pos - right.node.pos);
  });
}

function packagesIn(file: ts.SourceFile): string[] {
  const inner = file.text.includes("require(") ? [...file.text.matchAll(/require\(["']([^"']+)["']\)/g)] : [];
  return [...importsOf(file), ...inner.map((match) => match[1]!)].flatMap((it) => packageNameOf(it) ?? []);
}

function handlersIn({ checker, sources }: Code, file: ts.SourceFile, library: UnreadLibrary): Sighting[] {
  const { files } = library;
  if (!files?.path.test(sources.relative(file.fileName)) || files.text?.test(file.text) === false) return [];
  const module = checker.getSymbolAtLocation(file);
  const values = ts.SymbolFlags.Function | ts.SymbolFlags.Variable;
  const offered = module ? [...(module.exports?.values() ?? [])] : checker.getSymbolsInScope(file, values);
  return offered
    .filter(({ name }) => files.exports.test(name))
    .flatMap(({ declarations = [] }) => declarations.find((node) => node.getSourceFile() === file) ?? [])
    .map((node) => ({ library, node }));
}

function mayShowServer(node: ts.Node): node is ts.Node {
  return ts.isCallOrNewExpression(node) || ts.isExpressionWithTypeArguments(node) || ts.isTypeReferenceNode(node);
}

function sightingAt(code: Code, node: ts.Node, libraries: readonly UnreadLibrary[]): Sighting | undefined {
  // An interface that extends a server's type makes no server.
  if (ts.isInterfaceDeclaration(node.parent.parent ?? node)) return undefined;
  const use = packageUseOf(code, node);
  if (!use || use.calls > (ts.isCallOrNewExpression(node) ? 1 : 0)) return undefined;
  const library = libraryOf(use, ts.isTypeReferenceNode(node) ? "types" : "makers", libraries);
  if (library !== NODE_HTTP) return library && { library, node };
  const served = ts.isCallOrNewExpression(node) ? servedBy(code, node) : undefined;
  return served && { library: served, node };
}

export function libraryOf(
  { source, isGlobal, exported }: PackageUse,
  role: "makers" | "types",
  libraries = UNREAD_LIBRARIES,
): UnreadLibrary | undefined {
  return libraries.find(
    (it) => isInPackages(source, (isGlobal ? it.globals : it.packages) ?? []) && it[role]?.test(exported),
  );
}

/** The row of a package, or one made for it. */
export function libraryFor({ source }: PackageUse): UnreadLibrary {
  return (
    UNREAD_LIBRARIES.find(({ packages = [] }) => isInPackages(source, packages)) ?? { name: source, transport: "http" }
  );
}

export function isRead(use: PackageUse | undefined): boolean {
  return use !== undefined && isInPackages(use.source, READ_PACKAGES);
}

/** What answers the requests of a `createServer`. Undefined when that is read, or when it is only there for sockets. */
function servedBy(code: Code, making: ts.CallExpression | ts.NewExpression): UnreadLibrary | undefined {
  const listeners = nodesIn(making.getSourceFile(), ts.isCallExpression).filter(listensForRequests);
  const given = [...(making.arguments ?? []), ...listeners.map((call) => call.arguments[1]!)];
  for (const handler of given) {
    const written = handlerOf(code, handler);
    if (written) return passesOn(code, written) ? undefined : NODE_HTTP;
    const use = packageUseOf(code, handler);
    const type = code.checker.getTypeAtLocation(handler);
    const mayHandle = type.getCallSignatures().length > 0 || (type.flags & ts.TypeFlags.Any) !== 0;
    if (use && !use.isGlobal && !isRead(use) && use.calls > 0 && mayHandle && handler === given.at(-1))
      return libraryFor(use);
  }
  return undefined;
}

function listensForRequests(call: ts.CallExpression): boolean {
  const [event, listener] = call.arguments;
  return (
    calledName(call) === "on" && listener !== undefined && ts.isStringLiteralLike(event!) && event.text === "request"
  );
}

/** A function, a bound method, or the function that a factory of the user's returns or wraps. */
function handlerOf({ checker }: Code, given: ts.Expression): WrittenFunction | undefined {
  const node = unwrapped(given);
  if (!ts.isCallExpression(node)) return functionOf(checker, node);
  const callee = node.expression;
  if (ts.isPropertyAccessExpression(callee) && callee.name.text === "bind")
    return functionOf(checker, callee.expression);
  const factory = functionOf(checker, callee);
  const made = factory ? [...returnedBy(factory), ...node.arguments] : [];
  return made.flatMap((it) => functionOf(checker, it) ?? [])[0];
}

/** `(request, response) => app(request, response)` has no routes of its own. */
function passesOn(code: Code, { body }: WrittenFunction): boolean {
  const [call, another] = nodesIn(body, ts.isCallExpression);
  return call !== undefined && !another && isRead(packageUseOf(code, call));
}

/** The servers of libraries that have no row: whatever a package gives, and is told to listen on a port. */
export function listenersIn(code: Code, file: ts.SourceFile): Sighting[] {
  if (!file.text.includes(".listen(")) return [];
  return nodesIn(file, ts.isCallExpression).flatMap((node) => {
    if (calledName(node) !== "listen" || !PORT.test(node.arguments[0]?.getText() ?? "")) return [];
    const use = packageUseOf(code, node);
    if (!use || use.isGlobal || isRead(use)) return [];
    const library = libraryFor(use);
    return UNREAD_LIBRARIES.includes(library) ? [] : [{ library, node }];
  });
}
