import { join } from "node:path";
import { CATALOGUE, diagnose, type Diagnostic } from "../../model/diagnostics";
import { NEWEST_EDITION } from "../../model/editions";
import type { Tally } from "../../model/tally";
import { displayPath, relativePath, resolvePath } from "../../output/paths";
import { writeFile } from "../../output/single-file";
import { ClashFinder } from "../../output/unity-clashes";
import { checkUnityProject } from "../../output/unity-project";
import { TracedDisk } from "../../disk/traced-disk";
import { findTypesLikeNamespace } from "../../output/unity-scripts";
import { Builder } from "../builder";
import { findSchema, findSources, findUnityProjects, hasTaggedSources } from "../config/discover";
import { formatConfig } from "../config/edit";
import { loadConfig } from "../config/load";
import { type Config, type Settings, CONFIG_NAME, CONFIG_VERSION, DEFAULT_NAMESPACE } from "../config/schema";
import { checkedFlag } from "../config/targets";
import { loadEngine } from "../engine";
import { type ExitCode, exitCodeOf, UsageError } from "../exit-codes";
import { jsonOfFixes, settingLine } from "../fix/report";
import { fixConfig } from "../fix/rounds";
import { DESTINATION_FLAGS, type Flags, GROUP, INPUT_FLAGS, OUT_FLAG, switchFlag } from "../flags";
import { contentsOf } from "../summary";
import { plural, type Terminal } from "../terminal";
import type { Command } from "./command";

const FALLBACK_OUT = "Generated";

export const initCommand: Command<{ force?: boolean }> = {
  name: "init",
  description: `Find the TypeScript, its servers and the Unity project, and write ${CONFIG_NAME}`,
  takesInputs: true,
  flags: {
    project: { ...INPUT_FLAGS.project, describe: "The tsconfig, or its folder" },
    out: OUT_FLAG,
    ...DESTINATION_FLAGS,
    force: switchFlag(GROUP.run, "Replace an existing config"),
  },
  examples: [["$0 init --namespace Acme.Shared", "Write a config in the current folder"]],
  run: init,
};

async function init(flags: Flags & { force?: boolean }, terminal: Terminal): Promise<ExitCode> {
  const cwd = process.cwd();
  const path = join(cwd, CONFIG_NAME);
  const disk = new TracedDisk();
  if (!flags.force && disk.kind(path) !== "none")
    throw new UsageError([diagnose("configExists", { path: CONFIG_NAME })]);

  const { config: proposed, warnings } = proposedConfig(flags, disk);
  const write = (config: Config): Diagnostic[] =>
    writeFile({ path, content: formatConfig(config), mayReplace: () => true }).diagnostics;
  const failures = write(proposed);
  if (failures.length > 0) return terminal.report({ exitCode: exitCodeOf(failures), diagnostics: failures });

  const fixes = await fixConfig({ config: path }, "all", new Builder(terminal, { keepsSessions: true }));
  const { diagnostics, tally } = fixes.runs[0]!.result;
  const isEmpty = diagnostics.some(({ code }) => code === CATALOGUE.nothingToExport.code);
  if (isEmpty && proposed.servers) write({ ...proposed, servers: undefined });

  const { config } = loadConfig(path, new TracedDisk());
  const errors = diagnostics.filter(
    ({ severity, code }) => severity === "error" && code !== CATALOGUE.nothingToExport.code,
  );
  const unread = unreadServersOf(proposed, diagnostics);
  const lines = [
    `Wrote ${CONFIG_NAME}:`,
    ...configLines(config, tally),
    ...(fixes.added.length > 0 ? ["With the settings that warnings dictated:", ...fixes.added.map(settingLine)] : []),
    ...((config.unity ?? flags.out) === undefined
      ? ['No Unity project was found. When there is one, set "unity" to its folder.']
      : []),
    nextStep(config, errors.length, isEmpty),
  ];
  return terminal.report({
    exitCode: 0,
    // They do not keep the config from being written.
    diagnostics: [...warnings, ...unread, ...errors].map((problem) => ({ ...problem, severity: "warning" })),
    lines: () => lines,
    json: { path: CONFIG_NAME, config, fixed: jsonOfFixes(fixes) },
    hasFixed: true,
  });
}

/** A project with tags has not been searched for servers yet. */
function unreadServersOf({ project, inputs, servers }: Config, found: Diagnostic[]): Diagnostic[] {
  const problems = servers ? found : loadEngine().generator.readModel({ project, inputs, servers: true }).diagnostics;
  return problems.filter(({ code }) => code === CATALOGUE.serverUnread.code);
}

/** Without tags, it asks for the servers, which there may not be. */
function proposedConfig(flags: Flags, disk: TracedDisk): { config: Config; warnings: Diagnostic[] } {
  const cwd = process.cwd();
  const portable = (it?: string): string | undefined => it && relativePath(cwd, resolvePath(cwd, it));
  const given = {
    project: portable(flags.project),
    inputs: flags.inputs?.length ? flags.inputs.map((it) => portable(it)!) : undefined,
  };
  const namespace = checkedFlag("namespace", "namespace", flags.namespace) ?? DEFAULT_NAMESPACE;
  const unityProject = unityProjectOf(flags, disk);
  const unity = portable(unityProject);
  const fit = unityProject === undefined ? undefined : fitInto(unityProject, namespace, disk);
  const sources = (given.project ?? given.inputs) ? given : findSources(cwd, disk);
  const api = loadEngine().generator.readApiSettings({ cwd, ...sources });
  const config: Config = {
    $schema: findSchema(cwd, disk),
    version: CONFIG_VERSION,
    edition: NEWEST_EDITION,
    ...sources,
    servers: hasTaggedSources(sources, cwd, disk) ? undefined : true,
    namespace,
    shareShapes: true,
    ...(Object.keys(api).length > 0 && { api }),
    unity,
    ...fit?.settings,
    out: portable(flags.out) ?? (unity === undefined ? FALLBACK_OUT : undefined),
  };
  return { config, warnings: fit?.warnings ?? [] };
}

function configLines(config: Config, tally: Tally): string[] {
  const rows = {
    TypeScript: config.inputs?.join(", ") ?? config.project,
    Exports: config.servers && `every app, controller and socket: ${contentsOf(tally)}`,
    Namespace: config.namespace,
    Server: config.api && JSON.stringify(config.api),
    Unity: config.unity,
    Package: config.packageName,
    Assembly: config.assemblyName,
    Folder: config.out,
  };
  return Object.entries(rows).flatMap(([label, text]) => (text ? [`  ${label.padEnd(12)}${text}`] : []));
}

function nextStep({ unity }: Config, errorCount: number, isEmpty: boolean): string {
  const command = `npx export-csharp${unity === undefined ? "" : " sync"}`;
  if (errorCount > 0) return `Correct the ${plural(errorCount, "problem")} that would stop it, then run: ${command}`;
  return isEmpty ? `Tag a type with /** @ExportCSharp */, then run: ${command}` : `Now run: ${command}`;
}

/** The settings that avoid clashes with what the game has. What they cannot avoid does not keep the config from being written. */
function fitInto(project: string, namespace: string, disk: TracedDisk): { settings: Settings; warnings: Diagnostic[] } {
  const clashes = new ClashFinder(disk);
  const settings = clashes.remediesFor({ project, namespace });
  // No other command looks for these, so there is nothing to accept.
  const namesakes = findTypesLikeNamespace(project, namespace, disk).map((it) => ({ ...it, acceptAs: undefined }));
  return { settings, warnings: [...clashes.problemsOf({ project, namespace, ...settings }), ...namesakes] };
}

function unityProjectOf(flags: Flags, disk: TracedDisk): string | undefined {
  if (flags.unity === undefined && flags.out !== undefined) return undefined;
  const cwd = process.cwd();
  const found = flags.unity === undefined ? findUnityProjects(cwd, disk) : [resolvePath(cwd, flags.unity)];
  if (found.length > 1) throw new UsageError([diagnose("severalUnityProjects", { folders: found.map(displayPath) })]);
  const problems = found.flatMap((project) => checkUnityProject(project, disk));
  if (problems.length > 0) throw new UsageError(problems);
  return found[0];
}
