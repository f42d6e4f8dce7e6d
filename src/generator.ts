import { resolve } from "node:path";
import { emit, type EmitMemory } from "./emitter";
import { decoderRendering } from "./emitter/decoder-file";
import { readUserTemplates } from "./emitter/user-templates";
import { mapModel } from "./mapper";
import { MapMemory } from "./mapper/memory";
import type { Model } from "./model/declarations";
import { hasErrors, sortDiagnostics, type Diagnostic, type DictatedSettings } from "./model/diagnostics";
import { isAccepted, judged, unusedEntries, type WarningOptions } from "./model/diagnostics/acceptance";
import type { GeneratedFile, InputTrace } from "./model/files";
import type { MapOptions, TemplateOptions, WalkOptions } from "./model/options";
import { atOwnPlaces } from "./model/own-places";
import { createWalkSession, walk, type WalkSession } from "./walker";
import { TracedDisk } from "./disk/traced-disk";

export { findBreaks, isSnapshot, takeSnapshot, type Break, type BreakReport, type SnapshotFile } from "./compat";
/** @internal */
export { readApiSettings } from "./walker";
/** @internal */
export { declarationsIn } from "./walker/source/handles";
export type * from "./mapper/data";
export type * from "./model/api";
export type * from "./model/channel";
export type * from "./model/declarations";
export type { Edition } from "./model/editions";
export type * from "./model/options";
export type * from "./model/types";
export type { Diagnostic, DictatedSettings, GeneratedFile, InputTrace, WarningOptions };

/** Keeps what one run worked out for the next. It never changes a result. */
export interface Session {
  /** @internal */
  readonly walk: WalkSession;
  /** @internal */
  readonly mapped: MapMemory;
  /** @internal */
  readonly rendered: EmitMemory;
}

export interface GenerateOptions extends WalkOptions, MapOptions, TemplateOptions, WarningOptions {
  /** Where the TypeScript decoders will be written: a `.ts` file, or the folder for `decoders.ts`. */
  tsOut?: string;
  session?: Session;
}

export interface GenerateResult {
  /** Sorted by path. Empty when there are errors. */
  files: GeneratedFile[];
  /** With `tsOut`, unless there are errors. Its path is relative to `cwd`. */
  decoders?: GeneratedFile;
  diagnostics: Diagnostic[];
  /** With `acceptedWarnings`: those that it took out of `diagnostics`. */
  accepted?: Diagnostic[];
  model: Model;
  trace: InputTrace;
}

export function createSession(): Session {
  return { walk: createWalkSession(), mapped: new MapMemory(), rendered: new WeakMap() };
}

/** Turns TypeScript into C#. It reads the disk, but writes and prints nothing. */
export function generate(options: GenerateOptions): GenerateResult {
  const { model, sourceLineAt, packageExportsFor, ...walked } = walk(options, options.session?.walk);
  const disk = new TracedDisk();
  const cwd = resolve(options.cwd ?? "");
  const templates = readUserTemplates(options, cwd, disk);
  const found = [...walked.diagnostics, ...templates.diagnostics];

  // A model with errors may have holes.
  const mapping = hasErrors(walked.diagnostics) ? undefined : mapModel(model, options, options.session?.mapped);
  const decoderModule =
    mapping && options.tsOut !== undefined
      ? decoderRendering(model, options.tsOut, { cwd, disk, packageExportsFor })
      : undefined;
  const emitted = mapping && emit(mapping, templates, decoderModule, options.session?.rendered);

  found.push(...(mapping?.diagnostics ?? []), ...(emitted?.diagnostics ?? []));
  const problems = sortDiagnostics(atOwnPlaces(found, model)).map((diagnostic): Diagnostic => ({
    ...diagnostic,
    ...(diagnostic.location && { sourceLine: diagnostic.sourceLine ?? sourceLineAt(diagnostic.location) }),
  }));
  // An error ends a run before it has met all of its warnings.
  const unused = hasErrors(problems) ? [] : unusedEntries(options, "generation", problems);
  const diagnostics = judged([...unused, ...problems], options);
  const accepted = options.acceptedWarnings && problems.filter((it) => isAccepted(it, options));
  const { files = [], decoders } = (!hasErrors(diagnostics) && emitted) || {};
  return {
    files,
    ...(decoders && { decoders }),
    diagnostics,
    ...(accepted && { accepted }),
    model,
    trace: joinTraces(walked.trace, disk.trace),
  };
}

/** Only reads the TypeScript. The model is fit for use when there are no errors. */
export function readModel(options: WalkOptions & WarningOptions): Pick<GenerateResult, "model" | "diagnostics"> {
  const { model, diagnostics } = walk(options);
  return { model, diagnostics: judged(diagnostics, options) };
}

function joinTraces(first: InputTrace, second: InputTrace): InputTrace {
  return {
    contents: { ...first.contents, ...second.contents },
    kinds: { ...first.kinds, ...second.kinds },
    listings: { ...first.listings, ...second.listings },
    realPaths: { ...first.realPaths, ...second.realPaths },
  };
}
