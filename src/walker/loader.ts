import type { ts } from "ts-morph";
import type { WalkOptions } from "../model/options";
import { declaresGlobals, mayHoldRoots, maySubclass } from "./compiler/candidates";
import type { Inputs } from "./compiler/inputs";
import { clashesWithDom, isLeanLibraryEnough } from "./compiler/lean-library";
import { DOM_LIBRARY, isInMemory, LEAN_LIBRARIES, SHIM_FILE, WHOLE_LIBRARY } from "./compiler/library-files";
import type { ModuleResolver } from "./compiler/modules";
import { createProgram, gatherFiles } from "./compiler/program";
import type { Projects } from "./compiler/projects";
import { isDependency, type Sources } from "./compiler/sources";
import { filesBeside, surveyOf, type Survey } from "./compiler/survey";
import type { ServiceFinder } from "./seam/integration";
import type { Annotations } from "./source/annotations";
import type { Code } from "./source/code";
import { Memo } from "./source/memo";
import { mayDeclareNamedType } from "./values/named-types";

/** What one run reads from. */
export interface Run {
  options: WalkOptions;
  inputs: Inputs;
  sources: Sources;
  annotations: Annotations;
  projects: Projects;
  resolver: ModuleResolver;
  /** False loads every file and the whole library at once. The result is the same. */
  takesShortcuts: boolean;
}

/**
 * Decides which files make the program. It starts with the few that can matter, and each `add` says whether it
 * brought more, in which case the walk starts again.
 */
export class Loader {
  /** The inputs that may hold something to export. */
  readonly candidates: string[];
  private readonly survey: Survey;
  private readonly paths = new Set<string>();
  private readonly missed = new Set<string>();
  private hasWholeLibrary = false;
  private hasDom: boolean;

  constructor(
    private readonly run: Run,
    private readonly files: readonly string[],
  ) {
    const { options, inputs, sources, resolver, takesShortcuts } = run;
    const isCandidate = (path: string): boolean =>
      !takesShortcuts || inputs.named.has(path) || mayHoldRoots(path, options, sources, resolver);
    this.candidates = this.realPaths(files.filter(isCandidate));
    this.survey = surveyOf(files, inputs.projects, run);
    const globals = this.survey.project.filter((path) => declaresGlobals(path, sources));
    const isInput = new Set(files);
    this.hasDom = !globals.some((path) => isInput.has(path) && clashesWithDom(sources.parse(path)));
    this.add([...this.candidates, ...globals]);
    this.addForMemberTypes();
    if (takesShortcuts) return;
    this.add(this.survey.project);
    this.addPackages();
  }

  load(): Code {
    const { sources, resolver, options, annotations } = this.run;
    let files = this.gather();
    if (!this.hasWholeLibrary && !isLeanLibraryEnough([...files.values()])) {
      this.addWholeLibrary();
      files = this.gather();
    }
    for (const path of files.keys()) if (!isInMemory(path)) this.paths.add(path);
    const program = createProgram(files, sources, resolver);
    const inputs = new Set([...this.files, ...this.candidates]);
    return {
      ...{ program, checker: program.getTypeChecker(), sources, annotations, options, memo: new Memo() },
      isOwnFile: (file) => inputs.has(file.fileName) || !(isDependency(file) || isInMemory(file.fileName)),
      filesWith: (mayHold) => this.search(program, mayHold),
    };
  }

  /** A server's types are mostly inferred, and walking it twice would cost far more than loading too much. */
  addForServices(services: ReadonlyMap<ServiceFinder, readonly ts.Node[]>): boolean {
    if (services.size === 0) return false;
    const added = [...services].map(([finder, nodes]) => this.add(this.setupFiles(finder, nodes)));
    const isServer = [...services.keys()].some(({ maySetUp }) => maySetUp);
    if (isServer) added.push(this.addPackages(), this.add(this.withText(this.survey.reached, maySubclass)));
    return [...added, this.addWholeLibrary()].includes(true);
  }

  /** The files that `filesWith` could not give. */
  addMissed(): boolean {
    return this.add([...this.missed]);
  }

  /** Any package of the project may add members to the types of another. */
  addPackages(): boolean {
    return [this.addWholeLibrary(), this.add(this.survey.packages)].includes(true);
  }

  /** For a name that is unresolved even then: the DOM in spite of a clash, and the globals of tsconfigs without an input. */
  addLastResorts(): boolean {
    const { inputs, sources } = this.run;
    const lackedDom = !this.hasDom;
    this.hasDom = true;
    const others = inputs.projects.flatMap((project) => project.listFiles());
    return this.add(others.filter((path) => declaresGlobals(path, sources))) || lackedDom;
  }

  /** The override `type` may name what no root imports, and any global. */
  private addForMemberTypes(): void {
    const texts = Object.values(this.run.options.overrides ?? {}).flatMap(({ type }) => type ?? []);
    if (texts.length === 0) return;
    this.add(this.withText(this.survey.project, mayDeclareNamedType(texts)));
    this.addWholeLibrary();
  }

  private addWholeLibrary(): boolean {
    if (this.hasWholeLibrary) return false;
    this.hasWholeLibrary = true;
    this.add([...this.run.resolver.typePackages(this.run.sources.cwd), ...this.survey.effects]);
    return true;
  }

  private add(paths: readonly string[]): boolean {
    const before = this.paths.size;
    for (const path of this.realPaths(paths)) this.paths.add(path);
    return this.paths.size > before;
  }

  private gather(): Map<string, ts.SourceFile> {
    const whole = this.hasDom ? [WHOLE_LIBRARY, DOM_LIBRARY] : [WHOLE_LIBRARY];
    const library = this.hasWholeLibrary ? whole : LEAN_LIBRARIES;
    return gatherFiles([...library, SHIM_FILE, ...this.paths], this.run.sources, this.run.resolver);
  }

  private search(program: ts.Program, mayHold: (text: string) => boolean): ts.SourceFile[] {
    return this.realPaths(this.withText(this.survey.reached, mayHold)).flatMap((path) => {
      const file = program.getSourceFile(path);
      if (!file) this.missed.add(path);
      return file ?? [];
    });
  }

  /** The files that mount a service, or declare a type that the config names. They need not be inputs. */
  private setupFiles({ maySetUp }: ServiceFinder, nodes: readonly ts.Node[]): string[] {
    const { options, inputs, sources, projects } = this.run;
    const own = nodes.map((node) => node.getSourceFile().fileName);
    const files = new Set([...this.survey.reached, ...filesBeside(own, inputs.projects, projects)]);
    const mayDeclare = mayDeclareNamedType(
      Object.values(options.overrides ?? {}).flatMap(({ reply, body, query }) => [reply, body, query]),
    );
    const isNeeded = (path: string, text: string): boolean => maySetUp?.(path, text) || mayDeclare(text);
    return [...files].filter((path) => isNeeded(path, sources.textOf(path)));
  }

  private withText(paths: readonly string[], test: (text: string) => boolean): string[] {
    return paths.filter((path) => test(this.run.sources.textOf(path)));
  }

  private realPaths(paths: readonly string[]): string[] {
    return [...new Set(paths.map((path) => this.run.sources.disk.realPath(path)))];
  }
}
