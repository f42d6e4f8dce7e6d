import { posix } from "node:path";
import { ts } from "ts-morph";
import { SCRIPT_FILE, toPosix, type TracedDisk } from "../../disk/traced-disk";
import { decodeText } from "../../model/text-encoding";
import { matchFiles } from "./internals";

export interface TsProject {
  path: string;
  options: ts.CompilerOptions;
  /** The tsconfig files of its project references. */
  references: string[];
  /** What keeps it from being read. Unknown and outdated options do not. */
  errors: ts.Diagnostic[];
  /** Its "files" and "include", absolute. */
  patterns: string[];
  listFiles: () => string[];
}

const MISSING_OR_CIRCULAR_BASE = new Set([5083, 6053, 18000]);
const FIRST_CODE_AFTER_SYNTAX = 2000;
export const DECLARATION_FILE = /\.d\.([mc]?)ts$/;
const USUAL_OUTPUT_FOLDERS = ["dist", "build", "lib", "out"];

/** The tsconfig files that a run meets, each read once. */
export class Projects {
  private readonly byPath = new Map<string, TsProject>();
  private readonly byFolder = new Map<string, TsProject | undefined>();

  constructor(private readonly disk: TracedDisk) {}

  at(fileOrFolder: string): TsProject | undefined {
    const path = this.disk.kind(fileOrFolder) === "folder" ? posix.join(fileOrFolder, "tsconfig.json") : fileOrFolder;
    if (this.disk.kind(path) !== "file") return undefined;
    if (!this.byPath.has(path)) this.byPath.set(path, this.read(path));
    return this.byPath.get(path);
  }

  nearest(folder: string): TsProject | undefined {
    if (!this.byFolder.has(folder)) {
      const parent = posix.dirname(folder);
      const isTop = parent === folder || parent === ".";
      this.byFolder.set(
        folder,
        this.at(posix.join(folder, "tsconfig.json")) ?? (isTop ? undefined : this.nearest(parent)),
      );
    }
    return this.byFolder.get(folder);
  }

  withReferences(project: TsProject): TsProject[] {
    const found = new Set([project]);
    for (const { references } of found) {
      for (const path of references) found.add(this.at(path) ?? project);
    }
    return [...found];
  }

  /** The source that a workspace package builds this declaration file from, so that a stale or missing build does not matter. */
  sourceOfOutput(path: string): string | undefined {
    const extension = DECLARATION_FILE.exec(path);
    if (!extension || path.includes("/node_modules/")) return undefined;
    const stem = path.slice(0, extension.index);
    const sourceAt = (base: string): string | undefined =>
      [`${base}.${extension[1]}ts`, `${base}.tsx`].find((candidate) => this.disk.kind(candidate) === "file");
    // Without an outDir, the build stands beside its source.
    const beside = sourceAt(stem);
    if (beside) return beside;
    const nearest = this.nearest(posix.dirname(path));
    if (!nearest) return undefined;
    for (const { path: config, options } of this.withReferences(nearest)) {
      const projectFolder = posix.dirname(config);
      const outputs = [
        options.declarationDir,
        options.outDir,
        ...USUAL_OUTPUT_FOLDERS.map((name) => `${projectFolder}/${name}`),
      ];
      const output = outputs.find((folder) => folder !== undefined && stem.startsWith(`${folder}/`));
      if (output === undefined) continue;
      const source = [options.rootDir ?? projectFolder, `${projectFolder}/src`]
        .map((root) => sourceAt(root + stem.slice(output.length)))
        .find(Boolean);
      if (source) return source;
    }
    return undefined;
  }

  readText = (path: string): string | undefined => {
    const bytes = this.disk.read(path);
    return Buffer.isBuffer(bytes) ? decodeText(bytes).text : undefined;
  };

  private read(path: string): TsProject {
    const folder = posix.dirname(path);
    const parse = (readDirectory: ts.ParseConfigHost["readDirectory"]): ts.ParsedCommandLine => {
      const fileExists = (file: string): boolean => this.disk.kind(file) === "file";
      const host = { useCaseSensitiveFileNames: true, readFile: this.readText, fileExists, readDirectory };
      return ts.parseJsonSourceFileConfigFileContent(
        ts.readJsonConfigFile(path, this.readText),
        host,
        folder,
        {},
        path,
      );
    };
    const entriesOf = (path: string): { files: string[]; directories: string[] } => {
      const { files, folders } = this.disk.list(path);
      return { files: [...files, ...this.disk.list(path, SCRIPT_FILE).files], directories: folders };
    };
    const realPath = (path: string): string => this.disk.realPath(path);
    const readDirectory: ts.ParseConfigHost["readDirectory"] = (root, extensions, excludes, includes, depth) =>
      matchFiles(root, extensions, excludes, includes, true, folder, depth, entriesOf, realPath);
    const parsed = parse(() => []);
    let files: string[] | undefined;
    return {
      path,
      options: parsed.options,
      references: parsed.projectReferences?.map((reference) => ts.resolveProjectReferencePath(reference)) ?? [],
      errors: ts
        .getConfigFileParsingDiagnostics(parsed)
        .filter(({ code }) => code < FIRST_CODE_AFTER_SYNTAX || MISSING_OR_CIRCULAR_BASE.has(code)),
      patterns: patternsOf(parsed, folder),
      listFiles: () => (files ??= parse(readDirectory).fileNames),
    };
  }
}

function patternsOf({ raw }: ts.ParsedCommandLine, folder: string): string[] {
  const { files, include } = (raw ?? {}) as { files?: unknown; include?: unknown };
  const patterns = [files, include].flat().filter((pattern) => typeof pattern === "string");
  return patterns.map((pattern) => (posix.isAbsolute(pattern) ? pattern : posix.join(folder, toPosix(pattern))));
}

export function allowsJs({ allowJs, checkJs }: ts.CompilerOptions): boolean {
  return allowJs ?? checkJs ?? false;
}
