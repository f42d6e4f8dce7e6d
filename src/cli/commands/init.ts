import { join } from "node:path";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import { NEWEST_EDITION } from "../../model/editions";
import { displayPath, relativePath, resolvePath } from "../../output/paths";
import { writeFile } from "../../output/single-file";
import { ClashFinder } from "../../output/unity-clashes";
import { checkUnityProject } from "../../output/unity-project";
import { TracedDisk } from "../../disk/traced-disk";
import { findTypesLikeNamespace } from "../../output/unity-scripts";
import { findSchema, findSources, findUnityProjects, hasTaggedSources } from "../config/discover";
import { type Config, type Settings, CONFIG_NAME, CONFIG_VERSION, DEFAULT_NAMESPACE } from "../config/schema";
import { checkedFlag } from "../config/targets";
import { loadEngine } from "../engine";
import { type ExitCode, exitCodeOf, UsageError } from "../exit-codes";
import { DESTINATION_FLAGS, type Flags, GROUP, INPUT_FLAGS, OUT_FLAG, switchFlag } from "../flags";
import type { Terminal } from "../terminal";
import type { Command } from "./command";

const FALLBACK_OUT = "Generated";

export const initCommand: Command<{ force?: boolean }> = {
  name: "init",
  description: `Find the TypeScript and the Unity project, and write ${CONFIG_NAME}`,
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

function init(flags: Flags & { force?: boolean }, terminal: Terminal): ExitCode {
  const cwd = process.cwd();
  const path = join(cwd, CONFIG_NAME);
  const disk = new TracedDisk();
  if (!flags.force && disk.kind(path) !== "none")
    throw new UsageError([diagnose("configExists", { path: CONFIG_NAME })]);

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
    namespace,
    shareShapes: true,
    ...(Object.keys(api).length > 0 && { api }),
    unity,
    ...fit?.settings,
    out: portable(flags.out) ?? (unity === undefined ? FALLBACK_OUT : undefined),
  };
  const content = `${JSON.stringify(config, undefined, 2)}\n`;
  const { diagnostics } = writeFile({ path, content, mayReplace: () => true });
  if (diagnostics.length > 0) return terminal.report({ exitCode: exitCodeOf(diagnostics), diagnostics });

  const command = `npx export-csharp${unity === undefined ? "" : " sync"}`;
  const lines = [
    `Wrote ${CONFIG_NAME}:`,
    `  TypeScript  ${config.inputs?.join(", ") ?? config.project}`,
    `  Namespace   ${config.namespace}`,
    ...(config.api === undefined ? [] : [`  Server      ${JSON.stringify(config.api)}`]),
    ...(unity === undefined ? [] : [`  Unity       ${unity}`]),
    ...(config.packageName === undefined ? [] : [`  Package     ${config.packageName}`]),
    ...(config.assemblyName === undefined ? [] : [`  Assembly    ${config.assemblyName}`]),
    ...(config.out === undefined ? [] : [`  Folder      ${config.out}`]),
    ...((unity ?? flags.out) === undefined
      ? ['No Unity project was found. When there is one, set "unity" to its folder.']
      : []),
    hasTaggedSources(config, cwd, disk)
      ? `Now run: ${command}`
      : `Tag a type with /** @ExportCSharp */, then run: ${command}`,
  ];
  return terminal.report({
    exitCode: 0,
    diagnostics: fit?.warnings ?? [],
    lines: () => lines,
    json: { path: CONFIG_NAME, config },
  });
}

/** The settings that avoid clashes with what the game has. What they cannot avoid does not keep the config from being written. */
function fitInto(project: string, namespace: string, disk: TracedDisk): { settings: Settings; warnings: Diagnostic[] } {
  const clashes = new ClashFinder(disk);
  const settings = clashes.remediesFor({ project, namespace });
  const problems = [
    ...clashes.problemsOf({ project, namespace, ...settings }),
    ...findTypesLikeNamespace(project, namespace, disk),
  ];
  return { settings, warnings: problems.map((problem) => ({ ...problem, severity: "warning" })) };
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
