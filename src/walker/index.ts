import { posix, resolve } from "node:path";
import type { ts } from "ts-morph";
import { toPosix, TracedDisk } from "../disk/traced-disk";
import type { Model, Origin, PackageExport, SourceLocation } from "../model/declarations";
import { diagnose, hasErrors, sortDiagnostics, type Diagnostic } from "../model/diagnostics";
import type { InputTrace } from "../model/files";
import type { WalkOptions } from "../model/options";
import { servicesOf } from "../model/services";
import { declaresGlobals, infersMuch, isGenerated, mayHoldRoots } from "./compiler/candidates";
import { findInputs, type Inputs } from "./compiler/inputs";
import { ModuleResolver } from "./compiler/modules";
import { overflowProblem } from "./compiler/overflow";
import { createProgram } from "./compiler/program";
import { Projects } from "./compiler/projects";
import { Sources, type ParseCache } from "./compiler/sources";
import { INTEGRATIONS } from "./integrations";
import { chooseRoots, modelOf, type Chosen, type Outcome } from "./model-of";
import { findPackageExports } from "./package-exports";
import { Libraries } from "./seam/libraries";
import { Annotations } from "./source/annotations";
import { createCode } from "./source/code";
import type { Reporter } from "./source/problems";
import { checkTags } from "./source/tag-check";
import { createWalk, type Walk } from "./types/walk";
import { mayDeclareNamedType } from "./values/named-types";

export interface WalkResult {
  /** Fit for use only when there are no errors. */
  model: Model;
  diagnostics: Diagnostic[];
  trace: InputTrace;
  sourceLineAt: (location: SourceLocation) => string | undefined;
  /** How a file, given relative to `cwd`, imports what the model has from other packages. It adds to `trace`. */
  packageExportsFor: (importer: string) => Map<Origin, PackageExport>;
}

/** Keeps parsed files from one run to the next. A run gives the same result with it as without. */
export interface WalkSession {
  /** By the options that change how a file is parsed. */
  readonly parsed: Map<string, unknown>;
}

const UNRESOLVED = new Set(["EC1007", "EC1008", "EC3015"]);

export function createWalkSession(): WalkSession {
  return { parsed: new Map() };
}

/** Reads the user's TypeScript, without running it, into the model. */
export function walk(options: WalkOptions, session: WalkSession = createWalkSession()): WalkResult {
  const disk = new TracedDisk();
  const cwd = disk.realPath(toPosix(resolve(options.cwd ?? ".")));
  const wrappers = options.wrappers ?? [];
  const annotations = new Annotations(options.overrides);
  const cacheKey = JSON.stringify([options.overrides, wrappers]);
  if (!session.parsed.has(cacheKey)) session.parsed.set(cacheKey, new Map());
  const sources = new Sources(disk, cwd, session.parsed.get(cacheKey) as ParseCache, {
    hintOf: annotations.hintOfAlias,
    wrappers,
    mayHint: (text) => annotations.mayHint(text),
  });
  const projects = new Projects(disk);
  const inputs = findInputs(options, projects, sources);
  const resolver = new ModuleResolver(disk, projects, inputs.projects);
  const { model, problems } = hasErrors(inputs.problems)
    ? failed(inputs.problems)
    : walkInputs({ options, inputs, sources, annotations, projects, resolver });
  const diagnostics = sortDiagnostics(problems).map((problem) => {
    const sourceLine = problem.location && sources.sourceLineAt(problem.location);
    return sourceLine === undefined ? problem : { ...problem, sourceLine };
  });
  return {
    model,
    diagnostics,
    trace: disk.trace,
    sourceLineAt: sources.sourceLineAt,
    packageExportsFor: (importer) =>
      findPackageExports(model, sources.absolute(importer), { sources, projects, resolver }),
  };
}

interface Run {
  options: WalkOptions;
  inputs: Inputs;
  sources: Sources;
  annotations: Annotations;
  projects: Projects;
  resolver: ModuleResolver;
}

/** Starts with the few files that can matter, and tries again with more only when the model shows that it needs them. */
function walkInputs(run: Run): Outcome {
  const { options, inputs, sources, resolver } = run;
  const { disk } = sources;
  const unreadable = inputs.files.flatMap((path) => {
    const bytes = disk.read(path);
    if (Buffer.isBuffer(bytes)) return [];
    const location = { file: sources.relative(path), line: 1, column: 1 };
    return [diagnose("unreadableFile", { reason: bytes.message.split(",")[0]! }, location)];
  });
  if (unreadable.length > 0) return failed(unreadable);

  const files = inputs.files.filter((path) => !isGenerated(sources.textOf(path)));
  const realPaths = (paths: readonly string[]): string[] => [...new Set(paths.map((path) => disk.realPath(path)))];
  const withText = (paths: readonly string[], test: (text: string) => boolean): string[] =>
    realPaths(paths.filter((path) => test(sources.textOf(path))));
  const candidates = realPaths(
    files.filter((path) => inputs.named.has(path) || mayHoldRoots(path, sources.textOf(path), options, resolver)),
  );
  const loaded = new Set([...candidates, ...withText(files, declaresGlobals)]);
  const globals = new Set<string>();
  let libraries = "lean" as "lean" | "full";
  const loadGlobals = (): void => {
    libraries = "full";
    const ambient = withText(
      inputs.projects.flatMap((project) => project.listFiles()),
      declaresGlobals,
    );
    for (const path of [...ambient, ...realPaths(resolver.typePackages(sources.cwd))]) globals.add(path);
  };
  let walk: Walk | undefined;
  try {
    for (;;) {
      const program = createProgram([...loaded, ...globals], libraries, sources, resolver);
      const code = createCode(program, run, loaded);
      walk = createWalk(code, new Libraries(INTEGRATIONS, code));
      const roots = candidates.map((path) => program.getSourceFile(path)!);
      const chosen = chooseRoots(walk, roots, new Set(realPaths([...inputs.named])));
      const missing = setupFiles(run, chosen).filter((path) => !program.getSourceFile(path));
      const needsLibrary = libraries === "lean" && infersMuch(program, [...chosen.services.values()].flat());
      for (const path of missing) globals.add(path);
      if (needsLibrary) loadGlobals();
      if (missing.length > 0 || needsLibrary) continue;
      checkFiles(walk, roots);
      const outcome = modelOf(walk, chosen);
      const names = [...walk.extensibleNames];
      const mayExtend = (text: string): boolean =>
        /\bclass\b[^{]*\bextends\b/.test(text) && names.some((name) => text.includes(name));
      const subclasses =
        names.length === 0 ? [] : withText(files, mayExtend).filter((path) => !program.getSourceFile(path));
      const lacksGlobals = libraries === "lean" && outcome.problems.some(({ code }) => UNRESOLVED.has(code));
      if (subclasses.length === 0 && !lacksGlobals) return withEmptyReason(outcome, run, files.length);
      for (const path of subclasses) loaded.add(path);
      if (lacksGlobals) loadGlobals();
    }
  } catch (failure) {
    if (!(failure instanceof RangeError) && (failure as Error).name !== "RangeError") throw failure;
    return failed([overflowProblem(sources, walk?.problems.current)]);
  }
}

/** The files that set services up, as by giving them their paths. No service imports them, and they need not be inputs. */
function setupFiles({ options, inputs, sources, projects }: Run, { services }: Chosen): string[] {
  const mayDeclare = mayDeclareNamedType(options.overrides);
  return [...services].flatMap(([{ maySetUp }, nodes]) => {
    if (!maySetUp && !options.overrides) return [];
    const isNeeded = (path: string, text: string): boolean => maySetUp?.(path, text) || mayDeclare(text);
    const own = new Set(nodes.map((node) => node.getSourceFile().fileName));
    const nearest = [...own].flatMap((path) => projects.nearest(posix.dirname(path)) ?? []);
    const servers = [...new Set([...inputs.projects, ...nearest])].map((project) => project.listFiles());
    const files = new Set([...inputs.files, ...servers.filter((paths) => paths.some((it) => own.has(it))).flat()]);
    return [...files].filter((path) => isNeeded(path, sources.textOf(path))).map((path) => sources.disk.realPath(path));
  });
}

function checkFiles(reporter: Reporter, candidates: readonly ts.SourceFile[]): void {
  for (const file of candidates) {
    // A syntax error may have swallowed a tagged declaration.
    if (reporter.options.all || file.text.includes("ExportCSharp"))
      reporter.problems.add(...reporter.sources.problemsOf(file));
  }
  for (const file of reporter.program.getSourceFiles())
    if (reporter.isOwnFile(file)) reporter.problems.add(...checkTags(file, reporter.sources));
}

function withEmptyReason({ model, problems }: Outcome, { options, annotations }: Run, fileCount: number): Outcome {
  if (hasErrors(problems)) return { model, problems };
  if (model.declarations.length > 0 || servicesOf(model).length > 0) {
    return {
      model,
      problems: [...problems, ...annotations.idleOverrides()],
    };
  }
  const inputs = fileCount === 1 ? "the one input file" : `the ${fileCount} input files`;
  const reason =
    fileCount === 0
      ? "the inputs hold no TypeScript file"
      : model.aliases.length > 0 || problems.some(({ code }) => code.startsWith("EC2"))
        ? `the types chosen in ${inputs} need no C# of their own`
        : options.all
          ? `no type is exported from ${inputs}`
          : `no type in ${inputs} is tagged @ExportCSharp`;
  return { model, problems: [...problems, diagnose("nothingToExport", { reason })] };
}

function failed(problems: Diagnostic[]): Outcome {
  return { model: { declarations: [], aliases: [], apis: [] }, problems };
}
