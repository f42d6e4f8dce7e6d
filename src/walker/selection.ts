import { ts } from "ts-morph";
import { diagnose } from "../model/diagnostics";
import { compareText } from "../model/type-refs";
import { isProvider } from "./integrations/nest/controllers";
import type { Walk } from "./types/walk";
import { commentOf, tagText } from "./source/comments";
import {
  declaredName,
  followImports,
  hasModifier,
  isPlatformSymbol,
  isTypeDeclaration,
  namespaceOf,
  statementsOf,
  symbolOfDeclaration,
  typeDeclarationsOf,
} from "./compiler/symbols";

export interface Selection {
  symbol: ts.Symbol;
  /** Tagged or named, not just swept up by --all. */
  isAskedFor: boolean;
}

const TAG = "ExportCSharp";

/** The declarations to export, in an order that does not depend on the order of the inputs. */
export function selectRoots(walk: Walk, files: readonly ts.SourceFile[], named: ReadonlySet<string>): Selection[] {
  const { all, types = [] } = walk.options;
  const selected = new Map<ts.Symbol, boolean>();
  const found = new Set<string>();
  const consider = (node: ts.NamedDeclaration, isExported: boolean): void => {
    const name = declaredName(node);
    const asked = types.filter((type) => type === name || type === [...namespaceOf(node), name].join("."));
    const isAskedFor = asked.length > 0 || isTagged(walk, node);
    if (!isAskedFor && !(all && isExported && isTypeDeclaration(node) && !walk.annotations.of(node).ignored)) return;
    const symbol = symbolOfDeclaration(walk.checker, node);
    if (!symbol || (!isAskedFor && (isPlatformSymbol(symbol) || isProvider(walk.checker, node)))) return;
    for (const type of asked) found.add(type);
    selected.set(symbol, isAskedFor || selected.get(symbol) === true);
  };
  for (const file of files) {
    for (const statement of statementsOf(file)) {
      for (const node of declarationsIn(statement)) consider(node, isAmbient(statement));
    }
    if (all || types.length > 0 || named.has(file.fileName))
      for (const node of exportsOf(walk, file)) consider(node, true);
  }
  for (const name of types) if (!found.has(name)) walk.problems.push(diagnose("typeNotFound", { name }));

  const places = new Map(
    [...selected.keys()].map((symbol) => [
      symbol,
      walk.locate(typeDeclarationsOf(symbol)[0] ?? symbol.valueDeclaration!),
    ]),
  );
  return [...selected]
    .map(([symbol, isAskedFor]) => ({ symbol, isAskedFor }))
    .sort(({ symbol: left }, { symbol: right }) => {
      const [first, second] = [places.get(left)!, places.get(right)!];
      return compareText(first.file, second.file) || first.line - second.line || first.column - second.column;
    });
}

function declarationsIn(statement: ts.Node): ts.NamedDeclaration[] {
  if (isTypeDeclaration(statement)) return [statement];
  const isConstant = ts.isVariableStatement(statement) && statement.declarationList.flags & ts.NodeFlags.Const;
  return isConstant ? statement.declarationList.declarations.filter(({ name }) => ts.isIdentifier(name)) : [];
}

/** Visible without an export of the file: in a script, or in a `declare global` or `declare module "x"` block. */
function isAmbient(statement: ts.Statement): boolean {
  const isBlock = (node: ts.Node): boolean =>
    ts.isModuleDeclaration(node) &&
    (ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0);
  const file = statement.getSourceFile();
  if (ts.findAncestor(statement, isBlock)) return true;
  if (ts.isExternalModule(file)) return false;
  const isDeclared =
    file.isDeclarationFile ||
    ts.findAncestor(statement, (node) => ts.isModuleDeclaration(node) && hasModifier(node, ts.ModifierFlags.Ambient));
  return (
    statement.parent === file ||
    !!isDeclared ||
    hasModifier(statement as ts.Node as ts.Declaration, ts.ModifierFlags.Export)
  );
}

/** What a file exports or re-exports, down through namespaces. */
function exportsOf({ checker }: Walk, file: ts.SourceFile): ts.NamedDeclaration[] {
  const module = checker.getSymbolAtLocation(file);
  const symbols = new Set(module ? [module] : []);
  const assigned = module?.exports?.get(ts.InternalSymbolName.ExportEquals);
  if (assigned) symbols.add(followImports(checker, assigned));
  for (const symbol of symbols) {
    if (!(symbol.flags & ts.SymbolFlags.Module)) continue;
    for (const exported of checker.getExportsOfModule(symbol)) symbols.add(followImports(checker, exported));
  }
  return [...symbols]
    .flatMap((symbol) => symbol.declarations ?? [])
    .filter(
      (node) =>
        isTypeDeclaration(node) ||
        (ts.isVariableDeclaration(node) && declarationsIn(node.parent.parent).includes(node)),
    );
}

export function isTagged(walk: Walk, node: ts.Node): boolean {
  return tagText(commentOf(node), TAG) !== undefined || exportDecoratorOf(walk, node) !== undefined;
}

export function exportDecoratorOf(walk: Walk, node: ts.Node): ts.Decorator | undefined {
  const decorators = ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined;
  return decorators?.find(({ expression }) => leadsToTag(walk.checker, expression));
}

/** Follows renaming imports, re-exports and constants by name, so the package need not be installed. */
function leadsToTag(checker: ts.TypeChecker, expression: ts.Expression): boolean {
  const name = ts.isCallExpression(expression) ? expression.expression : expression;
  if ((ts.isPropertyAccessExpression(name) ? name.name : name).getText() === TAG) return true;
  const steps = new Set([checker.getSymbolAtLocation(name)]);
  for (const symbol of steps) {
    const node = symbol?.declarations?.[0];
    if (!symbol || !node) break;
    if (
      symbol.name === TAG ||
      ((ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) && node.propertyName?.text === TAG)
    )
      return true;
    const value = ts.isVariableDeclaration(node) ? node.initializer : undefined;
    if (symbol.flags & ts.SymbolFlags.Alias) steps.add(checker.getImmediateAliasedSymbol(symbol));
    else if (value) steps.add(checker.getSymbolAtLocation(ts.isCallExpression(value) ? value.expression : value));
  }
  return false;
}
