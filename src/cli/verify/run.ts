import { TracedDisk } from "../../disk/traced-disk";
import { diagnose, hasErrors, sortDiagnostics, type Diagnostic } from "../../model/diagnostics";
import { judged } from "../../model/diagnostics/acceptance";
import { displayPath, resolvePath } from "../../output/paths";
import { outgrownEntries, withoutLearned } from "../../verify/outgrown";
import { Samples } from "../../verify/samples";
import { trafficOfCommand, trafficOfFile } from "../../verify/sources";
import { Survey } from "../../verify/survey";
import type { CommandOutcome, Traffic } from "../../verify/traffic";
import { diagnosticOf, Verifier, type Finding } from "../../verify/verifier";
import { Builder } from "../builder";
import { modelTargetOf } from "../commands/model";
import type { VerifyFlags } from "../commands/verify";
import { planJobs } from "../config/jobs";
import { loadSetup, walkOptionsOf } from "../config/targets";
import { loadEngine, relocated } from "../engine";
import { exitCodeOf, type ExitCode } from "../exit-codes";
import { reportOf } from "../summary";
import { plural, type Report, type Terminal } from "../terminal";
import { judgeFor, Sieve } from "./clients";
import { Fixer, type Learning } from "./fix";
import { coverageOf, verifyReportOf, withLearning } from "./report";

const PROGRESS_MILLISECONDS = 1_000;

export async function verify(flags: VerifyFlags, terminal: Terminal): Promise<ExitCode> {
  const target = modelTargetOf(flags);
  const engine = loadEngine();
  const fail = (diagnostics: Diagnostic[]): ExitCode =>
    terminal.report({ exitCode: exitCodeOf(diagnostics), diagnostics });
  terminal.progress("Reading the source");
  const judge = judgeFor(engine, walkOptionsOf(target));
  engine.saveCompiledCode();
  // Its warnings are for generation to give.
  const errors = judge.client.diagnostics.filter(({ severity }) => severity === "error");
  if (hasErrors(errors)) return fail(relocated(errors, target.cwd));

  const sieve = new Sieve(engine, target);
  const fixer = flags.fix ? new Fixer(flags, target, engine, sieve) : undefined;
  const verifier = new Verifier(judge, fixer && new Samples(judge.client.model));
  const outcome =
    flags.traffic === undefined ? await run(flags, verifier, terminal) : await read(flags.traffic, verifier, terminal);
  if (outcome.errors.length > 0) return fail(outcome.errors);
  verifier.finish();

  const { calls, messages } = verifier.summary();
  const source =
    flags.traffic === undefined
      ? "the command's Node processes"
      : displayPath(resolvePath(process.cwd(), flags.traffic));
  const problems = [
    ...(calls + messages === 0 ? [diagnose("noTraffic", { source })] : []),
    ...(outcome.failure === undefined ? [] : [diagnose("commandFailed", { failure: outcome.failure })]),
  ];
  const learning = fixer && sieve.sort(verifier).open.length > 0 ? fixer.fix(verifier, terminal) : undefined;
  const last = learning?.verifier ?? verifier;
  const { open, accepted } = sieve.sort(last);
  const listed = (findings: Finding[]): Diagnostic[] =>
    relocated(sortDiagnostics(findings.map(diagnosticOf)), target.cwd);

  const bare = withoutLearned(last.judge.client.options);
  if (bare && !learning) problems.push(...relocated(outgrownEntries(last.judge, judgeFor(engine, bare)), target.cwd));
  const report = verifyReportOf({
    summary: last.summary(),
    findings: listed(open),
    accepted: listed(accepted),
    problems: judged(problems, target),
    hasFixed: fixer !== undefined,
  });
  return terminal.report(
    learning ? withLearning(report, learning, await generateAgain(flags, learning, terminal)) : report,
  );
}

/** The outputs that the config names get the corrected client. */
async function generateAgain(
  flags: VerifyFlags,
  { written, learnedPath }: Learning,
  terminal: Terminal,
): Promise<Report | undefined> {
  const disk = new TracedDisk();
  const setup = loadSetup(flags, disk);
  const hasOutputs = setup.selected.every(({ out, unity, tsOut }) => (out ?? unity ?? tsOut) !== undefined);
  if (!hasOutputs || (written.length === 0 && learnedPath === undefined)) return undefined;
  const start = performance.now();
  const build = await new Builder(terminal, {}).build(planJobs(setup, flags, "all", disk));
  return reportOf(build, performance.now() - start, { hasWrittenConfig: true });
}

/** The command has the terminal too, so progress takes whole lines, and only when there is news. */
async function run(
  { command, record, format }: VerifyFlags,
  verifier: Verifier,
  terminal: Terminal,
): Promise<CommandOutcome> {
  let shown = "";
  const show = (): void => {
    const status = `verify: ${coverageOf(verifier.summary())}, ${plural(verifier.findings().length, "finding")}`;
    if (status !== shown) terminal.progressLine((shown = status));
  };
  show();
  const timer = setInterval(show, PROGRESS_MILLISECONDS);
  try {
    const options = { command: command!, cwd: process.cwd(), record, keepsStdoutFree: format === "json" };
    return await trafficOfCommand(options, (traffic) => verifier.add(traffic));
  } finally {
    clearInterval(timer);
  }
}

async function read(given: string, verifier: Verifier, terminal: Terminal): Promise<CommandOutcome> {
  const path = resolvePath(process.cwd(), given);
  const survey = new Survey(verifier.judge);
  terminal.progress(`Reading ${given}`);
  const { errors } = await trafficOfFile(path, (traffic) => survey.add(traffic));
  if (errors.length > 0) return { errors };
  for (const text of survey.notices()) verifier.add({ kind: "notice", text });
  let count = 0;
  return trafficOfFile(path, (traffic: Traffic) => {
    const own = survey.own(traffic);
    if (own) verifier.add(own);
    if (++count % 1_000 === 0) terminal.progress(`Judged ${count} calls and messages`);
  });
}
