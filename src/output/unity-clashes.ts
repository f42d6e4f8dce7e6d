import { basename, dirname, join } from "node:path";
import type { TracedDisk } from "../disk/traced-disk";
import { diagnose, type Diagnostic } from "../model/diagnostics";
import { MANIFEST, parseManifest } from "./manifest";
import { displayPath, foldCase, relativePath } from "./paths";
import { findAssets, findAssetsIn, listedPackagesOf } from "./unity-assets";
import {
  asmdefOf,
  asmdefPathOf,
  assemblyNameOf,
  editorOf,
  isOlderThan,
  JSON_NET,
  jsonOf,
  packageNameOf,
  textOf,
  unityFolderOf,
  type UnityTarget,
} from "./unity-project";

const ASSEMBLY_FILE = /\.(?:asmdef|asmref|dll)$/i;
const PLUGIN_FOLDER = /\.(?:framework|xcframework|plugin|bundle|androidlib)$/i;
const JSON_NET_FILE = "newtonsoft.json.dll";
/** From this editor on, two plug-ins with one name no longer stop compilation. */
const TOLERANT_EDITOR = { year: 2022, release: 3 };

/** What else in a Unity project would keep the synced code, or the whole game, from compiling. */
export class ClashFinder {
  private readonly assemblyFiles = new Map<string, string[]>();

  constructor(private readonly disk: TracedDisk) {}

  problemsOf(target: UnityTarget): Diagnostic[] {
    return [...this.folderProblems(target), ...this.assemblyProblems(target), ...this.jsonNetProblems(target)];
  }

  /** The settings that get `target` around what is in its way, for `init` to write. */
  remediesFor(target: UnityTarget): Pick<UnityTarget, "assemblyName" | "packageName"> {
    const isTaken = this.otherAssemblies(target).some(
      (path) => this.isNamesake(path, target) && !this.isGenerated(path),
    );
    return {
      assemblyName: isTaken ? freeAssemblyNameOf(target) : undefined,
      packageName: PLUGIN_FOLDER.test(packageNameOf(target)) ? freePackageNameOf(target) : undefined,
    };
  }

  private folderProblems(target: UnityTarget): Diagnostic[] {
    const folder = unityFolderOf(target);
    const [suffix] = PLUGIN_FOLDER.exec(folder) ?? [];
    if (suffix === undefined) return [];
    const [setting, value] = target.assets
      ? ["assemblyName", freeAssemblyNameOf(target)]
      : ["packageName", freePackageNameOf(target)];
    return [diagnose("folderLikePlugin", { path: displayPath(folder), suffix, setting, value })];
  }

  private assemblyProblems(target: UnityTarget): Diagnostic[] {
    const name = assemblyNameOf(target);
    return this.otherAssemblies(target).flatMap((file) => {
      const path = displayPath(file);
      const copy = this.isGenerated(file) ? displayPath(this.outputFolderOf(file)!) : undefined;
      if (this.isNamesake(file, target)) {
        return [diagnose("assemblyNameTaken", { name, path, copy, free: freeAssemblyNameOf(target) })];
      }
      if (copy !== undefined && jsonOf(this.disk, file).rootNamespace === target.namespace) {
        return [
          diagnose("syncedTwice", { path: copy, file: relativePath(target.project, this.outputFolderOf(file)!) }),
        ];
      }
      const sharesFolder = !isLibrary(file) && dirname(file) === dirname(asmdefPathOf(target));
      return sharesFolder ? [diagnose("secondAssemblyInFolder", { path })] : [];
    });
  }

  private jsonNetProblems(target: UnityTarget): Diagnostic[] {
    const { project, assets } = target;
    const copies = this.assemblyFilesOf(project).filter(
      (path) => foldCase(basename(path)) === JSON_NET_FILE && !isSwitchedOff(this.metaOf(path)),
    );
    if (assets) {
      if (copies.length > 0 || listedPackagesOf(project, this.disk).has(JSON_NET.name)) return [];
      const entry = `"${JSON_NET.name}": "${JSON_NET.version}"`;
      return [diagnose("jsonNetMissing", { path: displayPath(join(project, "Packages/manifest.json")), entry })];
    }
    const editor = editorOf(project, this.disk);
    const isTolerated = editor === undefined || !isOlderThan(editor, TOLERANT_EDITOR);
    return copies.map((copy) => {
      const path = displayPath(copy);
      const isFatal = !isTolerated && !hasDefineConstraints(this.metaOf(copy));
      return isFatal
        ? diagnose("jsonNetClash", { path })
        : diagnose("jsonNetTwice", { path, file: relativePath(project, copy) });
    });
  }

  /** Without the asmdef that an earlier sync wrote to the same place, which this one replaces. */
  private otherAssemblies(target: UnityTarget): string[] {
    const placeOf = (path: string): string => foldCase(this.disk.realPath(path));
    // Before the first sync its folder is no package yet.
    const files = new Set([
      ...this.assemblyFilesOf(target.project),
      ...findAssetsIn(unityFolderOf(target), ASSEMBLY_FILE, this.disk),
    ]);
    return [...files].filter((file) => {
      const output = this.outputFolderOf(file);
      if (output !== undefined) return placeOf(output) !== placeOf(unityFolderOf(target));
      return !this.isUnlistedOwn(file, target);
    });
  }

  /** With a lost manifest, the asmdef of an earlier sync is known by its place and its content. */
  private isUnlistedOwn(file: string, target: UnityTarget): boolean {
    return file === asmdefPathOf(target) && textOf(this.disk, file)?.replaceAll("\r", "") === asmdefOf(target).content;
  }

  private isNamesake(file: string, target: UnityTarget): boolean {
    const name = isLibrary(file) ? basename(file).slice(0, -".dll".length) : jsonOf(this.disk, file).name;
    return typeof name === "string" && foldCase(name) === foldCase(assemblyNameOf(target));
  }

  private isGenerated(file: string): boolean {
    return this.outputFolderOf(file) !== undefined;
  }

  /** The synced folder whose manifest lists this asmdef. */
  private outputFolderOf(file: string): string | undefined {
    if (isLibrary(file)) return undefined;
    return [dirname(file), dirname(dirname(file))].find((folder) =>
      parseManifest(textOf(this.disk, join(folder, MANIFEST))?.replaceAll("\r", "")).paths.has(
        relativePath(folder, file),
      ),
    );
  }

  private assemblyFilesOf(project: string): string[] {
    const files = this.assemblyFiles.get(project) ?? findAssets(project, ASSEMBLY_FILE, this.disk);
    this.assemblyFiles.set(project, files);
    return files;
  }

  private metaOf(library: string): string {
    // Asking for the file itself makes --watch notice when it goes.
    return this.disk.kind(library) === "file" ? (textOf(this.disk, `${library}.meta`) ?? "") : "";
  }
}

function freeAssemblyNameOf(target: UnityTarget): string {
  return `${assemblyNameOf(target)}.Generated`;
}

function freePackageNameOf(target: UnityTarget): string {
  return `${packageNameOf(target)}.generated`;
}

function isLibrary(file: string): boolean {
  return /\.dll$/i.test(file);
}

/** The plug-in's inspector has no platform ticked. */
function isSwitchedOff(meta: string): boolean {
  return meta.includes("platformData:") && !/\benabled: 1\b/.test(meta);
}

function hasDefineConstraints(meta: string): boolean {
  return /defineConstraints:\s+- /.test(meta);
}
