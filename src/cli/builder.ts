import type { GenerateResult } from "../generator";
import { CATALOGUE, type Diagnostic, hasErrors } from "../model/diagnostics";
import { judged } from "../model/diagnostics/acceptance";
import type { InputTrace } from "../model/files";
import { type Tally, tallyOf } from "../model/tally";
import { resolvePath } from "../output/paths";
import type { Output } from "../output/plan";
import { compareFile, type SingleFile, writeFile } from "../output/single-file";
import { unityOutputOf } from "../output/unity-project";
import { type Comparison, OutputWriter } from "../output/writer";
import { TracedDisk } from "../disk/traced-disk";
import type { ResultCache } from "./cache/results";
import type { Job } from "./config/jobs";
import { type Engine, loadEngine, relocated } from "./engine";
import { loadHelpers } from "./helpers";
import { withOwnFolders } from "./own-folders";
import type { Terminal } from "./terminal";
import { type Verdict, verdictOf } from "./verdict";

export interface OutputResult extends Comparison {
  kind: "folder" | "file";
  /** Absolute. */
  path: string;
}

export interface JobResult {
  /** Before `strict` and `acceptedWarnings` apply. */
  diagnostics: Diagnostic[];
  tally: Tally;
  trace: InputTrace;
  outputs: OutputResult[];
  isCached: boolean;
}

export interface Build extends Verdict {
  /** The outputs' changes were made, as opposed to found. */
  isWritten: boolean;
  results: JobResult[];
}

export interface BuilderOptions {
  check?: boolean;
  cache?: ResultCache;
  /** Keep parsed files for the next build. */
  keepsSessions?: boolean;
}

type Destination = Output | SingleFile;

export interface Run {
  job: Job;
  result: JobResult;
  /** None when the job has errors or is cached. */
  destinations: Destination[];
}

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
    return this.finish(await this.generate(jobs, disk));
  }

  /** Writes nothing. */
  async generate(jobs: Job[], disk: TracedDisk): Promise<Run[]> {
    const keys = jobs.map(sessionKeyOf);
    this.sessions = new Map([...this.sessions].filter(([key]) => keys.includes(key)));
    const runs: Run[] = [];
    for (const job of jobs) {
      const cached = this.options.cache?.find(job);
      runs.push(cached ? { job, result: cached, destinations: [] } : await this.generateJob(job, disk));
    }
    return runs;
  }

  /** Writes the outputs, or under `check` compares them. */
  finish(runs: Run[]): Build {
    const { check } = this.options;
    const diagnostics = (): Diagnostic[] => verdictOf(runs, check).diagnostics;

    // A write refuses by itself, so a lone output needs no look ahead.
    const isAlone = runs.length === 1 && runs[0]!.destinations.length === 1 && !runs[0]!.job.warnings.strict;
    if (check || !isAlone) for (const run of runs) this.compare(run);
    const mayWrite = !check && !hasErrors(diagnostics());
    for (const run of runs.filter(({ result }) => !result.isCached)) {
      if (mayWrite) this.write(run);
      if (run.destinations.length > 0) this.options.cache?.remember(run.job, run.result);
    }
    if (runs.some(({ destinations }) => destinations.length > 0)) this.engine?.saveCompiledCode();

    const results = runs.map(({ result }) => result);
    const isRefusal = ({ code, severity }: Diagnostic): boolean =>
      severity === "error" && code !== CATALOGUE.diskFailure.code;
    return { isWritten: mayWrite && !(isAlone && diagnostics().some(isRefusal)), ...verdictOf(runs, check), results };
  }

  private compare({ result, destinations }: Run): void {
    for (const destination of destinations) {
      const comparison = "folder" in destination ? this.writer.compare(destination) : compareFile(destination);
      result.outputs.push({ ...comparison, ...placeOf(destination) });
    }
  }

  private write({ result, destinations }: Run): void {
    result.outputs = destinations.map((destination, index) => ({
      ...("folder" in destination ? this.writer.write(destination, result.outputs[index]) : writeFile(destination)),
      ...placeOf(destination),
    }));
    const grown = result.outputs
      .filter(({ kind, changes }) => kind === "folder" && changes.added.length > 0)
      .map(({ path }) => path);
    if (grown.length > 0) result.trace = withOwnFolders(result.trace, grown);
  }

  private async generateJob(job: Job, disk: TracedDisk): Promise<Run> {
    const helpers = job.helpers === undefined ? undefined : await loadHelpers(job.helpers, disk);
    this.terminal.progress(`Generating ${job.options.namespace}`);
    const { generator } = (this.engine ??= loadEngine({ isLongLived: this.options.keepsSessions }));
    const key = sessionKeyOf(job);
    if (this.options.keepsSessions && !this.sessions.has(key)) this.sessions.set(key, generator.createSession());
    const generated = generator.generate({ ...job.options, helpers, session: this.sessions.get(key) });

    const destinations = hasErrors(judged(generated.diagnostics, job.warnings)) ? [] : destinationsOf(job, generated);
    const diagnostics = relocated(generated.diagnostics, job.options.cwd);
    const tally = tallyOf(generated.model);
    return {
      job,
      result: { diagnostics, tally, trace: generated.trace, outputs: [], isCached: false },
      destinations,
    };
  }
}

function placeOf(destination: Destination): Pick<OutputResult, "kind" | "path"> {
  return "folder" in destination
    ? { kind: "folder", path: destination.folder }
    : { kind: "file", path: destination.path };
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
