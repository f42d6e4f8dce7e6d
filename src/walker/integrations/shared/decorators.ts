import { ts } from "ts-morph";

const PACKAGE = /^(?:@nestjs\/[\w-]+|class-validator|class-transformer|nestjs-zod)(?:\/|$)/;
const MAX_HOPS = 32;
const MAX_NESTING = 4;

type Factory = ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction;

/** A decorator, pipe or interceptor as it is used: `@Get(":id")`, `new ParseIntPipe()`, `ParseUUIDPipe`. */
export interface Use {
  /** What NestJS or one of its companion packages exports it as, however the file names it. */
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

export function decoratorsOf(checker: ts.TypeChecker, node: ts.Node): Use[] {
  const decorators = ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined;
  return decorators?.flatMap((decorator) => unpack(checker, decorator.expression, 0)) ?? [];
}

/** A user's own decorator also counts as those that it always applies: `() => applyDecorators(IsInt(), Min(0))`. */
function unpack(checker: ts.TypeChecker, node: ts.Expression, depth: number, wrapper?: Use): Use[] {
  const use = useIn(checker, node, wrapper);
  if (depth === MAX_NESTING) return [use];
  if (use.known === "applyDecorators")
    return [use, ...use.args.flatMap((arg) => unpack(checker, arg, depth + 1, wrapper))];
  const result = use.factory && onlyResultOf(use.factory);
  return result && ts.isCallExpression(result) ? [use, ...unpack(checker, result, depth + 1, use)] : [use];
}

/** Inside a user's own decorator, an argument that only passes on a parameter is what the decorator was given. */
export function useIn(checker: ts.TypeChecker, node: ts.Expression, wrapper: Use | undefined): Use {
  const use = useOf(checker, node);
  if (!wrapper) return use;
  const args = use.args.map((argument) => passedOn(checker, argument, wrapper));
  const given = args.slice(0, args.findLastIndex((it) => it !== undefined) + 1);
  return { ...use, wrapper, args: given.map((it, index) => it ?? use.args[index]!) };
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

function onlyResultOf({ body }: Factory): ts.Expression | undefined {
  if (!body || !ts.isBlock(body)) return body;
  const hasReturn = (node: ts.Node): boolean =>
    ts.isReturnStatement(node) || (!ts.isFunctionLike(node) && ts.forEachChild(node, hasReturn) === true);
  const [first] = body.statements.filter(hasReturn);
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}

export function findUse(uses: readonly Use[], ...known: string[]): Use | undefined {
  return uses.find((use) => use.known !== undefined && known.includes(use.known));
}

/** Imports are read as they are written, so the package need not be installed. */
export function useOf(checker: ts.TypeChecker, node: ts.Expression): Use {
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
      if (owner && ts.isNamespaceImport(owner) && isFromPackage(owner)) return { ...use, known: name.text };
      step = declarationOf(checker.getSymbolAtLocation(name));
    } else if (ts.isImportSpecifier(step) || ts.isExportSpecifier(step)) {
      const name = (step.propertyName ?? step.name).text;
      use.names.push(name);
      if (isFromPackage(step)) return { ...use, known: name };
      const alias = checker.getSymbolAtLocation(step.name);
      step = declarationOf(alias && checker.getImmediateAliasedSymbol(alias));
    } else if (PACKAGE.test(step.getSourceFile().fileName.split("/node_modules/").at(-1)!)) {
      return { ...use, known: use.names.at(-1) };
    } else if (ts.isFunctionDeclaration(step) || ts.isFunctionExpression(step) || ts.isArrowFunction(step)) {
      return { ...use, factory: step };
    } else {
      step = ts.isVariableDeclaration(step) ? step.initializer : undefined;
    }
  }
  return use;
}

/** The value of one key in an options argument, which may be held in a constant. */
export function optionOf(
  checker: ts.TypeChecker,
  options: ts.Expression | undefined,
  key: string,
): ts.Expression | undefined {
  const declaration = options && checker.getTypeAtLocation(options).getProperty(key)?.valueDeclaration;
  if (declaration && ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  return declaration && ts.isPropertyAssignment(declaration) ? declaration.initializer : undefined;
}

export function isOptionSet(checker: ts.TypeChecker, options: ts.Expression | undefined, key: string): boolean {
  return optionOf(checker, options, key)?.kind === ts.SyntaxKind.TrueKeyword;
}

function declarationOf(symbol: ts.Symbol | undefined): ts.Declaration | undefined {
  return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
}

function isFromPackage(binding: ts.Node): boolean {
  const statement = ts.findAncestor(binding, (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node));
  const specifier = (statement as ts.ImportDeclaration | ts.ExportDeclaration | undefined)?.moduleSpecifier;
  return specifier !== undefined && ts.isStringLiteral(specifier) && PACKAGE.test(specifier.text);
}
