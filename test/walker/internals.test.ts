// The compiler's typings leave these out, so only a test notices when an update of ts-morph removes one.
import { Project, ts } from "ts-morph";
import * as internals from "../../src/walker/compiler/internals";

const SOURCE = `
  type Role = "a" | "b";
  interface Hero { name: string; level?: number }
  class Chain { next!: this }
  type Pair<A, B = A[]> = [A, B];
  let text: string, count: number, written: Role | "none", byRole: Record<Role, number>, patch: Partial<Hero>;
  function boxOf<T>(item: T) { class Box { open() { return item; } } return Box; }
  let boxes = boxOf(new Chain());
  let first: { x: number }, second: { x: number }, hero: Hero;`;

const project = new Project({ useInMemoryFileSystem: true, compilerOptions: { strict: true, lib: ["lib.es5.d.ts"] } });
const file = project.createSourceFile("model.ts", SOURCE);
const checker = project.getTypeChecker().compilerObject;
const typeOf = (name: string) => file.getVariableDeclarationOrThrow(name).getType().compilerType;
const spelt = (type: ts.Type | undefined) => type && checker.typeToString(type);
const parse = (text: string) => ts.createSourceFile("/other.ts", text, ts.ScriptTarget.Latest, true);

function withProperties(name: string) {
  typeOf(name).getProperties();
  return typeOf(name);
}

const CHECKS: Record<keyof typeof internals, () => void> = {
  matchFiles() {
    const entriesOf = () => ({ files: ["a.ts", "b.ts", "c.md"], directories: [] });
    const found = internals.matchFiles("/p", [".ts"], ["b.ts"], ["*"], true, "/p", undefined, entriesOf, (it) => it);
    expect(found).toEqual(["/p/a.ts"]);
  },
  instantiatedSymbol() {
    const open = file.getFunctionOrThrow("boxOf").getFirstDescendantByKindOrThrow(ts.SyntaxKind.MethodDeclaration);
    const call = file.getVariableDeclarationOrThrow("boxes").getInitializerIfKindOrThrow(ts.SyntaxKind.CallExpression);
    const symbol = internals.instantiatedSymbol(checker, open.getSymbolOrThrow().compilerSymbol, call.compilerNode);
    expect(spelt(checker.getTypeOfSymbol(symbol))).toBe("() => Chain");
  },
  intrinsicNameOf: () => expect(internals.intrinsicNameOf(typeOf("text"))).toBe("string"),
  isThisType() {
    const written = file.getClassOrThrow("Chain").getPropertyOrThrow("next").getTypeNodeOrThrow();
    expect(internals.isThisType(written.getType().compilerType)).toBe(true);
  },
  writtenUnionOf() {
    const { types } = internals.writtenUnionOf(typeOf("written")) as ts.UnionType;
    expect(types.map(spelt).sort()).toEqual(['"none"', "Role"]);
  },
  mappedKeysOf: () => expect(spelt(internals.mappedKeysOf(withProperties("byRole")))).toBe("Role"),
  mappedSourceOf: () => expect(spelt(internals.mappedSourceOf(withProperties("patch")))).toBe("Hero"),
  declaredSymbolOf() {
    const [copy] = typeOf("patch").getProperty("name")!.declarations!;
    expect(internals.declaredSymbolOf(copy) === typeOf("hero").getProperty("name")).toBe(true);
  },
  syntaxErrorsOf: () => expect(internals.syntaxErrorsOf(parse("interface {")).length).toBeGreaterThan(0),
  unionOf: () => expect(spelt(internals.unionOf(checker, [typeOf("text"), typeOf("count")]))).toBe("string | number"),
  arrayOf: () => expect(spelt(internals.arrayOf(checker, typeOf("text")))).toBe("string[]"),
  newProperty() {
    const property = internals.newProperty(checker, { name: "__v", type: typeOf("count"), optional: true });
    expect([property.name, spelt(checker.getTypeOfSymbol(property))]).toEqual(["__v", "number"]);
  },
  commonTypeOf() {
    expect(spelt(internals.commonTypeOf(checker, [typeOf("first"), typeOf("second")]))).toBe("{ x: number; }");
  },
  retypedProperty() {
    const property = internals.retypedProperty(checker, typeOf("hero").getProperty("name")!, typeOf("count"));
    expect([property.name, spelt(checker.getTypeOfSymbol(property))]).toEqual(["name", "number"]);
  },
  bindWithNames() {
    const other = parse("export let named: Champion[]");
    internals.bindWithNames(other, {}, new Map([["Champion" as ts.__String, typeOf("hero").symbol]]));
    const [{ type }] = (other.statements[0] as ts.VariableStatement).declarationList.declarations;
    expect(spelt(checker.getTypeFromTypeNode(type!))).toBe("Hero[]");
  },
  objectTypeOf: () =>
    expect(spelt(internals.objectTypeOf(checker, typeOf("first").getProperties()))).toBe("{ x: number; }"),
  withDefaultArguments() {
    const alias = file.getTypeAliasOrThrow("Pair").getSymbolOrThrow().compilerSymbol;
    expect(internals.withDefaultArguments(checker, alias, [typeOf("text")]).map(spelt)).toEqual(["string", "string[]"]);
  },
};

test.each(Object.keys(internals))("%s works with this compiler", (name) => CHECKS[name as keyof typeof CHECKS]());
