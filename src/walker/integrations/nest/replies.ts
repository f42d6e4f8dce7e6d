import { ts } from "ts-morph";
import { valueReply, type Reply } from "../../../model/api";
import { usesEdition2 } from "../../../model/editions";
import { nullable } from "../../../model/type-refs";
import type { TypeRef } from "../../../model/types";
import { isErrorType, membersOf, presentMembersOf, primitiveOf } from "../../compiler/types";
import { answerOf } from "../../http/answers";
import type { Handler } from "../../http/handlers";
import { REQUEST } from "../../http/losses";
import { envelopeOfRoute, keysOfEnvelope, namedReply, overriddenEnvelope } from "../../http/overrides";
import { replyOfSent, replyOfType } from "../../http/replies";
import { replyOf } from "../../http/reply";
import { sideOf } from "../../http/schema-sides";
import { isFile, isAnyOrUnknown, settled, TEXT } from "../../http/shapes";
import { overriddenRouteOf, replyPlace, returnedReply, typedAt } from "../../http/signatures";
import { hasNoBody, statusOf } from "../../http/statuses";
import type { Subject } from "../../http/subject";
import type { Reader } from "../../seam/reader";
import type { Code } from "../../source/code";
import { instanceOf } from "../../values/expressions";
import { nodesIn } from "../../values/functions";
import { isOptionSet, optionOf } from "../shared/arguments";
import { findUse, type Use } from "../shared/decorators";
import { documentedType, successResponses } from "../swagger/documented-types";
import { changedTypeOf, followKeyChanges } from "./changed-replies";
import { decoratorsOf, useOf } from "./decorators";
import type { EnvelopeCheck } from "./envelopes";
import { checkEditedKeys, checkResult } from "./reply-checks";
import { sentPartOf } from "./reply-parts";
import { serializerIn, type Serializer } from "./serializers";
import type { Serving } from "./serving";
import { declaredReplyOf, firstEditionAnswerOf } from "./written-replies";
import { zodReplyType } from "./zod-dtos";

/** What stands around a method and has a say in its reply. */
export interface Replying {
  uses: Use[];
  classUses: Use[];
  subject: Subject;
  serving: Serving;
  envelopes: EnvelopeCheck;
}

export function nestReply(reader: Reader, handler: Handler, replying: Replying): Reply {
  const { uses, subject, serving, envelopes } = replying;
  const route = overriddenRouteOf(reader, handler);
  followKeyChanges(reader, handler, serving);
  if (writesItsOwnReply(reader, handler)) {
    // Interceptors never see what a method writes itself, so `api.envelope` does not apply.
    const envelope = keysOfEnvelope(overriddenEnvelope(reader, route));
    const stated = namedReply(reader, route, envelope) ?? statedReply(reader, handler, uses, envelope);
    if (stated) serving.passage.exchange.excuse(({ stakes }) => !stakes.includes(REQUEST));
    return stated ?? ownReply(reader, handler, replying, envelope);
  }

  const envelope = envelopeOfRoute(reader, route, subject.path);
  const named = namedReply(reader, route, envelope);
  const fixed = named ? undefined : fixedReply(reader, uses);
  if (fixed) return fixed;
  const wrapping = envelopes.wrappingOf(serving, envelope);
  const serializer = named ? undefined : serializerIn(reader, serving);
  const copied = serializer && copiedType(reader, handler, serving, serializer, wrapping.parts);
  if (copied) wrapping.others = wrapping.others.filter(({ node }) => node !== serializer.node);
  const reply =
    named ??
    (copied
      ? valueReply(copied, envelope)
      : resultReply(reader, handler, replying, { envelope, parts: wrapping.parts }));
  if (!named) checkResult(reader, handler, serving, reply);
  if (reply.kind !== "value") return reply;
  envelopes.check(handler, envelope, wrapping);
  checkEditedKeys(reader, handler, serving, wrapping, envelope);
  return reply;
}

/** The serializer's class, or a list of it. Undefined when the method's result does not say which. */
function copiedType(
  reader: Reader,
  handler: Handler,
  serving: Serving,
  { dto, written }: Serializer,
  parts: string[][],
): TypeRef | undefined {
  const { checker } = reader;
  const result = sentPartOf(checker, handler, parts) ?? settled(checker, handler.returns());
  const present = presentMembersOf(result);
  if (present.length === 0 || present.some((it) => isAnyOrUnknown(it) || primitiveOf(checker, it))) return undefined;
  const lists = present.filter((it) => checker.isArrayLikeType(it));
  if (lists.length > 0 && lists.length < present.length) return undefined;
  // The checker takes `[value, error]` for a list too, and only an item that may be null gives it away.
  const mayBePair = (list: ts.Type): boolean =>
    membersOf(list.getNumberIndexType()!).some(({ flags }) => flags & ts.TypeFlags.Null);
  if (lists.some((list) => checker.isTupleType(list) || mayBePair(list))) return undefined;
  const element = typedAt(reader, handler, "reply", changedTypeOf(reader, handler, serving, dto), written);
  const type: TypeRef | undefined = element && lists.length > 0 ? { kind: "list", element } : element;
  return type && present.length < membersOf(result).length ? nullable(type) : type;
}

/** What a decorator decides, whatever the method does. */
function fixedReply(code: Code, uses: Use[]): Reply | undefined {
  if (hasNoBody(statusOf(code, findUse(uses, "HttpCode")?.args[0]))) return { kind: "none" };
  if (findUse(uses, "Redirect")) return { kind: "file" };
  return findUse(uses, "Render") && { kind: "value", type: TEXT };
}

function resultReply(
  reader: Reader,
  handler: Handler,
  { uses, classUses, serving }: Replying,
  { envelope, parts }: { envelope?: string[]; parts: string[][] },
): Reply {
  const { checker } = reader;
  const bySchema = zodReplyType(reader, handler, [...uses, ...classUses]);
  if (bySchema) return valueReply(bySchema, envelope);
  const returned = settled(checker, handler.returns());
  if (isFile(returned) || (isErrorType(returned) && makesStreamableFile(checker, handler))) return { kind: "file" };
  const part = sentPartOf(checker, handler, parts);
  const replyWith = (sent: ts.Type): Reply =>
    replyOfType(reader, sent, replyPlace(reader, handler, handler.node), envelope);
  if (part) return replyWith(changedTypeOf(reader, handler, serving, part));
  const documented = isAnyOrUnknown(returned) ? documentedReply(reader, handler, uses) : undefined;
  const type = documented ?? serializedType(reader, handler, uses, serving, returned);
  if (type) return valueReply(type, envelope);
  const changed = handler.annotation.hint ? returned : changedTypeOf(reader, handler, serving, returned);
  return changed === returned ? returnedReply(reader, handler, envelope) : replyWith(changed);
}

/** What the decorators of a method with `@Res()` say that it sends. */
function statedReply(reader: Reader, handler: Handler, uses: Use[], envelope: string[] | undefined): Reply | undefined {
  const fixed = fixedReply(reader, uses);
  const documented = fixed ? undefined : documentedReply(reader, handler, uses);
  if (documented) return valueReply(documented, envelope);
  return fixed ?? (findUse(uses, "ApiNoContentResponse") && { kind: "none" });
}

/** What the method sends through `@Res()`. */
function ownReply(
  reader: Reader,
  handler: Handler,
  { uses, subject, serving }: Replying,
  envelope: string[] | undefined,
): Reply {
  const { exchange, namesFile } = serving.passage;
  // `Response<T>` is the author's word for what is sent, wherever the response goes.
  if (declaredReplyOf(exchange)) exchange.excuse(({ call, stakes }) => call !== undefined && !stakes.includes(REQUEST));
  const isFileMeant = namesFile || findUse(uses, "ApiProduces") !== undefined;
  if (usesEdition2(reader.options) && !(isFileMeant && answerOf(reader, exchange).kind === "unknown"))
    return replyOf(reader, subject, exchange, envelope ?? []);
  if (exchange.endlessAt)
    reader.problems.report("replyEndless", { route: subject.label, key: subject.overrideKey }, exchange.endlessAt);
  const answer = answerOf(reader, exchange, firstEditionAnswerOf);
  if (answer.kind === "value") return replyOfSent(reader, answer, replyPlace(reader, handler, answer.node), envelope);
  if (answer.kind !== "unknown") return { kind: answer.kind };
  if (!isFileMeant) reader.problems.report("replyUnknown", { name: handler.name }, handler.node);
  return { kind: "file" };
}

function documentedReply(reader: Reader, handler: Handler, uses: Use[]): TypeRef | undefined {
  return documentedType(reader, handler, "reply", successResponses(reader, uses));
}

/** `@SerializeOptions({ type })` turns the object that a method returns, or each one of a list, into that class. */
function serializedType(
  reader: Reader,
  handler: Handler,
  uses: Use[],
  serving: Serving,
  returned: ts.Type,
): TypeRef | undefined {
  const { checker } = reader;
  const use = findUse(uses, "SerializeOptions");
  const present = presentMembersOf(returned);
  // The interceptor leaves other values alone, and of `any` nobody knows whether it is a list.
  if (!use || present.length === 0 || isAnyOrUnknown(returned) || present.some((it) => primitiveOf(checker, it)))
    return undefined;
  const element =
    changedClassOf(reader, handler, serving, use) ??
    documentedType(reader, handler, "reply", [use]) ??
    schemaType(reader, handler, use);
  const type: TypeRef | undefined =
    element && present.every((it) => checker.isArrayLikeType(it)) ? { kind: "list", element } : element;
  return type && present.length < membersOf(returned).length ? nullable(type) : type;
}

/** Undefined unless a key of the class in `@SerializeOptions({ type })` is deleted. */
function changedClassOf(reader: Reader, handler: Handler, serving: Serving, { args }: Use): TypeRef | undefined {
  const written = optionOf(reader.checker, args[0], "type");
  const dto = written && instanceOf(reader.checker, written);
  const changed = dto && changedTypeOf(reader, handler, serving, dto);
  return changed && changed !== dto ? typedAt(reader, handler, "reply", changed, written) : undefined;
}

/** The output of a Standard Schema, such as zod's or valibot's. */
function schemaType(reader: Reader, handler: Handler, { args }: Use): TypeRef | undefined {
  const { checker } = reader;
  const schema = optionOf(checker, args[0], "schema");
  const type = schema && sideOf(checker, checker.getTypeAtLocation(schema), "output");
  return type && typedAt(reader, handler, "reply", type, schema);
}

/** Without NestJS's typings the checker cannot tell. */
function makesStreamableFile(checker: ts.TypeChecker, { node }: Handler): boolean {
  return nodesIn(node, ts.isNewExpression).some((it) => useOf(checker, it).known === "StreamableFile");
}

function writesItsOwnReply({ checker }: Code, handler: Handler): boolean {
  const uses = handler.arguments.flatMap(({ node }) => decoratorsOf(checker, node));
  const response = findUse(uses, "Res", "Response");
  return (response ?? findUse(uses, "Next")) !== undefined && !isOptionSet(checker, response?.args[0], "passthrough");
}
