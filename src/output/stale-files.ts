import { hasGeneratedHeader, hasValidChecksum } from "../model/generated-marks";
import type { FolderView } from "./folder-view";
import { MANIFEST, type Manifest, manifestLineOf } from "./manifest";
import { childOf, foldCase, foldersOf, isPortablePath, parentOf } from "./paths";

export interface StaleFiles {
  /** Generated earlier and no longer wanted. Some may be gone already, leaving a `.meta` or an empty folder. */
  stale: string[];
  /** They look generated, but the manifest does not list them and no checksum vouches for them: they may be the user's. */
  unlisted: string[];
}

export function isOtherOutput(view: FolderView, folder: string): boolean {
  return folder !== "" && view.kind(childOf(folder, MANIFEST)) === "file";
}

/** A manifest can be edited, so its word alone never condemns a file: the header or the hash has to agree. */
export function findStaleFiles(view: FolderView, manifest: Manifest, wanted: Set<string>, codePrefix = ""): StaleFiles {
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
  const unknown = filesBelow(view, "").filter(
    (path) =>
      !wanted.has(path) &&
      !manifest.paths.has(path) &&
      isPortablePath(path) &&
      hasGeneratedHeader(view.read(path) ?? ""),
  );
  if (isRecovering || unknown.length === 0) return { stale: [...stale, ...unknown], unlisted: [] };

  // Git on a case-insensitive disk can update the manifest and leave a file under its old spelling.
  const folded = new Set([...wanted].map(foldCase));
  const isOldSpelling = (path: string): boolean => folded.has(foldCase(path));
  // `git stash` restores the manifest, and leaves the files that were added since.
  const isUnedited = (path: string): boolean =>
    path.startsWith(codePrefix) && hasValidChecksum({ path: path.slice(codePrefix.length), content: view.read(path)! });
  const leftovers = new Set(unknown.filter((path) => isOldSpelling(path) || isUnedited(path)));

  const ownFolders = new Set(["", ...foldersOf(wanted)]);
  const isAmongGenerated = (path: string): boolean =>
    ownFolders.has(parentOf(path)) || (codePrefix !== "" && path.startsWith(codePrefix));
  return {
    stale: [...stale, ...leftovers],
    unlisted: unknown.filter((path) => !leftovers.has(path) && isAmongGenerated(path)),
  };
}

/** The files that could have a generated header, outside other outputs. */
function filesBelow(view: FolderView, folder: string): string[] {
  return view.list(folder).flatMap((name) => {
    const path = childOf(folder, name);
    if (/\.(?:cs|[mc]?ts)$/.test(name)) return [path];
    const isSkipped = name.startsWith(".") || name.endsWith(".meta") || name === "node_modules";
    return isSkipped || view.kind(path) !== "folder" || isOtherOutput(view, path) ? [] : filesBelow(view, path);
  });
}
