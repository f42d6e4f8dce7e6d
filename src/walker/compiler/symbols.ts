import { ts } from "ts-morph";
import { isPlatformFile } from "./library-files";

export type TypeDeclaration =
  ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.EnumDeclaration;

/** JavaScript's `@typedef` counts as a type alias. Its `type` and `typeParameters` are undefined. */
export function isTypeDeclaration(node: ts.Node): node is TypeDeclaration {
  return (
    ts.isJSDocTypedefTag(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isClassLike(node) ||
    ts.isEnumDeclaration(node)
  );
}

/** A symbol may also name a value or a namespace; these are the declarations that make it a type. */
export function typeDeclarationsOf(symbol: ts.Symbol | undefined): TypeDeclaration[] {
  return symbol?.declarations?.filter(isTypeDeclaration) ?? [];
}

export function followImports(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function symbolAt(checker: ts.TypeChecker, name: ts.Node): ts.Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  return symbol && followImports(checker, symbol);
}

export function symbolOfDeclaration(checker: ts.TypeChecker, node: ts.NamedDeclaration): ts.Symbol | undefined {
  return node.name ? checker.getSymbolAtLocation(node.name) : checker.getTypeAtLocation(node).symbol;
}

/** `Date`, `Map`, `Buffer`: declared by the platform, though a package may add to it. */
export function isPlatformSymbol(symbol: ts.Symbol | undefined): boolean {
  const files = symbol?.declarations?.map((declaration) => declaration.getSourceFile()) ?? [];
  const declaresItsOwn = (file: ts.SourceFile): boolean =>
    !file.fileName.includes("/node_modules/") && !ts.isExternalModule(file);
  if (!files.some((file) => isPlatformFile(file.fileName))) return false;
  // A script's own `File` merges with the stand-in for the browser's, and is still the user's type.
  return files.some((file) => file.fileName.includes("/lib.")) || !files.some(declaresItsOwn);
}

export function hasModifier(node: ts.Declaration, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node) & flags) !== 0;
}

export function isGeneric(symbol: ts.Symbol | undefined): boolean {
  return typeDeclarationsOf(symbol).some((node) => !ts.isEnumDeclaration(node) && node.typeParameters !== undefined);
}

/** Whether the node is a bare mention of one of these type parameters. */
export function isParameterUse(node: ts.Node, parameters: readonly ts.TypeParameterDeclaration[] = []): boolean {
  if (!ts.isTypeReferenceNode(node) || !ts.isIdentifier(node.typeName)) return false;
  const { text } = node.typeName;
  return parameters.some(({ name }) => name.text === text);
}

export function declaredName(node: ts.NamedDeclaration): string | undefined {
  const { name } = node;
  return name && (ts.isIdentifier(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name))
    ? name.text
    : undefined;
}

export function namespaceOf(node: ts.Node): string[] {
  const names: string[] = [];
  for (let above = node.parent; above; above = above.parent) {
    if (!ts.isModuleDeclaration(above) || above.flags & ts.NodeFlags.GlobalAugmentation) continue;
    if (ts.isIdentifier(above.name)) names.unshift(above.name.text);
  }
  return names;
}

/** `declare module "x" { }` or `declare global { }`. */
export function isModuleOrGlobalBlock(node: ts.Node): boolean {
  if (!ts.isModuleDeclaration(node)) return false;
  return ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return ts.findAncestor(inner, (node) => node === outer) !== undefined;
}

/** The statements of a file, and those inside its namespaces. */
export function statementsOf(container: ts.SourceFile | ts.ModuleBlock): ts.Statement[] {
  return container.statements.flatMap((statement) => {
    let body: ts.Node | undefined = statement;
    while (body && ts.isModuleDeclaration(body)) body = body.body;
    return body && ts.isModuleBlock(body) ? statementsOf(body) : [statement];
  });
}
