import { type Dirent, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { TracedDisk } from "../disk/traced-disk";
import { isHiddenFromUnity } from "./meta-files";
import { resolvePath } from "./paths";
import { JSON_NET, jsonOf } from "./unity-project";

/** The files that Unity imports and whose names fit `wanted`: under `Assets`, and in the project's packages. */
export function findAssets(project: string, wanted: RegExp, disk: TracedDisk): string[] {
  return [join(project, "Assets"), ...packageFoldersOf(project, disk)].flatMap((it) => findAssetsIn(it, wanted, disk));
}

/** The folders are not traced: a game has thousands, and a new texture is no reason to generate again. */
export function findAssetsIn(top: string, wanted: RegExp, disk: TracedDisk): string[] {
  const found: string[] = [];
  const followedLinks = new Set<string>();
  const pending = [top];
  for (const folder of pending) {
    for (const entry of entriesOf(folder)) {
      if (entry.isFile() && !wanted.test(entry.name)) continue;
      if (isHiddenFromUnity(entry.name)) continue;
      const path = join(folder, entry.name);
      if (entry.isDirectory()) pending.push(path);
      else if (!entry.isSymbolicLink() || disk.kind(path) === "file") found.push(path);
      else if (!followedLinks.has(disk.realPath(path))) {
        followedLinks.add(disk.realPath(path));
        pending.push(path);
      }
    }
  }
  return found.filter((path) => wanted.test(path)).sort();
}

/** By name, where the project takes each package from: a version, a URL, or `file:` and a path. */
export function listedPackagesOf(project: string, disk: TracedDisk): Map<string, unknown> {
  const dependenciesIn = (name: string): [string, unknown][] =>
    Object.entries(jsonOf(disk, join(project, "Packages", name)).dependencies ?? {});
  return new Map([...dependenciesIn("packages-lock.json"), ...dependenciesIn("manifest.json")]);
}

/** Embedded, local and downloaded packages. Unity's own are large, and hold nothing that a sync could clash with. */
function packageFoldersOf(project: string, disk: TracedDisk): string[] {
  const listed = listedPackagesOf(project, disk);
  const foldersIn = (parent: string): string[] =>
    entriesOf(parent)
      .filter((entry) => !entry.isFile() && !isHiddenFromUnity(entry.name))
      .map((entry) => join(parent, entry.name));
  const nameOf = (folder: string): string => String(jsonOf(disk, join(folder, "package.json")).name ?? "");

  const embedded = foldersIn(join(project, "Packages"));
  const local = [...listed.values()]
    .filter((source): source is string => typeof source === "string" && source.startsWith("file:"))
    .map((source) => resolvePath(join(project, "Packages"), source.slice("file:".length)));
  const downloaded = foldersIn(join(project, "Library", "PackageCache")).filter((folder) => {
    const [name = ""] = basename(folder).split("@");
    return listed.has(name) && !name.startsWith("com.unity.");
  });

  // Of two packages with one name, Unity takes the embedded one.
  const byName = new Map([...downloaded, ...local, ...embedded].map((folder) => [nameOf(folder), folder]));
  byName.delete("");
  byName.delete(JSON_NET.name);
  return [...byName.values()];
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // What this run may not read, Unity may not read either.
    return [];
  }
}
