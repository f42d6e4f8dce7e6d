import { diagnose } from "../../model/diagnostics";
import { TracedDisk } from "../../disk/traced-disk";
import { Builder } from "../builder";
import { ResultCache } from "../cache/results";
import { type Destinations, planJobs } from "../config/jobs";
import { type ExitCode, UsageError } from "../exit-codes";
import { BUILD_FLAGS, type Flags, INPUT_FLAGS, OUT_FLAG } from "../flags";
import { reportOf } from "../summary";
import type { Terminal } from "../terminal";
import { watch } from "../watch";
import type { Command } from "./command";

export const generateCommand: Command = {
  name: "generate",
  description: "Write C# for the types tagged @ExportCSharp",
  takesInputs: true,
  flags: { ...INPUT_FLAGS, out: OUT_FLAG, ...BUILD_FLAGS },
  examples: [
    ["$0 src --out Generated --namespace Game.Shared", "Export the tagged types under src"],
    ["$0 api.d.ts --all --out Generated", "Export a file that you cannot tag"],
    ["$0 --check", "Fail if any output of the config is stale"],
  ],
  run: (flags, terminal) => build(flags, terminal, "all"),
};

export const syncCommand: Command = {
  name: "sync",
  description: "Write the C# into a Unity project, as a package",
  takesInputs: true,
  flags: { ...INPUT_FLAGS, ...BUILD_FLAGS },
  examples: [
    ["$0 sync --unity ../game", "Write ../game/Packages/com.game.shared"],
    ["$0 sync --watch", "Keep the config's Unity project up to date"],
  ],
  run: (flags, terminal) => build(flags, terminal, "unity"),
};

async function build(flags: Flags, terminal: Terminal, destinations: Destinations): Promise<ExitCode> {
  if (flags.watch && flags.check) {
    throw new UsageError([diagnose("badFlags", { reason: "--check and --watch exclude each other" })]);
  }
  if (flags.watch) return watch(flags, terminal, destinations);
  const jobs = planJobs(flags, destinations, new TracedDisk());
  const cache = flags.cache === false ? undefined : new ResultCache();
  const builder = new Builder(terminal, { check: flags.check, cache });
  return terminal.report(reportOf(await builder.build(jobs), performance.now()));
}
