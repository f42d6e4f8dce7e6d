import type { ts } from "ts-morph";
import type { Documented } from "../../model/declarations";
import { CHANNEL_TAGS, commentOf, docsOf, ROUTE_TAGS, TYPE_TAGS, type Comment } from "./comments";
import type { Reporter } from "./problems";

const OWN_TAGS = new Set([...TYPE_TAGS, ...ROUTE_TAGS, ...CHANNEL_TAGS, "deprecated"]);

/** The docs and place of a node. Its file is needed from then on, so a syntax error in it is reported. */
export function documentationOf(
  { problems, sources }: Reporter,
  node: ts.Node,
  comment: Comment = commentOf(node),
): Documented {
  problems.add(...sources.problemsOf(node.getSourceFile()));
  const documented: Documented = { location: sources.locate(node) };
  const docs = docsOf(node, comment);
  if (docs !== "") documented.docs = docs;
  for (const { name, text } of comment.tags) {
    if (name === "deprecated") documented.deprecated ??= text;
    else if (!OWN_TAGS.has(name)) (documented.tags ??= []).push({ name, text });
  }
  return documented;
}
