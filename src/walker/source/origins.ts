import { ts } from "ts-morph";
import type { Origin } from "../../model/declarations";
import { declaredName, followImports, hasModifier, symbolOfDeclaration } from "../compiler/symbols";
import type { Code } from "./code";
import { Question } from "./memo";

const EXPORTS = new Question<Map<ts.Symbol, string>>();

/** Where other TypeScript can import a declaration from, if anywhere. */
export function originOf(code: Code, declaration: ts.NamedDeclaration): Origin | undefined {
  const file = declaration.getSourceFile();
  const origin: Origin = { file: code.sources.relative(file.fileName), exportPath: [] };
  if (
    ts.isClassDeclaration(declaration) &&
    !file.isDeclarationFile &&
    !hasModifier(declaration, ts.ModifierFlags.Ambient)
  ) {
    origin.isClass = true;
    const parameters = constructorParameters(code, declaration);
    if (parameters.length > 0) origin.constructorParameters = parameters;
  }
  if (ts.isTypeAliasDeclaration(declaration)) {
    const type = code.checker.getDeclaredTypeOfSymbol(symbolOfDeclaration(code.checker, declaration)!);
    if (type.isUnion() && type.types.some(({ flags }) => flags & ts.TypeFlags.Null)) origin.allowsNull = true;
  }
  for (let node = declaration; ;) {
    const container = ts.isModuleBlock(node.parent) ? node.parent.parent : node.parent;
    if (!ts.isSourceFile(container) && !ts.isModuleDeclaration(container)) return undefined;
    const isGlobal = ts.isSourceFile(container)
      ? !ts.isExternalModule(container)
      : container.flags & ts.NodeFlags.GlobalAugmentation;
    const name = isGlobal ? declaredName(node) : exportedName(code, container, node);
    if (name === undefined) return undefined;
    origin.exportPath.unshift(name);
    if (isGlobal) return { ...origin, global: true };
    if (ts.isSourceFile(container)) return origin;
    if (!ts.isIdentifier(container.name)) return undefined;
    node = container;
  }
}

function exportedName(
  code: Code,
  container: ts.SourceFile | ts.ModuleDeclaration,
  node: ts.NamedDeclaration,
): string | undefined {
  if (hasModifier(node, ts.ModifierFlags.Default)) return "default";
  if (hasModifier(node, ts.ModifierFlags.Export)) return declaredName(node);
  const { checker } = code;
  const names = code.memo.remember(container, EXPORTS, () => {
    const symbol = checker.getSymbolAtLocation(ts.isSourceFile(container) ? container : container.name);
    return new Map(
      (symbol ? checker.getExportsOfModule(symbol) : []).map((it) => [followImports(checker, it), it.name]),
    );
  });
  return names.get(symbolOfDeclaration(checker, node)!);
}

function constructorParameters({ checker }: Code, declaration: ts.ClassDeclaration): (string | null)[] {
  const symbol = symbolOfDeclaration(checker, declaration)!;
  const [signature] = checker.getTypeOfSymbol(symbol).getConstructSignatures();
  const instance = checker.getDeclaredTypeOfSymbol(symbol);
  return signature?.parameters.map(({ name }) => (instance.getProperty(name) ? name : null)) ?? [];
}
