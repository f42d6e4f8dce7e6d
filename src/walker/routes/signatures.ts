import { ts } from "ts-morph";
import type { Reply } from "../../model/api";
import { nullable } from "../../model/type-refs";
import type { TypeRef, Value } from "../../model/types";
import { nameWord } from "../drafts/drafts";
import { NO_PARAMETERS, type Site } from "../types/sites";
import { parameterDocs, commentOf } from "../source/comments";
import { followImports, namespaceOf } from "../compiler/symbols";
import { withHint } from "../types/hints";
import { memberSite } from "../types/members";
import { describe } from "../types/references";
import { ABSENT, isErrorType, membersOf } from "../compiler/types";
import { evaluate, valueOfSymbol, type Bindings } from "../values/evaluate";
import type { Walk } from "../types/walk";
import type { Argument, DraftParameter, Handler } from "./handlers";
import { holdsNothing, isFile, settled } from "./shapes";

/** A parameter before its place is known. */
type Unplaced = Omit<DraftParameter, "place">;

/** An inline type is named after the API, the method and `role`: `PlayersSearchReply`. */
function siteOf(walk: Walk, handler: Handler, role: string, node: ts.Node): Site {
  const owner = { name: handler.stem, namespace: namespaceOf(handler.owner) };
  const key = `route ${walk.idOf(handler.owner)}.${handler.name}/${role}`;
  return { owner, suffix: nameWord(role), key, node, scope: NO_PARAMETERS };
}

export function typedAt(walk: Walk, handler: Handler, role: string, type: ts.Type, node: ts.Node): TypeRef {
  const own = siteOf(walk, handler, role, node);
  const member = indexedMember(walk, node);
  const site = member ? memberSite(walk, member, type, own) : own;
  const plain = (): TypeRef => describe(walk, type, site).type;
  const { hint } = walk.annotations.of(node);
  return hint ? withHint(walk, hint, site, plain) : plain();
}

/** `id: User["id"]` is the member's own type, so that a caller can pass `user.id`. */
function indexedMember({ checker }: Walk, node: ts.Node): ts.Symbol | undefined {
  const written = ts.isParameter(node) ? node.type : undefined;
  if (!written || !ts.isIndexedAccessTypeNode(written)) return undefined;
  const key = checker.getTypeFromTypeNode(written.indexType);
  return key.isStringLiteral() ? checker.getTypeFromTypeNode(written.objectType).getProperty(key.value) : undefined;
}

export function typedArgument(walk: Walk, handler: Handler, { name, type, node }: Argument): TypeRef {
  return typedAt(walk, handler, name || "query", type, node);
}

export function draftOf(
  walk: Walk,
  handler: Handler,
  { name, node, type: declared }: Argument,
  type: TypeRef,
): Unplaced {
  const optional = node.questionToken !== undefined || membersOf(declared).some(({ flags }) => flags & ABSENT);
  const docs = commentOf(node).docs || parameterDocs(handler.node, name);
  const draft = { name: walk.annotations.of(node).rename ?? name, type, optional, node, ...(docs && { docs }) };
  return node.initializer ? withDefault(walk, draft, node.initializer) : draft;
}

/** A default that is no constant is left to the server. */
export function withDefault<Draft extends Unplaced>(walk: Walk, draft: Draft, written: ts.Expression): Draft {
  const value = evaluate(walk, written);
  return { ...draft, optional: true, ...(value && { default: value }) };
}

export function replyOf(walk: Walk, handler: Handler, envelope: string | undefined): Reply {
  const type = settled(walk.checker, handler.returns());
  if (holdsNothing(type)) return { kind: "none" };
  if (isFile(type) || (isErrorType(type) && /\bnew StreamableFile\(/.test(handler.node.getText())))
    return { kind: "file" };
  const node = settledNode(handler.signature.type) ?? handler.signature;
  const { type: present, optional } = describe(walk, type, siteOf(walk, handler, "reply", node));
  return { kind: "value", type: optional ? nullable(present) : present, ...(envelope !== undefined && { envelope }) };
}

/** Only what is sent has to resolve, not the `Observable` around it. */
function settledNode(node: ts.TypeNode | undefined): ts.TypeNode | undefined {
  const isWrapper = node && ts.isTypeReferenceNode(node) && /\b(?:Promise|Observable)$/.test(node.typeName.getText());
  return isWrapper && node.typeArguments ? settledNode(node.typeArguments[0]) : node;
}

/** The literal, or the list of them, that an expression stands for. */
export function constantOf(walk: Walk, written: ts.Expression, bindings?: Bindings): unknown {
  const plain = (value: Value | undefined): unknown =>
    value?.kind === "items" ? value.items.map(plain) : value?.kind === "literal" ? value.value : undefined;
  // The name in `{ path }` stands for the property, not for the constant.
  if (!ts.isShorthandPropertyAssignment(written.parent)) return plain(evaluate(walk, written, bindings));
  const symbol = walk.checker.getShorthandAssignmentValueSymbol(written.parent);
  return plain(valueOfSymbol(walk, symbol && followImports(walk.checker, symbol), bindings));
}
