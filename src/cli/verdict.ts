import { CATALOGUE, type Diagnostic, hasErrors, sortDiagnostics } from "../model/diagnostics";
import { isAccepted, judged, sourceOfEntry } from "../model/diagnostics/acceptance";
import type { Run } from "./builder";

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
    diagnostics: sortDiagnostics([...open, ...unusedEntriesOf(runs, accepted)]),
    accepted: sortDiagnostics(accepted),
  };
}

function problemsOf({ job, result }: Run): Diagnostic[] {
  return [...result.diagnostics, ...job.problems, ...result.outputs.flatMap(({ diagnostics }) => diagnostics)];
}

/** An error ends a run before it has met all of its warnings. */
function unusedEntriesOf(runs: readonly Run[], accepted: readonly Diagnostic[]): Diagnostic[] {
  if (runs.some((run) => hasErrors(problemsOf(run)))) return [];
  const hasSeenOutputs = runs.every(({ result }) => result.outputs.length > 0);
  const used = new Set(accepted.map(({ acceptAs }) => acceptAs));
  const isUnused = (entry: string): boolean =>
    !used.has(entry) && (hasSeenOutputs || sourceOfEntry(entry) !== "output");
  return runs.flatMap(({ job }) => {
    const warnings = job.checkedEntries.filter(({ entry }) => isUnused(entry)).map(({ ifUnused }) => ifUnused);
    return judged(warnings, job.warnings);
  });
}
