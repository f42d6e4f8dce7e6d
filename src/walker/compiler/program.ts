import { posix } from "node:path";
import { ts } from "ts-morph";
import { SCRIPT_FILE } from "../../disk/traced-disk";
import { compareText } from "../../model/type-refs";
import { isInMemory, libraryFile, SHIM_FILE, WHOLE_LIBRARY } from "./library-files";
import type { ModuleResolver } from "./modules";
import type { Sources } from "./sources";

const OPTIONS: ts.CompilerOptions = {
  // Whatever the user's tsconfig says: without strictNullChecks the checker drops `| null`.
  strict: true,
  useUnknownInCatchVariables: false,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.Preserve,
  experimentalDecorators: true,
  resolveJsonModule: true,
  // The resolver lets JavaScript in only where the user's tsconfig does.
  allowJs: true,
  allowImportingTsExtensions: true,
  noEmit: true,
  // Files are gathered below without recursion; the compiler's own search overflows on a long chain of imports.
  noResolve: true,
  noLib: true,
  types: [],
};

const NESTED_IMPORT = /\bimport\s*\(|\bdeclare\s+module\b/;

/** These files and all that they import, parsed. */
export function gatherFiles(
  roots: Iterable<string>,
  sources: Sources,
  resolver: ModuleResolver,
): Map<string, ts.SourceFile> {
  const paths = new Set(roots);
  const files = new Map<string, ts.SourceFile>();
  // The lean library's files name others of the whole one.
  const followsLibraries = paths.has(WHOLE_LIBRARY);
  for (const path of paths) {
    const file = sources.parse(path);
    files.set(path, file);
    const reached = [
      ...importsOf(file).map((specifier) => resolver.resolve(specifier, path)),
      ...file.typeReferenceDirectives.map(({ fileName }) => resolver.resolveTypes(fileName, path)),
      ...file.referencedFiles.map(({ fileName }) => referencedFile(fileName, path, sources)),
      ...(followsLibraries ? file.libReferenceDirectives.map(({ fileName }) => libraryFile(fileName)) : []),
    ];
    for (const next of reached) if (next !== undefined) paths.add(next);
  }
  return files;
}

export function createProgram(
  files: ReadonlyMap<string, ts.SourceFile>,
  sources: Sources,
  resolver: ModuleResolver,
): ts.Program {
  // Declarations of one name merge in the order of their files, so it must not depend on what was reached first.
  const paths = [...files.keys()];
  const library = paths
    .filter(isInMemory)
    .sort((left, right) => Number(left === SHIM_FILE) - Number(right === SHIM_FILE));
  const others = paths.filter((path) => !isInMemory(path)).sort(compareText);
  return ts.createProgram([...library, ...others], OPTIONS, {
    getSourceFile: (path) => files.get(path),
    fileExists: (path) => files.has(path),
    readFile: () => undefined,
    writeFile: () => {},
    getDefaultLibFileName: () => SHIM_FILE,
    getCurrentDirectory: () => sources.cwd,
    getCanonicalFileName: (path) => path,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    resolveModuleNameLiterals: (literals, importer) =>
      literals.map(({ text }) => {
        const resolvedFileName = resolver.resolve(text, importer);
        const extension = resolvedFileName?.endsWith(".json") ? ts.Extension.Json : ts.Extension.Ts;
        return { resolvedModule: resolvedFileName === undefined ? undefined : { resolvedFileName, extension } };
      }),
  });
}

function referencedFile(name: string, importer: string, { disk }: Sources): string | undefined {
  const path = posix.join(posix.dirname(importer), name.replaceAll("\\", "/"));
  const found = [path, `${path}.ts`, `${path}.d.ts`].find((candidate) => disk.kind(candidate) === "file");
  return found && disk.realPath(found);
}

const importsByFile = new WeakMap<ts.SourceFile, string[]>();

export function importsOf(file: ts.SourceFile): string[] {
  const known = importsByFile.get(file);
  if (known) return known;
  const specifiers: string[] = [];
  const isScript = SCRIPT_FILE.test(file.fileName);
  const mayNest = NESTED_IMPORT.test(file.text);
  const searchesInside = (node: ts.Node): boolean => mayNest && NESTED_IMPORT.test(file.text.slice(node.pos, node.end));
  const visit = (node: ts.Node, goesInside: boolean): void => {
    const specifier = specifierOf(node) ?? laterSpecifierOf(node, file);
    if (specifier && ts.isStringLiteral(specifier)) specifiers.push(specifier.text);
    if (isScript) for (const child of node.getChildren(file)) visit(child, true);
    else if (goesInside) ts.forEachChild(node, (child) => visit(child, true));
  };
  // In JavaScript an import may stand in a comment, and only `getChildren` gives those.
  for (const node of isScript ? file.getChildren(file) : file.statements) visit(node, searchesInside(node));
  importsByFile.set(file, specifiers);
  return specifiers;
}

/** Of `import("x")` in code, and of a `declare module "x"` that adds to another module. */
function laterSpecifierOf(node: ts.Node, file: ts.SourceFile): ts.Node | undefined {
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) return node.arguments[0];
  const callee = ts.isCallExpression(node) && SCRIPT_FILE.test(file.fileName) ? node.expression : undefined;
  if (callee && ts.isIdentifier(callee) && callee.text === "require") return (node as ts.CallExpression).arguments[0];
  return ts.isModuleDeclaration(node) && ts.isExternalModule(file) ? node.name : undefined;
}

export function specifierOf(node: ts.Node): ts.Node | undefined {
  // An import for its effects alone may still declare globals, so it counts too.
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isJSDocImportTag(node))
    return node.moduleSpecifier;
  if (ts.isImportTypeNode(node)) return ts.isLiteralTypeNode(node.argument) ? node.argument.literal : undefined;
  const isRequire = ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference);
  return isRequire ? (node.moduleReference as ts.ExternalModuleReference).expression : undefined;
}
