import { posix } from "node:path";
import type { ts } from "ts-morph";
import type { Model, Origin, PackageExport } from "../model/declarations";
import { compareText } from "../model/type-refs";
import { LEAN_LIBRARIES, SHIM_FILE } from "./compiler/library-files";
import type { ModuleResolver } from "./compiler/modules";
import { createProgram, gatherFiles } from "./compiler/program";
import type { Projects } from "./compiler/projects";
import type { Sources } from "./compiler/sources";
import { followImports } from "./compiler/symbols";

interface Context {
  sources: Sources;
  projects: Projects;
  resolver: ModuleResolver;
}

interface Package {
  /** Its name, and then its subpaths. */
  specifiers: string[];
}

/**
 * How the file `importer` gets at what other packages declare. A relative path into their sources would break
 * its `rootDir`, and load a second copy of each class. It has a program of its own, so it cannot change the model.
 */
export function findPackageExports(model: Model, importer: string, context: Context): Map<Origin, PackageExport> {
  const { sources, projects, resolver } = context;
  const packageAt = packageFinder(projects);
  const ownPackage = packageAt(posix.dirname(importer));
  const origins = [...model.declarations, ...model.aliases].flatMap((it) => [
    ...(it.origin ? [it.origin] : []),
    ...("instanceOf" in it && it.instanceOf ? [it.instanceOf] : []),
  ]);
  const foreign = origins.flatMap((origin) => {
    const path = sources.absolute(origin.file);
    const owner = origin.global ? undefined : packageAt(posix.dirname(path));
    const entries = (owner === ownPackage ? [] : (owner?.specifiers ?? [])).flatMap((specifier) => {
      const entry = resolver.resolve(specifier, importer);
      return entry === undefined || entry.endsWith(".json") ? [] : [{ specifier, entry }];
    });
    return entries.length > 0 ? [{ origin, path, entries }] : [];
  });
  const found = new Map<Origin, PackageExport>();
  if (foreign.length === 0) return found;

  const roots = foreign.flatMap(({ path, entries }) => [path, ...entries.map(({ entry }) => entry)]);
  const files = gatherFiles([...LEAN_LIBRARIES, SHIM_FILE, ...roots], sources, resolver);
  const exportsOf = exportFinder(createProgram(files, sources, resolver));
  for (const { origin, path, entries } of foreign) {
    const symbol = exportsOf(path).symbols.get(origin.exportPath[0]!);
    const [first] = entries.flatMap(({ specifier, entry }) => {
      const name = symbol && exportsOf(entry).names.get(symbol);
      return name === undefined ? [] : [{ specifier, name }];
    });
    if (first) found.set(origin, first);
  }
  return found;
}

function packageFinder(projects: Projects): (folder: string) => Package | undefined {
  const known = new Map<string, Package | undefined>();
  return function packageAt(folder): Package | undefined {
    if (!known.has(folder)) {
      const specifiers = specifiersIn(projects.readText(posix.join(folder, "package.json")));
      const parent = posix.dirname(folder);
      known.set(folder, specifiers ? { specifiers } : parent === folder ? undefined : packageAt(parent));
    }
    return known.get(folder);
  };
}

/** Undefined unless the text is the package.json of a named package. */
function specifiersIn(text = "{}"): string[] | undefined {
  let manifest: { name?: unknown; exports?: unknown };
  try {
    manifest = Object(JSON.parse(text)) as typeof manifest;
  } catch {
    return undefined;
  }
  if (typeof manifest.name !== "string") return undefined;
  const name = manifest.name.replace(/^@types\/(?:(.+)__)?/, (_, scope?: string) => (scope ? `@${scope}/` : ""));
  const subpaths = Object.keys(Object(manifest.exports) as object).filter((key) => /^\.\/[^*]+$/.test(key));
  return [name, ...subpaths.sort(compareText).map((key) => name + key.slice(1))];
}

interface Exports {
  symbols: Map<string, ts.Symbol>;
  names: Map<ts.Symbol, string>;
}

function exportFinder(program: ts.Program): (path: string) => Exports {
  const checker = program.getTypeChecker();
  const known = new Map<string, Exports>();
  return (path) => {
    if (!known.has(path)) {
      const module = checker.getSymbolAtLocation(program.getSourceFile(path)!);
      const exported = module ? checker.getExportsOfModule(module) : [];
      const symbols = new Map(exported.map((it) => [it.name, followImports(checker, it)]));
      known.set(path, { symbols, names: new Map([...symbols].map(([name, symbol]) => [symbol, name])) });
    }
    return known.get(path)!;
  };
}
