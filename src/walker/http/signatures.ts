import { ts } from "ts-morph";
import type { Reply } from "../../model/api";
import type { TypeRef } from "../../model/types";
import { namespaceOf } from "../compiler/symbols";
import { ABSENT, membersOf } from "../compiler/types";
import type { DraftParameter } from "../seam/draft-api";
import type { Place, Reader } from "../seam/reader";
import type { Code } from "../source/code";
import { commentOf, parameterDocs } from "../source/comments";
import { evaluate } from "../values/evaluate";
import type { Argument, Handler } from "./handlers";
import { envelopeOfRoute, namedReply, type OverriddenRoute } from "./overrides";
import { replyOfType } from "./replies";
import { settled } from "./shapes";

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

/** The reply that the config names, or else the one that the method returns. `path` is without the global prefix. */
export function replyOf(reader: Reader, handler: Handler, path: string): Reply {
  const route = overriddenRouteOf(reader, handler);
  const envelope = envelopeOfRoute(reader, route, path);
  return namedReply(reader, route, envelope) ?? returnedReply(reader, handler, envelope);
}

export function returnedReply(reader: Reader, handler: Handler, envelope: readonly string[] | undefined): Reply {
  const type = settled(reader.checker, handler.returns());
  const node = settledNode(handler.signature.type) ?? handler.signature;
  return replyOfType(reader, type, replyPlace(reader, handler, node), envelope);
}

/** A `@csType` on a route is that of its reply. */
export function replyPlace(code: Code, handler: Handler, node: ts.Node): Place {
  return { ...placeIn(code, handler, "reply", node), hint: handler.annotation.hint };
}

export function overriddenRouteOf(code: Code, handler: Handler): OverriddenRoute {
  const { name, owner: holder, annotation } = handler;
  return { ...placeIn(code, handler, "", handler.node), holder, name, annotation };
}

/** Only what is sent has to resolve, not the `Observable` around it. */
function settledNode(node: ts.TypeNode | undefined): ts.TypeNode | undefined {
  if (!node || !ts.isTypeReferenceNode(node) || !node.typeArguments) return node;
  const name = ts.isIdentifier(node.typeName) ? node.typeName : node.typeName.right;
  return name.text === "Promise" || name.text === "Observable" ? settledNode(node.typeArguments[0]) : node;
}
