import { ts } from "ts-morph";
import { packageOfFile } from "../compiler/packages";
import { symbolAt } from "../compiler/symbols";
import { isErrorType, presentMembersOf, targetOf, typeArgumentsOf } from "../compiler/types";
import type { Code } from "../source/code";
import { unwrapped } from "../values/functions";
import type { Written } from "./event-maps";

const SOCKET_CLASSES = ["Server", "Namespace", "Socket"];
const SOCKET_TYPES = [...SOCKET_CLASSES, "RemoteSocket", "BroadcastOperator", "WebSocket", "WebSocketServer"];
/** What stands before `emit` only on a socket: `server.to(room)`, or a filter's `host.switchToWs()`. */
const SOCKET_STEPS = ["to", "in", "except", "broadcast", "volatile", "switchToWs"];
/** What a socket holds that has events of its own, which do not travel. */
const OTHER_EMITTERS = ["engine", "adapter", "conn"];
const SOCKET_PACKAGES = ["socket.io", "ws", "@socket.io/redis-emitter"];
const MAX_DEPTH = 16;

/** What only the framework around the sockets knows. */
export interface SocketHost {
  /** Whether it puts a socket or a server into this field or parameter. */
  givesSocket: (checker: ts.TypeChecker, node: ts.Declaration) => boolean;
  /** What a socket library exports this name as. */
  exportedNameOf: (checker: ts.TypeChecker, name: ts.Identifier) => string | undefined;
}

/** The type arguments of a socket.io `Server`, `Namespace` or `Socket`, where they name events. */
export interface EventMaps {
  toServer?: Written;
  toClient?: Written;
}

/** Those of the type that a field or a parameter is declared with. */
export function eventMapsAt(checker: ts.TypeChecker, host: SocketHost, node: ts.TypeNode): EventMaps {
  const [listens, emits = listens] = typeArgumentsAt(checker, host, node);
  const written = (type: ts.Type | undefined): Written | undefined =>
    type && (isErrorType(type) || type.getProperties().length > 0)
      ? { type, node: argumentNode(checker, host, node, type) }
      : undefined;
  return { toServer: written(listens), toClient: written(emits) };
}

function argumentNode(checker: ts.TypeChecker, host: SocketHost, socket: ts.TypeNode, type: ts.Type): ts.Node {
  const written = (socketReferenceIn(checker, host, socket, 0) ?? (socket as Partial<ts.TypeReferenceNode>))
    .typeArguments;
  return written?.find((node) => checker.getTypeFromTypeNode(node) === type) ?? socket;
}

function typeArgumentsAt(checker: ts.TypeChecker, host: SocketHost, node: ts.TypeNode): readonly ts.Type[] {
  const type = checker.getTypeFromTypeNode(node);
  if (!isErrorType(type)) return socketArguments(checker, type, 0) ?? [];
  const reference = socketReferenceIn(checker, host, node, 0);
  return reference?.typeArguments?.map((argument) => checker.getTypeFromTypeNode(argument)) ?? [];
}

/** Through `Socket<A, B> & { user: User }` and `interface Player extends Socket<A, B>`. */
function socketArguments(checker: ts.TypeChecker, type: ts.Type, depth: number): readonly ts.Type[] | undefined {
  const [held] = presentMembersOf(type);
  if (!held || depth > MAX_DEPTH) return undefined;
  const symbol = held.getSymbol();
  if (symbol && SOCKET_CLASSES.includes(symbol.name) && isFrom(symbol, ["socket.io"]))
    return typeArgumentsOf(checker, held);
  const parts = held.isIntersection() ? held.types : (targetOf(held).getBaseTypes() ?? []);
  return parts.map((part) => socketArguments(checker, part, depth + 1)).find(Boolean);
}

/** Without the package installed, only the import shows that a type is a socket. */
function socketReferenceIn(
  checker: ts.TypeChecker,
  host: SocketHost,
  node: ts.Node,
  depth: number,
): ts.NodeWithTypeArguments | undefined {
  if (depth > MAX_DEPTH) return undefined;
  const firstIn = (nodes: readonly ts.Node[]): ts.NodeWithTypeArguments | undefined =>
    nodes.map((it) => socketReferenceIn(checker, host, it, depth + 1)).find(Boolean);
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) return firstIn(node.types);
  if (ts.isTypeAliasDeclaration(node)) return firstIn([node.type]);
  if (ts.isInterfaceDeclaration(node)) return firstIn(node.heritageClauses?.[0]?.types ?? []);
  if (!ts.isTypeReferenceNode(node) && !ts.isExpressionWithTypeArguments(node)) return undefined;
  const name = ts.isTypeReferenceNode(node) ? node.typeName : node.expression;
  if (ts.isIdentifier(name) && SOCKET_TYPES.includes(host.exportedNameOf(checker, name) ?? "")) return node;
  return firstIn(symbolAt(checker, name)?.declarations ?? []);
}

function isFrom(symbol: ts.Symbol | undefined, packages: readonly string[]): boolean {
  return symbol?.declarations?.some((node) => packages.includes(packageOfFile(node.getSourceFile()) ?? "")) === true;
}

/** `this.server.to(room).emit`, then `this.server.to(room)`, and so on to `this`. */
export function chainOf(start: ts.Expression): ts.Expression[] {
  const node = unwrapped(start);
  const goesOn = ts.isCallExpression(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  return goesOn ? [node, ...chainOf(node.expression)] : [node];
}

/** Whether this calls a method of a socket or of its server, and not one of Node's or a framework's own event emitters. */
export function isSocketCall({ checker }: Code, host: SocketHost, { expression: callee }: ts.CallExpression): boolean {
  if (!ts.isPropertyAccessExpression(callee)) return false;
  const receiver = checker.getTypeAtLocation(callee.expression).getNonNullableType();
  const method = receiver.getProperty(callee.name.text);
  if (!method) return leadsToUntypedSocket(checker, host, callee.expression);
  if (isFrom(method, SOCKET_PACKAGES)) return true;
  // An editor's import often brings the `Server` of node:http or the `Socket` of node:net, and the code still works.
  const holder = checker.getSymbolAtLocation(unwrapped(callee.expression))?.valueDeclaration;
  return holder !== undefined && host.givesSocket(checker, holder);
}

/** The global `WebSocket` of the DOM or of Node, which stands in wherever the import from `ws` was forgotten. */
export function isCallOnWebSocket(checker: ts.TypeChecker, { expression: callee }: ts.CallExpression): boolean {
  const owners = checker.getSymbolAtLocation(callee)?.declarations?.map(({ parent }) => parent) ?? [];
  return owners.some((owner) => ts.isInterfaceDeclaration(owner) && owner.name.text === "WebSocket");
}

/** Not on a type that only fails to resolve, whose import shows what it is. */
export function isCallOnAny(checker: ts.TypeChecker, { expression: callee }: ts.CallExpression): boolean {
  if (!ts.isPropertyAccessExpression(callee)) return false;
  const receiver = checker.getTypeAtLocation(callee.expression);
  return (receiver.flags & ts.TypeFlags.Any) !== 0 && !isErrorType(receiver);
}

function leadsToUntypedSocket(checker: ts.TypeChecker, host: SocketHost, receiver: ts.Expression): boolean {
  const chain = chainOf(receiver);
  if (chain.some((link) => ts.isPropertyAccessExpression(link) && OTHER_EMITTERS.includes(link.name.text)))
    return false;
  return chain.some((link) => isUntypedSocket(checker, host, link, 0));
}

/** A socket whose type is `any`, missing, or not installed. */
function isUntypedSocket(checker: ts.TypeChecker, host: SocketHost, link: ts.Expression, depth: number): boolean {
  if (ts.isPropertyAccessExpression(link) && SOCKET_STEPS.includes(link.name.text)) return true;
  // A type that does not resolve keeps its name, wherever the value is passed.
  const held = checker.getTypeAtLocation(link);
  if (isErrorType(held) && SOCKET_TYPES.includes(held.aliasSymbol?.name ?? "")) return true;
  const node = checker.getSymbolAtLocation(link)?.valueDeclaration;
  if (!node || depth > MAX_DEPTH) return false;
  const { type, initializer } = node as Partial<ts.VariableDeclaration>;
  if (type && socketReferenceIn(checker, host, type, 0)) return true;
  if (host.givesSocket(checker, node)) return true;
  const isCopy = ts.isVariableDeclaration(node) && initializer !== undefined;
  return isCopy && chainOf(initializer).some((it) => isUntypedSocket(checker, host, it, depth + 1));
}
