import { ts } from "ts-morph";
import type { Override } from "../../model/options";

/*
 * The checker forgets that `type int = number` was ever named, and with the name its `@csType`. So the source is parsed
 * with such aliases rewritten to an optional brand, which survives Partial, Pick and generics. Users' files stay as they are.
 */

export const BRAND_PROPERTY = "__exportCSharpHint";

export const BRAND_DECLARATIONS = `
interface __ExportCSharpBrand<Hint> { readonly ${BRAND_PROPERTY}?: Hint }
type __ExportCSharpHinted<Hint, T> = T extends null | undefined ? T : T & __ExportCSharpBrand<Hint>;
type __ExportCSharpUnwrapped<T, Wrapper> = T;`;

export interface Hint extends Pick<Override, "converter" | "valueType"> {
  csType: string;
  /** The override that it comes from. */
  overrideKey?: string;
  /** It comes from a pattern such as `*.level`, and so applies only where it fits. */
  isPattern?: true;
  /** The hint of a less exact pattern, for where this one does not fit. */
  next?: Hint;
}

export interface Insertion {
  /** In the original text. */
  at: number;
  text: string;
}

export interface AliasRules {
  hintOf: (alias: ts.TypeAliasDeclaration) => Hint | undefined;
  /** False only when `hintOf` has no hint for any alias in the text. */
  mayHint: (text: string) => boolean;
  wrappers: readonly string[];
}

export function mayNeedBrands(text: string, rules: AliasRules): boolean {
  return rules.mayHint(text) || /=\s*Readonly</.test(text) || rules.wrappers.some((it) => text.includes(it));
}

export function brandInsertions(file: ts.SourceFile, rules: AliasRules): Insertion[] {
  const insertions: Insertion[] = [];
  const wrap = ({ type }: ts.TypeAliasDeclaration, opening: string): void => {
    insertions.push({ at: type.getStart(file), text: `${opening}, ` }, { at: type.end, text: ">" });
  };
  const visit = (node: ts.Node): void => {
    if (ts.isModuleDeclaration(node) || ts.isModuleBlock(node)) return ts.forEachChild(node, visit);
    if (!ts.isTypeAliasDeclaration(node)) return;
    const wrapped = node.typeParameters?.[0]?.name.text;
    const hint = keepsItsName(node.type) ? undefined : rules.hintOf(node);
    if (hint) wrap(node, `__ExportCSharpHinted<${JSON.stringify(JSON.stringify(hint))}`);
    else if (wrapped && rules.wrappers.includes(node.name.text)) wrap(node, `__ExportCSharpUnwrapped<${wrapped}`);
    else insertions.push(...withoutReadonly(node.type, file));
  };
  file.statements.forEach(visit);
  return insertions;
}

/** The checker forgets the name of `type Config = Readonly<{ ... }>` too, so the wrapper is commented out. */
function withoutReadonly(type: ts.TypeNode, file: ts.SourceFile): Insertion[] {
  const [inner] = (ts.isTypeReferenceNode(type) && type.typeArguments) || [];
  if (!inner || !(ts.isTypeLiteralNode(inner) || ts.isIntersectionTypeNode(inner))) return [];
  const start = type.getStart(file);
  if (file.text.slice(start, inner.pos) !== "Readonly<" || file.text[type.end - 1] !== ">") return [];
  return [start, inner.pos, type.end - 1, type.end].map((at, index) => ({ at, text: index % 2 ? "*/" : "/*" }));
}

function keepsItsName(type: ts.TypeNode): boolean {
  return (
    ts.isTypeLiteralNode(type) || ts.isTupleTypeNode(type) || ts.isArrayTypeNode(type) || ts.isMappedTypeNode(type)
  );
}

export function insert(original: string, insertions: readonly Insertion[]): string {
  const pieces = insertions.map(({ at, text }, index) => original.slice(insertions[index - 1]?.at ?? 0, at) + text);
  return pieces.join("") + original.slice(insertions.at(-1)?.at ?? 0);
}

export function originalPosition(position: number, insertions: readonly Insertion[]): number {
  let original = position;
  for (const { at, text } of insertions) {
    if (original <= at) break;
    original = Math.max(at, original - text.length);
  }
  return original;
}
