import { ts } from "ts-morph";
import { SCRIPT_FILE } from "../../disk/traced-disk";
import { DOM_LIBRARY, inMemoryText, isInMemory } from "./library-files";
import { isDependency } from "./sources";
import { declaredName } from "./symbols";

/** The globals that give the same C# from the lean library as from the whole one. */
const SAME_IN_BOTH = new Set([
  ...["Array", "ReadonlyArray", "Set", "ReadonlySet", "Map", "ReadonlyMap", "Date", "Uint8Array", "Buffer", "URL"],
  ...["Record", "Partial", "Required", "Readonly", "Pick", "Omit", "Exclude", "Extract", "NonNullable", "Promise"],
  ...["Uppercase", "Lowercase", "Capitalize", "Uncapitalize", "String", "Number", "Boolean", "Object", "undefined"],
]);

/**
 * Whether the program's types are all spelt out, with the user's own names and a few globals. Only then is the lean
 * library sure to be enough: inference may need any part of the whole one, and would turn into `any` without a word.
 */
export function isLeanLibraryEnough(files: readonly ts.SourceFile[]): boolean {
  const library = files.filter((file) => isInMemory(file.fileName));
  const own = files.filter((file) => !isInMemory(file.fileName));
  const needsAll = (file: ts.SourceFile): boolean =>
    isDependency(file) || SCRIPT_FILE.test(file.fileName) || file.libReferenceDirectives.length > 0;
  if (own.some(needsAll)) return false;
  const globals = new Set(library.flatMap((file) => (ts.isExternalModule(file) ? [] : [...namesIn(file)])));
  const isRisky = (name: string): boolean => globals.has(name) && !SAME_IN_BOTH.has(name);
  return own.every((file) => {
    const { infers, typeNames } = usageOf(file);
    return !infers && ![...typeNames].some(isRisky);
  });
}

/** Whether a script of the user's has a global such as `Location`, which would merge with the browser's. */
export function clashesWithDom(script: ts.SourceFile): boolean {
  if (ts.isExternalModule(script)) return false;
  const names = [...namesIn(script)].filter((name) => name !== "Window");
  const dom = names.length === 0 ? "" : inMemoryText(DOM_LIBRARY);
  const declares = (name: string): boolean =>
    [`interface ${name} `, `interface ${name}<`, `type ${name} `, `declare var ${name}:`].some((start) =>
      dom.includes(`\n${start}`),
    );
  return names.some(declares);
}

interface Usage {
  infers: boolean;
  /** The first name of each reference to a type that the file neither declares nor imports. */
  typeNames: Set<string>;
}

const usageByFile = new WeakMap<ts.SourceFile, Usage>();

function usageOf(file: ts.SourceFile): Usage {
  const known = usageByFile.get(file);
  if (known) return known;
  const declared = namesIn(file);
  const usage: Usage = { infers: false, typeNames: new Set() };
  const visit = (node: ts.Node): void => {
    if (usage.infers || ts.isToken(node) || ts.isDecorator(node) || ts.isBlock(node)) return;
    const name = firstNameOf(node);
    if (name !== undefined && !declared.has(name)) usage.typeNames.add(name);
    usage.infers = !inferredFrom(node).every((it) => it !== undefined && isPlain(it, declared));
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(file, visit);
  usageByFile.set(file, usage);
  return usage;
}

function firstNameOf(node: ts.Node): string | undefined {
  let name: ts.Node | undefined;
  if (ts.isTypeReferenceNode(node)) name = node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) name = node.expression;
  while (name && ts.isQualifiedName(name)) name = name.left;
  return name && ts.isIdentifier(name) ? name.text : undefined;
}

/** The expressions from which the checker takes the node's type. Undefined stands for code of any kind. */
function inferredFrom(node: ts.Node): (ts.Node | undefined)[] {
  if (ts.isTypeQueryNode(node)) return [node.exprName];
  if (ts.isExpressionWithTypeArguments(node) || ts.isExportAssignment(node)) return [node.expression];
  if (ts.isPropertyDeclaration(node)) return node.type ? [] : [node.initializer];
  if (ts.isVariableDeclaration(node) || ts.isParameter(node))
    return node.type || !node.initializer ? [] : [node.initializer];
  const isFunction = ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isGetAccessor(node);
  return isFunction && !node.type && node.body && returnsValue(node.body) ? [undefined] : [];
}

function returnsValue(node: ts.Node): boolean {
  if (ts.isReturnStatement(node)) return node.expression !== undefined;
  return ts.isYieldExpression(node) || ts.forEachChild(node, returnsValue) === true;
}

/** Literals, operators and names of the file's own: no call, no function and no spread. */
function isPlain(node: ts.Node, declared: ReadonlySet<string>): boolean {
  if (ts.isIdentifier(node)) return declared.has(node.text) || node.text === "undefined";
  if (ts.isQualifiedName(node)) return isPlain(node.left, declared);
  if (ts.isPropertyAccessExpression(node) || ts.isAssertionExpression(node)) return isPlain(node.expression, declared);
  if (ts.isPropertyAssignment(node)) return isPlain(node.initializer, declared);
  if (ts.isNewExpression(node)) {
    const isKnown = ts.isIdentifier(node.expression) && SAME_IN_BOTH.has(node.expression.text);
    const args = node.arguments ?? [];
    return (isKnown || isPlain(node.expression, declared)) && args.every((arg) => isPlain(arg, declared));
  }
  if (ts.isCallLikeExpression(node) && !ts.isBinaryExpression(node)) return false;
  if (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isSpreadElement(node) || ts.isMetaProperty(node))
    return false;
  return !ts.forEachChild(node, (child) => !isPlain(child, declared));
}

/** What a file declares or imports at its top level. */
function namesIn(file: ts.SourceFile): Set<string> {
  const declarations = file.statements.flatMap((statement): readonly (ts.Node | undefined)[] => {
    if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
    if (!ts.isImportDeclaration(statement)) return [statement];
    const bindings = statement.importClause?.namedBindings;
    return [statement.importClause, ...(bindings && ts.isNamedImports(bindings) ? bindings.elements : [bindings])];
  });
  return new Set(declarations.flatMap((node) => (node && declaredName(node as ts.NamedDeclaration)) ?? []));
}
