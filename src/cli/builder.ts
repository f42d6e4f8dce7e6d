import type { GenerateResult } from "../generator";
import { type Diagnostic, hasErrors, sortDiagnostics } from "../model/diagnostics";
import type { InputTrace } from "../model/files";
import { resolvePath } from "../output/paths";
import type { Output } from "../output/plan";
import { compareFile, type SingleFile, writeFile } from "../output/single-file";
import { unityOutputOf } from "../output/unity-project";
import { type Comparison, OutputWriter } from "../output/writer";
import { TracedDisk } from "../walker/traced-disk";
import type { ResultCache } from "./cache/results";
import type { Job } from "./config/jobs";
import { type Engine, loadEngine, relocated } from "./engine";
import { loadHelpers } from "./helpers";
import { withOwnFolders } from "./own-folders";
import type { Terminal } from "./terminal";

export interface OutputResult extends Comparison {
  kind: "folder" | "file";
  /** Absolute. */
  path: string;
}

export interface JobResult {
  diagnostics: Diagnostic[];
  typeCount: number;
  trace: InputTrace;
  outputs: OutputResult[];
  isCached: boolean;
}

export interface Build {
  /** The outputs' changes were made, as opposed to found. */
  isWritten: boolean;
  diagnostics: Diagnostic[];
  results: JobResult[];
}

export interface BuilderOptions {
  check?: boolean;
  cache?: ResultCache;
  /** Keep parsed files for the next build. */
  keepsSessions?: boolean;
}

type Destination = Output | SingleFile;
type Session = ReturnType<Engine["generator"]["createSession"]>;

/** Takes jobs from source to disk. Nothing is written until every job is generated and every output is known to fit. */
export class Builder {
  private readonly writer = new OutputWriter((status) => this.terminal.progress(status));
  private sessions = new Map<string, Session>();
  private engine?: Engine;

  constructor(
    private readonly terminal: Terminal,
    private readonly options: BuilderOptions,
  ) {}

  async build(jobs: Job[], disk = new TracedDisk()): Promise<Build> {
    const keys = jobs.map(sessionKeyOf);
    this.sessions = new Map([...this.sessions].filter(([key]) => keys.includes(key)));
    const runs: { job: Job; result: JobResult; destinations: Destination[] }[] = [];
    for (const job of jobs) {
      const cached = this.options.cache?.find(job);
      runs.push({ job, ...(cached ? { result: cached, destinations: [] } : await this.prepare(job, disk)) });
    }
    const results = runs.map(({ result }) => result);
    const diagnostics = (): Diagnostic[] => sortDiagnostics(runs.flatMap(({ job, result }) => problemsOf(job, result)));
    if (hasErrors(diagnostics())) return { isWritten: false, diagnostics: diagnostics(), results };

    for (const { job, result, destinations } of runs) {
      destinations.forEach((destination, index) => {
        const output = result.outputs[index]!;
        if (this.options.check || output.isSettled) return;
        Object.assign(output, "folder" in destination ? this.writer.write(destination) : writeFile(destination));
      });
      if (result.isCached) continue;
      const grown = result.outputs.filter(({ kind, changes }) => kind === "folder" && changes.added.length > 0);
      result.trace = withOwnFolders(
        result.trace,
        grown.map(({ path }) => path),
      );
      this.options.cache?.remember(job, result);
    }
    this.engine?.saveCompiledCode();
    return { isWritten: !this.options.check, diagnostics: diagnostics(), results };
  }

  private async prepare(job: Job, disk: TracedDisk): Promise<{ result: JobResult; destinations: Destination[] }> {
    const helpers = job.helpers === undefined ? undefined : await loadHelpers(job.helpers, disk);
    this.terminal.progress(`Generating ${job.options.namespace}`);
    const { generator } = (this.engine ??= loadEngine());
    const key = sessionKeyOf(job);
    if (this.options.keepsSessions && !this.sessions.has(key)) this.sessions.set(key, generator.createSession());
    const generated = generator.generate({ ...job.options, helpers, session: this.sessions.get(key) });

    const destinations = hasErrors(generated.diagnostics) ? [] : destinationsOf(job, generated);
    const outputs = destinations.map((destination): OutputResult => {
      if ("folder" in destination)
        return { kind: "folder", path: destination.folder, ...this.writer.compare(destination) };
      return { kind: "file", path: destination.path, ...compareFile(destination) };
    });
    const diagnostics = relocated(generated.diagnostics, job.options.cwd);
    const typeCount = generated.model.declarations.length;
    return { result: { diagnostics, typeCount, trace: generated.trace, outputs, isCached: false }, destinations };
  }
}

function sessionKeyOf({ options: { cwd, project, inputs } }: Job): string {
  return JSON.stringify([cwd, project, inputs]);
}

function destinationsOf({ out, unity, options }: Job, { files, decoders }: GenerateResult): Destination[] {
  return [
    ...(out === undefined ? [] : [{ folder: out, files }]),
    ...(unity === undefined ? [] : [unityOutputOf(unity, files)]),
    ...(decoders === undefined ? [] : [{ ...decoders, path: resolvePath(options.cwd, decoders.path) }]),
  ];
}

function problemsOf(job: Job, { diagnostics, outputs }: JobResult): Diagnostic[] {
  const own = [...job.warnings, ...outputs.flatMap((output) => output.diagnostics)];
  return [...diagnostics, ...own.map((it): Diagnostic => (job.options.strict ? { ...it, severity: "error" } : it))];
}
