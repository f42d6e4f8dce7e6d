import { diagnose, type Diagnostic } from "../../model/diagnostics";
import type { TrafficSink } from "../traffic";
import { FORMAT, isTraffic, VERSION, withAttachmentsInPlace } from "./recording-format";

interface Marker {
  format?: unknown;
  version?: unknown;
  kind?: unknown;
}

/** Recordings that were joined end to end are read as one. */
export function readRecording(path: string, lines: Iterable<string>, sink: TrafficSink): Diagnostic[] {
  let lineNumber = 0;
  let lastWholeLine = 0;
  let brokenLine: number | undefined;
  let hasEnded = false;
  for (const line of lines) {
    lineNumber++;
    if (line.trim() === "") continue;
    // Only the last line can have been cut.
    if (brokenLine !== undefined) return [diagnose("damagedTraffic", { path, line: brokenLine })];
    const value = parsed(line);
    hasEnded = value?.kind === "end";
    if (value === undefined) {
      brokenLine = lineNumber;
      continue;
    }
    const version = value?.format === FORMAT ? value.version : undefined;
    if (typeof version === "number" && version > VERSION) return [diagnose("newerRecording", { path, version })];
    if (isTraffic(value)) sink(withAttachmentsInPlace(value));
    else if (!hasEnded && version !== VERSION) return [diagnose("damagedTraffic", { path, line: lineNumber })];
    lastWholeLine = lineNumber;
  }
  if (!hasEnded) {
    sink({ kind: "notice", text: `${path} is cut short. It was read up to the cut, after line ${lastWholeLine}.` });
  }
  return [];
}

function parsed(line: string): Marker | null | undefined {
  try {
    return JSON.parse(line) as Marker | null;
  } catch {
    return undefined;
  }
}
