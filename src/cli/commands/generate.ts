import { diagnose } from "../../model/diagnostics";
import { TracedDisk } from "../../disk/traced-disk";
import { Builder } from "../builder";
import { ResultCache } from "../cache/results";
import { type Destinations, planJobs } from "../config/jobs";
import { loadSetup } from "../config/targets";
import { type ExitCode, UsageError } from "../exit-codes";
import { withFixes } from "../fix/report";
import { fixConfig } from "../fix/rounds";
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
  refuseRivalFlags(flags);
  if (flags.watch) return watch(flags, terminal, destinations);
  const cache = flags.cache === false ? undefined : new ResultCache();
  const builder = new Builder(terminal, { check: flags.check, cache, keepsSessions: flags.fix });
  if (flags.fix) {
    const fixes = await fixConfig(flags, destinations, builder);
    const report = reportOf(builder.finish(fixes.runs), performance.now(), {
      hasWrittenConfig: fixes.added.length > 0,
    });
    return terminal.report(withFixes(report, fixes));
  }
  const disk = new TracedDisk();
  const jobs = planJobs(loadSetup(flags, disk), flags, destinations, disk);
  return terminal.report(reportOf(await builder.build(jobs), performance.now()));
}

function refuseRivalFlags({ check, watch, fix, config }: Flags): void {
  const rivals = {
    "--check and --watch": check && watch,
    "--fix and --check": fix && check,
    "--fix and --watch": fix && watch,
    "--fix and --no-config": fix && config === false,
  };
  const [pair] = Object.entries(rivals).find(([, areGiven]) => areGiven) ?? [];
  if (pair) throw new UsageError([diagnose("badFlags", { reason: `${pair} exclude each other` })]);
}
