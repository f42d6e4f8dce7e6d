import { ts } from "ts-morph";
import { valueReply, type Reply } from "../../model/api";
import { hasErrors } from "../../model/diagnostics";
import { lostBesideEnvelope } from "../../model/envelopes";
import { unionOf } from "../compiler/internals";
import { isErrorType, presentMembersOf } from "../compiler/types";
import type { Reader } from "../seam/reader";
import type { Code } from "../source/code";
import { answerOf, type Answer, type TypedAnswer } from "./answers";
import type { Exchange } from "./exchange";
import { envelopeOfRoute, namedReply } from "./overrides";
import { replyOfSent } from "./replies";
import type { Subject } from "./subject";
import { hasShapelessArgument, isLiteralType, isShapeless } from "./value-types";

export function replyOf(
  reader: Reader,
  subject: Subject,
  exchange: Exchange,
  envelope = envelopeOfRoute(reader, subject, subject.path),
): Reply {
  const details = { route: subject.label, key: subject.overrideKey };
  if (exchange.endlessAt) reader.problems.report("replyEndless", details, exchange.endlessAt);
  const named = namedReply(reader, subject, envelope);
  if (named) return named;
  const answer = answerOf(reader, exchange);
  if (answer.kind !== "value") return replyOfAnswer(reader, subject, answer, envelope);
  if (exchange.rewrittenBy !== undefined && envelope === undefined)
    reader.problems.report("replyRewritten", { ...details, hook: exchange.rewrittenBy }, subject.node);

  const { inner, beside } = opened(reader, answer, envelope);
  const keys = lostBesideEnvelope(beside);
  if (keys.length > 0) reader.problems.report("keysBesideEnvelope", { ...details, keys }, answer.node);
  // What middleware has put in the envelope may have a name from its schema.
  const { replacedAnswer: replaced } = exchange;
  const isReplaced = replaced?.kind === "value" && replaced.type === inner.type;
  return replyOfAnswer(reader, subject, isReplaced ? replaced : inner, envelope);
}

/** The handler may write the envelope itself, or leave it to code that is not followed. */
function opened(
  { checker }: Code,
  answer: TypedAnswer,
  envelope: readonly string[] = [],
): { inner: TypedAnswer; beside: string[] } {
  let { type } = answer;
  const beside: string[] = [];
  for (const key of envelope) {
    const properties = type.getNonNullableType().getProperties();
    const property =
      key === "*" && properties.length === 1 ? properties[0] : properties.find(({ name }) => name === key);
    if (!property) return { inner: answer, beside: [] };
    beside.push(
      ...properties.filter((it) => it !== property && it.flags & ts.SymbolFlags.Property).map(({ name }) => name),
    );
    type = checker.getTypeOfSymbol(property);
    if (property.flags & ts.SymbolFlags.Optional) type = unionOf(checker, [type, checker.getUndefinedType()]);
  }
  return { inner: type === answer.type ? answer : { ...answer, type, place: undefined }, beside };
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
  if (isBroken || (isShapeless(reader.checker, answer.type) && !hint)) {
    reader.problems.report("replyUntyped", { ...details, result: "raw JSON" }, node);
  } else if (!hint) {
    const keys = shapelessKeysOf(reader, answer.type).filter((key) => !reported.includes(key));
    if (keys.length > 0) reader.problems.report("replyPartlyUntyped", { ...details, keys }, node);
  }
  return isBroken ? valueReply({ kind: "json" }, envelope) : reply;
}

function isEmptyLiteral(type: ts.Type): boolean {
  return isLiteralType(type) && type.getProperties().length === 0 && type.getStringIndexType() === undefined;
}

/** In a declared type, `any` is what its author meant. An unresolved member gets a warning of its own. */
function shapelessKeysOf(code: Code, type: ts.Type, depth = 0): string[] {
  const { checker } = code;
  if (depth > 4) return [];
  return presentMembersOf(type).flatMap((member) => {
    if (checker.isArrayType(member)) return shapelessKeysOf(code, member.getNumberIndexType()!, depth + 1);
    return (isLiteralType(member) || hasShapelessArgument(checker, member) ? member.getProperties() : []).flatMap(
      (property) => {
        const held = checker.getTypeOfSymbol(property);
        if (isShapeless(checker, held)) return isErrorType(held) ? [] : [property.name];
        return shapelessKeysOf(code, held, depth + 1).map((key) => `${property.name}.${key}`);
      },
    );
  });
}
