import { ts } from "ts-morph";
import { commonTypeOf } from "../compiler/internals";
import { isErrorType, presentMembersOf, typeArgumentsOf } from "../compiler/types";
import type { Code } from "../source/code";
import { constantOf } from "../values/expressions";
import { argumentFor } from "../values/flow";
import { isCallOf, unwrapped } from "../values/functions";
import { callsBefore, headerSetBy, isPipe, responseUsesOf, type ResponseCall } from "./response-calls";
import { isFile, saysNothing } from "./shapes";
import { hasNoBody, isSuccess, statusOf } from "./statuses";

const FILE_SENDERS = new Set(["sendFile", "download"]);
const SENDERS = new Set([
  ...["json", "jsonp", "send", "end", "write", "sendStatus", "render", "view", "redirect"],
  ...FILE_SENDERS,
]);
const STATUS_SETTERS = new Set(["status", "code", "writeHead", "sendStatus"]);
export const JSON_TYPE = /^(?:[\w.-]+\/(?:[\w.-]+\+)?)?json\s*(?:;|$)/i;

/** What a function sends with a 2xx status through the response object of Express or Fastify. */
export type SentReply = { kind: "none" } | { kind: "file" } | { kind: "unknown" } | SentValue;

export interface SentValue {
  kind: "value";
  type: ts.Type;
  /** Where the type is written or sent. */
  node: ts.Node;
  /** Another success has no body. */
  mayBeEmpty: boolean;
}

type Sent = { kind: "none" | "file" | "unknown" | "redirect" } | { kind: "value"; type: ts.Type; node: ts.Node };

/** The `T` of Express's `Response<T>` counts first, unless a file is sent. */
export function sentReplyOf(code: Code, response: ts.ParameterDeclaration): SentReply {
  const { calls, handedTo } = responseUsesOf(code, response);
  const sent = successesOf(code, calls).map((call) => sentBy(code, call, calls));
  const has = (kind: Sent["kind"]): boolean => sent.some((it) => it.kind === kind);
  if (has("file") || handedTo.some(isPipe)) return { kind: "file" };

  const values = sent.filter((it) => it.kind === "value");
  const declared = declaredBody(code, response);
  const [first] = values;
  if (declared) return { kind: "value", type: declared, node: response, mayBeEmpty: has("none") };
  if (first && !has("unknown")) {
    const types = values.map(({ type }) => type);
    return { kind: "value", type: commonTypeOf(code.checker, types), node: first.node, mayBeEmpty: has("none") };
  }
  if (has("redirect") || calls.some((call) => announcesFile(code, call))) return { kind: "file" };
  return { kind: has("none") && !has("unknown") && handedTo.length === 0 ? "none" : "unknown" };
}

function declaredBody({ checker }: Code, response: ts.ParameterDeclaration): ts.Type | undefined {
  const type = checker.getTypeAtLocation(response);
  const [body] = type.getProperty("json") ? typeArgumentsOf(checker, type) : [];
  return body && !saysNothing(body) ? body : undefined;
}

/** A status that is no constant is mostly an error's, so it counts only when nothing else succeeds. */
function successesOf(code: Code, calls: readonly ResponseCall[]): ResponseCall[] {
  const sends = calls.filter(({ name }) => SENDERS.has(name));
  const sure = sends.filter((call) => isSuccess(statusAt(code, call, calls)));
  const isInCatch = ({ node, through }: ResponseCall): boolean =>
    [node, ...through].some((it) => ts.findAncestor(it, ts.isCatchClause));
  return sure.length > 0 ? sure : sends.filter((call) => statusAt(code, call, calls) === undefined && !isInCatch(call));
}

/** Undefined when it is no constant. */
function statusAt(code: Code, call: ResponseCall, calls: readonly ResponseCall[]): unknown {
  const setter = [call, ...callsBefore(call, calls)].find(({ name }) => STATUS_SETTERS.has(name));
  const [written] = setter?.args ?? [];
  if (!written) return 200;
  const choices = ts.isConditionalExpression(written) ? [written.whenTrue, written.whenFalse] : [written];
  const statuses = choices.map((choice) => statusOf(code, choice));
  return statuses.find(isSuccess) ?? statuses[0];
}

function sentBy(code: Code, call: ResponseCall, calls: readonly ResponseCall[]): Sent {
  const { checker } = code;
  const { name, node } = call;
  const [body] = call.args;
  if (name === "redirect") return { kind: "redirect" };
  if (FILE_SENDERS.has(name)) return { kind: "file" };
  if (name === "render" || name === "view") return { kind: "value", type: checker.getStringType(), node };
  if (!body || name === "sendStatus" || hasNoBody(statusAt(code, call, calls))) return { kind: "none" };
  if (name === "json" || name === "jsonp") return valueOf(checker, body);
  if (callsBefore(call, calls).some((it) => announcesFile(code, it))) return { kind: "file" };

  const text = unwrapped(body);
  const stringified = isCallOf(text, "JSON", "stringify") ? text.arguments[0] : undefined;
  if (stringified && name !== "write") return valueOf(checker, argumentFor(checker, stringified, call.through));
  const type = checker.getTypeAtLocation(body);
  if (isFile(type) || presentMembersOf(type).some((it) => it.getProperty("byteLength"))) return { kind: "file" };
  // Text under a JSON content type is JSON that was made elsewhere.
  const isLabelled = callsBefore(call, calls).some((it) => headerSetBy(code, it, "content-type"));
  const isMadeJson = isLabelled && checker.isTypeAssignableTo(type, checker.getStringType());
  return saysNothing(type) || isMadeJson || name === "write" ? { kind: "unknown" } : valueOf(checker, body);
}

function valueOf(checker: ts.TypeChecker, body: ts.Expression): Sent {
  const type = checker.getTypeAtLocation(body);
  if (isErrorType(type)) return { kind: "unknown" };
  const isWrittenLiteral = ts.isLiteralExpression(body) || type.flags & ts.TypeFlags.BooleanLiteral;
  return { kind: "value", type: isWrittenLiteral ? checker.getBaseTypeOfLiteralType(type) : type, node: body };
}

/** It names a download, or a content type other than JSON. */
function announcesFile(code: Code, call: ResponseCall): boolean {
  if (call.name === "attachment" || headerSetBy(code, call, "content-disposition")) return true;
  const contentType = headerSetBy(code, call, "content-type");
  return contentType !== undefined && !JSON_TYPE.test(String(constantOf(code, contentType)));
}
