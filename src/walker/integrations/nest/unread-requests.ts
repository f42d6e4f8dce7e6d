import { ts } from "ts-morph";
import type { HttpMethod } from "../../../model/api";
import type { Handler } from "../../http/handlers";
import { requestReads, type RequestRead } from "../../http/request-reads";
import type { DraftParameter } from "../../seam/draft-api";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import type { Reporter } from "../../source/problems";
import { sourceOf } from "../../values/expressions";
import { usesOfValue } from "../../values/flow";
import { calledName, functionOf, nodesIn } from "../../values/functions";
import { findUse, type Use } from "../shared/decorators";
import { isAmbientHeader } from "../swagger/documented-parameters";
import { decoratorsOf } from "./decorators";
import type { Interceptor } from "./interceptors";

/** Code that takes values from the request where no signature shows it. */
interface RequestReader {
  /** Starts a sentence. */
  name: string;
  node: ts.Node;
  reads: RequestRead[];
}

const REQUEST_READS = new Question<RequestRead[]>();

/** Warns of each value that the server reads and that the client cannot send. A decorator or interceptor gets one warning. */
export function checkRequestReads(
  reporter: Reporter,
  handler: Handler,
  { method, parameters }: { method: HttpMethod; parameters: readonly DraftParameter[] },
  interceptors: readonly Interceptor[],
): void {
  const readers = [...argumentReaders(reporter, handler), ...interceptors.map((it) => interceptorReader(reporter, it))];
  for (const { name, node, reads } of readers) {
    for (const place of ["query", "body", "header"] as const) {
      // Shared code may look at the body of any request, and these have none.
      if (place === "body" && (method === "GET" || method === "HEAD")) continue;
      const here = reads.filter((read) => read.place === place);
      const isNamed = place !== "header" && handler.annotation.setting(place) !== undefined;
      if (isNamed || here.every((read) => isSent(read, parameters))) continue;
      const keys = [...new Set(here.flatMap(({ key }) => key ?? []))];
      reporter.problems.report("requestUnread", { reader: name, place, keys }, node);
    }
  }
}

function isSent({ place, key }: RequestRead, parameters: readonly DraftParameter[]): boolean {
  const isKey = (other: string): boolean => (place === "header" ? other.toLowerCase() === key : other === key);
  return parameters.some((parameter) => {
    if (parameter.place !== place) return place === "body" && parameter.place === "file" && key === undefined;
    if (key === undefined) return true;
    return parameter.key === undefined ? (parameter.memberKeys?.some(isKey) ?? true) : isKey(parameter.key);
  });
}

function argumentReaders(code: Code, handler: Handler): RequestReader[] {
  const { checker } = code;
  const mapped = Object.keys(code.options.api?.parameterDecorators ?? {});
  return handler.arguments.flatMap(({ node }): RequestReader[] => {
    if (code.annotations.of(node).ignored) return [];
    const uses = decoratorsOf(checker, node);
    if (findUse(uses, "Req", "Request")) {
      // The connection may set any header, and only a decorator can be mapped to one.
      const reads = requestReads(checker, usesOfValue(checker, node)).filter(({ place }) => place !== "header");
      return [{ name: `"${handler.name}"`, node: handler.node, reads }];
    }
    const custom = findUse(uses, "createParamDecorator");
    const isMapped = uses.some(({ names }) => names.some((name) => mapped.includes(name)));
    return custom && !isMapped ? decoratorReader(code, custom) : [];
  });
}

function decoratorReader(code: Code, use: Use): RequestReader[] {
  const { checker } = code;
  const making = creationOf(checker, use.node);
  const factory = making?.arguments[0] && functionOf(checker, making.arguments[0]);
  if (!making || !factory) return [];
  const isForClient = ({ place, key }: RequestRead): boolean =>
    place !== "header" || (key !== undefined && !isAmbientHeader(key));
  const name = `@${(use.wrapper ?? use).names[0]}`;
  return [{ name, node: making, reads: readsIn(code, factory).filter(isForClient) }];
}

/** The call of `createParamDecorator` behind `Region()`. */
function creationOf(checker: ts.TypeChecker, written: ts.Node): ts.CallExpression | undefined {
  const node = sourceOf(checker, written);
  return ts.isCallExpression(node) ? (creationOf(checker, node.expression) ?? node) : undefined;
}

/** An interceptor that uses the query or the body whole mostly logs it. */
function interceptorReader(code: Code, { name, node, intercept }: Interceptor): RequestReader {
  const reads = readsIn(code, intercept).filter(({ place, key }) => place === "query" && key !== undefined);
  return { name: `The interceptor ${name}`, node, reads };
}

/** From `context.switchToHttp().getRequest()`. */
function readsIn({ checker, memo }: Code, code: ts.Node): RequestRead[] {
  return memo.remember(code, REQUEST_READS, () => {
    const requests = nodesIn(code, ts.isCallExpression).filter((call) => calledName(call) === "getRequest");
    return requests.flatMap((request) => requestReads(checker, usesOfValue(checker, request)));
  });
}
