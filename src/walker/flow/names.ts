import { posix } from "node:path";
import { ts } from "ts-morph";
import { packageOfImport } from "../compiler/packages";
import { specifierOf } from "../compiler/program";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { closureOf } from "./calls";
import { evaluate } from "./expressions";
import type { Flow } from "./flow";
import { memberOf, restOf } from "./members";
import type { Cell, Scope } from "./scope";
import { constant, either, isNullish, optionsOf, UNDEFINED, UNKNOWN, type Value } from "./values";

const MAX_ALIASES = 32;

const MODULE = new Question<Value>();
const SYMBOL = new Question<ts.Symbol | undefined>();

export function valueOfName(flow: Flow, name: ts.Identifier, scope: Scope): Value {
  if (name.text === "undefined") return UNDEFINED;
  if (name.text === "arguments" && scope.frame) return { kind: "list", items: flow.journal.cell(scope.frame.args) };
  return valueOfSymbol(flow, symbolOfName(flow, name), scope);
}

function symbolOfName({ code }: Flow, name: ts.Identifier): ts.Symbol | undefined {
  return code.memo.remember(name, SYMBOL, () =>
    ts.isShorthandPropertyAssignment(name.parent)
      ? code.checker.getShorthandAssignmentValueSymbol(name.parent)
      : code.checker.getSymbolAtLocation(name),
  );
}

/** Imports of packages are read as they are written, so those need not be installed. */
export function valueOfSymbol(flow: Flow, start: ts.Symbol | undefined, scope?: Scope): Value {
  let symbol = start;
  for (let hops = 0; symbol && symbol.flags & ts.SymbolFlags.Alias && hops < MAX_ALIASES; hops++) {
    const [node] = symbol.declarations ?? [];
    if (node && ts.isVariableDeclaration(node)) return valueOfDeclaration(flow, node, scope);
    const library = node && importedLibrary(flow, node);
    if (library) return library;
    symbol = flow.code.checker.getImmediateAliasedSymbol(symbol);
  }
  // Of overloads, only the last has a body.
  const node = symbol?.declarations?.findLast(ts.isFunctionDeclaration) ?? symbol?.valueDeclaration;
  if (!symbol || !node || node.getSourceFile().isDeclarationFile) return UNKNOWN;
  if (ts.isSourceFile(node) || ts.isModuleDeclaration(node) || ts.isEnumDeclaration(node))
    return { kind: "module", symbol };
  if (ts.isEnumMember(node)) return constant(flow.code.checker.getConstantValue(node));
  return valueOfDeclaration(flow, node, scope);
}

function importedLibrary(flow: Flow, binding: ts.Declaration): Value | undefined {
  const statement = ts.findAncestor(binding, ts.isStatement);
  const specifier = statement && specifierOf(statement);
  const module = specifier && ts.isStringLiteral(specifier) ? moduleOf(flow, specifier) : undefined;
  if (module?.kind !== "library") return undefined;
  const isNamed = ts.isImportSpecifier(binding) || ts.isExportSpecifier(binding);
  return isNamed ? memberOf(flow, module, (binding.propertyName ?? binding.name).text) : module;
}

/** What an import or a `require` of this specifier gives. */
export function moduleOf({ code }: Flow, specifier: ts.StringLiteralLike): Value {
  return code.memo.remember(specifier, MODULE, () => resolvedModuleOf(code, specifier));
}

function resolvedModuleOf(code: Code, specifier: ts.StringLiteralLike): Value {
  const symbol = code.checker.getSymbolAtLocation(specifier) ?? requiredModuleOf(code, specifier);
  const file = symbol?.declarations?.find(ts.isSourceFile);
  if (symbol && file && code.isOwnFile(file) && !file.isDeclarationFile) return { kind: "module", symbol };
  if (packageOfImport(specifier.text) === undefined) return UNKNOWN;
  return { kind: "library", specifier: specifier.text, steps: [{ name: "default" }] };
}

/** The checker does not resolve a `require` in TypeScript. */
function requiredModuleOf({ program, checker }: Code, specifier: ts.StringLiteralLike): ts.Symbol | undefined {
  if (!specifier.text.startsWith(".")) return undefined;
  const stem = posix.join(posix.dirname(specifier.getSourceFile().fileName), specifier.text.replace(/\.[jt]s$/, ""));
  const file = program.getSourceFile(`${stem}.ts`) ?? program.getSourceFile(`${stem}/index.ts`);
  return file && checker.getSymbolAtLocation(file);
}

export function valueOfDeclaration(flow: Flow, node: ts.Node, scope?: Scope): Value {
  const cell = cellOf(flow, node, scope);
  if (!isAssignable(node)) return cell.value;
  return readMutable(flow, cell);
}

/** What an earlier phase left in a variable or member says nothing of the type that it holds now. */
export function readMutable(flow: Flow, { value, born }: Cell): Value {
  const isOlder = born < flow.phase.start && value.kind !== "library";
  return { ...value, mayChange: true, ...(isOlder && { source: undefined }) };
}

function isAssignable(node: ts.Node): boolean {
  const isVariable = ts.isVariableDeclaration(node) || ts.isBindingElement(node);
  return isVariable && !ts.isParameter(rootOf(node)) && !(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const);
}

function rootOf(node: ts.Node): ts.Node {
  return ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
}

/** A declaration that has not been passed yet, being hoisted or in another file, is worked out now. */
function cellOf(flow: Flow, node: ts.Node, scope: Scope | undefined): Cell {
  const holder = ts.findAncestor(node.parent, (it) => ts.isFunctionLike(it) || ts.isSourceFile(it))!;
  let home: Scope | undefined;
  for (let step = scope; step && !home; step = step.parent) {
    if (step.cells.has(node) || step.node === holder) home = step;
  }
  const owner = home ?? flow.outerScope(holder);
  if (!owner.cells.has(node)) {
    if (owner.born > 0) declare(flow, node, owner);
    else flow.within(flow.setup, () => flow.journal.atStart(() => declare(flow, node, owner)));
  }
  return owner.cells.get(node)!;
}

/** Gives a declaration its value in `scope`, unless it has one. */
export function declare(flow: Flow, node: ts.Node, scope: Scope): void {
  if (scope.cells.has(node)) return;
  // It stays unknown while its own value is worked out.
  const cell = flow.journal.cell(UNKNOWN);
  scope.cells.set(node, cell);
  if (ts.isBindingElement(node)) declare(flow, rootOf(node), scope);
  else if (ts.isVariableDeclaration(node)) {
    const isPlain = ts.isVariableStatement(node.parent.parent);
    const empty = isPlain && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient) ? UNDEFINED : UNKNOWN;
    bind(flow, node, node.initializer ? evaluate(flow, node.initializer, scope) : empty, scope);
  } else if (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node)) {
    cell.value = closureOf(flow, node, scope);
  } else if (ts.isClassLike(node)) cell.value = { kind: "class", node, scope, statics: new Map() };
  else if (ts.isExportAssignment(node)) cell.value = held(evaluate(flow, node.expression, scope), node);
  else if (ts.isPropertyAssignment(node)) cell.value = held(evaluate(flow, node.initializer, scope), node);
  else if (ts.isShorthandPropertyAssignment(node)) cell.value = evaluate(flow, node.name, scope);
  else if (ts.isMethodDeclaration(node)) cell.value = closureOf(flow, node, scope);
  else cell.value = exportedValue(flow, node, scope);
}

/** `module.exports = router` and `exports.list = list` declare what they assign. */
function exportedValue(flow: Flow, node: ts.Node, scope: Scope): Value {
  const assignment = [node, node.parent].find(ts.isBinaryExpression);
  if (!assignment) return UNKNOWN;
  return node === assignment
    ? held(evaluate(flow, assignment.right, scope), assignment.parent)
    : valueOfDeclaration(flow, assignment, scope);
}

/** Binds the name, or each name of the pattern, that a variable or parameter declares. */
export function bind(
  flow: Flow,
  node: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
  given: Value,
  scope: Scope,
): void {
  const value = ts.isVariableDeclaration(node) ? given : withDefault(flow, given, node.initializer, scope);
  const { name } = node;
  if (value.kind === "tracked" && value.stakes) flow.reached.add(node);
  if (ts.isIdentifier(name)) {
    const cell = scope.cells.get(node) ?? flow.journal.cell(value);
    cell.value = ts.isVariableDeclaration(node) ? held(value, node) : value;
    scope.cells.set(node, cell);
    if (value.kind === "tracked" && ts.isBindingElement(node)) value.seenAt?.(name);
    if (value.kind === "tracked" && ts.isParameter(node)) value.heldBy?.(node);
    return;
  }
  if (value.kind === "tracked" && !ts.isBindingElement(node)) value.heldBy?.(node);
  name.elements.forEach((element, index) => {
    if (ts.isOmittedExpression(element)) return;
    const key = ts.isArrayBindingPattern(name)
      ? String(index)
      : keyOf(flow, element.propertyName ?? element.name, scope);
    bind(flow, element, element.dotDotDotToken ? restOf(value) : memberOf(flow, value, key), scope);
  });
}

function withDefault(flow: Flow, given: Value, initializer: ts.Expression | undefined, scope: Scope): Value {
  if (!initializer || given.kind === "tracked") return given;
  const options = optionsOf(given).map((option) => {
    if (option.kind === "constant" && option.value === undefined) return evaluate(flow, initializer, scope);
    return option.kind === "unknown" ? orFallback(option, evaluate(flow, initializer, scope)) : option;
  });
  return options.length === 1 ? options[0]! : either(options);
}

/** The value of `unknown ?? fallback`. */
export function orFallback(unknown: Value, fallback: Value): Value {
  const isText = fallback.kind === "constant" && typeof fallback.value === "string";
  return isText ? { ...fallback, source: undefined, isFallback: true, mayChange: true } : either([unknown, fallback]);
}

/** Tells a tracked value where it is kept. A function without a name takes that of its first variable or member. */
export function held(value: Value, declaration: ts.Node): Value {
  for (const option of optionsOf(value)) if (option.kind === "tracked") option.heldBy?.(declaration);
  const isNamed = (declaration as ts.NamedDeclaration).name !== undefined;
  return isNamed && !value.declaration ? { ...value, declaration: declaration as ts.NamedDeclaration } : value;
}

export function assignName(flow: Flow, name: ts.Identifier, value: Value, scope: Scope): void {
  const node = symbolOfName(flow, name)?.valueDeclaration;
  if (!node || node.getSourceFile().isDeclarationFile) return;
  const kept = ts.isVariableDeclaration(node) ? held(value, node) : value;
  // A loop is taken only once, so what it assigns decides no condition.
  flow.journal.write(cellOf(flow, node, scope), { ...kept, mayChange: true });
}

export function forgetConstant(flow: Flow, name: ts.Identifier, scope: Scope): void {
  const node = symbolOfName(flow, name)?.valueDeclaration;
  const cell = node && ts.isVariableDeclaration(node) ? existingCellOf(node, scope) : undefined;
  if (cell?.value.kind === "constant" && !isNullish(cell.value)) flow.journal.write(cell, UNKNOWN);
}

function existingCellOf(node: ts.Node, scope: Scope | undefined): Cell | undefined {
  return scope && (scope.cells.get(node) ?? existingCellOf(node, scope.parent));
}

export function keyOf(flow: Flow, name: ts.Node, scope: Scope): string | undefined {
  if (ts.isMemberName(name) || ts.isLiteralExpression(name)) return name.text;
  return ts.isComputedPropertyName(name) ? keyFrom(evaluate(flow, name.expression, scope)) : undefined;
}

export function keyFrom(value: Value): string | undefined {
  return value.kind === "constant" && !value.isFallback ? String(value.value) : undefined;
}
