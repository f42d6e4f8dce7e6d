import { join } from "node:path";
import { diagnose } from "../../model/diagnostics";
import { displayPath, relativePath, resolvePath } from "../../output/paths";
import { writeFile } from "../../output/single-file";
import { checkUnityProject } from "../../output/unity-project";
import { TracedDisk } from "../../disk/traced-disk";
import { findSchema, findSources, findUnityProjects } from "../config/discover";
import { type Config, CONFIG_NAME, CONFIG_VERSION, DEFAULT_NAMESPACE } from "../config/schema";
import { checkedFlag } from "../config/targets";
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
  const unity = portable(unityProjectOf(flags, disk));
  const config: Config = {
    $schema: findSchema(cwd, disk),
    version: CONFIG_VERSION,
    ...((given.project ?? given.inputs) ? given : findSources(cwd, disk)),
    namespace: checkedFlag("namespace", "namespace", flags.namespace) ?? DEFAULT_NAMESPACE,
    unity,
    out: portable(flags.out) ?? (unity === undefined ? FALLBACK_OUT : undefined),
  };
  const content = `${JSON.stringify(config, undefined, 2)}\n`;
  const { diagnostics } = writeFile({ path, content, mayReplace: () => true });
  if (diagnostics.length > 0) return terminal.report({ exitCode: exitCodeOf(diagnostics), diagnostics });

  const lines = [
    `Wrote ${CONFIG_NAME}:`,
    `  TypeScript  ${config.inputs?.join(", ") ?? config.project}`,
    `  Namespace   ${config.namespace}`,
    ...(unity === undefined ? [] : [`  Unity       ${unity}`]),
    ...(config.out === undefined ? [] : [`  Folder      ${config.out}`]),
    ...((unity ?? flags.out) === undefined
      ? ['No Unity project was found. When there is one, set "unity" to its folder.']
      : []),
    `Tag a type with /** @ExportCSharp */, then run: npx export-csharp${unity === undefined ? "" : " sync"}`,
  ];
  return terminal.report({ exitCode: 0, diagnostics, lines: () => lines, json: { path: CONFIG_NAME, config } });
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
