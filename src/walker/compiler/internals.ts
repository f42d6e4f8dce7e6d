import { ts } from "ts-morph";

/*
 * Everything that the walker needs of the compiler and that its typings leave out. No other file casts its way in.
 * Each function has a test in test/walker/internals.test.ts, which fails when an update of ts-morph removes what it reads.
 */

interface HiddenType {
  intrinsicName?: string;
  isThisType?: boolean;
  origin?: ts.Type;
  constraintType?: ts.Type;
  nameType?: ts.Type;
  modifiersType?: ts.Type;
}

interface SymbolLinks {
  type?: ts.Type;
  target?: ts.Symbol;
  mapper?: unknown;
}

interface HiddenChecker {
  getUnionType(types: readonly ts.Type[], reduction?: number): ts.Type;
  createArrayType(item: ts.Type): ts.Type;
  createSymbol(flags: ts.SymbolFlags, name: ts.__String, checkFlags?: number): ts.Symbol & { links: SymbolLinks };
  createAnonymousType(symbol: undefined, members: Map<ts.__String, ts.Symbol>, ...signatures: never[][]): ts.Type;
  getLocalTypeParametersOfClassOrInterfaceOrTypeAlias(alias: ts.Symbol): ts.Type[] | undefined;
  fillMissingTypeArguments(given: readonly ts.Type[], parameters: ts.Type[] | undefined, least: number): ts.Type[];
}

interface HiddenCompiler {
  UnionReduction: { Subtype: number };
  CheckFlags: { Instantiated: number };
  bindSourceFile(file: ts.SourceFile, options: ts.CompilerOptions): void;
  matchFiles(
    root: string,
    extensions: readonly string[],
    excludes: readonly string[] | undefined,
    includes: readonly string[],
    caseSensitive: boolean,
    currentFolder: string,
    depth: number | undefined,
    entriesOf: (folder: string) => { files: string[]; directories: string[] },
    realPath: (path: string) => string,
  ): string[];
}

/** The compiler's own reading of a tsconfig's "include" and "exclude". */
export const { matchFiles } = ts as unknown as HiddenCompiler;

/** "string", "true", "error": the name of a type that the checker has built in. */
export function intrinsicNameOf(type: ts.Type): string | undefined {
  return (type as HiddenType).intrinsicName;
}

/** The type of `this` inside a class. */
export function isThisType(type: ts.Type): boolean {
  return (type as HiddenType).isThisType === true;
}

/** `Role | "none"` as it was written, before the members of `Role` were spread into it. */
export function writtenUnionOf(type: ts.Type): ts.Type | undefined {
  return (type as HiddenType).origin;
}

/** The `K` of `{ [P in K]: V }`, unless an `as` clause renames the keys. The properties must have been asked for. */
export function mappedKeysOf(type: ts.Type): ts.Type | undefined {
  const { constraintType, nameType } = type as HiddenType;
  return nameType ? undefined : constraintType;
}

/** The `T` of `Partial<T>` or `Pick<T, K>`. The properties must have been asked for. */
export function mappedSourceOf(type: ts.Type): ts.Type | undefined {
  return (type as HiddenType).modifiersType;
}

/** The symbol that a member declares. That of `Partial<T>` or of a generic's use is a copy with the same declaration. */
export function declaredSymbolOf(node: ts.Declaration): ts.Symbol | undefined {
  return (node as { symbol?: ts.Symbol }).symbol;
}

export function syntaxErrorsOf(file: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  return (file as { parseDiagnostics?: ts.DiagnosticWithLocation[] }).parseDiagnostics ?? [];
}

export function unionOf(checker: ts.TypeChecker, types: readonly ts.Type[]): ts.Type {
  return hidden(checker).getUnionType(types);
}

export function arrayOf(checker: ts.TypeChecker, item: ts.Type): ts.Type {
  return hidden(checker).createArrayType(item);
}

/** What the checker infers for a function that returns values of these types: equal shapes count once. */
export function commonTypeOf(checker: ts.TypeChecker, types: readonly ts.Type[]): ts.Type {
  const { UnionReduction } = ts as unknown as HiddenCompiler;
  return checker.getWidenedType(hidden(checker).getUnionType(types, UnionReduction.Subtype));
}

/** A property with the name, declarations and optionality of `original`, and another type. */
export function retypedProperty(checker: ts.TypeChecker, original: ts.Symbol, type: ts.Type): ts.Symbol {
  const flags = ts.SymbolFlags.Property | (original.flags & ts.SymbolFlags.Optional);
  const property = hidden(checker).createSymbol(flags, original.escapedName);
  property.links.type = type;
  property.declarations = original.declarations;
  return property;
}

/** A property that no type declares. `declaration` gives it its place and its docs. */
export function newProperty(
  checker: ts.TypeChecker,
  {
    name,
    type,
    optional,
    declaration,
  }: { name: string; type: ts.Type; optional: boolean; declaration?: ts.Declaration },
): ts.Symbol {
  const flags = ts.SymbolFlags.Property | (optional ? ts.SymbolFlags.Optional : 0);
  const property = hidden(checker).createSymbol(flags, ts.escapeLeadingUnderscores(name));
  property.links.type = type;
  property.declarations = declaration && [declaration];
  return property;
}

/** A member of a class inside a generic function, with the type arguments of one call of that function. */
export function instantiatedSymbol(checker: ts.TypeChecker, target: ts.Symbol, call: ts.CallExpression): ts.Symbol {
  const { mapper } = (checker.getResolvedSignature(call) ?? {}) as { mapper?: unknown };
  if (!mapper) return target;
  const { Instantiated } = (ts as unknown as HiddenCompiler).CheckFlags;
  const symbol = hidden(checker).createSymbol(target.flags, target.escapedName, Instantiated);
  Object.assign(symbol.links, { target, mapper });
  symbol.declarations = target.declarations;
  return symbol;
}

/** Lets the checker read a module that is no part of its program, in which these names stand for these symbols. */
export function bindWithNames(
  file: ts.SourceFile,
  options: ts.CompilerOptions,
  symbols: ReadonlyMap<ts.__String, ts.Symbol>,
): void {
  (ts as unknown as HiddenCompiler).bindSourceFile(file, options);
  const { locals } = file as unknown as { locals: Map<ts.__String, ts.Symbol> };
  for (const [name, symbol] of symbols) locals.set(name, symbol);
}

/** An object type with these properties. Of two with one name, the later counts. */
export function objectTypeOf(checker: ts.TypeChecker, properties: readonly ts.Symbol[]): ts.Type {
  const members = new Map(properties.map((property) => [property.escapedName, property]));
  return hidden(checker).createAnonymousType(undefined, members, [], [], []);
}

/** One argument for each parameter of the alias. A default may mention earlier parameters, as `B = A[]` does. */
export function withDefaultArguments(checker: ts.TypeChecker, alias: ts.Symbol, given: readonly ts.Type[]): ts.Type[] {
  const parameters = hidden(checker).getLocalTypeParametersOfClassOrInterfaceOrTypeAlias(alias);
  return hidden(checker).fillMissingTypeArguments(given, parameters, 0);
}

function hidden(checker: ts.TypeChecker): HiddenChecker {
  return checker as unknown as HiddenChecker;
}
