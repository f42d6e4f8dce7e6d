import { resolve } from "node:path";
import type { ts } from "ts-morph";
import { toPosix, TracedDisk } from "../disk/traced-disk";
import type { Declaration, Model, Origin, PackageExport, SourceLocation } from "../model/declarations";
import { diagnose, hasErrors, sortDiagnostics, type Diagnostic } from "../model/diagnostics";
import { EDITIONS } from "../model/editions";
import type { InputTrace } from "../model/files";
import type { ApiOptions, WalkOptions } from "../model/options";
import { servicesOf } from "../model/services";
import { compareText } from "../model/type-refs";
import { isGenerated, isTestCode, mentionsTag } from "./compiler/candidates";
import { findInputs } from "./compiler/inputs";
import { ModuleResolver } from "./compiler/modules";
import { overflowProblem } from "./compiler/overflow";
import { gatherFiles } from "./compiler/program";
import { Projects } from "./compiler/projects";
import { Sources, type ParseCache } from "./compiler/sources";
import { INTEGRATIONS } from "./integrations";
import { Loader, type Run } from "./loader";
import { chooseRoots, modelOf, type Chosen, type Outcome } from "./model-of";
import { findPackageExports } from "./package-exports";
import { Libraries } from "./seam/libraries";
import { failedServiceClasses } from "./service-classes";
import { Annotations } from "./source/annotations";
import type { Code } from "./source/code";
import { checkTags } from "./source/tag-check";
import { createWalk, type Walk } from "./types/walk";
import { chosenUnreadServers, unreadServers } from "./unread";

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
  /** False loads every file and the whole library, for the test that holds the shortcuts to that result. */
  readonly takesShortcuts?: boolean;
}

const UNRESOLVED = new Set(["EC1007", "EC1008", "EC1018", "EC1019", "EC3015"]);

export function createWalkSession(): WalkSession {
  return { parsed: new Map() };
}

/** Reads the user's TypeScript, without running it, into the model. */
export function walk(options: WalkOptions, session: WalkSession = createWalkSession()): WalkResult {
  const run = startRun(options, session);
  const { inputs, sources, projects, resolver } = run;
  const obstacles = [...editionProblems(options), ...inputs.problems];
  const { model, problems } = hasErrors(obstacles) ? failed(obstacles) : walkInputs(run);
  const diagnostics = sortDiagnostics(problems).map((problem) => {
    const sourceLine = problem.location && sources.sourceLineAt(problem.location);
    return sourceLine === undefined ? problem : { ...problem, sourceLine };
  });
  return {
    model,
    diagnostics,
    trace: sources.disk.trace,
    sourceLineAt: sources.sourceLineAt,
    packageExportsFor: (importer) =>
      findPackageExports(model, sources.absolute(importer), { sources, projects, resolver }),
  };
}

/** The `api` settings that a server's start-up code shows. */
export function readApiSettings(options: WalkOptions): ApiOptions {
  const run = startRun({ ...options, all: true }, createWalkSession());
  const finders = INTEGRATIONS.flatMap(({ services }) => (services?.settings ? services : []));
  const files = run.inputs.files.filter((path) => finders.some((it) => it.maySetUp?.(path, run.sources.textOf(path))));
  if (files.length === 0) return {};
  const code = new Loader(run, files).load();
  return Object.assign({}, ...finders.map((finder) => finder.settings!(code))) as ApiOptions;
}

/** The command checks its flags and config itself; a caller of `generate()` may give anything. */
function editionProblems({ edition }: WalkOptions): Diagnostic[] {
  if (edition === undefined || EDITIONS.includes(edition)) return [];
  return [diagnose("badSetting", { name: '"edition"', expected: EDITIONS.join(" or ") })];
}

function startRun(given: WalkOptions, session: WalkSession): Run {
  // A server is read as under `all`. Only the selection asks for `servers`, and then leaves out the other types.
  const options = given.all ? { ...given, servers: false } : { ...given, all: given.servers };
  const { takesShortcuts = true } = session;
  const disk = new TracedDisk();
  const cwd = disk.realPath(toPosix(resolve(options.cwd ?? ".")));
  const wrappers = options.wrappers ?? [];
  const annotations = new Annotations(options.overrides, options.keepsIgnored);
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
  return { options, inputs, sources, annotations, projects, resolver, takesShortcuts };
}

function walkInputs(run: Run): Outcome {
  const { inputs, sources } = run;
  const unreadable = inputs.files.flatMap((path) => {
    const bytes = sources.disk.read(path);
    if (Buffer.isBuffer(bytes)) return [];
    const location = { file: sources.relative(path), line: 1, column: 1 };
    return [diagnose("unreadableFile", { reason: bytes.message.split(",")[0]! }, location)];
  });
  if (unreadable.length > 0) return failed(unreadable);

  const isForTests = (path: string): boolean =>
    run.options.servers === true &&
    isTestCode(path, sources) &&
    !inputs.named.has(path) &&
    !mentionsTag(sources.textOf(path));
  const files = inputs.files.filter((path) => !isGenerated(sources.textOf(path)) && !isForTests(path));
  const named = new Set([...inputs.named].map((path) => sources.disk.realPath(path)));
  let walk: Walk | undefined;
  try {
    const loader = new Loader(run, files);
    const passedOver = new Map<ts.Node, Diagnostic>();
    for (;;) {
      const code = loader.load();
      walk = createWalk(code, new Libraries(INTEGRATIONS, code), run.takesShortcuts);
      const candidates = loader.candidates.map((path) => code.program.getSourceFile(path)!);
      const chosen = chooseRoots(walk, candidates, named);
      chosen.data = chosen.data.filter(({ symbol }) => !symbol.declarations?.some((node) => passedOver.has(node)));
      if (loader.addForServices(chosen.services)) continue;
      for (const file of rootFilesOf(run, code, candidates, named, chosen)) walk.rootFiles.add(file);
      const outcome = modelOf(walk, chosen);
      if (loadsMore(loader, outcome)) continue;
      const failedClasses = failedServiceClasses(walk, chosen.data, outcome.problems);
      for (const [node, warning] of failedClasses) passedOver.set(node, warning);
      if (failedClasses.size > 0) continue;
      // An error that remains may be that very class's, which other data reaches.
      if (!hasErrors(outcome.problems)) outcome.problems.push(...passedOver.values());
      outcome.problems.push(
        ...chosenUnreadServers(walk, candidates, walk.libraries),
        ...unreadServers(walk, walk.rootFiles, [...chosen.services.values()].flat(), outcome.model),
      );
      outcome.problems.push(...fileProblems(walk, candidates, outcome.model));
      return withEmptyReason(outcome, run, files.length);
    }
  } catch (failure) {
    if (!(failure instanceof RangeError) && (failure as Error).name !== "RangeError") throw failure;
    return failed([overflowProblem(sources, walk?.problems.current)]);
  }
}

/** Whether the outcome shows that files are missing which could change it. */
function loadsMore(loader: Loader, { model, problems }: Outcome): boolean {
  const isUnresolved = problems.some(({ code }) => UNRESOLVED.has(code));
  const needsPackages = isUnresolved || model.declarations.some(isFromPackage);
  const added = [loader.addMissed(), needsPackages && loader.addPackages()];
  return added.includes(true) || (isUnresolved && loader.addLastResorts());
}

function isFromPackage(declaration: Declaration): boolean {
  const parts = declaration.kind === "object" ? [declaration, ...declaration.members] : [declaration];
  return parts.some(({ location }) => location.file.includes("node_modules/"));
}

function rootFilesOf(
  { sources, resolver }: Run,
  code: Code,
  candidates: readonly ts.SourceFile[],
  named: ReadonlySet<string>,
  { data, services }: Chosen,
): ts.SourceFile[] {
  const meant = candidates.filter((file) => code.options.all || named.has(file.fileName) || mentionsTag(file.text));
  const nodes = [...data.flatMap(({ symbol }) => symbol.declarations ?? []), ...[...services.values()].flat()];
  const paths = [...meant, ...nodes].map((node) => node.getSourceFile().fileName).sort(compareText);
  return [...gatherFiles(paths, sources, resolver).values()].filter(code.isOwnFile);
}

/** Syntax errors that may have swallowed a tagged declaration, and tags that do nothing. */
function fileProblems(walk: Walk, candidates: readonly ts.SourceFile[], model: Model): Diagnostic[] {
  const { program, sources, options } = walk;
  const tagged = candidates.filter((file) => options.all || file.text.includes("ExportCSharp"));
  const paths = new Set(model.declarations.map(({ location }) => location.file));
  const exporting = [...paths].flatMap((path) => program.getSourceFile(sources.absolute(path)) ?? []);
  const checked = new Set([...walk.rootFiles, ...exporting.filter(walk.isOwnFile)]);
  return [
    ...tagged.flatMap((file) => sources.problemsOf(file)),
    ...[...checked].flatMap((file) => checkTags(file, walk)),
  ];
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
        : options.servers
          ? `no server that can be read is found in ${inputs}`
          : options.all
            ? `no type is exported from ${inputs}`
            : `no type in ${inputs} is tagged @ExportCSharp`;
  return { model, problems: [...problems, diagnose("nothingToExport", { reason, onlyChosen: !options.all })] };
}

function failed(problems: Diagnostic[]): Outcome {
  return { model: { declarations: [], aliases: [], apis: [] }, problems };
}
