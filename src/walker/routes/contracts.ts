import { ts } from "ts-morph";
import type { HttpMethod } from "../../model/api";
import { commentOf, ROUTE_TAGS, tagText, type Tag } from "../source/comments";
import { targetOf } from "../compiler/types";
import type { Walk } from "../types/walk";
import type { ApiNode, Argument, Dialect, DraftParameter, DraftRoute, Handler } from "./handlers";
import { envelopeOf, joinPath, keysOf, parsePath, withGlobalPrefix } from "./paths";
import { draftOf, replyOf, typedArgument } from "./signatures";
import { BYTES, hasMembers, isFile, isFileList } from "./shapes";

const NOT_A_PATH = /:\/\/|#|\?(?!\/|$)/;

export function isContract(checker: ts.TypeChecker, node: ApiNode): boolean {
  if (prefixOf(node) !== undefined) return true;
  const isRoute = (member?: ts.Node): boolean =>
    member !== undefined && isCallable(member) && verbTagsOf(member).length > 0;
  if (ts.isTypeAliasDeclaration(node)) return ts.isTypeLiteralNode(node.type) && node.type.members.some(isRoute);
  if (node.members.some(isRoute)) return true;
  // One without data of its own may only gather the routes of its parents.
  const mayInherit = ts.isInterfaceDeclaration(node) && node.heritageClauses !== undefined && node.members.length === 0;
  return (
    mayInherit &&
    checker
      .getTypeAtLocation(node)
      .getProperties()
      .some(({ valueDeclaration }) => isRoute(valueDeclaration))
  );
}

function prefixOf(node: ts.Node): string | undefined {
  return tagText(commentOf(node), "route")?.split(/\s/)[0];
}

export function contractDialect(walk: Walk, node: ts.Declaration): Dialect {
  const prefix = prefixOf(node);
  // An inherited route keeps its own prefix, unless the heir has one.
  return {
    prefix: prefix ?? "",
    routeOf: (handler) => routeOf(walk, prefix ?? inheritedPrefix(walk, handler), handler),
  };
}

function inheritedPrefix({ checker }: Walk, { name, owner }: Handler): string {
  for (let type: ts.Type | undefined = checker.getTypeAtLocation(owner); type;) {
    const prefix = type
      .getSymbol()
      ?.declarations?.map(prefixOf)
      .find((it) => it !== undefined);
    if (prefix !== undefined) return prefix;
    type = targetOf(type)
      .getBaseTypes()
      ?.find((parent) => parent.getProperty(name));
  }
  return "";
}

function isCallable(member: ts.Node): boolean {
  const { type, initializer } = member as ts.PropertyDeclaration;
  return [member, type, initializer].some((it) => it !== undefined && ts.isFunctionLike(it) && !ts.isAccessor(it));
}

/** `@options` and `@head` have other uses in comments, so they count only with a path. */
function verbTagsOf(node: ts.Node): Tag[] {
  return commentOf(node).tags.filter(
    ({ name, text }) =>
      name !== "route" && ROUTE_TAGS.includes(name) && (text.startsWith("/") || !/^(?:options|head)$/.test(name)),
  );
}

function firstWord(text: string): string {
  return text.split(/\s/)[0]!;
}

function routeOf(walk: Walk, prefix: string, handler: Handler): DraftRoute | undefined {
  const { name, node } = handler;
  const [tag, second] = verbTagsOf(node);
  if (!tag) {
    // A class may have helpers; an interface has only what it promises.
    if (ts.isTypeElement(node)) walk.report("routeLeftOut", { name, reason: "it has no tag such as @get" }, node);
    return undefined;
  }
  const written = joinPath(prefix, firstWord(tag.text));
  if (second || [prefix, firstWord(tag.text)].some((piece) => NOT_A_PATH.test(piece))) {
    const reason = second
      ? `it has both @${tag.name} and @${second.name}`
      : "its path has a host, a query or a fragment";
    walk.report("badRoute", { reason }, node);
    return undefined;
  }

  const path = parsePath(withGlobalPrefix(walk.options.api, written));
  const keys = keysOf(path);
  for (const key of keys) {
    if (!handler.arguments.some((it) => it.name === key)) walk.report("pathKeyWithoutArgument", { key }, node);
  }
  const method = tag.name.toUpperCase() as HttpMethod;
  const prose = tag.text.slice(firstWord(tag.text).length).replace(/^[\s-]+/, "");
  return {
    method,
    path,
    parameters: handler.arguments.flatMap((argument) => parameterOf(walk, handler, argument, keys) ?? []),
    reply: method === "HEAD" ? { kind: "none" } : replyOf(walk, handler, envelopeOf(walk.options.api, written)),
    ...(prose !== "" && { docs: prose }),
  };
}

function parameterOf(walk: Walk, handler: Handler, argument: Argument, pathKeys: string[]): DraftParameter | undefined {
  const { name, type, node } = argument;
  if (walk.annotations.of(node).ignored && !pathKeys.includes(name)) return undefined;
  // The client has a cancellation token in its place.
  if (type.getNonNullableType().getSymbol()?.name === "AbortSignal") return undefined;
  if (isFile(type) || isFileList(walk.checker, type)) {
    const file = draftOf(walk, handler, argument, isFile(type) ? BYTES : { kind: "list", element: BYTES });
    return name === "body" && isFile(type) ? { ...file, place: "body" } : { ...file, place: "file", key: name };
  }

  const draft = draftOf(walk, handler, argument, typedArgument(walk, handler, argument));
  if (node.dotDotDotToken) draft.optional = true;
  const isSpread = hasMembers(walk.checker, draft.type, type);
  if (pathKeys.includes(name) && isSpread)
    walk.report("badParameter", { name, reason: "a path cannot hold an object" }, node);
  if (pathKeys.includes(name)) return { ...draft, place: "path", key: name };
  if (name === "body") return { ...draft, place: "body" };
  if (name !== "headers")
    return isSpread
      ? { ...draft, name: draft.name || "query", place: "query" }
      : { ...draft, place: "query", key: name };
  if (!isSpread)
    walk.report("badParameter", { name, reason: "it must be an object with one member for each header" }, node);
  return { ...draft, place: "header" };
}
