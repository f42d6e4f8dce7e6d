import { ts } from "ts-morph";
import { commonTypeOf } from "../../compiler/internals";
import { symbolAt } from "../../compiler/symbols";
import { isErrorType } from "../../compiler/types";
import { sourcesOf, type Value } from "../../flow/values";
import { answerOfSent, type Answer } from "../../http/answers";
import type { Exchange } from "../../http/exchange";
import type { Sent } from "../../http/sent";
import type { WrittenType } from "../../http/request-part";
import { isAnyOrUnknown } from "../../http/shapes";
import type { Code } from "../../source/code";
import { calledName, isCallOf, unwrapped } from "../../values/functions";

/* The poorer shapes that edition 1 gives to what a method sends through `@Res()`. Edition 2 has those of Express. */

export function firstEditionAnswerOf(code: Code, exchange: Exchange, chosen: readonly Sent[]): Answer {
  const { sent } = exchange;
  const successes = sent.filter(
    (it) => (chosen.includes(it) || hasStatusFromBranches(it)) && isOnPlainName(code, it.node),
  );
  const answers = successes
    .filter(({ kind }) => kind !== "unknown" && kind !== "headers")
    .map((it) => writtenAnswerOf(code, it));
  const has = (kind: Answer["kind"]): boolean => answers.some((it) => it.kind === kind);
  if (has("file")) return { kind: "file" };

  const mayBeEmpty = has("none");
  const declared = declaredReplyOf(exchange);
  if (declared) return { kind: "value", type: declared.type, node: declared.node.parent, mayBeEmpty };
  const values = answers.filter((it) => it.kind === "value");
  const types = values.map(({ type }) => type);
  if (values[0] && !has("unknown"))
    return { kind: "value", type: commonTypeOf(code.checker, types), node: values[0].node, mayBeEmpty };
  const isHandedOn = sent.some(({ kind }) => kind === "unknown" || kind === "headers");
  return { kind: mayBeEmpty && !has("unknown") && !isHandedOn ? "none" : "unknown" };
}

/** That of the method's own parameter, and not of a helper's. */
export function declaredReplyOf({ declaredReplies }: Exchange): WrittenType | undefined {
  return declaredReplies.find(({ node }) => ts.isParameter(node.parent) && ts.getDecorators(node.parent));
}

/** `if (gone) res.status(410); else res.status(404);` before the send. */
function hasStatusFromBranches({ status }: Sent): boolean {
  return status?.kind === "either" && status.source === undefined;
}

/** Not on a response that an object holds, as in `this.res.json(hero)`. */
function isOnPlainName({ checker }: Code, send: ts.Node): boolean {
  let node = send;
  while (ts.isCallExpression(node) || ts.isPropertyAccessExpression(node)) node = unwrapped(node.expression);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return false;
  const declaration = ts.isIdentifier(node) ? symbolAt(checker, node)?.valueDeclaration : undefined;
  return !declaration || !ts.isBindingElement(declaration);
}

/** The type is that of the argument as it is written, or of what a helper was given for it. */
function writtenAnswerOf(code: Code, sent: Sent): Answer {
  const { checker } = code;
  if (ts.isCallExpression(sent.node) && ["render", "view"].includes(calledName(sent.node) ?? ""))
    return { kind: "value", type: checker.getStringType(), node: sent.node, mayBeEmpty: false };
  const answer = answerOfSent(code, sent);
  const given = sent.value && writtenFor(code, sent.value);
  if (!given || (answer.kind !== "value" && sent.kind !== "json")) return answer;

  const isText = sent.kind === "any" && isCallOf(unwrapped(given), "JSON", "stringify");
  const stringified = isText && sent.value?.kind === "unknown" ? sent.value.args?.[0] : undefined;
  const node = (stringified && writtenFor(code, stringified)) ?? given;
  const type = checker.getTypeAtLocation(node);
  // Text under a JSON content type is JSON that was made elsewhere.
  const isMadeJson = sent.isLabelledJson === true && checker.isTypeAssignableTo(type, checker.getStringType());
  if (isErrorType(type) || (sent.kind === "any" && !isText && (isAnyOrUnknown(type) || isMadeJson)))
    return { kind: "unknown" };
  const isLiteral = ts.isLiteralExpression(node) || type.flags & ts.TypeFlags.BooleanLiteral;
  return { kind: "value", type: isLiteral ? checker.getBaseTypeOfLiteralType(type) : type, node, mayBeEmpty: false };
}

function writtenFor({ checker }: Code, value: Value): ts.Expression | undefined {
  const nodes = sourcesOf(value).filter(ts.isExpression);
  const isParameter = (node: ts.Node): boolean => {
    const declaration = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node)?.valueDeclaration : undefined;
    return declaration !== undefined && ts.isParameter(declaration) && !isCallback(declaration.parent);
  };
  return nodes.find((node) => !isParameter(node)) ?? nodes.at(-1);
}

function isCallback(node: ts.Node): boolean {
  return ts.isCallExpression(node.parent);
}
