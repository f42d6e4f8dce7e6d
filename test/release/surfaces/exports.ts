import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import { fact, type Facts } from "../facts";

/** What only the codec templates use. docs/upgrading.md names the same types and fields. */
const INTERNAL_TYPES = /^(\w*Codec\w*Data|ObjectReadingData|RegistryData|RegistryEntry)$/;
const INTERNAL_FIELDS = ["codec", "codecFactory", "support", "marker", "blank", "blankType"];

/** Types that users write and the tool reads: they may take more, but may not require more. */
const INPUT_TYPES = /^(\w+Options|Override|ExtraTemplate|SnapshotFile)$/;

/** The entry points of the package, what each exports when it runs, and the declared type of every export. */
export function exportFacts(root: string): Facts {
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const facts = [
    fact("package", `node ${manifest.engines.node}`),
    ...Object.keys(manifest.bin).map((name) => fact("package", `command ${name}`)),
  ];
  const entries: { name: string; types: string; values: object }[] = [];
  for (const [name, target] of Object.entries<string | Record<string, Record<string, string>>>(manifest.exports)) {
    const conditions = typeof target === "string" ? ["file"] : Object.keys(target);
    facts.push(...conditions.map((condition) => fact("package", `${name} as ${condition}`)));
    if (typeof target === "string") continue;
    const values = createRequire(join(root, "package.json"))(target.require.default);
    facts.push(...Object.keys(values).map((key) => fact("package", `${name} gives ${typeof values[key]} ${key}`)));
    entries.push({ name, types: join(root, target.require.types), values });
  }

  const options = { strict: true, types: [], lib: ["lib.es2023.d.ts"], module: ts.ModuleKind.Preserve };
  const program = ts.createProgram(
    entries.map(({ types }) => types),
    options,
  );
  const checker = program.getTypeChecker();
  for (const { name, types, values } of entries) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(types)!)!;
    facts.push(...new TypeDescriber(checker, module).moduleFacts(`${name} `, values));
  }
  return facts;
}

/** Takes types apart into one claim for each field, case and parameter, so that an addition changes none. */
class TypeDescriber {
  private readonly exported: [name: string, symbol: ts.Symbol][];

  constructor(
    private readonly checker: ts.TypeChecker,
    module: ts.Symbol,
  ) {
    const resolve = (symbol: ts.Symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    this.exported = checker.getExportsOfModule(module).map((symbol) => [symbol.name, resolve(symbol)]);
  }

  /** `values` is the loaded module: `export type *` also lists functions that nobody can call. */
  moduleFacts(prefix: string, values: object): Facts {
    return this.exported.flatMap(([name, symbol]) => {
      const isUsable = name in values || symbol.flags & ts.SymbolFlags.Type;
      if (!isUsable || INTERNAL_TYPES.test(name)) return [];
      if (symbol.flags & ts.SymbolFlags.Module)
        return new TypeDescriber(this.checker, symbol).moduleFacts(`${prefix}${name}.`, values[name]);
      return this.symbolClaims(symbol, INPUT_TYPES.test(name)).map((claim) => fact(prefix + name, claim.trim()));
    });
  }

  private symbolClaims(symbol: ts.Symbol, isInput: boolean) {
    const claims = symbol
      .getJsDocTags()
      .filter(({ name }) => name === "csType")
      .map(({ text }) => `@csType ${ts.displayPartsToString(text)}`);
    if (symbol.flags & ts.SymbolFlags.Type)
      claims.push("is a type", ...this.partClaims(this.checker.getDeclaredTypeOfSymbol(symbol), "", isInput));
    if (symbol.flags & ts.SymbolFlags.Value) claims.push(...this.valueClaims(this.checker.getTypeOfSymbol(symbol)));
    return claims;
  }

  private valueClaims(type: ts.Type) {
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    if (signatures.length === 0) return this.useClaims(type, "value", false);
    return signatures.flatMap((signature, index) => {
      const path = index === 0 ? "call" : `call ${index + 1}`;
      const isOptional = (it: ts.Symbol) =>
        this.checker.isOptionalParameter(it.valueDeclaration as ts.ParameterDeclaration);
      const parameters = signature.parameters.flatMap((parameter, position) =>
        this.useClaims(this.checker.getTypeOfSymbol(parameter), `${path}(${position})`, true),
      );
      const required = signature.parameters.filter((parameter) => !isOptional(parameter));
      const result = this.useClaims(signature.getReturnType(), `${path} result`, false);
      return [`${path} requires ${required.length}`, ...parameters, ...result];
    });
  }

  /** A use of an exported type is its name: the type has claims of its own. */
  private useClaims(type: ts.Type, path: string, isInput: boolean): string[] {
    const named = this.exported.find(([, symbol]) => symbol === (type.aliasSymbol ?? type.symbol));
    return named ? [`${path} ${this.print(type)}`] : this.partClaims(type, path, isInput);
  }

  private partClaims(type: ts.Type, path: string, isInput: boolean): string[] {
    if (type.isUnion() && !(type.flags & ts.TypeFlags.Boolean)) {
      // A program that reads a string is broken by `string | string[]`, but expects a new literal or tagged case.
      const mayGrow = isInput || path === "" || type.types.every((part) => part.isLiteral() || this.tagOf(part));
      if (!mayGrow) return [`${path} ${this.print(type)}`];
      return type.types.flatMap((part) => this.useClaims(part, path + this.tagOf(part), isInput));
    }
    if (this.checker.isArrayType(type))
      return this.useClaims(this.checker.getTypeArguments(type as ts.TypeReference)[0], `${path}[]`, isInput);
    if (!this.isPlainObject(type)) return [`${path} ${this.print(type)}`];

    const properties = type.getProperties().filter(({ name }) => !INTERNAL_FIELDS.includes(name));
    const isOptional = (property: ts.Symbol) => (property.flags & ts.SymbolFlags.Optional) !== 0;
    const claims = properties.flatMap((property) => {
      const declared = this.checker.getTypeOfSymbol(property);
      const present = isOptional(property) ? this.checker.getNonNullableType(declared) : declared;
      return this.useClaims(present, `${path}.${property.name}${isOptional(property) ? "?" : ""}`, isInput);
    });
    const indexed = type.getStringIndexType();
    if (indexed) claims.push(...this.useClaims(indexed, `${path}.*`, isInput));
    const required = properties.filter((property) => !isOptional(property)).map(({ name }) => name);
    return isInput ? [`${path} requires [${required.sort()}]`, ...claims] : claims;
  }

  private isPlainObject(type: ts.Type): boolean {
    if (type.isIntersection()) return type.types.every((part) => this.isPlainObject(part));
    if (!(type.flags & ts.TypeFlags.Object) || this.checker.isTupleType(type)) return false;
    const isBuiltIn = type.symbol?.valueDeclaration?.getSourceFile().fileName.includes("/typescript/lib/");
    const isGeneric = (type as ts.TypeReference).typeArguments?.length || this.isGenericAlias(type);
    return !isBuiltIn && !isGeneric && type.getCallSignatures().length === 0;
  }

  /** `Record` and `Pick` are taken apart; the package's own generics may hold themselves. */
  private isGenericAlias({ aliasSymbol, aliasTypeArguments }: ts.Type) {
    return aliasTypeArguments !== undefined && !["Record", "Pick", "Omit", "Partial"].includes(aliasSymbol!.name);
  }

  private tagOf(type: ts.Type) {
    const kind = type.getProperty("kind");
    return kind ? `(${this.print(this.checker.getTypeOfSymbol(kind))})` : "";
  }

  private print(type: ts.Type) {
    return this.checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
  }
}
