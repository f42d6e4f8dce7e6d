import { basename, join } from "node:path";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import type { WarningOptions } from "../../model/diagnostics/acceptance";
import type { MapOptions, WalkOptions } from "../../model/options";
import { displayPath, foldCase, resolvePath } from "../../output/paths";
import { ClashFinder } from "../../output/unity-clashes";
import { assemblyNameOf, checkUnityProject, unityFolderOf, type UnityTarget } from "../../output/unity-project";
import { toPosix, type TracedDisk } from "../../disk/traced-disk";
import { UsageError } from "../exit-codes";
import type { Flags } from "../flags";
import { checkedEntriesOf, type CheckedEntry } from "./accepted";
import { DEFAULT_NAMESPACE, type Settings } from "./schema";
import { type Setup, type Target, walkOptionsOf } from "./targets";

/** `sync` leaves plain folders alone. */
export type Destinations = "all" | "unity";

/** One generation and the places that it goes to. */
export interface Job {
  options: WalkOptions & MapOptions & Pick<Target, "cwd" | "templates" | "extraTemplates" | "tsOut">;
  /** This path and the next are absolute. */
  helpers?: string;
  out?: string;
  unity?: UnityTarget;
  /** What is in the way in the Unity project. */
  problems: Diagnostic[];
  /** The target's. */
  index?: number;
  warnings: WarningOptions;
  checkedEntries: CheckedEntry[];
}

/** Throws a `UsageError` with all that is wrong in the flags, the config and the Unity projects. */
export function planJobs(setup: Setup, flags: Flags, destinations: Destinations, disk: TracedDisk): Job[] {
  let targets = redirected(setup.selected, flags);
  if (destinations === "unity") {
    targets = targets.filter(({ unity }) => unity !== undefined).map((target) => ({ ...target, out: undefined }));
    if (targets.length === 0) throw new UsageError([diagnose("noUnityProject", {})]);
  }
  const clashes = new ClashFinder(disk);
  const jobs = targets.map((target) => jobOf(target, clashes, checkedEntriesOf(target, targets, setup)));
  const projects = new Set(jobs.flatMap(({ unity }) => unity?.project ?? []));
  const problems = [
    ...targets
      .filter(({ out, unity, tsOut }) => (out ?? unity ?? tsOut) === undefined)
      .map(({ name }) => diagnose("noDestination", { target: name ? `the target "${name}"` : "the C#" })),
    ...[...projects].flatMap((project) => checkUnityProject(project, disk)),
    ...findSharedPlaces(jobs),
  ];
  if ((flags.assets || flags["package-name"]) && projects.size === 0) {
    problems.push(diagnose("badFlags", { reason: "--assets and --package-name need a Unity project" }));
  }
  if (problems.length === 0) problems.push(...findSharedAssemblies(jobs));
  if (problems.length > 0) throw new UsageError(problems);
  return jobs;
}

/** A run that names a place writes there alone: the targets that have such a place, or else all, go there. */
function redirected(targets: Target[], flags: Flags): Target[] {
  const keys = (["out", "unity"] as const).filter((key) => flags[key] !== undefined);
  if (keys.length === 0) return targets;
  const places: Settings = { out: undefined, unity: undefined };
  for (const key of keys) places[key] = resolvePath(process.cwd(), flags[key]!);
  const matching = targets.filter((target) => keys.some((key) => target[key] !== undefined));
  return (matching.length > 0 ? matching : targets).map((target) => ({ ...target, ...places }));
}

function jobOf(target: Target, clashes: ClashFinder, checkedEntries: CheckedEntry[]): Job {
  const { cwd, namespace = DEFAULT_NAMESPACE, naming, strict, acceptedWarnings } = target;
  const { packageName, assemblyName, assets, assemblyReferences } = target;
  const absolute = (path?: string): string | undefined => path && resolvePath(cwd, path);
  const project = absolute(target.unity);
  const unity =
    project === undefined ? undefined : { project, namespace, packageName, assemblyName, assets, assemblyReferences };
  return {
    options: {
      ...walkOptionsOf(target),
      cwd,
      namespace,
      naming,
      tsOut: target.tsOut && toPosix(target.tsOut),
      templates: target.templates && toPosix(target.templates),
      extraTemplates: target.extraTemplates?.map((extra) => ({ ...extra, template: toPosix(extra.template) })),
    },
    helpers: absolute(target.helpers),
    out: absolute(target.out),
    unity,
    problems: unity ? clashes.problemsOf(unity) : [],
    index: target.index,
    warnings: { strict, acceptedWarnings },
    checkedEntries,
  };
}

function findSharedPlaces(jobs: Job[]): Diagnostic[] {
  const folders = jobs.flatMap(({ out, unity }) => [out, unity && unityFolderOf(unity)]);
  // Targets of one model make the same decoders, so they may share a "tsOut".
  const decoders = new Map(
    jobs.map(({ options }) => [
      JSON.stringify([walkOptionsOf(options), options.tsOut]),
      options.tsOut && resolvePath(options.cwd, options.tsOut),
    ]),
  );
  return [...repeatedIn(folders), ...repeatedIn([...decoders.values()])].map((place) =>
    diagnose("sharedFolder", { folder: displayPath(place) }),
  );
}

function findSharedAssemblies(jobs: Job[]): Diagnostic[] {
  const assemblies = jobs.map(({ unity }) => unity && join(unity.project, assemblyNameOf(unity)));
  return repeatedIn(assemblies).map((assembly) => diagnose("sharedAssembly", { name: basename(assembly) }));
}

function repeatedIn(places: (string | undefined)[]): string[] {
  const named = places.filter((place) => place !== undefined);
  return named.filter((place, index) => named.findIndex((other) => foldCase(other) === foldCase(place)) < index);
}
