import { type ChildProcess, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { isatty } from "node:tty";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** How long the command may take to shut down, before it is killed. */
const GRACE_MS = 5000;
/** npx passes on the Ctrl+C that the terminal has already sent, and that must not cut the report off. */
const ECHO_MS = 1000;

/** Turns Ctrl+C, or a signal to end, into the end of the command and of all that it has started. */
export class Interruption {
  /** Resolves when they are all gone. */
  settled?: Promise<void>;

  private readonly listener = (signal: NodeJS.Signals): void => void this.endCommand(signal);

  constructor(private readonly command: ChildProcess) {
    for (const signal of SIGNALS) process.on(signal, this.listener);
  }

  get hasHappened(): boolean {
    return this.settled !== undefined;
  }

  endCommand(signal: NodeJS.Signals): Promise<void> {
    const end = process.platform === "win32" ? endOnWindows : endFamily;
    return (this.settled ??= end(this.command, signal));
  }

  dispose(): void {
    const stopListening = (): void => SIGNALS.forEach((signal) => process.off(signal, this.listener));
    if (this.hasHappened) setTimeout(stopListening, ECHO_MS).unref();
    else stopListening();
  }
}

const isRunning = (child: ChildProcess): boolean =>
  child.pid !== undefined && child.exitCode === null && child.signalCode === null;

async function waitWhile(condition: () => boolean): Promise<void> {
  const deadline = Date.now() + GRACE_MS;
  while (condition() && Date.now() < deadline) await pause(50);
}

async function endOnWindows(child: ChildProcess, signal: NodeJS.Signals): Promise<void> {
  // The console has sent Ctrl+C to them all. Windows has no other signal to pass on.
  if (signal === "SIGINT") await waitWhile(() => isRunning(child));
  if (isRunning(child)) spawnSync("taskkill", ["/pid", String(child.pid), "/t", "/f"]);
}

/** A shell does not pass a signal on, so each process gets its own. */
async function endFamily(child: ChildProcess, signal: NodeJS.Signals): Promise<void> {
  if (!isRunning(child)) return;
  const family = new Set([child.pid!]);
  const countAgain = (): number => {
    const parents = parentsOfLiving();
    // The loop also visits what it adds.
    for (const member of family) {
      for (const [id, parent] of parents) if (parent === member) family.add(id);
      const isLiving = member === child.pid ? isRunning(child) : parents.has(member);
      if (!isLiving) family.delete(member);
    }
    return family.size;
  };
  const send = (name: NodeJS.Signals): void => {
    for (const member of family) {
      try {
        process.kill(member, name);
      } catch {
        // It has just ended.
      }
    }
  };

  countAgain();
  // A terminal has sent Ctrl+C to them all, and many servers take a second one as an order to skip their shutdown.
  if (signal !== "SIGINT" || !isatty(0)) send(signal);
  await waitWhile(() => countAgain() > 0);
  send("SIGKILL");
}

/** The parent of each process that has not ended. */
function parentsOfLiving(): Map<number, number> {
  const rows = process.platform === "linux" ? rowsOfProc() : rowsOfPs();
  const living = rows.filter(([, state]) => state !== undefined && !state.startsWith("Z"));
  return new Map(living.map(([id, , parent]) => [Number(id), Number(parent)]));
}

/** Slim containers have no ps. */
function rowsOfProc(): string[][] {
  const ids = readdirSync("/proc").filter((name) => /^\d+$/.test(name));
  return ids.map((id) => {
    try {
      const stat = readFileSync(`/proc/${id}/stat`, "utf8");
      return [id, ...stat.slice(stat.lastIndexOf(")") + 2).split(" ", 2)];
    } catch {
      return [id];
    }
  });
}

function rowsOfPs(): string[][] {
  const { stdout } = spawnSync("ps", ["-A", "-o", "pid=", "-o", "state=", "-o", "ppid="], { encoding: "utf8" });
  return (stdout ?? "").split("\n").map((line) => line.trim().split(/\s+/));
}
