import type { ts } from "ts-morph";
import type { Reply } from "../../../model/api";
import { nullable } from "../../../model/type-refs";
import type { TypeRef } from "../../../model/types";
import { membersOf, presentMembersOf, primitiveOf } from "../../compiler/types";
import type { Handler } from "../../routes/handlers";
import { isFile, saysNothing, settled, TEXT } from "../../routes/shapes";
import { replyOf, typedAt } from "../../routes/signatures";
import type { Reader } from "../../seam/reader";
import type { Code } from "../../source/code";
import { isOptionSet, optionOf } from "../shared/arguments";
import { findUse, type Use } from "../shared/decorators";
import { documentedType, statusOf, successResponses } from "../swagger/documented-types";
import { decoratorsOf } from "./decorators";

const SENDS_FILE = /\b(?:sendFile|download|pipe|pipeline|redirect)\(|content-?(?:type|disposition)/i;

export function nestReply(reader: Reader, handler: Handler, uses: Use[], envelope: string | undefined): Reply {
  const { checker } = reader;
  const status = statusOf(reader, findUse(uses, "HttpCode")?.args[0]);
  if (status === 204 || status === 205) return { kind: "none" };
  if (findUse(uses, "Redirect")) return { kind: "file" };
  if (findUse(uses, "Render")) return { kind: "value", type: TEXT };

  const isByHand = writesItsOwnReply(reader, handler);
  const documented = (): TypeRef | undefined =>
    documentedType(reader, handler, "reply", successResponses(reader, uses));
  if (!isByHand) {
    const returned = settled(checker, handler.returns());
    const type = isFile(returned)
      ? undefined
      : ((saysNothing(returned) ? documented() : undefined) ?? serializedType(reader, handler, uses, returned));
    return type
      ? { kind: "value", type, ...(envelope !== undefined && { envelope }) }
      : replyOf(reader, handler, envelope);
  }

  // Interceptors never see what a method writes itself, so it has no envelope.
  const type = documented();
  if (type) return { kind: "value", type };
  if (findUse(uses, "ApiNoContentResponse")) return { kind: "none" };
  const sendsFile = findUse(uses, "ApiProduces") ?? SENDS_FILE.test(handler.node.getText());
  if (!sendsFile) reader.problems.report("replyUnknown", { name: handler.name }, handler.node);
  return { kind: "file" };
}

/** `@SerializeOptions({ type })` turns the object that a method returns, or each one of a list, into that class. */
function serializedType(reader: Reader, handler: Handler, uses: Use[], returned: ts.Type): TypeRef | undefined {
  const { checker } = reader;
  const use = findUse(uses, "SerializeOptions");
  const present = presentMembersOf(returned);
  // The interceptor leaves other values alone, and of `any` nobody knows whether it is a list.
  if (!use || present.length === 0 || saysNothing(returned) || present.some((it) => primitiveOf(checker, it)))
    return undefined;
  const element = documentedType(reader, handler, "reply", [use]) ?? schemaType(reader, handler, use);
  const type: TypeRef | undefined =
    element && present.every((it) => checker.isArrayLikeType(it)) ? { kind: "list", element } : element;
  return type && present.length < membersOf(returned).length ? nullable(type) : type;
}

/** The output of a Standard Schema, such as zod's or valibot's. */
function schemaType(reader: Reader, handler: Handler, { args }: Use): TypeRef | undefined {
  const { checker } = reader;
  const schema = optionOf(checker, args[0], "schema");
  let type = schema && checker.getTypeAtLocation(schema);
  for (const key of ["~standard", "types", "output"]) {
    const property = type?.getNonNullableType().getProperty(key);
    type = property && checker.getTypeOfSymbol(property);
  }
  return type && typedAt(reader, handler, "reply", type, schema!);
}

function writesItsOwnReply({ checker }: Code, handler: Handler): boolean {
  const uses = handler.arguments.flatMap(({ node }) => decoratorsOf(checker, node));
  const response = findUse(uses, "Res", "Response");
  return (response ?? findUse(uses, "Next")) !== undefined && !isOptionSet(checker, response?.args[0], "passthrough");
}
