import { posix } from "node:path";
import picomatch from "picomatch";
import { ts } from "ts-morph";
import { SCRIPT_FILE, SOURCE_FILE, toPosix, type TracedDisk } from "../../disk/traced-disk";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import type { WalkOptions } from "../../model/options";
import { compareText } from "../../model/type-refs";
import { isUnnamedBuildOutput } from "./build-output";
import { allowsJs, type Projects, type TsProject } from "./projects";
import type { Sources } from "./sources";

export interface Inputs {
  /** Absolute and sorted. */
  files: string[];
  /** The files that were named one by one. What they re-export counts as theirs. */
  named: Set<string>;
  /** The tsconfig in charge, and those that it references. */
  projects: TsProject[];
  problems: Diagnostic[];
}

export function findInputs(options: WalkOptions, projects: Projects, sources: Sources): Inputs {
  const { disk, cwd } = sources;
  const absolute = (path: string): string => sources.absolute(toPosix(path));
  const problems: Diagnostic[] = [];
  const given = options.inputs ?? [];
  const exclusions = given
    .filter((input) => input.startsWith("!"))
    .map((input) => splitGlob(disk, absolute(input.slice(1))));
  const configs = given.filter((input) => input.endsWith(".json") && !input.startsWith("!"));
  const patterns = given.filter((input) => !input.startsWith("!") && !input.endsWith(".json"));
  const filesFromProjects = patterns.length === 0 || configs.length > 0;
  if (options.project !== undefined) configs.push(options.project);

  const chosen = configs.map((path) => ({ where: path, project: projects.at(absolute(path)) }));
  if (configs.length === 0) chosen.push({ where: "the working folder or above it", project: projects.nearest(cwd) });
  const inCharge = [...new Set(chosen.flatMap(({ project }) => (project ? projects.withReferences(project) : [])))];
  if (filesFromProjects || configs.length > 0) {
    for (const { where, project } of chosen) if (!project) problems.push(diagnose("noProject", { where }));
    for (const project of inCharge) problems.push(...projectProblems(project, projects, sources));
  }

  const files = new Set(filesFromProjects ? inCharge.flatMap((project) => project.listFiles()) : []);
  const named = new Set<string>();
  // Only the tsconfig can tell JavaScript that is source from that which is built.
  const allowJs = inCharge.filter(({ options }) => allowsJs(options));
  const scripts = new Set(allowJs.flatMap((project) => project.listFiles()).filter((file) => SCRIPT_FILE.test(file)));
  const isSource = (file: string): boolean => SOURCE_FILE.test(file) || scripts.has(file);
  for (const input of patterns) {
    const path = absolute(input);
    const isFile = disk.kind(path) === "file";
    const glob = splitGlob(disk, path);
    const matches = isFile
      ? [path].filter(isSource)
      : [...filesUnder(disk, glob), ...[...scripts].filter(glob.matches)];
    if (matches.length === 0) problems.push(diagnose("inputNotFound", { input }));
    if (isFile) named.add(path);
    for (const match of matches) files.add(match);
  }
  const naming = [...patterns.map(absolute), ...(filesFromProjects ? inCharge.flatMap((it) => it.patterns) : [])];
  const isWanted = (file: string): boolean =>
    isSource(file) &&
    !exclusions.some((glob) => glob.matches(file)) &&
    !isUnnamedBuildOutput(file, naming, projects, disk) &&
    (named.has(file) || !files.has(projects.sourceOfOutput(file) ?? ""));
  const wanted = new Set([...files].filter(isWanted));
  if (options.learned !== undefined) {
    const path = absolute(options.learned);
    if (disk.kind(path) !== "file") problems.push(diagnose("inputNotFound", { input: options.learned }));
    wanted.add(path);
    named.add(path);
  }
  return { files: [...wanted].sort(compareText), named, projects: inCharge, problems };
}

function projectProblems(project: TsProject, projects: Projects, sources: Sources): Diagnostic[] {
  const start = { file: sources.relative(project.path), line: 1, column: 1 };
  const missing = project.references.filter((path) => !projects.at(path));
  return [
    ...missing.map((path) => diagnose("noProject", { where: sources.relative(path) }, start)),
    ...project.errors.map(({ file, start: at, messageText }) => {
      const reason = ts.flattenDiagnosticMessageText(messageText, " ");
      return diagnose("badProject", { reason }, file ? sources.locateAt(file, at ?? 0) : start);
    }),
  ];
}

interface Glob {
  folder: string;
  matches: (file: string) => boolean;
}

/** The part that exists on disk is taken as it is, so that brackets in a folder's name are no pattern. */
function splitGlob(disk: TracedDisk, path: string): Glob {
  let folder = path;
  while (disk.kind(folder) !== "folder" && posix.dirname(folder) !== folder) folder = posix.dirname(folder);
  const pattern = posix.relative(folder, path);
  const isMatch = pattern === "" ? (): boolean => true : picomatch([pattern, `${pattern}/**`], { dot: true });
  const prefix = folder.endsWith("/") ? folder : `${folder}/`;
  const canMatch = pattern === "" || picomatch.scan(pattern).isGlob;
  return {
    folder: canMatch ? folder : path,
    matches: (file) => file === path || (file.startsWith(prefix) && isMatch(file.slice(prefix.length))),
  };
}

function filesUnder(disk: TracedDisk, { folder, matches }: Glob): string[] {
  const found: string[] = [];
  const pending = [folder];
  const visited = new Set<string>();
  for (const current of pending) {
    // A link may lead back to a folder above it.
    const realPath = disk.realPath(current);
    if (visited.has(realPath)) continue;
    visited.add(realPath);
    const { files, folders } = disk.list(current);
    for (const name of files) found.push(posix.join(current, name));
    for (const name of folders) {
      if (name !== "node_modules" && !name.startsWith(".")) pending.push(posix.join(current, name));
    }
  }
  return found.filter(matches);
}
