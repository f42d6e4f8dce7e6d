import { hasErrors } from "../model/diagnostics";
import type { InputTrace } from "../model/files";
import { TracedDisk } from "../disk/traced-disk";
import { Builder } from "./builder";
import { type Destinations, planJobs } from "./config/jobs";
import type { Flags } from "./flags";
import { reportOf } from "./summary";
import type { Terminal } from "./terminal";
import { waitForChange } from "./wait-for-change";

/** Builds after every change to what the last build read, until the process is ended. */
export async function watch(flags: Flags, terminal: Terminal, destinations: Destinations): Promise<never> {
  // No result cache: the first build has to parse, so that the first edit is as quick as the others.
  const builder = new Builder(terminal, { keepsSessions: true });
  let lastSources: InputTrace[] = [];
  for (let start = 0; ; start = performance.now()) {
    const disk = new TracedDisk();
    let traces = [disk.trace];
    let obstacles = {};
    try {
      const build = await builder.build(planJobs(flags, destinations, disk), disk);
      terminal.report(reportOf(build, performance.now() - start));
      lastSources = build.results.map(({ trace }) => trace);
      traces = [...traces, ...lastSources];
      const blocked = build.results.flatMap(({ outputs }) => outputs).filter((it) => hasErrors(it.diagnostics));
      obstacles = Object.assign({}, ...blocked.map(({ stamps }) => stamps));
    } catch (failure) {
      terminal.fail(failure);
      // A build that threw has no trace, and the edit that mends it may be in any file of the build before.
      for (const path of lastSources.flatMap(({ contents }) => Object.keys(contents))) disk.read(path);
    }
    terminal.progress("Watching for changes; Ctrl+C ends it");
    await waitForChange(traces, obstacles);
  }
}
