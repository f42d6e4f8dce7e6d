import { statSync } from "node:fs";
import { join } from "node:path";
import type * as Generator from "../generator";
import type { Diagnostic } from "../model/diagnostics";
import { displayPath, resolvePath } from "../output/paths";
import { stampOf } from "../output/stamps";
import { CompiledCode } from "./cache/compiled-code";

/** A bundle of its own beside the command's, so that `--help` and a cached run never load TypeScript. */
const GENERATOR = join(__dirname, "generator.js");

export interface Engine {
  generator: typeof Generator;
  /** Makes the next start faster. */
  saveCompiledCode(): void;
}

export function loadEngine({ isLongLived = false } = {}): Engine {
  // Node 20 has no middle tier, and spends up to half of a short run optimising code that is about to finish.
  if (!isLongLived && process.versions.v8.startsWith("11.")) {
    process.getBuiltinModule("node:v8").setFlagsFromString("--interrupt-budget=600000");
  }
  const code = new CompiledCode();
  return { generator: code.require(GENERATOR) as typeof Generator, saveCompiledCode: () => code.save() };
}

/** Differs once the tool is built or installed anew, even under the same version number. */
export function engineStamp(): string {
  const files = [__filename, GENERATOR];
  return [process.version, ...files.map((path) => stampOf(statSync(path)))].join(" ");
}

/** The generator's places are relative to `cwd`; a terminal needs them relative to its own folder. */
export function relocated(diagnostics: Diagnostic[], cwd: string): Diagnostic[] {
  const move = <Place extends { file: string }>(place: Place): Place => ({
    ...place,
    file: displayPath(resolvePath(cwd, place.file)),
  });
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    ...(diagnostic.location && { location: move(diagnostic.location) }),
    ...(diagnostic.related && { related: diagnostic.related.map(move) }),
  }));
}
