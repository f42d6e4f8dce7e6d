import { ts } from "ts-morph";
import { usesEdition2 } from "../../model/editions";
import { unionOf } from "../compiler/internals";
import { membersOf, presentMembersOf } from "../compiler/types";
import { sourcesOf, type Value } from "../flow/values";
import type { Code } from "../source/code";
import { isCallOf } from "../values/functions";
import { withChangedKeys } from "./changed-keys";
import type { Exchange } from "./exchange";
import type { Sent } from "./sent";
import { loseHiddenParts } from "./hidden-parts";
import { REPLY } from "./losses";
import { withoutErrorBodies } from "./mixed-status";
import { isMainReply, mayBeAnswer } from "./other-replies";
import type { WrittenType } from "./request-part";
import { isFile, isAnyOrUnknown } from "./shapes";
import { isShapeless, mergedType, typeOfValue } from "./value-types";

/* Makes one answer of all that the handlers of a route send. */

/** What a route sends with a 2xx status. */
export type Answer = { kind: "none" | "file" | "unknown"; node?: ts.Node } | TypedAnswer;

export interface TypedAnswer extends WrittenType {
  kind: "value";
  mayBeEmpty: boolean;
}

/** Each reply that it leaves out becomes a loss of the exchange. */
export function answerOf(code: Code, exchange: Exchange, merge = mergedAnswer): Answer {
  // Edition 1 took a harmless call for one that may send a body.
  const sent = exchange.sent.filter(({ kind }) => kind !== "headers" || !usesEdition2(code.options));
  const sure = sent.filter(({ outcome }) => outcome === "success");
  // A status that is no constant is mostly an error's, so it is looked at more closely when something else succeeds.
  const isEnough = sure.some(({ kind }) => kind !== "unknown" && kind !== "headers");
  const counted = isEnough ? sure : sent.filter(({ outcome }) => outcome !== "failure");
  const successes = counted.map((it) => withoutErrorBodies(code, exchange, it));
  const usual = merge(code, exchange, successes);
  if (usual.kind === "file" || usual.kind === "unknown") {
    // The client gives the bytes, whatever they are, and an unknown reply has a warning of its own.
    exchange.excuse(({ stakes }) => stakes.includes(REPLY) && (usual.kind === "unknown" || stakes.length === 1));
    return usual;
  }

  const unsure = isEnough ? sent.filter(({ outcome }) => outcome === "maybe") : [];
  const others = [...exchange.otherSent, ...unsure].filter((it) => mayBeAnswer(code, it, unsure.includes(it)));
  const unfitting = others.filter((it) => !fits(code, answerOfSent(code, it), usual));
  // With any but the main reply, the type of edition 1 was right on most calls, and stays.
  const added = unfitting.filter((it) => usesEdition2(code.options) || (unsure.includes(it) && isMainReply(it)));
  const answer = added.length > 0 ? merge(code, exchange, [...successes, ...added]) : usual;
  const isDeclared = exchange.enforcedReply !== undefined || declaredReplyOf(code, exchange) !== undefined;
  for (const { node } of unfitting.filter((it) => isDeclared || !added.includes(it)))
    exchange.lose({
      reason: "another reply, which its type lacks, may be sent with a 2xx status",
      node,
      stakes: [REPLY],
    });
  // A schema that the server holds the reply to drops whatever else it has.
  for (const { value } of exchange.enforcedReply ? [] : successes) if (value) loseHiddenParts(code, exchange, value);
  return answer.kind === "value" ? withChangedKeys(code, exchange, answer) : answer;
}

/** Whether a client that expects `usual` reads all of `other`. */
function fits({ checker }: Code, other: Answer, usual: Answer): boolean {
  if (usual.kind !== "value") return other.kind === "none";
  if (other.kind !== "value") return other.kind === "none" && usual.mayBeEmpty;
  if (isAnyOrUnknown(usual.type)) return true;
  const keys = presentMembersOf(usual.type).flatMap((member) => member.getProperties().map(({ name }) => name));
  const hasNoMore = other.type.getProperties().every(({ name }) => keys.includes(name));
  return !isAnyOrUnknown(other.type) && hasNoMore && checker.isTypeAssignableTo(other.type, usual.type);
}

function declaredReplyOf({ checker }: Code, { declaredReplies }: Exchange): WrittenType | undefined {
  return declaredReplies.findLast(({ type }) => !isShapeless(checker, type));
}

function mergedAnswer(code: Code, exchange: Exchange, successes: readonly Sent[]): Answer {
  const answers = successes.map((it) => answerOfSent(code, it));
  const has = (kind: Answer["kind"]): boolean => answers.some((it) => it.kind === kind);
  if (has("file")) return { kind: "file" };

  const values = answers.filter((it) => it.kind === "value");
  const mayBeEmpty = has("none");
  const { enforcedReply } = exchange;
  if (enforcedReply && (values.length > 0 || !mayBeEmpty)) return { kind: "value", ...enforcedReply, mayBeEmpty };
  const declared = declaredReplyOf(code, exchange);
  if (declared && (values.length > 0 || !mayBeEmpty))
    return { kind: "value", ...declared, type: successPartOf(code, declared.type, values), mayBeEmpty };

  const [first] = values;
  if (first) {
    const node = values.find(({ type }) => isShapeless(code.checker, type))?.node ?? first.node;
    const types = values.map(({ type }) => type);
    const isAnyEmpty = mayBeEmpty || values.some((it) => it.mayBeEmpty);
    return { kind: "value", type: mergedType(code, types), node, mayBeEmpty: isAnyEmpty };
  }
  const unseen = successes.find(({ kind }) => kind === "unknown");
  if (unseen || !mayBeEmpty) return { kind: "unknown", node: unseen?.node };
  return { kind: has("unknown") ? "file" : "none" };
}

/** `Response<Hero | Failure>` names what is sent with any status. */
function successPartOf({ checker }: Code, declared: ts.Type, values: readonly TypedAnswer[]): ts.Type {
  const sent = values.flatMap(({ type }) => membersOf(type));
  const isObjects = presentMembersOf(declared).every(
    ({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection),
  );
  if (!isObjects || sent.some(isAnyOrUnknown)) return declared;
  const members = membersOf(declared);
  const used = members.filter((member) => sent.some((type) => checker.isTypeAssignableTo(type, member)));
  const isCovered = sent.every((type) => used.some((member) => checker.isTypeAssignableTo(type, member)));
  return isCovered && used.length > 0 && used.length < members.length ? unionOf(checker, used) : declared;
}

export function answerOfSent(code: Code, { kind, value, node: call, isLabelledJson }: Sent): Answer {
  const { checker } = code;
  const text: Answer = { kind: "value", type: checker.getStringType(), node: call, mayBeEmpty: false };
  if (kind === "text") return text;
  if (kind === "headers") return { kind: "unknown" };
  if (kind !== "json" && kind !== "any") return { kind, node: call };
  if (!value) return { kind: "none" };
  const stringified = kind === "any" ? stringifiedBy(value) : undefined;
  const type = typeOfValue(code, stringified ?? value);
  const node = (stringified ?? value).source?.node ?? call;
  if (presentMembersOf(type).length === 0) return { kind: "none" };
  if (kind === "json" || stringified) return { kind: "value", type, node, mayBeEmpty: false };
  if (isFile(type) || presentMembersOf(type).some((it) => it.getProperty("byteLength") ?? it.getProperty("pipe")))
    return { kind: "file" };
  if (type.isStringLiteral() && !isLabelledJson) return text;
  // Text under a JSON content type is JSON that was made elsewhere.
  const isMadeJson = isLabelledJson === true && checker.isTypeAssignableTo(type, checker.getStringType());
  return { kind: "value", type: isMadeJson ? checker.getAnyType() : type, node, mayBeEmpty: false };
}

function stringifiedBy(value: Value): Value | undefined {
  const made = sourcesOf(value).at(-1);
  return value.kind === "unknown" && made && isCallOf(made, "JSON", "stringify") ? value.args?.[0] : undefined;
}
