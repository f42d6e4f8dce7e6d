import { areStampsCurrent } from "../../output/stamps";
import { noChanges } from "../../output/writer";
import { isTraceCurrent } from "../../disk/traced-disk";
import type { JobResult } from "../builder";
import type { Job } from "../config/jobs";
import { engineStamp } from "../engine";
import { CacheStore } from "./store";

/** Remembers that a job's output was up to date, and on what that depended. It holds no generated code. */
export class ResultCache {
  private readonly store = new CacheStore();
  private readonly engine = engineStamp();

  find(job: Job): JobResult | undefined {
    const stored = this.store.read(keyOf(job));
    if (stored === undefined) return undefined;
    const { engine, result } = JSON.parse(stored.toString()) as { engine: string; result: JobResult };
    const isCurrent =
      engine === this.engine &&
      isTraceCurrent(result.trace) &&
      result.outputs.every(({ stamps }) => areStampsCurrent(stamps));
    return isCurrent ? { ...result, isCached: true } : undefined;
  }

  remember(job: Job, result: JobResult): void {
    // Helpers are programs: they may read anything, the clock included.
    if (job.helpers !== undefined || !result.outputs.every((output) => output.isSettled)) return;
    const outputs = result.outputs.map((output) => ({ ...output, changes: noChanges() }));
    this.store.write(keyOf(job), Buffer.from(JSON.stringify({ engine: this.engine, result: { ...result, outputs } })));
  }
}

/** Messages hold paths relative to the working folder. A result has all warnings, so accepting one keeps it current. */
function keyOf({ options, helpers, out, unity, problems }: Job): string {
  return JSON.stringify([process.cwd(), options, helpers, out, unity, problems]);
}
