import { CATALOGUE } from "../model/diagnostics";
import type { InputTrace } from "../model/files";
import { TracedDisk } from "../disk/traced-disk";
import type { Stamps } from "../output/stamps";
import { Builder, type OutputResult } from "./builder";
import { type Destinations, planJobs } from "./config/jobs";
import { loadSetup } from "./config/targets";
import type { Flags } from "./flags";
import { reportOf } from "./summary";
import type { Terminal } from "./terminal";
import { waitForChange } from "./wait-for-change";

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 30_000;

/** Builds after every change to what the last build read or wrote, until the process is ended. */
export async function watch(flags: Flags, terminal: Terminal, destinations: Destinations): Promise<never> {
  // No result cache: the first build has to parse, so that the first edit is as quick as the others.
  const builder = new Builder(terminal, { keepsSessions: true });
  let lastSources: InputTrace[] = [];
  let retryMs: number | undefined;
  for (let start = 0; ; start = performance.now()) {
    const disk = new TracedDisk();
    let traces = [disk.trace];
    let stamps: Stamps = {};
    try {
      const build = await builder.build(planJobs(loadSetup(flags, disk), flags, destinations, disk), disk);
      terminal.report(reportOf(build, performance.now() - start));
      lastSources = build.results.map(({ trace }) => trace);
      traces = [...traces, ...lastSources];
      const outputs = build.results.flatMap((result) => result.outputs);
      stamps = Object.assign({}, ...outputs.filter((it) => !wasRefused(it)).map((it) => it.stamps));
      retryMs = outputs.some(wasRefused) ? nextRetry(retryMs) : undefined;
    } catch (failure) {
      terminal.fail(failure);
      retryMs = undefined;
      // A build that threw has no trace, and the edit that mends it may be in any file of the build before.
      for (const path of lastSources.flatMap(({ contents }) => Object.keys(contents))) disk.read(path);
    }
    terminal.progress("Watching for changes; Ctrl+C ends it");
    await waitForChange(traces, stamps, retryMs);
  }
}

/** No event tells when a program lets go of a file or the disk has room again, so such an output is tried again. */
function wasRefused({ diagnostics }: OutputResult): boolean {
  return diagnostics.some(({ code }) => code === CATALOGUE.diskFailure.code || code === CATALOGUE.staleFileHeld.code);
}

function nextRetry(lastMs: number | undefined): number {
  return lastMs === undefined ? FIRST_RETRY_MS : Math.min(2 * lastMs, LONGEST_RETRY_MS);
}
