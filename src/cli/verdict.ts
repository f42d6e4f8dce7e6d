import { CATALOGUE, type Diagnostic, hasErrors, sortDiagnostics } from "../model/diagnostics";
import { isAccepted, judged, sourceOfEntry } from "../model/diagnostics/acceptance";
import type { Run } from "./builder";
import type { CheckedEntry } from "./config/accepted";

/** What the problems of a build come to, under `strict` and `acceptedWarnings`. */
export interface Verdict {
  diagnostics: Diagnostic[];
  /** The warnings that the config accepts. */
  accepted: Diagnostic[];
}

export function verdictOf(runs: readonly Run[], check = false): Verdict {
  // No run dares remove such a file, but a folder that has one is not up to date.
  const underCheck = (problem: Diagnostic): Diagnostic =>
    check && problem.code === CATALOGUE.unlistedGeneratedFile.code ? { ...problem, severity: "error" } : problem;
  const accepted = runs.flatMap((run) => problemsOf(run).filter((it) => isAccepted(it, run.job.warnings)));
  const open = runs.flatMap((run) => judged(problemsOf(run), run.job.warnings).map(underCheck));
  return {
    diagnostics: sortDiagnostics([...open, ...unusedEntriesOf(runs)]),
    accepted: sortDiagnostics(accepted),
  };
}

function problemsOf({ job, result }: Run): Diagnostic[] {
  return [...result.diagnostics, ...job.problems, ...result.outputs.flatMap(({ diagnostics }) => diagnostics)];
}

/** An error ends a run before it has met all of its warnings. */
function unusedEntriesOf(runs: readonly Run[]): Diagnostic[] {
  if (runs.some((run) => hasErrors(problemsOf(run)))) return [];
  const hasSeenOutputs = runs.every(({ result }) => result.outputs.length > 0);
  const given = new Map(runs.map((run) => [run.job.index, new Set(problemsOf(run).map(({ acceptAs }) => acceptAs))]));
  const isUnused = ({ entry, sharedBy }: CheckedEntry): boolean =>
    (hasSeenOutputs || sourceOfEntry(entry) !== "output") && !sharedBy.some((index) => given.get(index)?.has(entry));
  return runs.flatMap(({ job }) => {
    const warnings = job.checkedEntries.filter(isUnused).map(({ ifUnused }) => ifUnused);
    return judged(warnings, job.warnings);
  });
}
