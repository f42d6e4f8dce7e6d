import { relative, resolve } from "node:path";
import { toPosix } from "../disk/traced-disk";

/** How the names of the manifest and the work folders start. Unity skips names that start with a dot. */
export const OWN_PREFIX = ".export-csharp";

// eslint-disable-next-line no-control-regex
const UNPORTABLE = /[<>:"|?*\\\u0000-\u001f]|(?:^|\/)(?:$|\/|\.export-csharp|\.git(?:$|\/))|[. ](?:$|\/)/i;
const WINDOWS_DEVICE = /(?:^|\/)(?:con|prn|aux|nul|com\d|lpt\d)(?:$|[./])/i;

/** Whether `path` names a place inside the output folder, and the same one on every system. */
export function isPortablePath(path: string): boolean {
  return !UNPORTABLE.test(path) && !WINDOWS_DEVICE.test(path);
}

/** The output folder itself is "". */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function childOf(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}

/** Every folder that leads to one of `paths`, without the output folder itself. */
export function foldersOf(paths: Iterable<string>): Set<string> {
  const folders = new Set<string>();
  for (const path of paths) {
    for (let folder = parentOf(path); folder !== "" && !folders.has(folder); folder = parentOf(folder)) {
      folders.add(folder);
    }
  }
  return folders;
}

/** Equal for two paths that Windows or macOS takes for one. */
export function foldCase(path: string): string {
  return path.normalize().toLowerCase();
}

export function relativePath(from: string, to: string): string {
  return toPosix(relative(from, to)) || ".";
}

/** An absolute path as messages show it. */
export function displayPath(path: string): string {
  return relativePath(process.cwd(), path);
}

/** Takes a path as users write it: a config saved on Windows has to work on every system. */
export function resolvePath(from: string, path: string): string {
  return resolve(from, toPosix(path));
}
