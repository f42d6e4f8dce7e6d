import type { FolderView } from "./folder-view";
import { hasGeneratedHeader, MANIFEST, type Manifest, manifestLineOf } from "./manifest";
import { childOf, foldCase, foldersOf, isPortablePath, parentOf } from "./paths";

export interface StaleFiles {
  /** Generated earlier and no longer wanted. Some may be gone already, leaving a `.meta` or an empty folder. */
  stale: string[];
  /** They look generated, but the manifest does not list them, so they may be the user's copies. */
  unlisted: string[];
}

export function isOtherOutput(view: FolderView, folder: string): boolean {
  return folder !== "" && view.kind(childOf(folder, MANIFEST)) === "file";
}

/** A manifest can be edited, so its word alone never condemns a file: the header or the hash has to agree. */
export function findStaleFiles(view: FolderView, manifest: Manifest, wanted: Set<string>): StaleFiles {
  const isOwnFolder = (folder: string): boolean =>
    folder === "" ||
    (["folder", "none"].includes(view.kind(folder)) && !isOtherOutput(view, folder) && isOwnFolder(parentOf(folder)));
  const isGenerated = (path: string): boolean => {
    const content = view.read(path);
    return content !== undefined && manifest.lines.has(manifestLineOf({ path, content }));
  };
  const stale = [...manifest.paths].filter(
    (path) => !wanted.has(path) && isOwnFolder(parentOf(path)) && (view.kind(path) === "none" || isGenerated(path)),
  );

  // Without a manifest the headers are all there is to go by, but only in a folder that was this output before.
  const isRecovering =
    manifest.version === undefined && [...wanted].some((path) => hasGeneratedHeader(view.read(path) ?? ""));
  const unknown = (isRecovering ? entriesBelow(view, "") : entriesIn(view, ["", ...foldersOf(wanted)])).filter(
    (path) =>
      !wanted.has(path) &&
      !manifest.paths.has(path) &&
      /\.(?:cs|[mc]?ts)$/.test(path) &&
      isPortablePath(path) &&
      hasGeneratedHeader(view.read(path) ?? ""),
  );
  if (isRecovering || unknown.length === 0) return { stale: [...stale, ...unknown], unlisted: [] };

  // Git on a case-insensitive disk can update the manifest and leave a file under its old spelling.
  const folded = new Set([...wanted].map(foldCase));
  return {
    stale: [...stale, ...unknown.filter((path) => folded.has(foldCase(path)))],
    unlisted: unknown.filter((path) => !folded.has(foldCase(path))),
  };
}

function entriesIn(view: FolderView, folders: string[]): string[] {
  return folders.flatMap((folder) => view.list(folder).map((name) => childOf(folder, name)));
}

function entriesBelow(view: FolderView, folder: string): string[] {
  return entriesIn(view, [folder]).flatMap((path) => {
    if (view.kind(path) !== "folder") return [path];
    return /(?:^|\/)(?:\.[^/]*|node_modules)$/.test(path) || isOtherOutput(view, path) ? [] : entriesBelow(view, path);
  });
}
