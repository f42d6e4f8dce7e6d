import type { Break, SnapshotFile } from "../../compat";
import type { Model } from "../../model/declarations";
import { diagnose, type Diagnostic, hasErrors } from "../../model/diagnostics";
import { isAccepted, judged, unusedEntries } from "../../model/diagnostics/acceptance";
import type { Edition } from "../../model/editions";
import { decodeText } from "../../model/text-encoding";
import { isMissing, reasonOf } from "../../output/failures";
import { displayPath, resolvePath } from "../../output/paths";
import { TracedDisk } from "../../disk/traced-disk";
import { walkOptionsOf } from "../config/targets";
import { type ExitCode, exitCodeOf, UsageError } from "../exit-codes";
import { type Flags, GROUP, INPUT_FLAGS, valueFlag } from "../flags";
import { plural, type Terminal } from "../terminal";
import type { Command } from "./command";
import { loadModel } from "./model";

const MOST_ROUTES_SHOWN = 4;

export const breakingCommand: Command<{ against?: string[] }> = {
  name: "breaking",
  description: "List the changes that would break a shipped build",
  takesInputs: true,
  flags: {
    against: valueFlag(GROUP.input, "The snapshot of a build that is still played; repeat it for each", {
      demandOption: true,
      coerce: (value: unknown) => [value].flat(),
    }),
    ...INPUT_FLAGS,
  },
  examples: [["$0 breaking --against releases/1.3.json --against releases/1.4.json", "Check two live builds"]],
  run: breaking,
};

function breaking(flags: Flags & { against?: string[] }, terminal: Terminal): ExitCode {
  // `--against releases/*.json` reaches us as one value and several inputs.
  const isSnapshotPath = (input: string): boolean => input.endsWith(".json");
  const snapshots = readSnapshots([...flags.against!, ...(flags.inputs ?? []).filter(isSnapshotPath)]);
  const loaded = loadModel({ ...flags, inputs: flags.inputs?.filter((input) => !isSnapshotPath(input)) });
  const { target, generator, model } = loaded;
  if (hasErrors(loaded.diagnostics)) {
    return terminal.report({ exitCode: exitCodeOf(loaded.diagnostics), diagnostics: loaded.diagnostics });
  }

  const readInEdition = (edition: Edition): Model => {
    const read = generator.readModel({ ...walkOptionsOf(target), edition });
    // The source or the overrides may have come to need the configured edition.
    return hasErrors(read.diagnostics) ? model : read.model;
  };
  const report = generator.findBreaks(model, snapshots, target.acceptedBreaks, readInEdition);
  if (hasErrors(report.diagnostics)) throw new UsageError(report.diagnostics);

  const disk = new TracedDisk();
  const located = (it: Break): Break => {
    const isInSnapshot = it.snapshots.includes(it.location.file);
    const path = resolvePath(isInSnapshot ? process.cwd() : target.cwd, it.location.file);
    const bytes = disk.read(path);
    const sourceLine =
      bytes instanceof Error ? undefined : decodeText(bytes).text.split(/\r\n?|\n/)[it.location.line - 1];
    return { ...it, location: { ...it.location, file: displayPath(path) }, sourceLine };
  };
  const breaks = report.breaks.map(located);
  const warnings = report.warnings.filter((it) => !isAccepted(it, target)).map(located);
  const accepted = [...report.accepted, ...report.warnings.filter((it) => isAccepted(it, target))].map(located);
  const unused = unusedEntries(target, "breaking", [...report.diagnostics, ...report.warnings, ...report.accepted]);
  const lesser = judged([...report.diagnostics, ...unused, ...warnings.map(asDiagnostic)], target);
  const diagnostics = [...loaded.diagnostics, ...lesser, ...breaks.map(asDiagnostic)];
  const found = breaks.length === 0 ? "No breaking changes" : plural(breaks.length, "breaking change");
  const passed = accepted.length > 0 ? ` (${accepted.length} accepted in the config)` : "";
  const unsure = warnings.length > 0 ? ` Check ${plural(warnings.length, "change")} that may break.` : "";
  return terminal.report({
    exitCode: exitCodeOf(diagnostics),
    diagnostics,
    lines: () => [`${found} against ${snapshots.map(({ file }) => file).join(", ")}${passed}.${unsure}`],
    json: { breaks, warnings, accepted },
  });
}

function readSnapshots(given: string[]): SnapshotFile[] {
  const disk = new TracedDisk();
  const snapshots: SnapshotFile[] = [];
  const problems: Diagnostic[] = [];
  for (const path of new Set(given.map((it) => resolvePath(process.cwd(), it)))) {
    const file = displayPath(path);
    const bytes = disk.read(path);
    if (!(bytes instanceof Error)) snapshots.push({ file, text: decodeText(bytes).text });
    else
      problems.push(
        diagnose("badSnapshot", { file, reason: isMissing(bytes) ? "there is no such file" : reasonOf(bytes) }),
      );
  }
  if (problems.length > 0) throw new UsageError(problems);
  return snapshots;
}

function asDiagnostic({ id, affects, snapshots, ...diagnostic }: Break): Diagnostic {
  const shown = affects.slice(0, MOST_ROUTES_SHOWN).join(", ");
  const more = affects.length > MOST_ROUTES_SHOWN ? ` and ${affects.length - MOST_ROUTES_SHOWN} more` : "";
  const purpose = diagnostic.severity === "error" ? "To accept the break" : "If it is safe";
  return {
    ...diagnostic,
    // Its id says more than its subject, so that is the way to show.
    acceptAs: undefined,
    message: `${diagnostic.message} Affects ${shown}${more} in ${snapshots.join(", ")}.`,
    fix: `${diagnostic.fix} ${purpose}, add ${JSON.stringify(id)} to "acceptedBreaks" in the config.`,
  };
}
