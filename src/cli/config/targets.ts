import { dirname, isAbsolute, posix } from "node:path";
import { diagnose } from "../../model/diagnostics";
import { EDITIONS } from "../../model/editions";
import type { WalkOptions } from "../../model/options";
import { nearestSpelling } from "../../model/spelling";
import { relativePath } from "../../output/paths";
import { toPosix, type TracedDisk } from "../../disk/traced-disk";
import { UsageError } from "../exit-codes";
import type { Flags } from "../flags";
import { type ConfigFile, findConfig, loadConfig } from "./load";
import { type Config, type Settings, SETTINGS } from "./schema";
import { expectationOf, fits } from "./validate";

/** One target of the config with the flags laid over it, or the flags alone. */
export interface Target extends Settings {
  name?: string;
  /** Its place in `targets`, if the config has that list. */
  index?: number;
  /** The config's folder, or else the working folder. Paths are relative to it, so a run's start changes no output. */
  cwd: string;
}

/** The config with the flags laid over it. The flags that say where to write are left to the command. */
export interface Setup {
  file?: ConfigFile;
  all: Target[];
  /** Those that `--target` picks. */
  selected: Target[];
}

export function loadSetup(flags: Flags, disk: TracedDisk): Setup {
  const path = findConfig(flags.config, disk);
  const file = path === undefined ? undefined : loadConfig(path, disk);
  const { targets, ...shared }: Config = file?.config ?? {};
  const cwd = path === undefined ? process.cwd() : dirname(path);
  const overriding = settingsOf(flags, relativePath(cwd, process.cwd()));
  const own = targets?.map((target, index) => ({ ...target, index })) ?? [{}];
  const all = own.map((target): Target => ({ ...shared, ...target, ...overriding, cwd }));
  return { file, all, selected: selected(all, flags.target) };
}

export function walkOptionsOf(target: Target): WalkOptions {
  const { cwd, inputs, project, all, types, overrides, wrappers, keepUnknownKeys, shareShapes, api } = target;
  return {
    cwd,
    edition: target.edition ?? 1,
    inputs: inputs?.map(toPosix),
    project: project && toPosix(project),
    all,
    servers: target.servers,
    types,
    overrides,
    wrappers,
    keepUnknownKeys,
    shareShapes,
    api,
    channels: target.channels,
    learned: target.learned && toPosix(target.learned),
  };
}

/** Holds a flag to the rule of the config's key. */
export function checkedFlag(flag: string, key: keyof Settings, value?: string): string | undefined {
  if (value === undefined || fits({ type: "string", value }, SETTINGS[key])) return value;
  throw new UsageError([diagnose("badFlags", { reason: `--${flag} must be ${expectationOf(SETTINGS[key])}` })]);
}

function settingsOf(flags: Flags, workingFolder: string): Settings {
  const rebased = (path: string): string =>
    workingFolder === "." || isAbsolute(toPosix(path)) ? path : posix.join(workingFolder, toPosix(path));
  const rebasedInput = (input: string): string =>
    input.startsWith("!") ? `!${rebased(input.slice(1))}` : rebased(input);
  const settings: Settings = {
    edition: EDITIONS.find((edition) => String(edition) === flags.edition),
    inputs: flags.inputs?.length ? flags.inputs.map(rebasedInput) : undefined,
    project: flags.project && rebased(flags.project),
    all: flags.all,
    types: flags.types,
    shareShapes: flags["share-shapes"],
    strict: flags.strict,
    namespace: checkedFlag("namespace", "namespace", flags.namespace),
    naming: flags.naming,
    templates: flags.templates && rebased(flags.templates),
    tsOut: flags["ts-out"] && rebased(flags["ts-out"]),
    packageName: checkedFlag("package-name", "packageName", flags["package-name"]),
    assets: flags.assets,
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

function selected<T extends { name?: string }>(targets: T[], names?: string[]): T[] {
  if (names === undefined) return targets;
  const known = targets.flatMap(({ name }) => name ?? []);
  const problems = names
    .filter((name) => !known.includes(name))
    .map((name) => {
      const reason = `There is no target "${name}"; the config names ${known.join(", ") || "none"}`;
      return diagnose("badFlags", { reason, meant: nearestSpelling(name, known) });
    });
  if (problems.length > 0) throw new UsageError(problems);
  return targets.filter(({ name }) => name !== undefined && names.includes(name));
}
