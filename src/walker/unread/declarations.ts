import { ts } from "ts-morph";
import { isDependency } from "../compiler/sources";
import type { Code } from "../source/code";
import { unwrapped } from "../values/functions";
import { NODE_HTTP, type UnreadLibrary } from "./libraries";
import { packageUseOf } from "./package-uses";
import { libraryOf, sightingsIn } from "./sightings";

/** The library that this declaration is a server, a router, a controller, a room or a handler of. */
export function unreadLibraryOf(code: Code, node: ts.Node): UnreadLibrary | undefined {
  const file = node.getSourceFile();
  if (!mayBeServer(node) || file.isDeclarationFile || isDependency(file)) return undefined;
  const sighted = sightingsIn(code, file).find((sighting) => ownerOf(sighting.node) === node);
  if (sighted) return sighted.library;
  const value = ts.isVariableDeclaration(node) ? node.initializer : undefined;
  if (value && !ts.isCallOrNewExpression(unwrapped(value))) return undefined;
  // `t.router(...)`, or a room whose parent stands in another file.
  const use = packageUseOf(code, node);
  const library = use && libraryOf(use, "makers");
  return library === NODE_HTTP ? undefined : library;
}

/** Of aliases, only such as `type AppRouter = typeof appRouter`. */
export function mayBeServer(node: ts.Node): node is ts.NamedDeclaration {
  if (ts.isTypeAliasDeclaration(node)) return ts.isTypeQueryNode(node.type) && ts.isIdentifier(node.type.exprName);
  const isValue = ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node) || ts.isExportAssignment(node);
  return isValue || ts.isClassDeclaration(node);
}

/** The declaration that a sighting is the head of. One that only makes a server in its body or a member is none. */
function ownerOf(sighted: ts.Node): ts.Node | undefined {
  if (ts.isDecorator(sighted.parent)) return ts.findAncestor(sighted, ts.isClassDeclaration);
  const owner = ts.findAncestor(sighted, (it) => mayBeServer(it) || ts.isBlock(it) || ts.isClassElement(it));
  return owner && mayBeServer(owner) ? owner : undefined;
}
