import { ts } from "ts-morph";
import { isInPackages, packageOfFile, packageOfImport } from "../../compiler/packages";
import { appliedBy, decoratorsIn } from "./applied-decorators";

/** Its `applyDecorators` bundles the decorators of any library. */
const BUNDLER = "@nestjs/common";
const MAX_HOPS = 32;
const MAX_NESTING = 4;

type Factory = ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction;

/** A decorator, pipe or interceptor as it is used: `@Get(":id")`, `new ParseIntPipe()`, `ParseUUIDPipe`. */
export interface Use {
  /** What the library exports it as, however the file names it. */
  known?: string;
  /** Every name that it goes by on the way from here to its declaration. */
  names: string[];
  args: readonly ts.Expression[];
  node: ts.Node;
  /** The user's own function that is called here. */
  factory?: Factory;
  /** The use of the user's own decorator that this one stands in. */
  wrapper?: Use;
}

/** Reads the uses of what some packages export. Imports are read as they are written, so they need not be installed. */
export interface UseReader {
  decoratorsOf: (checker: ts.TypeChecker, node: ts.Node) => Use[];
  /** Inside `wrapper`, a user's own decorator, an argument that only passes on a parameter is what that was given. */
  useOf: (checker: ts.TypeChecker, node: ts.Expression, wrapper?: Use) => Use;
}

export function useReaderFor(packages: readonly string[]): UseReader {
  const known = [...packages, BUNDLER];
  const useOf: UseReader["useOf"] = (checker, node, wrapper) => {
    const use = follow(checker, node, known);
    if (!wrapper) return use;
    const args = use.args.map((argument) => passedOn(checker, argument, wrapper));
    const given = args.slice(0, args.findLastIndex((it) => it !== undefined) + 1);
    return { ...use, wrapper, args: given.map((it, index) => it ?? use.args[index]!) };
  };
  // A user's own decorator also counts as those that it always applies: `() => applyDecorators(IsInt(), Min(0))`.
  const unpack = (checker: ts.TypeChecker, node: ts.Expression, depth: number, wrapper?: Use): Use[] => {
    const use = useOf(checker, node, wrapper);
    if (depth === MAX_NESTING) return [use];
    if (use.known === "applyDecorators") {
      const bundled = use.args.flatMap((argument) => decoratorsIn(checker, argument));
      return [use, ...bundled.flatMap((it) => unpack(checker, it, depth + 1, wrapper))];
    }
    const applied = use.factory ? appliedBy(checker, use.factory) : [];
    return [use, ...applied.flatMap((it) => unpack(checker, it, depth + 1, use))];
  };
  const decoratorsOf: UseReader["decoratorsOf"] = (checker, node) => {
    const decorators = ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined;
    return decorators?.flatMap((decorator) => unpack(checker, decorator.expression, 0)) ?? [];
  };
  return { decoratorsOf, useOf };
}

/** Undefined for a parameter of `wrapper` that was left out. */
export function passedOn(checker: ts.TypeChecker, node: ts.Expression, wrapper?: Use): ts.Expression | undefined {
  if (!wrapper?.factory || !ts.isIdentifier(node)) return node;
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  const { parameters } = wrapper.factory;
  const index = parameters.findIndex((it) => it === symbol?.valueDeclaration && !it.dotDotDotToken);
  return index < 0 ? node : (wrapper.args[index] ?? parameters[index]!.initializer);
}

export function findUse(uses: readonly Use[], ...known: string[]): Use | undefined {
  return uses.find((use) => use.known !== undefined && known.includes(use.known));
}

/** Goes from a name through constants and imports, up to one of the packages or a function of the user's. */
function follow(checker: ts.TypeChecker, node: ts.Expression, packages: readonly string[]): Use {
  const use: Use = { names: [], args: [], node };
  let step: ts.Node | undefined = node;
  for (let hops = 0; step && hops < MAX_HOPS; hops++) {
    if (ts.isCallExpression(step) || ts.isNewExpression(step)) {
      if (use.args.length === 0) use.args = step.arguments ?? [];
      step = step.expression;
    } else if (ts.isIdentifier(step) || ts.isPropertyAccessExpression(step)) {
      const name = ts.isIdentifier(step) ? step : step.name;
      use.names.push(name.text);
      const owner = ts.isIdentifier(step) ? undefined : declarationOf(checker.getSymbolAtLocation(step.expression));
      if (owner && ts.isNamespaceImport(owner) && isImportedFrom(owner, packages)) return { ...use, known: name.text };
      step = declarationOf(checker.getSymbolAtLocation(name));
    } else if (ts.isImportSpecifier(step) || ts.isExportSpecifier(step)) {
      const name = (step.propertyName ?? step.name).text;
      use.names.push(name);
      if (isImportedFrom(step, packages)) return { ...use, known: name };
      const alias = checker.getSymbolAtLocation(step.name);
      step = declarationOf(alias && checker.getImmediateAliasedSymbol(alias));
    } else if (isInPackages(packageOfFile(step.getSourceFile()), packages)) {
      return { ...use, known: use.names.at(-1) };
    } else if (ts.isFunctionDeclaration(step) || ts.isFunctionExpression(step) || ts.isArrowFunction(step)) {
      return { ...use, factory: step };
    } else {
      step = ts.isVariableDeclaration(step) ? step.initializer : undefined;
    }
  }
  return use;
}

function declarationOf(symbol: ts.Symbol | undefined): ts.Declaration | undefined {
  return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
}

function isImportedFrom(binding: ts.Node, packages: readonly string[]): boolean {
  const statement = ts.findAncestor(binding, (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node));
  const specifier = (statement as ts.ImportDeclaration | ts.ExportDeclaration | undefined)?.moduleSpecifier;
  return (
    specifier !== undefined && ts.isStringLiteral(specifier) && isInPackages(packageOfImport(specifier.text), packages)
  );
}
