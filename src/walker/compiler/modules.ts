import { posix } from "node:path";
import { ts } from "ts-morph";
import { SCRIPT_FILE, SOURCE_FILE, type TracedDisk } from "../../disk/traced-disk";
import { denoTargetOf } from "./other-runtimes";
import { OWN_PACKAGE_FILE } from "./library-files";
import { allowsJs, DECLARATION_FILE, type Projects, type TsProject } from "./projects";

const { Bundler, Node10 } = ts.ModuleResolutionKind;
/** Not `..` or `./shop/`, which can only be folders. */
const RELATIVE_FILE = /^\.\.?\/.*[^./]$/;

/**
 * Finds the file behind an import. A monorepo has many tsconfigs and styles of resolution,
 * so this takes the first that finds TypeScript, starting with the importing file's own.
 */
export class ModuleResolver {
  private readonly resolved = new Map<string, string | undefined>();
  private readonly searched = new Map<string, string | undefined>();
  private readonly packageFolders = new Map<string, string>();
  private readonly packages = ts.createModuleResolutionCache("/", (path) => path).getPackageJsonInfoCache();
  private readonly host: ts.ModuleResolutionHost;
  private readonly hostAfterBuild: ts.ModuleResolutionHost;

  constructor(
    private readonly disk: TracedDisk,
    private readonly projects: Projects,
    private readonly inCharge: readonly TsProject[],
  ) {
    const isFile = (path: string): boolean => disk.kind(path) === "file";
    this.host = {
      fileExists: isFile,
      readFile: projects.readText,
      directoryExists: (path) => disk.kind(path) === "folder",
      realpath: (path) => this.realPathOfMissing(path),
    };
    this.hostAfterBuild = {
      ...this.host,
      directoryExists: undefined,
      fileExists: (path) =>
        isFile(path) ||
        (DECLARATION_FILE.test(path) && projects.sourceOfOutput(this.realPathOfMissing(path)) !== undefined),
    };
  }

  resolve(specifier: string, importer: string): string | undefined {
    if (specifier === "export-csharp") return OWN_PACKAGE_FILE;
    // No file is behind these, and a search that fails is the slowest.
    if (specifier.startsWith("node:")) return undefined;
    const key = `${posix.dirname(importer)}\n${specifier}`;
    if (!this.resolved.has(key))
      this.resolved.set(key, this.searchOnce(specifier, importer) ?? this.searchAsDeno(specifier, importer));
    return this.resolved.get(key);
  }

  resolveTypes(name: string, importer: string): string | undefined {
    const { typeRoots, configFilePath } = this.projectsOf(importer)[0]?.options ?? {};
    const options = { typeRoots, configFilePath, moduleResolution: Bundler };
    return ts.resolveTypeReferenceDirective(name, importer, options, this.host).resolvedTypeReferenceDirective
      ?.resolvedFileName;
  }

  /** The entry files of the global type packages that code in `folder` can see. */
  typePackages(folder: string): string[] {
    const names = new Set(this.inCharge.flatMap(({ options }) => options.types ?? []));
    const roots = this.inCharge.flatMap(({ options }) => options.typeRoots ?? []);
    for (let above = folder, last = ""; above !== last; last = above, above = posix.dirname(above)) {
      roots.push(posix.join(above, "node_modules/@types"));
    }
    for (const root of roots) for (const name of this.disk.list(root).folders) names.add(name);
    return [...names].flatMap((name) => this.resolveTypes(name, `${folder}/index.ts`) ?? []);
  }

  private projectsOf(importer: string): TsProject[] {
    if (importer.includes("/node_modules/")) return [];
    const nearest = this.projects.nearest(posix.dirname(importer));
    const own = nearest ? this.projects.withReferences(nearest) : [];
    const nearestFolder = posix.dirname(nearest?.path ?? "");
    const beside = this.inCharge.filter(({ path }) => posix.dirname(path) === nearestFolder);
    return [...new Set([...beside, ...own, ...this.inCharge])];
  }

  /** The folders of one package and one tsconfig find the same file under a name, or at a path. */
  private searchOnce(specifier: string, importer: string): string | undefined {
    const folder = posix.dirname(importer);
    const isRelative = specifier.startsWith(".");
    if (isRelative && !RELATIVE_FILE.test(specifier)) return this.search(specifier, importer);
    const project = importer.includes("/node_modules/") ? "" : (this.projects.nearest(folder)?.path ?? "none");
    const key = [
      project,
      this.packageFolderOf(folder),
      isRelative,
      isRelative ? posix.join(folder, specifier) : specifier,
    ].join("\n");
    if (!this.searched.has(key)) this.searched.set(key, this.search(specifier, importer));
    return this.searched.get(key);
  }

  /** The nearest that has a say in a search. */
  private packageFolderOf(folder: string): string {
    if (!this.packageFolders.has(folder)) {
      const above = posix.dirname(folder);
      const has = (name: string): boolean => this.disk.kind(posix.join(folder, name)) !== "none";
      const isTop = above === folder || above === ".";
      this.packageFolders.set(
        folder,
        isTop || has("package.json") || has("node_modules") ? folder : this.packageFolderOf(above),
      );
    }
    return this.packageFolders.get(folder)!;
  }

  private searchAsDeno(specifier: string, importer: string): string | undefined {
    const target = denoTargetOf(this.disk, specifier, importer);
    return target === undefined ? undefined : this.search(target, importer);
  }

  private search(specifier: string, importer: string): string | undefined {
    let script: string | undefined;
    const settings = [...this.projectsOf(importer).map(({ options }) => options), {}];
    const styles = [
      [this.host, Bundler, ts.ModuleKind.ESNext],
      [this.host, Bundler, ts.ModuleKind.CommonJS],
      [this.host, Node10, undefined],
      [this.hostAfterBuild, Bundler, ts.ModuleKind.ESNext],
    ] as const;
    for (const [host, moduleResolution, mode] of styles) {
      for (const setting of settings) {
        const options = { ...setting, moduleResolution, module: ts.ModuleKind.Preserve, traceResolution: false };
        const found = ts.resolveModuleName(
          specifier,
          importer,
          options,
          host,
          this.cacheFor(host, options),
          undefined,
          mode,
        ).resolvedModule;
        if (!found) continue;
        const path = this.realPathOfMissing(found.resolvedFileName);
        // JavaScript is the last resort, since a later style may find the TypeScript that it was built from.
        if (SCRIPT_FILE.test(path) && allowsJs(setting) && !path.includes("/node_modules/")) script ??= path;
        if (!SOURCE_FILE.test(found.resolvedFileName) && found.extension !== ts.Extension.Json) continue;
        return this.projects.sourceOfOutput(path) ?? path;
      }
    }
    return script;
  }

  /** Keeps the package.json files, which every import would read again. Results are kept in `resolved`. */
  private cacheFor(host: ts.ModuleResolutionHost, options: ts.CompilerOptions): ts.ModuleResolutionCache | undefined {
    return host === this.host ? ts.createModuleResolutionCache("/", (path) => path, options, this.packages) : undefined;
  }

  /** Follows links in the part of the path that exists. */
  private realPathOfMissing(path: string): string {
    const folder = posix.dirname(path);
    if (folder === path || this.disk.kind(path) !== "none") return this.disk.realPath(path);
    return posix.join(this.realPathOfMissing(folder), posix.basename(path));
  }
}
