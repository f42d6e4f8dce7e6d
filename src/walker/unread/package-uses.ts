import { ts } from "ts-morph";
import { packageOfImport } from "../compiler/packages";
import { specifierOf } from "../compiler/program";
import { contains } from "../compiler/symbols";
import type { Code } from "../source/code";
import { isTransparent } from "../values/functions";

const MAX_HOPS = 64;

/** Where a value or a type comes from. Imports are read as they are written, so the package need not be installed. */
export interface PackageUse {
  /** Without `node:`. For a name that nothing of the user's declares, that name. */
  source: string;
  isGlobal: boolean;
  /** `Server` for `new ws.Server().on(...)`, and "default" where the module or the global itself is used. */
  exported: string;
  /** How many calls lie between the export and here. Declaring a value of its type, or a subclass, counts as one. */
  calls: number;
}

/** Follows the start of a chain through constants, imports, parents and declared types. */
export function packageUseOf(code: Code, start: ts.Node): PackageUse | undefined {
  let exported: string | undefined;
  let calls = 0;
  const use = (source: string, isGlobal = false): PackageUse => ({
    source,
    isGlobal,
    exported: exported ?? "default",
    calls,
  });
  let node: ts.Node | undefined = start;
  for (let hops = 0; node && hops < MAX_HOPS; hops++) {
    const name = nameTakenBy(node);
    if (name !== undefined && name !== "default") exported = name;
    const source = packageAt(code, node);
    if (source !== undefined) return use(source);
    if (ts.isCallOrNewExpression(node)) {
      exported = undefined;
      calls++;
    }
    const next = stepFrom(code, node);
    if (ts.isClassLike(node) || (next && ts.isTypeReferenceNode(next))) calls++;
    if (ts.isIdentifier(node) && isGlobal(code, next)) return use(node.text, true);
    // What the user's own code calls it says nothing of the package's name for it.
    if (next && name !== undefined && !contains(node, next) && !ts.isBindingElement(node)) exported = undefined;
    node = next;
  }
  return undefined;
}

function nameTakenBy(node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (ts.isQualifiedName(node)) return node.right.text;
  const isPicked = ts.isImportSpecifier(node) || ts.isExportSpecifier(node) || ts.isBindingElement(node);
  return isPicked ? (node.propertyName ?? node.name).getText() : undefined;
}

/** The package that this import binding, `require` or `import()` names. A `paths` alias of the user's is none. */
function packageAt({ checker, isOwnFile }: Code, node: ts.Node): string | undefined {
  const specifier = isLoading(node) ? node.arguments[0] : isBinding(node) ? specifierAbove(node) : undefined;
  if (!specifier || !ts.isStringLiteralLike(specifier)) return undefined;
  const module = checker.getSymbolAtLocation(specifier)?.valueDeclaration;
  if (module && ts.isSourceFile(module) && isOwnFile(module)) return undefined;
  return packageNameOf(specifier.text);
}

export function packageNameOf(specifier: string): string | undefined {
  return packageOfImport(specifier.replace(/^(?:node|npm):/, ""));
}

function isLoading(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  const callee = node.expression;
  return callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(callee) && callee.text === "require");
}

function isBinding(node: ts.Node): boolean {
  const isWhole = ts.isImportClause(node) || ts.isNamespaceImport(node) || ts.isImportEqualsDeclaration(node);
  return isWhole || ts.isImportSpecifier(node) || ts.isExportSpecifier(node);
}

function specifierAbove(binding: ts.Node): ts.Node | undefined {
  const statement = ts.findAncestor(binding, ts.isStatement);
  return statement && specifierOf(statement);
}

function isGlobal({ isOwnFile }: Code, declaration: ts.Node | undefined): boolean {
  const file = declaration?.getSourceFile();
  return !file || (!ts.isExternalModule(file) && (file.isDeclarationFile || !isOwnFile(file)));
}

function stepFrom(code: Code, node: ts.Node): ts.Node | undefined {
  const { checker } = code;
  if (ts.isIdentifier(node)) return declarationOf(checker.getSymbolAtLocation(node));
  if (ts.isPropertyAccessExpression(node)) return ownMemberOf(code, node) ?? node.expression;
  if (ts.isQualifiedName(node)) return node.left;
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  if (ts.isBindingElement(node)) return node.parent.parent;
  if (ts.isClassLike(node)) return node.heritageClauses?.[0]?.types[0];
  if (ts.isTypeAliasDeclaration(node)) return node.type;
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) return node.initializer ?? node.type;
  if (ts.isParameter(node)) return node.type;
  if (isBinding(node)) {
    const alias = checker.getSymbolAtLocation((node as ts.ImportSpecifier).name);
    return alias && alias.flags & ts.SymbolFlags.Alias
      ? declarationOf(checker.getImmediateAliasedSymbol(alias))
      : undefined;
  }
  const wraps = isTransparent(node) || ts.isCallOrNewExpression(node) || ts.isExpressionWithTypeArguments(node);
  return wraps || ts.isExportAssignment(node) ? node.expression : undefined;
}

/** `this.server`, or `routers.main` after `import * as routers from "./routers"`. */
function ownMemberOf({ checker, isOwnFile }: Code, node: ts.PropertyAccessExpression): ts.Node | undefined {
  const holder = ts.isIdentifier(node.expression)
    ? declarationOf(checker.getSymbolAtLocation(node.expression))
    : undefined;
  const isOfModule = holder !== undefined && ts.isNamespaceImport(holder);
  if (!isOfModule && node.expression.kind !== ts.SyntaxKind.ThisKeyword) return undefined;
  const member = declarationOf(checker.getSymbolAtLocation(node.name));
  return member && isOwnFile(member.getSourceFile()) ? member : undefined;
}

function declarationOf(symbol: ts.Symbol | undefined): ts.Declaration | undefined {
  return symbol?.declarations?.[0];
}
