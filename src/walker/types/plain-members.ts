import { ts } from "ts-morph";
import type { Member } from "../../model/declarations";
import { nullable } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { isPlatformFile } from "../program/libraries";
import type { Walk } from "../walk";

const STRING: TypeRef = { kind: "string" };
const KEYWORDS = new Map<ts.SyntaxKind, TypeRef>([
  [ts.SyntaxKind.StringKeyword, STRING],
  [ts.SyntaxKind.NumberKeyword, { kind: "number", format: "float64" }],
  [ts.SyntaxKind.BooleanKeyword, { kind: "boolean" }],
]);

/** Deeper types are rare, and the checker's way has the limits. */
const MAX_DEPTH = 4;

/**
 * Most members are written with keywords alone, as in `tags: string[] | null`, and are read here without the checker.
 * Undefined for any other; `readMember` gives the same result, only later.
 */
export function plainMember(walk: Walk, property: ts.Symbol, owner: ts.Node | undefined): Member | undefined {
  const node = property.declarations?.length === 1 ? property.declarations[0]! : undefined;
  if (!node || !ts.isPropertySignature(node) || !node.type) return undefined;
  // A mapped type's member shares the declaration, but neither its type nor its `?`.
  if ((node as { symbol?: ts.Symbol }).symbol !== property || property.name.startsWith("__")) return undefined;
  const type = plainType(node.type, 0);
  const optional = node.questionToken !== undefined;
  // An optional boolean may be the tag of a union.
  if (!type || (optional && type.kind === "boolean")) return undefined;
  const file = node.getSourceFile();
  if (isPlatformFile(file.fileName) || walk.sources.problemsOf(file).length > 0) return undefined;
  const { rename, hint, ignored } = walk.annotations.of(node, owner);
  if (rename !== undefined || hint || ignored) return undefined;
  return { key: property.name, type, optional, ...walk.documented(node) };
}

function plainType(node: ts.TypeNode, depth: number): TypeRef | undefined {
  const keyword = KEYWORDS.get(node.kind);
  if (keyword || depth === MAX_DEPTH) return keyword;
  if (ts.isArrayTypeNode(node)) {
    const element = plainType(node.elementType, depth + 1);
    return element && { kind: "list", element };
  }
  if (ts.isUnionTypeNode(node) && node.types.length === 2 && isNull(node.types[1]!)) {
    const inner = plainType(node.types[0]!, depth + 1);
    return inner && nullable(inner);
  }
  const index = ts.isTypeLiteralNode(node) && node.members.length === 1 ? node.members[0]! : undefined;
  if (!index || !ts.isIndexSignatureDeclaration(index) || !index.type || index.parameters.length !== 1)
    return undefined;
  const value = index.parameters[0]!.type?.kind === ts.SyntaxKind.StringKeyword && plainType(index.type, depth + 1);
  return value ? { kind: "map", key: STRING, value, form: "record" } : undefined;
}

function isNull(node: ts.TypeNode): boolean {
  return ts.isLiteralTypeNode(node) && node.literal.kind === ts.SyntaxKind.NullKeyword;
}
