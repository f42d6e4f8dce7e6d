import type { Model, SourceLocation } from "../model/declarations";
import { diagnose, type Diagnostic } from "../model/diagnostics";
import { compareText } from "../model/type-refs";
import type { Finding } from "./checks";
import { judge } from "./judge";
import { contractOf } from "./route-contracts";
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
  /** Routes, and types that no route uses. */
  affects: string[];
  /** The snapshots whose builds it breaks. */
  snapshots: string[];
}

export interface BreakReport {
  breaks: Break[];
  accepted: Break[];
  /** Snapshots that cannot be read, and accepted breaks that no longer happen. */
  diagnostics: Diagnostic[];
}

/** What in `model` would break the builds that the snapshots record. */
export function findBreaks(
  model: Model,
  snapshots: readonly SnapshotFile[],
  acceptedIds: readonly string[] = [],
): BreakReport {
  const current = contractOf(model);
  const diagnostics: Diagnostic[] = [];
  const found = new Map<string, { diagnostic: Diagnostic; affects: Set<string>; files: Set<string> }>();
  for (const snapshot of snapshots) {
    const shipped = parseSnapshot(snapshot.text);
    if ("problem" in shipped) {
      diagnostics.push(diagnose("badSnapshot", { file: snapshot.file, reason: shipped.problem }));
      continue;
    }
    for (const { affects, findings } of judge(shipped, current)) {
      for (const finding of findings) {
        const id = `${finding.rule} ${finding.subject}${finding.value ? ` ${finding.value.replace(/^"|"$/g, "'")}` : ""}`;
        const entry = found.get(id) ?? {
          diagnostic: describe(finding, snapshot),
          affects: new Set(),
          files: new Set(),
        };
        found.set(id, entry);
        entry.affects.add(affects);
        entry.files.add(snapshot.file);
      }
    }
  }
  if (diagnostics.length === 0) {
    for (const id of acceptedIds) if (!found.has(id)) diagnostics.push(diagnose("unusedAcceptance", { id }));
  }
  const all = [...found]
    .map(([id, { diagnostic, affects, files }]) => ({
      id,
      ...diagnostic,
      location: diagnostic.location!,
      affects: [...affects].sort(compareText),
      snapshots: [...files],
    }))
    .sort(inSourceOrder);
  const isAccepted = ({ id }: Break): boolean => acceptedIds.includes(id);
  return { breaks: all.filter((it) => !isAccepted(it)), accepted: all.filter(isAccepted), diagnostics };
}

const PROBLEMS = {
  "route-removed": "routeRemoved",
  "type-removed": "typeRemoved",
  "member-removed": "memberRemoved",
  "member-optional": "memberNowOptional",
  "member-required": "memberNowRequired",
  "null-added": "nullAdded",
  "null-removed": "nullRemoved",
  "value-removed": "valueRemoved",
  "type-changed": "typeChanged",
} as const;

function describe(
  { rule, subject, location, was = "", now = "", value = "" }: Finding,
  snapshot: SnapshotFile,
): Diagnostic {
  return diagnose(PROBLEMS[rule], { subject, was, now, value }, location ?? placeInSnapshot(subject, snapshot));
}

/** What is gone has no place in the source, so its entry in the snapshot is shown. */
function placeInSnapshot(subject: string, { file, text }: SnapshotFile): SourceLocation {
  const entries = ["name", "route"].map((key) => `"${key}": ${JSON.stringify(subject)}`);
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
