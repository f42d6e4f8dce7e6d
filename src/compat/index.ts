import type { Model, SourceLocation } from "../model/declarations";
import { diagnose, type Diagnostic } from "../model/diagnostics";
import type { Edition } from "../model/editions";
import { compareText } from "../model/type-refs";
import { describeDoubt, describeFinding, idOf, type Doubt, type Finding } from "./findings";
import { judge } from "./judge";
import { serverOf, type Server } from "./server";
import { parseSnapshot } from "./snapshot";

export { isSnapshot, takeSnapshot } from "./snapshot";

export interface SnapshotFile {
  /** As messages show it. */
  file: string;
  text: string;
}

export interface Break extends Diagnostic {
  /** What the config's `acceptedBreaks` lists. Made from the shipped build's names, so today's renames keep it. */
  id: string;
  /** In the source, or in a snapshot for what the source no longer has. */
  location: SourceLocation;
  /** Routes, channels, and types that travel alone. */
  affects: string[];
  /** The snapshots whose builds it breaks. */
  snapshots: string[];
}

export interface BreakReport {
  breaks: Break[];
  /** Changes that may break, by something that the types do not show. */
  warnings: Break[];
  /** The breaks and warnings whose ids were given. */
  accepted: Break[];
  /** Snapshots that cannot be read, and accepted breaks that no longer happen. */
  diagnostics: Diagnostic[];
}

/** One id, with all that it was found in. */
interface Entry {
  diagnostic: Diagnostic;
  affects: Set<string>;
  files: Set<string>;
}

/**
 * What in `model` would break the builds that the snapshots record.
 * @param readInEdition Reads the same source in a snapshot's edition, so that a change of edition is no change of the wire.
 */
export function findBreaks(
  model: Model,
  snapshots: readonly SnapshotFile[],
  acceptedIds: readonly string[] = [],
  readInEdition?: (edition: Edition) => Model,
): BreakReport {
  const servers = new Map([[model.edition ?? 1, serverOf(model)]]);
  const serverIn = (edition: Edition = 1): Server => {
    if (!servers.has(edition)) servers.set(edition, serverOf(readInEdition?.(edition) ?? model));
    return servers.get(edition)!;
  };
  const diagnostics: Diagnostic[] = [];
  const sure = new Map<string, Entry>();
  const unsure = new Map<string, Entry>();
  for (const snapshot of snapshots) {
    const shipped = parseSnapshot(snapshot.text);
    if ("problem" in shipped) {
      diagnostics.push(diagnose("badSnapshot", { file: snapshot.file, reason: shipped.problem }));
      continue;
    }
    for (const { affects, findings, doubts } of judge(shipped, serverIn(shipped.edition))) {
      const source = { affects, snapshot };
      for (const finding of findings) record(sure, finding, describeFinding, source);
      for (const doubt of doubts) record(unsure, doubt, describeDoubt, source);
    }
  }
  // A break takes the place of a warning with its id.
  const found = new Map([...unsure, ...sure]);
  if (diagnostics.length === 0) {
    for (const id of acceptedIds) if (!found.has(id)) diagnostics.push(diagnose("unusedAcceptance", { id }));
  }
  const all = [...found].map(([id, entry]) => breakOf(id, entry)).sort(inSourceOrder);
  const open = all.filter(({ id }) => !acceptedIds.includes(id));
  return {
    breaks: open.filter(({ severity }) => severity === "error"),
    warnings: open.filter(({ severity }) => severity === "warning"),
    accepted: all.filter(({ id }) => acceptedIds.includes(id)),
    diagnostics,
  };
}

function record<Change extends Finding | Doubt>(
  entries: Map<string, Entry>,
  change: Change,
  describe: (change: Change) => Diagnostic,
  { affects, snapshot }: { affects: string; snapshot: SnapshotFile },
): void {
  const id = idOf(change);
  let entry = entries.get(id);
  if (!entry) {
    const location = change.location ?? placeInSnapshot(change.subject, snapshot);
    entry = { diagnostic: { ...describe(change), location }, affects: new Set(), files: new Set() };
    entries.set(id, entry);
  }
  entry.affects.add(affects);
  entry.files.add(snapshot.file);
}

function breakOf(id: string, { diagnostic, affects, files }: Entry): Break {
  return {
    id,
    ...diagnostic,
    location: diagnostic.location!,
    affects: [...affects].sort(compareText),
    snapshots: [...files],
  };
}

/** What is gone has no place in the source, so its entry in the snapshot is shown. */
function placeInSnapshot(subject: string, { file, text }: SnapshotFile): SourceLocation {
  const entries = ["name", "route", "channel"].map((key) => `"${key}": ${JSON.stringify(subject)}`);
  const at = Math.max(0, ...entries.map((entry) => text.indexOf(entry)));
  const lines = text.slice(0, at).split("\n");
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
}

function inSourceOrder(left: Break, right: Break): number {
  return (
    compareText(left.location.file, right.location.file) ||
    left.location.line - right.location.line ||
    compareText(left.id, right.id)
  );
}
