import { ts } from "ts-morph";
import { SCRIPT_FILE } from "../disk/traced-disk";
import { diagnose } from "../model/diagnostics";
import {
  declaredName,
  followImports,
  hasModifier,
  isModuleOrGlobalBlock,
  isPlatformSymbol,
  isTypeDeclaration,
  namespaceOf,
  statementsOf,
  symbolOfDeclaration,
  typeDeclarationsOf,
} from "./compiler/symbols";
import { isDependency } from "./compiler/sources";
import { isPassedOverEmitter } from "./service-classes";
import type { Code } from "./source/code";
import { isTagged } from "./source/export-tag";
import { compareLocations } from "./source/locations";
import type { Selection } from "./types/roots";
import type { Walk } from "./types/walk";
import { unreadLibraryOf } from "./unread";

/** The declarations to export, in an order that does not depend on the order of the inputs. */
export function selectRoots(
  walk: Walk,
  files: readonly ts.SourceFile[],
  named: ReadonlySet<string>,
  foundElsewhere: readonly ts.NamedDeclaration[],
): Selection[] {
  const { all, types = [] } = walk.options;
  const selected = new Map<ts.Symbol, boolean>();
  const found = new Set(foundElsewhere.map(declaredName));
  const consider = (node: ts.NamedDeclaration, isExported: boolean): void => {
    const name = declaredName(node);
    const isNamed = (type: string): boolean => type === name || type === [...namespaceOf(node), name].join(".");
    const asked = types.filter((type) => isNamed(type) && !standsBesideType(node));
    const isAskedFor = asked.length > 0 || isTagged(walk, node);
    if (!isAskedFor && !(all && isTakenByAll(walk, node, isExported))) return;
    const symbol = symbolOfDeclaration(walk.checker, node);
    if (!symbol || (!isAskedFor && (isPlatformSymbol(symbol) || walk.libraries.isNeverData(node)))) return;
    for (const type of asked) found.add(type);
    const isNoData = unreadLibraryOf(walk, node) || (!isAskedFor && isPassedOverEmitter(walk, node));
    if (isNoData && !walk.libraries.finderOf(node)) return;
    selected.set(symbol, isAskedFor || selected.get(symbol) === true);
  };
  for (const file of files) {
    for (const statement of statementsOf(file)) {
      for (const node of declarationsIn(statement)) consider(node, isAmbient(statement));
    }
    // A `@typedef` is no statement, but it is an export.
    if (all || types.length > 0 || named.has(file.fileName) || SCRIPT_FILE.test(file.fileName))
      for (const node of exportsOf(walk, file)) consider(node, true);
  }
  for (const name of types) if (!found.has(name)) walk.problems.add(diagnose("typeNotFound", { name }));

  const places = new Map(
    [...selected.keys()].map((symbol) => [
      symbol,
      walk.sources.locate(typeDeclarationsOf(symbol)[0] ?? symbol.valueDeclaration!),
    ]),
  );
  return [...selected]
    .map(([symbol, isAskedFor]) => ({ symbol, isAskedFor }))
    .sort((left, right) => compareLocations(places.get(left.symbol)!, places.get(right.symbol)!));
}

/** `--types Room` means the type, where a `const Room` holds its schema. */
function standsBesideType(node: ts.NamedDeclaration): boolean {
  if (!ts.isVariableDeclaration(node)) return false;
  const { statements } = node.parent.parent.parent as ts.SourceFile | ts.ModuleBlock;
  return statements.some((it) => isTypeDeclaration(it) && declaredName(it) === declaredName(node));
}

function isTakenByAll(walk: Walk, node: ts.NamedDeclaration, isExported: boolean): boolean {
  if (walk.options.servers && !walk.libraries.finderOf(node)) return false;
  const isWanted = (isExported && isTypeDeclaration(node)) || walk.libraries.finderOf(node)?.needsNoExport;
  return isWanted === true && !walk.annotations.of(node).ignored;
}

function declarationsIn(statement: ts.Node): ts.NamedDeclaration[] {
  if (isTypeDeclaration(statement)) return [statement];
  const isConstant = ts.isVariableStatement(statement) && statement.declarationList.flags & ts.NodeFlags.Const;
  return isConstant ? statement.declarationList.declarations.filter(({ name }) => ts.isIdentifier(name)) : [];
}

/** Visible without an export of the file: in a script, or in a `declare global` or `declare module "x"` block. */
function isAmbient(statement: ts.Statement): boolean {
  const file = statement.getSourceFile();
  if (ts.findAncestor(statement, isModuleOrGlobalBlock)) return true;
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
function exportsOf({ checker }: Code, file: ts.SourceFile): ts.NamedDeclaration[] {
  const module = checker.getSymbolAtLocation(file);
  const symbols = new Set(module ? [module] : []);
  const assigned = module?.exports?.get(ts.InternalSymbolName.ExportEquals);
  if (assigned) symbols.add(followImports(checker, assigned));
  for (const symbol of symbols) {
    if (!(symbol.flags & ts.SymbolFlags.Module)) continue;
    const exported = checker
      .getExportsOfModule(symbol)
      .filter((it) => isDependency(file) || !passesOnLibrary(checker, it));
    for (const each of exported) symbols.add(followImports(checker, each));
  }
  return [...symbols]
    .flatMap((symbol) => symbol.declarations ?? [])
    .filter(
      (node) =>
        isTypeDeclaration(node) ||
        (ts.isVariableDeclaration(node) && declarationsIn(node.parent.parent).includes(node)),
    );
}

/** `import * as admin from "firebase-admin"; export { admin }` shares a library's functions, and not its types. */
function passesOnLibrary(checker: ts.TypeChecker, exported: ts.Symbol): boolean {
  if (!(exported.flags & ts.SymbolFlags.Alias) || exported.declarations?.some(ts.isNamespaceExport)) return false;
  const target = followImports(checker, exported);
  const isTheirs =
    target.flags & ts.SymbolFlags.Module && target.declarations?.every((it) => isDependency(it.getSourceFile()));
  const isFunction = (it: ts.Symbol): boolean => (followImports(checker, it).flags & ts.SymbolFlags.Function) !== 0;
  return (
    Boolean(isTheirs) && !(target.flags & ts.SymbolFlags.Type) && checker.getExportsOfModule(target).some(isFunction)
  );
}
