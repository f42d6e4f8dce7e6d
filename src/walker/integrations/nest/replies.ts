import type { ts } from "ts-morph";
import type { Reply } from "../../../model/api";
import { nullable } from "../../../model/type-refs";
import type { TypeRef } from "../../../model/types";
import type { Handler } from "../../routes/handlers";
import { saysNothing, settled, TEXT, isFile } from "../../routes/shapes";
import { replyOf, typedAt } from "../../routes/signatures";
import { membersOf, presentMembersOf, primitiveOf } from "../../compiler/types";
import type { Walk } from "../../types/walk";
import { decoratorsOf, findUse, isOptionSet, optionOf, type Use } from "../shared/decorators";
import { documentedType, statusOf, successResponses } from "../swagger/documented-types";

const SENDS_FILE = /\b(?:sendFile|download|pipe|pipeline|redirect)\(|content-?(?:type|disposition)/i;

export function nestReply(walk: Walk, handler: Handler, uses: Use[], envelope: string | undefined): Reply {
  const { checker } = walk;
  const status = statusOf(walk, findUse(uses, "HttpCode")?.args[0]);
  if (status === 204 || status === 205) return { kind: "none" };
  if (findUse(uses, "Redirect")) return { kind: "file" };
  if (findUse(uses, "Render")) return { kind: "value", type: TEXT };

  const isByHand = writesItsOwnReply(walk, handler);
  const documented = (): TypeRef | undefined => documentedType(walk, handler, "reply", successResponses(walk, uses));
  if (!isByHand) {
    const returned = settled(checker, handler.returns());
    const type = isFile(returned)
      ? undefined
      : ((saysNothing(returned) ? documented() : undefined) ?? serializedType(walk, handler, uses, returned));
    return type
      ? { kind: "value", type, ...(envelope !== undefined && { envelope }) }
      : replyOf(walk, handler, envelope);
  }

  // Interceptors never see what a method writes itself, so it has no envelope.
  const type = documented();
  if (type) return { kind: "value", type };
  if (findUse(uses, "ApiNoContentResponse")) return { kind: "none" };
  const sendsFile = findUse(uses, "ApiProduces") ?? SENDS_FILE.test(handler.node.getText());
  if (!sendsFile) walk.report("replyUnknown", { name: handler.name }, handler.node);
  return { kind: "file" };
}

/** `@SerializeOptions({ type })` turns the object that a method returns, or each one of a list, into that class. */
function serializedType(walk: Walk, handler: Handler, uses: Use[], returned: ts.Type): TypeRef | undefined {
  const { checker } = walk;
  const use = findUse(uses, "SerializeOptions");
  const present = presentMembersOf(returned);
  // The interceptor leaves other values alone, and of `any` nobody knows whether it is a list.
  if (!use || present.length === 0 || saysNothing(returned) || present.some((it) => primitiveOf(checker, it)))
    return undefined;
  const element = documentedType(walk, handler, "reply", [use]) ?? schemaType(walk, handler, use);
  const type: TypeRef | undefined =
    element && present.every((it) => checker.isArrayLikeType(it)) ? { kind: "list", element } : element;
  return type && present.length < membersOf(returned).length ? nullable(type) : type;
}

/** The output of a Standard Schema, such as zod's or valibot's. */
function schemaType(walk: Walk, handler: Handler, { args }: Use): TypeRef | undefined {
  const { checker } = walk;
  const schema = optionOf(checker, args[0], "schema");
  let type = schema && checker.getTypeAtLocation(schema);
  for (const key of ["~standard", "types", "output"]) {
    const property = type?.getNonNullableType().getProperty(key);
    type = property && checker.getTypeOfSymbol(property);
  }
  return type && typedAt(walk, handler, "reply", type, schema!);
}

function writesItsOwnReply({ checker }: Walk, handler: Handler): boolean {
  const uses = handler.arguments.flatMap(({ node }) => decoratorsOf(checker, node));
  const response = findUse(uses, "Res", "Response");
  return (response ?? findUse(uses, "Next")) !== undefined && !isOptionSet(checker, response?.args[0], "passthrough");
}
