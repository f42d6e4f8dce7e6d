import { dirname, join } from "node:path";
import { relativePath, resolvePath } from "../../output/paths";
import { PROJECT_VERSION, textOf } from "../../output/unity-project";
import { SOURCE_FILE, type TracedDisk } from "../../disk/traced-disk";
import { foldersUpFrom } from "./load";
import type { Settings } from "./schema";

const SCHEMA = "config.schema.json";
const SKIPPED_FOLDER = /^(?:\..*|node_modules|dist|build|coverage|bin|obj)$/;
const UNITY_DEPTH = 4;
const SOURCE_DEPTH = 12;
const TAG = /@ExportCSharp\b/;

/** Below `cwd`, or else anywhere in its repository, since a server's folder often stands beside the game's. */
export function findUnityProjects(cwd: string, disk: TracedDisk): string[] {
  const below = (top: string): string[] =>
    foldersBelow(top, UNITY_DEPTH, disk).filter((it) => isUnityProject(it, disk));
  const near = below(cwd);
  const root = foldersUpFrom(cwd).find((folder) => isRepositoryRoot(folder, disk));
  return near.length > 0 || root === undefined ? near : below(root);
}

/** The tsconfig that has the tagged files; when they lie in several projects, or in none, the folders. */
export function findSources(cwd: string, disk: TracedDisk): Pick<Settings, "project" | "inputs"> {
  const folders = foldersBelow(cwd, SOURCE_DEPTH, disk);
  const isProject = (folder: string): boolean => disk.kind(join(folder, "tsconfig.json")) === "file";
  const hasTags = (folder: string): boolean => hasTaggedFile(folder, disk);
  const hasSources = (folder: string): boolean => disk.list(folder).files.length > 0;
  const ownersOf = (test: (folder: string) => boolean): (string | undefined)[] => [
    ...new Set(folders.filter(test).map((folder) => foldersUpFrom(folder).find(isProject))),
  ];
  const projects =
    [ownersOf(hasTags), isProject(cwd) ? [cwd] : [], ownersOf(hasSources)].find((it) => it.length > 0) ?? [];
  if (projects.length === 0 || projects.includes(undefined)) return { inputs: ["."] };
  if (projects.length === 1) return { project: relativePath(cwd, join(projects[0]!, "tsconfig.json")) };
  return { inputs: projects.map((folder) => relativePath(cwd, folder!)) };
}

/** Whether a tag stands in or below what the config names. A glob counts as the folder that it starts in. */
export function hasTaggedSources({ project, inputs = [] }: Settings, cwd: string, disk: TracedDisk): boolean {
  const places = project === undefined || inputs.length > 0 ? inputs.filter((it) => !it.startsWith("!")) : [project];
  return places.some((place) => {
    const path = resolvePath(cwd, place);
    if (SOURCE_FILE.test(path) && disk.kind(path) === "file") return TAG.test(textOf(disk, path) ?? "");
    const top = foldersUpFrom(path).find((folder) => disk.kind(folder) === "folder")!;
    return foldersBelow(top, SOURCE_DEPTH, disk).some((folder) => hasTaggedFile(folder, disk));
  });
}

/** Through `node_modules` where possible: pnpm's real folders have the version in their names. */
export function findSchema(cwd: string, disk: TracedDisk): string {
  const inModules = (folder: string): string => join(folder, "node_modules", "export-csharp", "dist", SCHEMA);
  const installed = foldersUpFrom(cwd).find((folder) => disk.kind(inModules(folder)) === "file");
  return relativePath(cwd, inModules(installed ?? cwd)).replace(/^(?!\.)/, "./");
}

function hasTaggedFile(folder: string, disk: TracedDisk): boolean {
  return disk.list(folder).files.some((name) => TAG.test(textOf(disk, join(folder, name)) ?? ""));
}

function foldersBelow(folder: string, depth: number, disk: TracedDisk): string[] {
  if (depth === 0 || isUnityProject(folder, disk)) return [folder];
  const children = disk
    .list(folder)
    .folders.filter((name) => !SKIPPED_FOLDER.test(name))
    .map((name) => join(folder, name))
    // A link may lead back up.
    .filter((child) => dirname(disk.realPath(child)) === disk.realPath(folder));
  return [folder, ...children.flatMap((child) => foldersBelow(child, depth - 1, disk))];
}

function isUnityProject(folder: string, disk: TracedDisk): boolean {
  return disk.kind(join(folder, PROJECT_VERSION)) === "file";
}

function isRepositoryRoot(folder: string, disk: TracedDisk): boolean {
  return (
    [".git", "pnpm-workspace.yaml"].some((name) => disk.kind(join(folder, name)) !== "none") ||
    /"workspaces"\s*:/.test(textOf(disk, join(folder, "package.json")) ?? "")
  );
}
