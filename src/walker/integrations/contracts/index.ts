import { ts } from "ts-morph";
import type { HttpMethod } from "../../../model/api";
import { targetOf } from "../../compiler/types";
import { isApiNode, type ApiNode, type Argument, type Dialect, type Handler } from "../../http/handlers";
import { apiOfMethods } from "../../http/methods";
import { joinPath, keysOf, parsePath, withGlobalPrefix } from "../../http/paths";
import { BYTES, hasMembers, isFile, isFileList } from "../../http/shapes";
import { draftOf, replyOf, typedArgument } from "../../http/signatures";
import type { DraftAddress, DraftParameter, DraftRoute } from "../../seam/draft-api";
import type { Integration } from "../../seam/integration";
import type { Reader } from "../../seam/reader";
import type { Code } from "../../source/code";
import { commentOf, ROUTE_TAGS, tagText, type Tag } from "../../source/comments";

const NOT_A_PATH = /:\/\/|#|\?(?!\/|$)/;

/** An interface or a class whose methods have tags such as `@get /players`. It needs no library. */
export const contracts: Integration = {
  packages: ["*"],
  services: {
    isService: (node, { checker }) => isApiNode(node) && isContract(checker, node),
    read: (nodes, reader) =>
      nodes.filter(isApiNode).flatMap((node) => apiOfMethods(reader, node, contractDialect(reader, node)) ?? []),
  },
};

function isContract(checker: ts.TypeChecker, node: ApiNode): boolean {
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

function contractDialect(reader: Reader, node: ts.Declaration): Dialect {
  const prefix = reader.annotations.of(node).setting("path") ?? prefixOf(node);
  // An inherited route keeps its own prefix, unless the heir has one.
  const prefixFor = (handler: Handler): string => prefix ?? inheritedPrefix(reader, handler);
  return {
    prefix: prefix ?? "",
    routeOf: (handler) => routeOf(reader, prefixFor(handler), handler),
    addressOf: (handler) => {
      const [tag] = verbTagsOf(handler.node);
      return tag && addressOf(reader, tag, writtenPathOf(handler, prefixFor(handler), tag));
    },
  };
}

function inheritedPrefix({ checker }: Code, { name, owner }: Handler): string {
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

function writtenPathOf({ annotation }: Handler, prefix: string, tag: Tag): string {
  return joinPath(prefix, annotation.setting("path") ?? firstWord(tag.text));
}

function addressOf({ options }: Code, tag: Tag, written: string): DraftAddress {
  return { method: tag.name.toUpperCase() as HttpMethod, path: parsePath(withGlobalPrefix(options.api, written)) };
}

function routeOf(reader: Reader, prefix: string, handler: Handler): DraftRoute | undefined {
  const { name, node } = handler;
  const [tag, second] = verbTagsOf(node);
  if (!tag) {
    // A class may have helpers; an interface has only what it promises.
    if (ts.isTypeElement(node))
      reader.problems.report("routeLeftOut", { name, reason: "it has no tag such as @get" }, node);
    return undefined;
  }
  const written = writtenPathOf(handler, prefix, tag);
  if (second || [prefix, firstWord(tag.text)].some((piece) => NOT_A_PATH.test(piece))) {
    const reason = second
      ? `it has both @${tag.name} and @${second.name}`
      : "its path has a host, a query or a fragment";
    reader.problems.report("badRoute", { reason }, node);
    return undefined;
  }

  const { method, path } = addressOf(reader, tag, written);
  const keys = keysOf(path);
  for (const key of keys) {
    if (!handler.arguments.some((it) => it.name === key))
      reader.problems.report("pathKeyWithoutArgument", { key }, node);
  }
  const prose = tag.text.slice(firstWord(tag.text).length).replace(/^[\s-]+/, "");
  return {
    method,
    path,
    parameters: handler.arguments.flatMap((argument) => parameterOf(reader, handler, argument, keys) ?? []),
    reply: method === "HEAD" ? { kind: "none" } : replyOf(reader, handler, written),
    ...(prose !== "" && { docs: prose }),
  };
}

function parameterOf(
  reader: Reader,
  handler: Handler,
  argument: Argument,
  pathKeys: string[],
): DraftParameter | undefined {
  const { name, type, node } = argument;
  if (reader.annotations.of(node).ignored && !pathKeys.includes(name)) return undefined;
  // The client has a cancellation token in its place.
  if (type.getNonNullableType().getSymbol()?.name === "AbortSignal") return undefined;
  if (isFile(type) || isFileList(reader.checker, type)) {
    const file = draftOf(reader, handler, argument, isFile(type) ? BYTES : { kind: "list", element: BYTES });
    return name === "body" && isFile(type) ? { ...file, place: "body" } : { ...file, place: "file", key: name };
  }

  const draft = draftOf(reader, handler, argument, typedArgument(reader, handler, argument));
  if (node.dotDotDotToken) draft.optional = true;
  const isSpread = hasMembers(reader.checker, draft.type, type);
  if (pathKeys.includes(name) && isSpread)
    reader.problems.report("badParameter", { name, reason: "a path cannot hold an object" }, node);
  if (pathKeys.includes(name)) return { ...draft, place: "path", key: name };
  if (name === "body") return { ...draft, place: "body" };
  if (name !== "headers")
    return isSpread
      ? { ...draft, name: draft.name || "query", place: "query" }
      : { ...draft, place: "query", key: name };
  if (!isSpread)
    reader.problems.report(
      "badParameter",
      { name, reason: "it must be an object with one member for each header" },
      node,
    );
  return { ...draft, place: "header" };
}
