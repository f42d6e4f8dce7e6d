import { constants } from "node:buffer";
import { statSync } from "node:fs";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import type { TrafficSink } from "../traffic";
import { reasonOf } from "./failures";
import { readHar } from "./har";
import { isRecording } from "./recording-format";
import { readRecording } from "./recording-reader";
import { linesOf, piecesOf, startOf } from "./text-file";

export async function readTrafficFile(path: string, sink: TrafficSink): Promise<Diagnostic[]> {
  const unreadable = (reason: string): Diagnostic[] => [diagnose("unreadableTraffic", { path, reason })];
  let start: string;
  try {
    start = startOf(path);
  } catch (failure) {
    return unreadable(reasonOf(failure));
  }
  if (isRecording(start)) return readRecording(path, linesOf(piecesOf(path)), sink);
  if (start.trim() === "") return unreadable("it is empty");
  if (!start.trimStart().startsWith("{")) return [diagnose("unknownTrafficFormat", { path })];
  if (statSync(path).size > constants.MAX_STRING_LENGTH) return unreadable("a HAR file may have up to 512 MB");
  return readHar(path, wholeText(path, sink), sink);
}

function wholeText(path: string, sink: TrafficSink): string {
  try {
    return [...piecesOf(path, { fatal: true })].join("");
  } catch {
    sink({ kind: "notice", text: `${path} is not in UTF-8 or UTF-16. It was read as Windows-1252.` });
    return [...piecesOf(path, { encoding: "windows-1252" })].join("");
  }
}
