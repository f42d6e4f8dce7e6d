import { ts } from "ts-morph";
import type { Member } from "../../model/declarations";
import { nullable } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { declaredSymbolOf } from "../compiler/internals";
import { isPlatformFile } from "../compiler/library-files";
import { symbolAt, typeDeclarationsOf } from "../compiler/symbols";
import { refTo } from "../drafts/drafts";
import type { Code } from "../source/code";
import { documentationOf } from "../source/documentation";
import { Question } from "../source/memo";
import { builtInOf } from "./built-ins";
import { hintOfType } from "./hints";
import { namedObject } from "./objects";
import type { Walk } from "./walk";

const STRING: TypeRef = { kind: "string" };
const DATE: TypeRef = { kind: "date" };
const KEYWORDS = new Map<ts.SyntaxKind, TypeRef>([
  [ts.SyntaxKind.StringKeyword, STRING],
  [ts.SyntaxKind.NumberKeyword, { kind: "number", format: "float64" }],
  [ts.SyntaxKind.BooleanKeyword, { kind: "boolean" }],
]);

/** Deeper types are rare, and the checker's way has the limits. */
const MAX_DEPTH = 4;

const PLAIN_KIND = new Question<"object" | "date" | undefined>();

/**
 * Most members are written with keywords, `Date` and plain interfaces, as in `gear: Gear[] | null`. Their syntax says
 * all, so the checker makes no type for them. Undefined for any other; `readMember` gives the same, only slower.
 */
export function plainMember(walk: Walk, property: ts.Symbol, owner: ts.Node | undefined): Member | undefined {
  const node = property.declarations?.length === 1 ? property.declarations[0]! : undefined;
  if (!node || !ts.isPropertySignature(node) || !node.type) return undefined;
  // A mapped type's member shares the declaration, but neither its type nor its `?`.
  if (declaredSymbolOf(node) !== property || property.name.startsWith("__")) return undefined;
  const optional = node.questionToken !== undefined;
  // An optional boolean may be the tag of a union.
  if ((optional && node.type.kind === ts.SyntaxKind.BooleanKeyword) || !isInSoundFile(walk, node)) return undefined;
  const type = walk.annotations.of(node, owner).isBlank ? plainType(walk, node.type, 0) : undefined;
  return type && { key: property.name, type, optional, ...documentationOf(walk, node) };
}

function plainType(walk: Walk, node: ts.TypeNode, depth: number): TypeRef | undefined {
  const keyword = KEYWORDS.get(node.kind);
  if (keyword || depth === MAX_DEPTH) return keyword;
  if (ts.isTypeReferenceNode(node)) {
    const symbol = node.typeArguments ? undefined : symbolAt(walk.checker, node.typeName);
    const kind = symbol && walk.memo.remember(symbol, PLAIN_KIND, () => plainKindOf(walk, symbol));
    return kind && (kind === "date" ? DATE : refTo(namedObject(walk, symbol)));
  }
  if (ts.isArrayTypeNode(node)) {
    const element = plainType(walk, node.elementType, depth + 1);
    return element && { kind: "list", element };
  }
  if (ts.isUnionTypeNode(node) && node.types.length === 2 && isNull(node.types[1]!)) {
    const inner = plainType(walk, node.types[0]!, depth + 1);
    return inner && nullable(inner);
  }
  const index = ts.isTypeLiteralNode(node) && node.members.length === 1 ? node.members[0]! : undefined;
  if (!index || !ts.isIndexSignatureDeclaration(index) || !index.type || index.parameters.length !== 1)
    return undefined;
  const hasTextKeys = index.parameters[0]!.type?.kind === ts.SyntaxKind.StringKeyword;
  const value = hasTextKeys ? plainType(walk, index.type, depth + 1) : undefined;
  return value && { kind: "map", key: STRING, value, form: "record" };
}

function plainKindOf(walk: Walk, symbol: ts.Symbol): "date" | "object" | undefined {
  const nodes = typeDeclarationsOf(symbol);
  const isBareInterface = (node: ts.Node): boolean =>
    ts.isInterfaceDeclaration(node) && !node.typeParameters && !node.heritageClauses && ts.isSourceFile(node.parent);
  if (nodes.length === 0 || !nodes.every(isBareInterface)) return undefined;
  const type = walk.checker.getDeclaredTypeOfSymbol(symbol);
  if (hintOfType(walk, type)) return undefined;
  if (symbol.name === "Date" && nodes.every((node) => isPlatformFile(node.getSourceFile().fileName))) return "date";
  return nodes.every((node) => isInSoundFile(walk, node)) && !builtInOf(walk, type) ? "object" : undefined;
}

function isInSoundFile(code: Code, node: ts.Node): boolean {
  const file = node.getSourceFile();
  return !isPlatformFile(file.fileName) && code.sources.problemsOf(file).length === 0;
}

function isNull(node: ts.TypeNode): boolean {
  return ts.isLiteralTypeNode(node) && node.literal.kind === ts.SyntaxKind.NullKeyword;
}
