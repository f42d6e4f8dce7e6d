import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { parseArchive } from "./archive";
import { parseFacts } from "./facts";

const FOLDER = join(__dirname, "recorded");

export const RELEASES = readdirSync(FOLDER);

/** An early release lacks the surfaces that were added to the guard after it. */
export function hasRecorded(release: string, surface: string) {
  return existsSync(join(FOLDER, release, `${surface}.txt`));
}

export function recordedFacts(release: string, surface: string) {
  return parseFacts(readFileSync(join(FOLDER, release, `${surface}.txt`), "utf8"));
}

export function recordedFiles(release: string, archive: "inputs" | "project") {
  return parseArchive(gunzipSync(readFileSync(join(FOLDER, release, `${archive}.txt.gz`))).toString());
}
