import { resolve } from "node:path";
import { emit } from "./emitter";
import { readUserTemplates, type TemplateOptions } from "./emitter/user-templates";
import { mapModel } from "./mapper";
import type { Model } from "./model/declarations";
import { hasErrors, sortDiagnostics, type Diagnostic } from "./model/diagnostics";
import type { GeneratedFile, InputTrace } from "./model/files";
import type { MapOptions, WalkOptions } from "./model/options";
import { createWalkSession, walk, type WalkSession } from "./walker";
import { TracedDisk } from "./walker/traced-disk";

export type { Helpers } from "./emitter/helpers";
export type { ExtraTemplate } from "./emitter/user-templates";
export type * from "./mapper/data";
export type * from "./model/api";
export type * from "./model/declarations";
export type * from "./model/options";
export type * from "./model/types";
export type { Diagnostic, GeneratedFile, InputTrace };

/** Keeps what one run worked out for the next. It never changes a result. */
export interface Session {
  /** @internal */
  readonly walk: WalkSession;
}

export interface GenerateOptions extends WalkOptions, MapOptions, TemplateOptions {
  /** Report warnings as errors. */
  strict?: boolean;
  session?: Session;
}

export interface GenerateResult {
  /** Sorted by path. Empty when there are errors. */
  files: GeneratedFile[];
  diagnostics: Diagnostic[];
  model: Model;
  trace: InputTrace;
}

export function createSession(): Session {
  return { walk: createWalkSession() };
}

/** Turns TypeScript into C#. It reads the disk, but writes and prints nothing. */
export function generate(options: GenerateOptions): GenerateResult {
  const { model, sourceLineAt, ...walked } = walk(options, options.session?.walk);
  const disk = new TracedDisk();
  const templates = readUserTemplates(options, resolve(options.cwd ?? ""), disk);
  const found = [...walked.diagnostics, ...templates.diagnostics];

  // A model with errors may have holes.
  const mapping = hasErrors(walked.diagnostics) ? undefined : mapModel(model, options);
  const emitted = mapping && !hasErrors([...found, ...mapping.diagnostics]) ? emit(mapping, templates) : undefined;

  const diagnostics = sortDiagnostics([...found, ...(mapping?.diagnostics ?? []), ...(emitted?.diagnostics ?? [])]).map(
    (diagnostic): Diagnostic => ({
      ...diagnostic,
      ...(diagnostic.location && { sourceLine: diagnostic.sourceLine ?? sourceLineAt(diagnostic.location) }),
      ...(options.strict && { severity: "error" }),
    }),
  );
  const files = emitted && !hasErrors(diagnostics) ? emitted.files : [];
  return { files, diagnostics, model, trace: joinTraces(walked.trace, disk.trace) };
}

function joinTraces(first: InputTrace, second: InputTrace): InputTrace {
  return {
    contents: { ...first.contents, ...second.contents },
    kinds: { ...first.kinds, ...second.kinds },
    listings: { ...first.listings, ...second.listings },
    realPaths: { ...first.realPaths, ...second.realPaths },
  };
}
