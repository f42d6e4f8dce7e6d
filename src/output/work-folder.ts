import { randomBytes } from "node:crypto";
import { rmSync, utimesSync } from "node:fs";
import { hostname } from "node:os";
import { systemCodeOf } from "./failures";
import { makeFolder } from "./make-folder";
import { OWN_PREFIX } from "./paths";
import { hashOf, namesIn, statsOf } from "./stamps";

const WORK_FOLDER = /^\.export-csharp-([0-9a-f]{8})-(\d+)-[0-9a-f]{8}\.tmp$/;

/** A run on another machine, or one whose process id was used again, counts as dead after this long a silence. */
const SILENCE_MS = 10_000;

export function isWorkFolder(name: string): boolean {
  return WORK_FOLDER.test(name);
}

/**
 * Where a run stages its files, and also its lock: a run goes ahead only when it sees no other live work folder after
 * making its own. Every name is unique, so clearing away a dead run's folder can never break a live run's lock.
 */
export class WorkFolder {
  readonly name: string;
  readonly path: string;
  private readonly machine = hashOf(hostname()).slice(0, 8);

  constructor(private readonly outputFolder: string) {
    this.name = `${OWN_PREFIX}-${this.machine}-${process.pid}-${randomBytes(4).toString("hex")}.tmp`;
    this.path = `${outputFolder}/${this.name}`;
  }

  holding<Result>(act: () => Result, onWait = (): void => {}): Result {
    this.acquire(onWait);
    try {
      return act();
    } finally {
      this.release();
    }
  }

  private acquire(onWait: () => void): void {
    for (;;) {
      makeFolder(this.path);
      const others = namesIn(this.outputFolder).filter((name) => name !== this.name && isWorkFolder(name));
      if (!others.some((name) => this.isLive(name))) {
        for (const name of others) rmSync(`${this.outputFolder}/${name}`, { recursive: true, force: true });
        return;
      }
      this.release();
      onWait();
      sleep(10 + Math.random() * 50);
    }
  }

  keepAlive(): void {
    const now = new Date();
    utimesSync(this.path, now, now);
  }

  private release(): void {
    rmSync(this.path, { recursive: true, force: true });
  }

  private isLive(name: string): boolean {
    const [, machine, pid] = WORK_FOLDER.exec(name)!;
    const stats = statsOf(`${this.outputFolder}/${name}`);
    if (!stats?.isDirectory() || Math.abs(Date.now() - stats.mtimeMs) > SILENCE_MS) return false;
    return machine !== this.machine || isRunning(Number(pid));
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (failure) {
    return systemCodeOf(failure) === "EPERM";
  }
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
