import type { ts } from "ts-morph";
import type { OverriddenRoute } from "./overrides";
import type { NamedRoute } from "../seam/draft-api";
import type { Code } from "../source/code";
import { tagText, type Comment } from "../source/comments";
import { nameWord, type FixedName } from "../source/names";
import type { Framework } from "./server";

/** The route whose request and reply are being read. */
export interface Subject extends OverriddenRoute {
  comment: Comment;
  /** Without the global prefix. */
  path: string;
  /** What messages call it: `GET /heroes`. */
  label: string;
  /** Its key under `overrides`. */
  overrideKey: string;
  reads: Framework["reads"];
}

export interface Client extends FixedName {
  holder: ts.Node;
  /** The holder's key under `overrides`. */
  key: string;
}

export function subjectOf(
  code: Code,
  { name: client, namespace, holder, key }: Client,
  { name, node, comment }: { name: string; node: ts.Node; comment: Comment },
  reads: Framework["reads"],
): Subject {
  const annotation = code.annotations.ofName(holder, name, comment);
  const owner = { name: client + nameWord(annotation.rename ?? name), namespace };
  const place = { owner, key: `route ${code.memo.idOf(holder)}.${name} ${code.memo.idOf(node)}`, node };
  return { ...place, holder, name, annotation, comment, reads, path: "", label: name, overrideKey: `${key}.${name}` };
}

export function describedRoute({
  name,
  node,
  annotation,
  comment,
  overrideKey,
}: Subject): Pick<NamedRoute, "handle" | "name" | "node" | "rename" | "docs" | "deprecated"> {
  const { docs } = comment;
  return {
    name,
    node,
    handle: { key: overrideKey },
    rename: annotation.rename,
    deprecated: tagText(comment, "deprecated"),
    ...(docs !== "" && { docs }),
  };
}
