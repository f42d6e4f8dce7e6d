import { posix } from "node:path";
import type { TracedDisk } from "../../disk/traced-disk";
import { DECLARATION_FILE, type Projects } from "./projects";

/** Bundlers write to these without a tsconfig saying so. "lib" is not one, since it holds sources as often. */
const BUNDLER_FOLDERS = ["dist", "build", "out"];
const JAVASCRIPT_FILE = /\.[mc]?jsx?$/;

/**
 * Whether a compiler wrote `file`, and none of `patterns` names the folder that it wrote to.
 * A build keeps the files of deleted sources, whose types would otherwise live on.
 */
export function isUnnamedBuildOutput(file: string, patterns: string[], projects: Projects, disk: TracedDisk): boolean {
  if (!DECLARATION_FILE.test(file) && !JAVASCRIPT_FILE.test(file)) return false;
  if (file.includes("/node_modules/")) return false;
  const folder = configuredOutputOf(file, projects) ?? bundlerOutputOf(file, disk);
  return folder !== undefined && !patterns.some((pattern) => names(pattern, folder));
}

function configuredOutputOf(file: string, projects: Projects): string | undefined {
  const nearest = projects.nearest(posix.dirname(file));
  for (const { path, options } of nearest ? projects.withReferences(nearest) : []) {
    const sourceRoots = [path, options.rootDir && `${options.rootDir}/`];
    const output = [options.declarationDir, options.outDir].find((folder) => folder && isInside(file, folder));
    // A project may build in place.
    if (output && !sourceRoots.some((root) => root && isInside(root, output))) return output;
  }
  return undefined;
}

/** Without sources beside it, a "dist" is a library that was copied in, and all that there is of it. */
function bundlerOutputOf(file: string, disk: TracedDisk): string | undefined {
  for (let folder = posix.dirname(file); folder !== posix.dirname(folder); folder = posix.dirname(folder)) {
    if (!BUNDLER_FOLDERS.includes(posix.basename(folder))) continue;
    const hasSibling = (name: string): boolean => disk.kind(posix.join(folder, "..", name)) !== "none";
    if (hasSibling("tsconfig.json") || (hasSibling("package.json") && hasSibling("src"))) return folder;
  }
  return undefined;
}

/** `dist`, `dist/api.d.ts` and a glob that spells "dist" out all name it; `.` and `**` do not. */
function names(pattern: string, folder: string): boolean {
  if (pattern === folder || isInside(pattern, folder)) return true;
  const parts = pattern.split("/");
  const firstWild = parts.findIndex((part) => /[*?{]/.test(part));
  return firstWild >= 0 && parts.slice(firstWild).some((part) => part.split(/[{},]/).includes(posix.basename(folder)));
}

function isInside(path: string, folder: string): boolean {
  return path.startsWith(`${folder}/`);
}
