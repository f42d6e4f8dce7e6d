import { dirname, join } from "node:path";
import { type Diagnostic, hasErrors } from "../model/diagnostics";
import type { Tally } from "../model/tally";
import { displayPath } from "../output/paths";
import { countChanges } from "../output/writer";
import type { Build, OutputResult } from "./builder";
import { EXIT, exitCodeOf } from "./exit-codes";
import { type Colours, plural, type Report } from "./terminal";

const LISTED_FILES = 100;

export function reportOf(
  { diagnostics, accepted, results, isWritten }: Build,
  milliseconds: number,
  { hasWrittenConfig = false } = {},
): Report {
  const outputs = results.flatMap(({ outputs, tally, isCached }) => outputs.map((it) => ({ ...it, tally, isCached })));
  const json = {
    written: isWritten,
    outputs: outputs.map(({ path, tally, isCached, changes }) => ({
      path: displayPath(path),
      ...tally,
      cached: isCached,
      ...changes,
    })),
    ...(accepted.length > 0 && { accepted }),
  };
  if (hasErrors(diagnostics)) {
    const unwritten = hasWrittenConfig ? " Nothing else was written." : " Nothing was written.";
    const line = `${countsOf(diagnostics)}.${isWritten ? "" : unwritten}`;
    return { exitCode: exitCodeOf(diagnostics), diagnostics, json, lines: ({ red }) => [red(line)] };
  }
  const stale = isWritten ? [] : outputs.filter(({ changes }) => countChanges(changes) > 0);
  if (stale.length > 0) {
    const advice = "Run the same command without --check, and commit the result.";
    const lines = (colours: Colours): string[] => [...stale.flatMap((it) => staleLines(it, colours)), advice];
    return { exitCode: EXIT.failed, diagnostics, json, lines };
  }
  const passed = accepted.length > 0 ? plural(accepted.length, "accepted warning") : "";
  const footnote = [countsOf(diagnostics), passed, `${(milliseconds / 1000).toFixed(2)} s`].filter(Boolean).join(", ");
  const lines = ({ dim }: Colours): string[] =>
    outputs.map(
      (it, index) => summaryOf(it, it.tally, isWritten) + (index === outputs.length - 1 ? dim(` (${footnote})`) : ""),
    );
  return { exitCode: EXIT.done, diagnostics, json, lines };
}

function countsOf(diagnostics: Diagnostic[]): string {
  return (["error", "warning"] as const)
    .map((severity) => ({ severity, count: diagnostics.filter((it) => it.severity === severity).length }))
    .flatMap(({ severity, count }) => (count > 0 ? plural(count, severity) : []))
    .join(", ");
}

function summaryOf({ path, changes }: OutputResult, tally: Tally, isWritten: boolean): string {
  if (!isWritten) return `Checked ${contentsOf(tally)} in ${displayPath(path)}: up to date`;
  const counts = (["added", "changed", "removed"] as const)
    .filter((kind) => changes[kind].length > 0)
    .map((kind, index) => `${index === 0 ? plural(changes[kind].length, "file") : changes[kind].length} ${kind}`);
  return `Exported ${contentsOf(tally)} to ${displayPath(path)}: ${counts.join(", ") || "up to date"}`;
}

/** "12 types, 26 routes (3 untyped) and 5 events". */
export function contentsOf({ types, routes, untypedRoutes, events, untypedEvents }: Tally): string {
  const counted = (count: number, noun: string, untyped = 0): string[] =>
    count === 0 ? [] : [plural(count, noun) + (untyped > 0 ? ` (${untyped} untyped)` : "")];
  const parts = [
    ...counted(types, "type"),
    ...counted(routes, "route", untypedRoutes),
    ...counted(events, "event", untypedEvents),
  ];
  const last = parts.pop() ?? plural(0, "type");
  return parts.length > 0 ? `${parts.join(", ")} and ${last}` : last;
}

function staleLines({ kind, path, changes }: OutputResult, { green, red, yellow }: Colours): string[] {
  const folder = kind === "folder" ? path : dirname(path);
  const listed = (label: string, files: string[]): string[] =>
    files.map((file) => `  ${label} ${displayPath(join(folder, file))}`);
  const lines = [
    ...listed(yellow("changed "), changes.changed),
    ...listed(green("missing "), changes.added),
    ...listed(red("leftover"), changes.removed),
  ];
  const more =
    lines.length > LISTED_FILES ? [`  and ${lines.length - LISTED_FILES} more; --format json lists all`] : [];
  return [`${displayPath(path)} is stale:`, ...lines.slice(0, LISTED_FILES), ...more];
}
