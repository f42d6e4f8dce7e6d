import { ts } from "ts-morph";
import { SCRIPT_FILE } from "../../disk/traced-disk";

/*
 * The compiler's JSDoc parser drops a comment that shares its line with the member before it, and parses every comment
 * of every file. This one reads only the comments that are asked for.
 */

export interface Tag {
  name: string;
  text: string;
  /** Of the `@`, in the file. */
  position: number;
}

export interface Comment {
  docs: string;
  tags: Tag[];
}

export const TYPE_TAGS = ["ExportCSharp", "csName", "csType", "csIgnore", "csFormerly", "csKeepUnknown"];
export const ROUTE_TAGS = ["route", "get", "post", "put", "patch", "delete", "head", "options"];
export const CHANNEL_TAGS = ["websocket", "socketio"];

const PATH_TAGS = [...ROUTE_TAGS, ...CHANNEL_TAGS];
const PROSE_TAGS = ["summary", "description", "remarks"];
const NO_COMMENT: Comment = { docs: "", tags: [] };
const COMMENT_AHEAD = /[\s\x85\u200b]*\//y;
const ANY_COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;
/** Code spans and fences come first, so that an `@` inside them is passed over. */
const CODE_OR_TAG = /```[\s\S]*?```|`[^`\n]*`|(?<=^|[\s*])@([A-Za-z][\w-]*)/g;
const TAG_INSIDE_PROSE = /^(?:cs[A-Z]|exp\w*sharp$|deprecated$)/i;

const commentsByNode = new WeakMap<ts.Node, Comment>();

export function commentOf(node: ts.Node): Comment {
  if (ts.isPropertySignature(node) && !startsWithComment(node)) return NO_COMMENT;
  let comment = commentsByNode.get(node);
  if (comment === undefined) commentsByNode.set(node, (comment = readComment(node)));
  return comment;
}

/** A quick look, which keeps the many plain members out of the map. */
function startsWithComment(node: ts.Node): boolean {
  COMMENT_AHEAD.lastIndex = node.pos;
  return COMMENT_AHEAD.test(node.getSourceFile().text);
}

function readComment(node: ts.Node): Comment {
  if (ts.isJSDocTypedefTag(node)) return typedefComment(node);
  if (ts.isJSDocPropertyLikeTag(node))
    return parseComment(`/** ${ts.getTextOfJSDocComment(node.comment) ?? ""} */`, node.pos);
  const host = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  const file = host.getSourceFile();
  const leading = commentBetween(file, host.pos, host.getStart(file));
  const decorators = ts.canHaveDecorators(host) ? ts.getDecorators(host) : undefined;
  if (!decorators) return leading;
  const comments = [leading, ...decorators.map(({ end }) => commentBetween(file, end, skipTrivia(file.text, end)))];
  return { docs: comments.findLast(({ docs }) => docs !== "")?.docs ?? "", tags: comments.flatMap(({ tags }) => tags) };
}

/** A `@typedef` stands inside its comment, and its `@property` lines are members, not tags for templates. */
function typedefComment({ parent }: ts.JSDocTypedefTag): Comment {
  const { docs, tags } = parseComment(parent.getText(), parent.getStart());
  return { docs, tags: tags.filter(({ name }) => !["typedef", "property", "prop"].includes(name)) };
}

/** Of several doc comments in a row the last gives the docs, but the tool's tags count in all of them. */
export function commentBetween(file: ts.SourceFile, start: number, end: number): Comment {
  const trivia = file.text.slice(start, end);
  if (!trivia.includes("/**")) return NO_COMMENT;
  const blocks = [...trivia.matchAll(ANY_COMMENT)]
    .filter((match) => match[0].startsWith("/**") && !trailsCode(file.text, start, trivia, match))
    .map((match) => parseComment(match[0], start + match.index))
    .filter((comment) => !SCRIPT_FILE.test(file.fileName) || tagText(comment, "typedef") === undefined);
  const last = blocks.pop() ?? NO_COMMENT;
  const earlierTags = blocks.flatMap(({ tags }) => tags.filter(({ name }) => TYPE_TAGS.includes(name)));
  return { docs: last.docs, tags: [...earlierTags, ...last.tags] };
}

/** The prose of a comment, with the tags that only hold more of it. A parameter may be described by its function. */
export function docsOf(node: ts.Node, { docs, tags }: Comment): string {
  if (tags.length > 0) {
    const more = tags.filter(({ name }) => PROSE_TAGS.includes(name)).map(({ text }) => text);
    docs = [docs, ...more].filter(Boolean).join("\n\n");
  }
  return docs || (ts.isParameter(node) && parameterDocs(node.parent, node.name.getText())) || "";
}

export function parameterDocs(owner: ts.Node, name: string): string | undefined {
  return commentOf(owner)
    .tags.map((tag) => (tag.name === "param" ? /^(?:\{.*?\}\s*)?\[?([\w$]+)\S*[\s-]+(.+)/s.exec(tag.text) : null))
    .find((match) => match?.[1] === name)?.[2];
}

export function tagText({ tags }: Comment, name: string): string | undefined {
  return tags.find((tag) => tag.name === name)?.text;
}

/** A comment that ends the line of the previous member describes that one, not the next. */
function trailsCode(text: string, start: number, trivia: string, match: RegExpExecArray): boolean {
  if (start === 0 || "{(=".includes(text[start - 1]!)) return false;
  return (
    !trivia.slice(0, match.index).includes("\n") &&
    trivia.includes("\n", match.index + match[0].length) &&
    !match[0].includes("\n")
  );
}

function parseComment(comment: string, position: number): Comment {
  const body = comment.slice(3, -2);
  const starts: RegExpExecArray[] = [];
  for (const match of body.matchAll(CODE_OR_TAG)) {
    if (match[1] === undefined) continue;
    const lineStart = body.lastIndexOf("\n", match.index) + 1;
    const opensLine = /^[\s*]*$/.test(body.slice(lineStart, match.index));
    const followsTag = (starts.at(-1)?.index ?? -1) >= lineStart;
    const isRoute = PATH_TAGS.includes(match[1]) && /^\s+\//.test(body.slice(match.index + match[0].length));
    if (opensLine || followsTag || isRoute || TAG_INSIDE_PROSE.test(match[1])) starts.push(match);
  }
  return {
    docs: withoutMargin(body.slice(0, starts[0]?.index)),
    tags: starts.map((match, index) => ({
      name: match[1]!,
      text: withoutMargin(body.slice(match.index + match[0].length, starts[index + 1]?.index)),
      position: position + 3 + match.index,
    })),
  };
}

function withoutMargin(text: string): string {
  const lines = text.split(/\r\n?|\n/).map((line, index) => (index === 0 ? line : line.replace(/^\s*(?:\* ?)?/, "")));
  return lines
    .map((line) => line.trimEnd())
    .join("\n")
    .trim();
}

function skipTrivia(text: string, position: number): number {
  const trivia = /(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*/y;
  trivia.lastIndex = position;
  return position + trivia.exec(text)![0].length;
}
