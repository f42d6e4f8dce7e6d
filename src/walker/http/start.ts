import { ts } from "ts-morph";
import { isTestFile } from "../compiler/candidates";
import { isInPackages, packageOfImport, requiresOf } from "../compiler/packages";
import { importsOf, specifierOf } from "../compiler/program";
import { isDependency } from "../compiler/sources";
import { compareText } from "../../model/type-refs";
import { evaluate } from "../flow/expressions";
import type { Flow } from "../flow/flow";
import { moduleOf } from "../flow/names";
import { runStatement } from "../flow/statements";
import type { Library } from "../flow/values";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { nodesIn } from "../values/functions";

/* Takes the flow through the files of a server, in the order in which Node would run them. */

const TEST_FOLDERS = new Set(["test", "tests", "__tests__", "__mocks__", "e2e"]);

const SERVER_FILES = new Question<ts.SourceFile[]>();

/** A test may mount a router anywhere, which says nothing about the real server. */
export function serverFilesOf(code: Code): ts.SourceFile[] {
  return code.memo.remember(code.program, SERVER_FILES, () => {
    const own = code.program.getSourceFiles().filter((file) => code.isOwnFile(file) && !file.isDeclarationFile);
    const sources = own.filter((file) => !isDependency(file) && !file.fileName.endsWith(".json"));
    return sources
      .filter((file) => !isTest(code, file))
      .sort((left, right) => compareText(left.fileName, right.fileName));
  });
}

/** `src/routes/test/` may well hold routes, so only a folder that stands outside `src` counts. */
function isTest({ sources }: Code, { fileName }: ts.SourceFile): boolean {
  const folders = sources.relative(fileName).split("/").slice(0, -1);
  const outer = folders.includes("src") ? folders.slice(0, folders.indexOf("src") + 2) : folders.slice(0, 1);
  return isTestFile(fileName) || outer.some((folder) => TEST_FOLDERS.has(folder));
}

export function importsAny(file: ts.SourceFile, packages: readonly string[]): boolean {
  const specifiers = [...importsOf(file), ...requiresOf(file).map(({ specifier }) => specifier)];
  return specifiers.some((specifier) => isInPackages(packageOfImport(specifier), packages));
}

function importedFilesOf(flow: Flow, file: ts.SourceFile): ts.SourceFile[] {
  return file.statements.flatMap((statement) => {
    const specifier = specifierOf(statement);
    const module = specifier && ts.isStringLiteral(specifier) ? moduleOf(flow, specifier) : undefined;
    return module?.kind === "module" ? (module.symbol.declarations?.filter(ts.isSourceFile) ?? []) : [];
  });
}

/** The files that no other imports. */
export function entryFilesOf(flow: Flow): ts.SourceFile[] {
  const files = serverFilesOf(flow.code);
  const imported = new Set(files.flatMap((file) => importedFilesOf(flow, file)));
  return files.filter((file) => !imported.has(file));
}

export function runFiles(flow: Flow): void {
  const waiting = new Set(serverFilesOf(flow.code));
  // A chain of imports may be thousands long, so this keeps a stack of its own.
  const run = (entry: ts.SourceFile): void => {
    const stack = [{ file: entry, imports: importedFilesOf(flow, entry) }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.imports.shift();
      if (next && waiting.delete(next)) stack.push({ file: next, imports: importedFilesOf(flow, next) });
      if (next) continue;
      stack.pop();
      for (const statement of top.file.statements) runStatement(flow, statement, flow.outerScope(top.file));
    }
  };
  for (const file of [...entryFilesOf(flow), ...waiting]) if (waiting.delete(file)) run(file);
}

/** The calls, with or without `new`, of those exports of the packages that pass the test. */
export function callsOfExports(flow: Flow, packages: readonly string[], test: (callee: Library) => boolean): ts.Node[] {
  const files = serverFilesOf(flow.code).filter((file) => importsAny(file, packages));
  return files.flatMap((file) => {
    const imported = importedNamesOf(file, packages);
    return nodesIn(file, ts.isCallOrNewExpression).filter(({ expression }) => {
      const first = ts.isPropertyAccessExpression(expression) ? expression.expression : expression;
      if (!ts.isIdentifier(first) || !imported.has(first.text)) return false;
      const callee = evaluate(flow, expression, flow.outerScope(file));
      return callee.kind === "library" && test(callee);
    });
  });
}

function importedNamesOf(file: ts.SourceFile, packages: readonly string[]): Set<string> {
  const imports = file.statements.filter((statement) => {
    const specifier = specifierOf(statement);
    return specifier && ts.isStringLiteral(specifier) && isInPackages(packageOfImport(specifier.text), packages);
  });
  const required = requiresOf(file).filter(({ specifier }) => isInPackages(packageOfImport(specifier), packages));
  const bindings = [...imports, ...required.map(({ name }) => name)];
  return new Set(bindings.flatMap((node) => nodesIn(node, ts.isIdentifier)).map(({ text }) => text));
}
