import { ts } from "ts-morph";
import { bindWithNames, syntaxErrorsOf } from "../compiler/internals";
import { declaredName, followImports, isTypeDeclaration, symbolOfDeclaration } from "../compiler/symbols";
import type { Code } from "../source/code";
import { nodesIn } from "./functions";

/* Reads a TypeScript type that the config spells out, such as `Page<Hero> | null` or `dto/hero.ts#Hero[]`. */

const { SymbolFlags } = ts;
const ANY_MEANING = SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace;
/** What stands for the file in the places of its types. */
const FILE_NAME = "overrides";
const FILE_AND_TYPE = /^([^#"'`{<]+)#(.*)$/s;

export type NamedType = { type: ts.Type; node: ts.TypeNode } | { problem: string };

/** A name is looked for where `scope` stands, then in all of the user's files, and then among the globals. */
export function namedTypeOf(code: Code, text: string, scope?: ts.Node, fileName = FILE_NAME): NamedType {
  const [, path, spelt = text] = FILE_AND_TYPE.exec(text) ?? [];
  const container = path === undefined ? scope : ownFiles(code).find((file) => isAt(file.fileName, path));
  if (path !== undefined && !container) return { problem: `no file of the project is called ${path}` };
  const parsed = parse(code.sources.absolute(fileName), spelt);
  if (!parsed) return { problem: "it is no TypeScript type" };

  const { file, node } = parsed;
  const symbols = new Map<ts.__String, ts.Symbol>();
  for (const { text: name, escapedText } of freeNamesIn(node)) {
    const inScope = container && code.checker.resolveName(name, container, ANY_MEANING, true);
    const found = inScope ? [inScope] : declaredAs(code, name);
    if (found.length > 1) {
      const files = found.map((it) => code.sources.locate(it.declarations![0]!).file).sort();
      return {
        problem: `${files.join(" and ")} each declare ${name}; put the file in front, as in "${files[0]}#${name}"`,
      };
    }
    const symbol = found[0] ?? code.checker.resolveName(name, undefined, ANY_MEANING, false);
    if (!symbol || code.checker.isUnknownSymbol(followImports(code.checker, symbol)))
      return { problem: `no file of the project declares ${name}` };
    symbols.set(escapedText, symbol);
  }
  bindWithNames(file, code.program.getCompilerOptions(), symbols);
  return { type: code.checker.getTypeFromTypeNode(node), node };
}

/** Whether a file that nothing imports may declare a type that an override names. It is then loaded too. */
export function mayDeclareNamedType(texts: readonly (string | undefined)[]): (text: string) => boolean {
  const types = [...new Set(texts)].flatMap(
    (text) => (text && parse(FILE_NAME, text.replace(FILE_AND_TYPE, "$2"))) || [],
  );
  const names = new Set(types.flatMap(({ node }) => freeNamesIn(node).map(({ text }) => text)));
  const declarations = /\b(?:class|interface|type|enum|const|namespace)\s+(?=([\p{ID_Continue}$]+))/gu;
  return (text) => names.size > 0 && [...text.matchAll(declarations)].some(([, name]) => names.has(name!));
}

function parse(path: string, type: string): { file: ts.SourceFile; node: ts.TypeNode } | undefined {
  const file = ts.createSourceFile(path, `export let named: ${type}`, ts.ScriptTarget.ESNext, true, ts.ScriptKind.TS);
  const node = nodesIn(file, ts.isVariableDeclaration)[0]?.type;
  const isWhole = node !== undefined && file.text.slice(node.end).trim() === "" && syntaxErrorsOf(file).length === 0;
  return isWhole ? { file, node } : undefined;
}

/** The first name of each reference, but for those that the type declares itself, as `K` in `{ [K in Keys]: K }`. */
function freeNamesIn(type: ts.TypeNode): ts.Identifier[] {
  const own = nodesIn(type, ts.isTypeParameterDeclaration).map(({ name }) => name.text);
  const firstOf = (name: ts.EntityName): ts.Identifier => (ts.isIdentifier(name) ? name : firstOf(name.left));
  const references = nodesIn(type, ts.isTypeReferenceNode).map(({ typeName }) => firstOf(typeName));
  const values = nodesIn(type, ts.isTypeQueryNode).map(({ exprName }) => firstOf(exprName));
  return [...references, ...values].filter(({ text }) => !own.includes(text));
}

function declaredAs(code: Code, name: string): ts.Symbol[] {
  const declarations = ownFiles(code).flatMap(({ statements }) =>
    statements.flatMap((statement): readonly ts.NamedDeclaration[] => {
      if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
      return isTypeDeclaration(statement) || ts.isModuleDeclaration(statement) ? [statement] : [];
    }),
  );
  const named = declarations.filter((node) => declaredName(node) === name);
  if (named.length === 0) return importedAs(code, name);
  return [...new Set(named.flatMap((node) => symbolOfDeclaration(code.checker, node) ?? []))];
}

/** What the user's files import from packages under this name. */
function importedAs(code: Code, name: string): ts.Symbol[] {
  const { checker } = code;
  const imports = ownFiles(code).flatMap((file) => checker.resolveName(name, file, ANY_MEANING, true) ?? []);
  const symbols = imports.map((symbol) => followImports(checker, symbol));
  return [...new Set(symbols.filter(({ declarations }) => declarations?.length))];
}

function ownFiles({ program, isOwnFile }: Code): ts.SourceFile[] {
  return program.getSourceFiles().filter(isOwnFile);
}

function isAt(fileName: string, path: string): boolean {
  return fileName.endsWith(`/${path.replaceAll("\\", "/").replace(/^(?:\.{1,2}\/)+/, "")}`);
}
