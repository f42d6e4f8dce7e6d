import type { ts } from "ts-morph";
import { isInPackages, packageOfFile } from "../compiler/packages";
import { invoke } from "../flow/calls";
import { holdsFunction, method, sourcesOf, textOf, trackedIn, UNKNOWN, type Call, type Value } from "../flow/values";
import type { Code } from "../source/code";
import type { Exchange } from "./exchange";
import { REQUEST } from "./losses";
import type { Router, Server } from "./server";
import { loseRoutes } from "./unread-settings";

/*
 * A method of a framework's app or request that has no model is a loss, unless a list says that it changes nothing.
 * What a plugin has added is told from the framework's own by the package that declares it.
 */

export interface OtherMethods {
  /** Those that declare the framework's own methods. */
  packages: readonly string[];
  quiet: readonly string[];
}

/** Enough to look through `(app as any)`. */
const MAX_SOURCES = 3;

export function checkRouterCall(server: Server, router: Router, methods: OtherMethods, call: Call): void {
  const { flow } = server;
  if (flow.phase !== flow.setup || methods.quiet.includes(call.method ?? "")) return;
  const [path, ...more] = call.args;
  const isLikeRoute = textOf(path)?.startsWith("/") && more.some(holdsFunction);
  if (isLikeRoute || isDeclaredIn(flow.code, methods.packages, call))
    loseRoutes(server, router, `what ${call.method}() does is not read`, call.node);
}

export function checkRequestCall(exchange: Exchange, methods: OtherMethods, call: Call): void {
  if (!methods.quiet.includes(call.method ?? "") && isDeclaredIn(exchange.flow.code, methods.packages, call))
    exchange.lose({ reason: `what ${call.method}() reads is not known`, node: call.node, stakes: [REQUEST] });
}

function isDeclaredIn({ checker }: Code, packages: readonly string[], { self = UNKNOWN, method = "" }: Call): boolean {
  const declarationsAt = (node: ts.Node): ts.Declaration[] =>
    checker.getTypeAtLocation(node).getNonNullableType().getProperty(method)?.declarations ?? [];
  const declarations = sourcesOf(self).slice(0, MAX_SOURCES).flatMap(declarationsAt);
  return declarations.some((it) => isInPackages(packageOfFile(it.getSourceFile()), packages));
}

/** A function that the user has put on every request. Edition 1 only warns of what it reads. */
export function addedMethodOf(exchange: Exchange, callee: Value): Value {
  const { flow } = exchange;
  const follow = method((call) => {
    const result = flow.incidentally(call.node, () => invoke(flow, { ...call, callee }));
    if (trackedIn([result]).every(({ value }) => value.isDetail)) return UNKNOWN;
    if (flow.isExact) return result;
    const node = callee.kind === "function" ? callee.node : call.node;
    return exchange.lose({ reason: "a member that is added to it gives a part of it", node, stakes: [REQUEST] });
  });
  return { ...follow, isDetail: true };
}
