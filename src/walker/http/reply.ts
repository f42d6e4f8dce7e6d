import { ts } from "ts-morph";
import { valueReply, type Reply } from "../../model/api";
import { hasErrors } from "../../model/diagnostics";
import { unionOf } from "../compiler/internals";
import { isErrorType, membersOf, presentMembersOf } from "../compiler/types";
import { sourcesOf, type Value } from "../flow/values";
import { envelopeOfRoute, namedReply } from "./overrides";
import { replyOfSent } from "./replies";
import { isFile, saysNothing } from "./shapes";
import type { Reader } from "../seam/reader";
import type { Code } from "../source/code";
import { isCallOf } from "../values/functions";
import type { Exchange, Sent } from "./exchange";
import type { WrittenType } from "./request-part";
import type { Subject } from "./subject";
import { isHollow, isLiteralType, isVague, mergedType, typeOfValue } from "./value-types";

/** What a route sends with a 2xx status. */
export type Answer = { kind: "none" | "file" | "unknown"; node?: ts.Node } | TypedAnswer;

export interface TypedAnswer extends WrittenType {
  kind: "value";
  mayBeEmpty: boolean;
}

export function replyOf(reader: Reader, subject: Subject, exchange: Exchange): Reply {
  const envelope = envelopeOfRoute(reader, subject, subject.path);
  const named = namedReply(reader, subject, envelope);
  if (named) return named;
  const answer = answerOf(reader, exchange);
  if (answer.kind === "value" && exchange.rewrittenBy !== undefined && envelope === undefined) {
    const details = { route: subject.label, key: subject.overrideKey, hook: exchange.rewrittenBy };
    reader.problems.report("replyRewritten", details, subject.node);
  }
  return replyOfAnswer(
    reader,
    subject,
    answer.kind === "value" ? unwrapped(reader, answer, envelope) : answer,
    envelope,
  );
}

/** The handler may write the envelope itself, or leave it to code that is not followed. */
function unwrapped({ checker }: Code, answer: TypedAnswer, envelope: readonly string[] = []): TypedAnswer {
  let { type } = answer;
  for (const key of envelope) {
    const properties = type.getNonNullableType().getProperties();
    const property =
      key === "*" && properties.length === 1 ? properties[0] : properties.find(({ name }) => name === key);
    if (!property) return answer;
    type = checker.getTypeOfSymbol(property);
    if (property.flags & ts.SymbolFlags.Optional) type = unionOf(checker, [type, checker.getUndefinedType()]);
  }
  return type === answer.type ? answer : { ...answer, type, place: undefined };
}

/** `reported` are the untyped keys that have had a warning. */
export function replyOfAnswer(
  reader: Reader,
  subject: Subject,
  answer: Answer,
  envelope?: readonly string[],
  reported: readonly string[] = [],
): Reply {
  const { hint } = subject.annotation;
  const details = { route: subject.label, key: subject.overrideKey };
  const node = answer.node ?? subject.node;
  if (answer.kind === "unknown") reader.problems.report("replyUntyped", { ...details, result: "the raw bytes" }, node);
  if (answer.kind !== "value") return { kind: answer.kind === "none" ? "none" : "file" };
  if (isEmptyLiteral(answer.type) && !hint) return { kind: "none" };

  const place = { owner: subject.owner, key: subject.key, role: "reply", node, hint, ...answer.place };
  const [reply, problems] = reader.problems.collect(() => replyOfSent(reader, answer, place, envelope));
  const isBroken = hasErrors(problems) && !hint;
  if (!isBroken) reader.problems.add(...problems);
  if (isBroken || (isVague(reader.checker, answer.type) && !hint)) {
    reader.problems.report("replyUntyped", { ...details, result: "raw JSON" }, node);
  } else if (!hint) {
    const keys = vagueKeysOf(reader, answer.type).filter((key) => !reported.includes(key));
    if (keys.length > 0) reader.problems.report("replyPartlyUntyped", { ...details, keys }, node);
  }
  return isBroken ? valueReply({ kind: "json" }, envelope) : reply;
}

function isEmptyLiteral(type: ts.Type): boolean {
  return isLiteralType(type) && type.getProperties().length === 0 && type.getStringIndexType() === undefined;
}

/** In a declared type, `any` is what its author meant. An unresolved member gets a warning of its own. */
function vagueKeysOf(code: Code, type: ts.Type, depth = 0): string[] {
  const { checker } = code;
  if (depth > 4) return [];
  return presentMembersOf(type).flatMap((member) => {
    if (checker.isArrayType(member)) return vagueKeysOf(code, member.getNumberIndexType()!, depth + 1);
    return (isLiteralType(member) || isHollow(checker, member) ? member.getProperties() : []).flatMap((property) => {
      const held = checker.getTypeOfSymbol(property);
      if (isVague(checker, held)) return isErrorType(held) ? [] : [property.name];
      return vagueKeysOf(code, held, depth + 1).map((key) => `${property.name}.${key}`);
    });
  });
}

export function answerOf(code: Code, { sent, enforcedReply, declaredReplies }: Exchange): Answer {
  const sure = sent.filter(({ outcome }) => outcome === "success");
  // A status that is no constant is mostly an error's, so it counts only when nothing else is known to succeed.
  const isEnough = sure.some(({ kind }) => kind !== "unknown");
  const successes = isEnough ? sure : sent.filter(({ outcome }) => outcome !== "failure");
  const answers = successes.map((it) => answerOfSent(code, it));
  const has = (kind: Answer["kind"]): boolean => answers.some((it) => it.kind === kind);
  if (has("file")) return { kind: "file" };

  const values = answers.filter((it) => it.kind === "value");
  const mayBeEmpty = has("none");
  if (enforcedReply && (values.length > 0 || !mayBeEmpty)) return { kind: "value", ...enforcedReply, mayBeEmpty };
  const declared = declaredReplies.findLast(({ type }) => !isVague(code.checker, type));
  if (declared && (values.length > 0 || !mayBeEmpty))
    return { kind: "value", ...declared, type: successPartOf(code, declared.type, values), mayBeEmpty };

  const [first] = values;
  if (first) {
    const node = values.find(({ type }) => isVague(code.checker, type))?.node ?? first.node;
    const isAnyEmpty = mayBeEmpty || values.some((it) => it.mayBeEmpty);
    return {
      kind: "value",
      type: mergedType(
        code,
        values.map(({ type }) => type),
      ),
      node,
      mayBeEmpty: isAnyEmpty,
    };
  }
  return mayBeEmpty && !has("unknown")
    ? { kind: "none" }
    : { kind: "unknown", node: answers.find(({ kind }) => kind === "unknown")?.node };
}

/** `Response<Hero | Failure>` names what is sent with any status. */
function successPartOf({ checker }: Code, declared: ts.Type, values: readonly TypedAnswer[]): ts.Type {
  const sent = values.flatMap(({ type }) => membersOf(type));
  const isObjects = presentMembersOf(declared).every(
    ({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection),
  );
  if (!isObjects || sent.some(saysNothing)) return declared;
  const members = membersOf(declared);
  const used = members.filter((member) => sent.some((type) => checker.isTypeAssignableTo(type, member)));
  const isCovered = sent.every((type) => used.some((member) => checker.isTypeAssignableTo(type, member)));
  return isCovered && used.length > 0 && used.length < members.length ? unionOf(checker, used) : declared;
}

function answerOfSent(code: Code, { kind, value, node: call, isLabelledJson }: Sent): Answer {
  const { checker } = code;
  const text: Answer = { kind: "value", type: checker.getStringType(), node: call, mayBeEmpty: false };
  if (kind === "text") return text;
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
