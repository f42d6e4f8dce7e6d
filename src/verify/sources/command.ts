import type { ChildProcess } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import spawn from "cross-spawn";
import { diagnose } from "../../model/diagnostics";
import { keepingRecorder, withRecorder } from "../recorder/preload-flag";
import { SETTINGS_VARIABLE, type SpoolSettings } from "../recorder/spool-format";
import type { CommandOutcome, TrafficSink } from "../traffic";
import { reasonOf } from "./failures";
import { Interruption } from "./interruption";
import { RecordingWriter } from "./recording-writer";
import { SpoolFolder } from "./spool-reader";

export interface CommandOptions {
  /** The program and its arguments, as they stood after `--`. */
  command: string[];
  cwd: string;
  /** The file that keeps the traffic. */
  record?: string;
  /** Sends the command's output to stderr, so that stdout holds the report alone. */
  keepsStdoutFree?: boolean;
  /** The recorder's bundle. The default is the one beside the command's. */
  recorder?: string;
}

const READ_EVERY_MS = 100;
/** What shells and npm exit with when Ctrl+C has ended their child, and what Windows gives. */
const CTRL_C_CODES = [130, 0xc000013a];

export async function recordCommand(options: CommandOptions, sink: TrafficSink): Promise<CommandOutcome> {
  const writer = options.record === undefined ? undefined : new RecordingWriter(resolve(options.cwd, options.record));
  if (writer?.errors.length) return { errors: writer.errors };

  let folder: string;
  try {
    folder = mkdtempSync(join(resolve(tmpdir()), "export-csharp-verify-"));
  } catch (failure) {
    return { errors: [diagnose("noSpoolFolder", { folder: tmpdir(), reason: reasonOf(failure) })] };
  }
  try {
    const outcome = await run(options, { folder, key: randomBytes(16).toString("hex") }, (traffic) => {
      writer?.add(traffic);
      sink(traffic);
    });
    if (outcome.errors.length > 0) return outcome;
    writer?.end();
    return { ...outcome, errors: writer?.errors ?? [] };
  } finally {
    removeQuietly(folder);
  }
}

async function run(options: CommandOptions, settings: SpoolSettings, sink: TrafficSink): Promise<CommandOutcome> {
  const spools = new SpoolFolder(settings, sink);
  let child: ChildProcess;
  try {
    child = start(options, settings);
  } catch (failure) {
    return notStarted(options, failure);
  }
  const interruption = new Interruption(child);
  let outcome: CommandOutcome | undefined;
  let wake = (): void => {};
  void outcomeOf(child, options).then((it) => {
    outcome = it;
    wake();
  });
  try {
    while (!outcome) {
      await new Promise<void>((done) => {
        wake = done;
        setTimeout(done, READ_EVERY_MS).unref();
      });
      await spools.read();
    }
    await interruption.settled;
    await spools.finish();
    return interruption.hasHappened ? { errors: outcome.errors } : outcome;
  } finally {
    // Nobody would read what the command does after a failure of ours.
    if (!outcome) await interruption.endCommand("SIGTERM");
    interruption.dispose();
  }
}

function start(options: CommandOptions, settings: SpoolSettings): ChildProcess {
  const { command, cwd, recorder = join(__dirname, "recorder.js") } = options;
  const env = {
    ...process.env,
    NODE_OPTIONS: withRecorder(process.env.NODE_OPTIONS, recorder),
    [SETTINGS_VARIABLE]: JSON.stringify(settings),
  };
  const stdio = [0, options.keepsStdoutFree ? 2 : 1, 2];
  // A whole line in quotes, such as "npm run build && npm test", is for the shell.
  const isLine = command.length === 1 && /\s/.test(command[0]!) && !existsSync(resolve(cwd, command[0]!));
  if (isLine && process.platform === "win32") return spawn(command[0]!, { cwd, env, stdio, shell: true });
  const [program, ...args] = keepingRecorder(isLine ? ["/bin/sh", "-c", ...command] : command, recorder);
  return spawn(program!, args, { cwd, env, stdio });
}

function notStarted({ command: [program] }: CommandOptions, failure: unknown): CommandOutcome {
  const reason = program ? reasonOf(failure) : "it is empty";
  return { errors: [diagnose("commandNotStarted", { program: program ?? "", reason })] };
}

function outcomeOf(child: ChildProcess, options: CommandOptions): Promise<CommandOutcome> {
  return new Promise((done) => {
    child.on("error", (failure) => done(notStarted(options, failure)));
    child.on("exit", (code, signal) => {
      const isFine = code === 0 || signal === "SIGINT" || CTRL_C_CODES.includes(code ?? 0);
      done(isFine ? { errors: [] } : { errors: [], failure: signal ? `the signal ${signal}` : `exit code ${code}` });
    });
  });
}

function removeQuietly(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // A server that outlives the command can hold a file on Windows. It cannot be read without the key.
  }
}
