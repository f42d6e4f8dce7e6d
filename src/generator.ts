import type { Model } from "./model/declarations";
import type { Diagnostic } from "./model/diagnostics";
import type { GeneratedFile, InputTrace } from "./model/files";
import type { MapOptions, WalkOptions } from "./model/options";

export interface GenerateOptions extends WalkOptions, MapOptions {
  /** Report warnings as errors. */
  strict?: boolean;
}

export interface GenerateResult {
  /** Empty when there are errors. */
  files: GeneratedFile[];
  diagnostics: Diagnostic[];
  model: Model;
  trace: InputTrace;
}
