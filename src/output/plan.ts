import { basename } from "node:path";
import { diagnose, type Diagnostic } from "../model/diagnostics";
import type { GeneratedFile } from "../model/files";
import { hasGeneratedHeader } from "../model/generated-marks";
import { type FolderView, withLineFeeds } from "./folder-view";
import { formatManifest, isDamagedOutput, MANIFEST, MANIFEST_VERSION, manifestLineOf, parseManifest } from "./manifest";
import { type Asset, isHiddenFromUnity, metaFor } from "./meta-files";
import { foldCase, foldersOf, isPortablePath } from "./paths";
import { findStaleFiles, isOtherOutput } from "./stale-files";
import { isWorkFolder } from "./work-folder";

export interface Output {
  /** Absolute. */
  folder: string;
  files: GeneratedFile[];
  /** What stands before the paths that the generator gave its files, such as `Runtime/Generated/`. */
  codePrefix?: string;
  /** Gives every file and folder a `.meta`. Under `Assets` the output folder needs one too, beside itself. */
  metas?: { packageName: string; forOutputFolder: boolean };
}

export interface Write extends GeneratedFile {
  isNew: boolean;
}

/** What it takes to bring a folder up to date. Paths are relative to it. */
export interface Plan {
  diagnostics: Diagnostic[];
  writes: Write[];
  removals: string[];
  /** Each goes, with its `.meta`, if the removals leave it empty. Deepest first. */
  staleFolders: string[];
  /** A stale file or folder differs from a wanted one in letter case alone. */
  changesLetterCase?: boolean;
  /** Lists the old files and the new, so that the next run knows both if this one is killed. */
  interimManifest?: string;
  /** Missing when the one on disk is right. */
  manifest?: Write;
  /** Another run is writing here, or was killed while it did. */
  hasWorkFolders: boolean;
}

/** Compares `output` with the disk, and changes nothing. */
export function planOutput(output: Output, view: FolderView): Plan {
  const files = output.files.map(({ path, content }) => ({ path, content: withLineFeeds(content) }));
  const wanted = new Set(files.map((file) => file.path));
  const folders = foldersOf(wanted);
  const plan: Plan = { diagnostics: [], writes: [], removals: [], staleFolders: [], hasWorkFolders: false };

  plan.diagnostics = checkPaths(files, folders);
  if (plan.diagnostics.length > 0) return plan;
  const manifestText = view.read(MANIFEST);
  const manifest = parseManifest(manifestText);
  plan.diagnostics = [...folders].flatMap((folder) => checkFolder(view, folder));
  if ((manifest.version ?? 0) > MANIFEST_VERSION) {
    plan.diagnostics.push(diagnose("newerManifest", { path: view.display(MANIFEST) }));
  }
  if (plan.diagnostics.length > 0) return plan;

  const { stale, unlisted } = findStaleFiles(view, manifest, wanted, output.codePrefix);
  plan.diagnostics = unlisted.map((path) =>
    diagnose("unlistedGeneratedFile", { path: view.display(path), file: path }),
  );
  plan.removals = stale.flatMap((path) => [`${path}.meta`, path]).filter((path) => view.kind(path) === "file");
  plan.staleFolders = [...foldersOf(stale)]
    .filter((folder) => !folders.has(folder))
    .sort((left, right) => right.length - left.length);
  plan.hasWorkFolders = view.list("").some(isWorkFolder);

  // Where case does not count, removing the old spelling removes the new one too, so that has to be written anew.
  const oldSpellings = new Map([...stale, ...plan.staleFolders].map((path) => [foldCase(path), path]));
  const oldSpellingOf = (path: string): string | undefined =>
    oldSpellings.size > 0 ? oldSpellings.get(foldCase(path)) : undefined;
  plan.changesLetterCase = [...folders, ...wanted].some((path) => oldSpellingOf(path) !== undefined);

  for (const { path, content } of files) {
    const kind = view.kind(path);
    const oldSpelling = oldSpellingOf(path);
    const existing = view.read(path);
    if (kind !== "file" && kind !== "none") {
      plan.diagnostics.push(obstacleAt(view, path));
    } else if (existing === undefined || (oldSpelling !== undefined && view.isSameFile(path, oldSpelling))) {
      plan.writes.push({ path, content, isNew: true });
    } else if (existing !== content) {
      const isOwn = hasGeneratedHeader(content)
        ? hasGeneratedHeader(existing) || (manifest.paths.has(path) && isDamagedOutput(existing, content))
        : manifest.paths.has(path);
      if (isOwn) plan.writes.push({ path, content, isNew: false });
      else plan.diagnostics.push(obstacleAt(view, path));
    }
  }

  if (output.metas || oldSpellings.size > 0) {
    for (const path of [...folders, ...wanted]) {
      const write = planMeta(output, view, { path, isFolder: folders.has(path) }, oldSpellingOf(path));
      if (write) plan.writes.push(write);
    }
  }
  if (output.metas?.forOutputFolder) {
    const path = `../${basename(output.folder)}.meta`;
    const content = metaFor({ path: "", isFolder: true }, output.metas.packageName);
    if (!view.hasEntryBeside(path)) plan.writes.push({ path, content, isNew: true });
  }

  const lines = files.map(manifestLineOf);
  const content = formatManifest(lines);
  if (content !== manifestText || stale.length > 0) {
    plan.manifest = { path: MANIFEST, content, isNew: manifestText === undefined };
    plan.interimManifest = formatManifest([...manifest.lines, ...stale, ...lines]);
  }
  return plan;
}

/** A `.meta` follows its asset to a new spelling, whether Unity or this tool wrote it. */
function planMeta({ metas }: Output, view: FolderView, asset: Asset, oldSpelling?: string): Write | undefined {
  const path = `${asset.path}.meta`;
  if (isHiddenFromUnity(asset.path) || !["file", "none"].includes(view.kind(path))) return undefined;
  const existing = view.read(path);
  const inherited = oldSpelling === undefined ? undefined : view.read(`${oldSpelling}.meta`);
  const content = metas ? metaFor(asset, metas.packageName, existing ?? inherited) : (existing ?? inherited);
  if (content === undefined || (content === existing && inherited === undefined)) return undefined;
  // A folder that stays, because the user has files in it, keeps its GUID to itself.
  if (asset.isFolder && existing === undefined && inherited !== undefined) {
    return metas && { path, content: metaFor(asset, metas.packageName), isNew: true };
  }
  return { path, content, isNew: existing === undefined || inherited !== undefined };
}

function checkPaths(files: GeneratedFile[], folders: Set<string>): Diagnostic[] {
  const bad = files.filter(({ path }) => !isPortablePath(path));
  if (bad.length > 0) return bad.map(({ path }) => diagnose("badOutputPath", { path }));
  const taken = new Map<string, string>();
  return [...folders, ...files.map(({ path }) => path)].flatMap((path) => {
    const folded = foldCase(path);
    const first = taken.get(folded);
    taken.set(folded, path);
    return first === undefined ? [] : [diagnose("outputPathClash", { first, second: path })];
  });
}

function checkFolder(view: FolderView, folder: string): Diagnostic[] {
  if (!["folder", "none"].includes(view.kind(folder))) return [obstacleAt(view, folder)];
  return isOtherOutput(view, folder) ? [diagnose("otherTargetsFolder", { path: view.display(folder) })] : [];
}

export function obstacleAt(view: FolderView, path: string): Diagnostic {
  return diagnose(view.kind(path) === "link" ? "linkInOutput" : "foreignFile", { path: view.display(path) });
}
