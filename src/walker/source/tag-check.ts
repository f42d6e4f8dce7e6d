import { ts } from "ts-morph";
import { SCRIPT_FILE } from "../../disk/traced-disk";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import { nearestSpelling } from "../../model/spelling";
import { hasModifier, isTypeDeclaration } from "../compiler/symbols";
import type { Code } from "./code";
import { commentOf, TYPE_TAGS, type Comment } from "./comments";
import { subjectAt } from "./subjects";
import { Question } from "./memo";

const SUSPECT = /@(?:c\w?s|ex|xp)[\w-]*/gi;
const OPENS_COMMENT_LINE = /(?:\/\/+|\/\*+|^\s*\*)\s*$/;

const isTopLevel = (node: ts.Node): boolean => ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent);
const isConstant = (node: ts.Node): boolean =>
  ts.isVariableStatement(node) && (node.declarationList.flags & ts.NodeFlags.Const) !== 0;
const isMember = (node: ts.Node): boolean =>
  ts.isPropertySignature(node) ||
  ts.isPropertyAssignment(node) ||
  ts.isShorthandPropertyAssignment(node) ||
  ts.isGetAccessor(node) ||
  ts.isParameter(node) ||
  (ts.isPropertyDeclaration(node) && !hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier));
const isRoute = (node: ts.Node): boolean => ts.isMethodDeclaration(node) || ts.isMethodSignature(node);
const isNameable = (node: ts.Node): boolean =>
  isTypeDeclaration(node) || isConstant(node) || isMember(node) || isRoute(node) || ts.isEnumMember(node);

const PLACES: Record<string, { fits: (node: ts.Node) => boolean; place: string }> = {
  ExportCSharp: {
    fits: (node) => (isTypeDeclaration(node) || isConstant(node)) && isTopLevel(node),
    place: "a class, interface, enum, type alias or constant that is not inside a function",
  },
  csName: { fits: isNameable, place: "a type, a public member or a route" },
  csType: {
    fits: (node) =>
      isTypeDeclaration(node) || isConstant(node) || isMember(node) || ts.isIndexSignatureDeclaration(node),
    place: "a public member, a type or a constant",
  },
  csIgnore: {
    fits: (node) => isNameable(node) || ts.isPropertyDeclaration(node),
    place: "a member, a route, or a type that --all would export",
  },
  csFormerly: {
    fits: (node) => isMember(node) || ts.isEnumMember(node),
    place: "a public member, or a member of an enum",
  },
  csKeepUnknown: {
    fits: (node) => isTypeDeclaration(node) && !ts.isEnumDeclaration(node),
    place: "a class, an interface or a type alias",
  },
};

const ACCEPTED_TAGS = new Question<Set<number>>();

/** For an integration that reads these tags in a place of its own, such as above a call. */
export function acceptTags(code: Code, file: ts.SourceFile, { tags }: Comment, names: readonly string[]): void {
  for (const { name, position } of tags) if (names.includes(name)) acceptedTagsOf(code, file).add(position);
}

function acceptedTagsOf({ memo }: Code, file: ts.SourceFile): Set<number> {
  return memo.remember(file, ACCEPTED_TAGS, () => new Set<number>());
}

/** Warns of each tag in a file that is misspelt, repeated, or in a place where it does nothing. */
export function checkTags(file: ts.SourceFile, code: Code): Diagnostic[] {
  const { sources } = code;
  const problems: Diagnostic[] = [];
  for (const match of file.text.matchAll(SUSPECT)) {
    if (acceptedTagsOf(code, file).has(match.index)) continue;
    const tag = match[0].slice(1);
    const meant = TYPE_TAGS.includes(tag) ? tag : nearestSpelling(tag, TYPE_TAGS);
    const node = meant === undefined ? undefined : nodeAfterComment(file, match.index);
    if (meant === undefined || node === undefined) continue;
    if (meant === tag && standsInTypedef(file, match.index)) continue;
    if (tag === "csFormerly" && standsBeforeLiteral(file, match.index)) continue;
    const at = subjectAt(sources, node);
    const location = (): Diagnostic["location"] => sources.locateAt(file, match.index);
    if (ts.isDecorator(node)) {
      const isInPlace = tag !== "ExportCSharp" || (ts.isClassDeclaration(node.parent) && isTopLevel(node.parent));
      const place = "on a class that is not inside a function";
      if (!isInPlace) problems.push(diagnose("misplacedTag", { tag, place, at }, location()));
      continue;
    }
    const tags = ts.isSourceFile(node) ? [] : commentOf(node).tags;
    const isAttached = tags.some(({ position }) => position === match.index);
    const lineSoFar = file.text.slice(file.text.lastIndexOf("\n", match.index) + 1, match.index);
    if (!isAttached && !OPENS_COMMENT_LINE.test(lineSoFar)) continue;
    const { fits, place } = PLACES[meant]!;
    if (meant !== tag) problems.push(diagnose("misspeltTag", { tag, meant, at }, location()));
    else if (!isAttached || !fits(node)) {
      problems.push(diagnose("misplacedTag", { tag, place: `in a /** */ comment above ${place}`, at }, location()));
    } else if (tag !== "csFormerly" && tags.find(({ name }) => name === tag)!.position !== match.index) {
      problems.push(diagnose("repeatedTag", { tag, at }, location()));
    }
  }
  return problems;
}

/** The node whose comments hold `position`; the file for a comment before nothing; a decorator that starts there. */
function nodeAfterComment(file: ts.SourceFile, position: number): ts.Node | undefined {
  const holds = (node: ts.Node): ts.Node | undefined =>
    node.pos <= position && position < node.end ? node : undefined;
  const search = (nodes: ts.NodeArray<ts.Node>): ts.Node | undefined => {
    let low = 0;
    for (let high = nodes.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (nodes[middle]!.end <= position) low = middle + 1;
      else high = middle;
    }
    return nodes[low] && holds(nodes[low]!);
  };
  for (let parent: ts.Node = file; ;) {
    const node: ts.Node | undefined = ts.forEachChild(parent, holds, search);
    if (!node) return ts.isToken(parent) ? undefined : ts.isDecorator(parent) || isDecorated(parent) ? parent : file;
    if (position < node.getStart(file))
      return isDecorated(parent) && !ts.isClassElement(node) && !ts.isParameter(node) ? parent : node;
    parent = node;
  }
}

/** Whether `position` is in the comment of a union's literal, which stands before its bar. */
function standsBeforeLiteral(parent: ts.Node, position: number): boolean {
  if (ts.isUnionTypeNode(parent)) {
    const next = parent.types.find(({ end }) => position < end);
    if (next && position < next.getStart()) return ts.isLiteralTypeNode(next);
  }
  const child = ts.forEachChild(parent, (node) => (node.pos <= position && position < node.end ? node : undefined));
  return child !== undefined && standsBeforeLiteral(child, position);
}

function standsInTypedef({ fileName, text }: ts.SourceFile, position: number): boolean {
  const comment = text.slice(text.lastIndexOf("/**", position), text.indexOf("*/", position));
  return SCRIPT_FILE.test(fileName) && comment.includes("@typedef");
}

function isDecorated(node: ts.Node): boolean {
  return ts.canHaveDecorators(node) && ts.getDecorators(node) !== undefined;
}
