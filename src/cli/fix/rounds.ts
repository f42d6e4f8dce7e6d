import { join } from "node:path";
import { TracedDisk } from "../../disk/traced-disk";
import { isAccepted } from "../../model/diagnostics/acceptance";
import type { Builder, Run } from "../builder";
import { findSchema } from "../config/discover";
import { formatConfig, withValue } from "../config/edit";
import { type Destinations, planJobs } from "../config/jobs";
import { saveConfig } from "../config/save";
import { CONFIG_NAME, CONFIG_VERSION } from "../config/schema";
import { loadSetup, type Setup } from "../config/targets";
import type { Flags } from "../flags";
import { type Additions, additionsFor, type Findings, type Setting } from "./additions";

export interface Fixes extends Additions {
  /** The config's, whether or not it exists. */
  path: string;
  isNewConfig: boolean;
  /** Generated with the config as it is now, and not yet written. */
  runs: Run[];
}

/**
 * Writes what the problems dictate and generates again, since one setting may bring the next warning to light. Each
 * round adds a value and none changes one, so it ends.
 */
export async function fixConfig(flags: Flags, destinations: Destinations, builder: Builder): Promise<Fixes> {
  const added: Setting[] = [];
  let isNewConfig = false;
  for (;;) {
    const disk = new TracedDisk();
    const setup = loadSetup(flags, disk);
    const runs = await builder.generate(planJobs(setup, flags, destinations, disk), disk);
    // A person may have saved the config meanwhile.
    if (loadSetup(flags, new TracedDisk()).file?.text !== setup.file?.text) continue;

    const path = setup.file?.path ?? join(process.cwd(), CONFIG_NAME);
    const round = additionsFor(setup, findingsOf(runs, setup));
    if (round.added.length === 0) return { path, isNewConfig, added, refused: round.refused, runs };
    addToConfig(path, setup, round.added);
    added.push(...round.added);
    isNewConfig ||= setup.file === undefined;
  }
}

/** Makes the config if there is none. */
export function addToConfig(path: string, { file }: Setup, settings: readonly Setting[]): void {
  const blank = (): string =>
    formatConfig({ $schema: findSchema(process.cwd(), new TracedDisk()), version: CONFIG_VERSION });
  let text = file?.text ?? blank();
  for (const setting of settings) text = withValue(text, setting.path, setting.value);
  saveConfig(path, text, file?.bytes);
}

/** Whoever accepts a warning wants the result that comes with it. */
function findingsOf(runs: readonly Run[], { all }: Setup): Findings[] {
  return runs.map(({ job, result }) => ({
    target: all.find(({ index }) => index === job.index)!,
    diagnostics: [...result.diagnostics, ...job.problems].filter((it) => !isAccepted(it, job.warnings)),
  }));
}
