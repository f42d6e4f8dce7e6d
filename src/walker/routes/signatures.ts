import { ts } from "ts-morph";
import type { Reply } from "../../model/api";
import { nullable } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { namespaceOf } from "../compiler/symbols";
import { ABSENT, isErrorType, membersOf } from "../compiler/types";
import type { DraftParameter } from "../seam/draft-api";
import type { Place, Reader } from "../seam/reader";
import type { Code } from "../source/code";
import { commentOf, parameterDocs } from "../source/comments";
import { evaluate } from "../values/evaluate";
import type { Argument, Handler } from "./handlers";
import { holdsNothing, isFile, settled } from "./shapes";

/** A parameter before its place is known. */
type Unplaced = Omit<DraftParameter, "place">;

/** A type without a name is called after the API, the method and `role`: `PlayersSearchReply`. */
function placeIn({ memo }: Code, handler: Handler, role: string, node: ts.Node): Place {
  const owner = { name: handler.stem, namespace: namespaceOf(handler.owner) };
  return { owner, role, key: `route ${memo.idOf(handler.owner)}.${handler.name}`, node };
}

export function typedAt(reader: Reader, handler: Handler, role: string, type: ts.Type, node: ts.Node): TypeRef {
  return reader.typeAt(type, placeIn(reader, handler, role, node));
}

export function typedArgument(reader: Reader, handler: Handler, { name, type, node }: Argument): TypeRef {
  return typedAt(reader, handler, name || "query", type, node);
}

export function draftOf(
  code: Code,
  handler: Handler,
  { name, node, type: declared }: Argument,
  type: TypeRef,
): Unplaced {
  const optional = node.questionToken !== undefined || membersOf(declared).some(({ flags }) => flags & ABSENT);
  const docs = commentOf(node).docs || parameterDocs(handler.node, name);
  const draft = { name: code.annotations.of(node).rename ?? name, type, optional, node, ...(docs && { docs }) };
  return node.initializer ? withDefault(code, draft, node.initializer) : draft;
}

/** A default that is no constant is left to the server. */
export function withDefault<Draft extends Unplaced>(code: Code, draft: Draft, written: ts.Expression): Draft {
  const value = evaluate(code, written);
  return { ...draft, optional: true, ...(value && { default: value }) };
}

export function replyOf(reader: Reader, handler: Handler, envelope: string | undefined): Reply {
  const type = settled(reader.checker, handler.returns());
  if (holdsNothing(type)) return { kind: "none" };
  if (isFile(type) || (isErrorType(type) && /\bnew StreamableFile\(/.test(handler.node.getText())))
    return { kind: "file" };
  const node = settledNode(handler.signature.type) ?? handler.signature;
  const { type: present, optional } = reader.describe(type, placeIn(reader, handler, "reply", node));
  return { kind: "value", type: optional ? nullable(present) : present, ...(envelope !== undefined && { envelope }) };
}

/** Only what is sent has to resolve, not the `Observable` around it. */
function settledNode(node: ts.TypeNode | undefined): ts.TypeNode | undefined {
  const isWrapper = node && ts.isTypeReferenceNode(node) && /\b(?:Promise|Observable)$/.test(node.typeName.getText());
  return isWrapper && node.typeArguments ? settledNode(node.typeArguments[0]) : node;
}
