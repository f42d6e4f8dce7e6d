import { ChildProcess } from "node:child_process";
import { keepingRecorder, withRecorder } from "./preload-flag";
import type { Spool } from "./spool";
import { SETTINGS_VARIABLE } from "./spool-format";
import { watchMethod } from "./watch";

/** What spawn, fork and exec all come down to. */
interface Start {
  args: string[];
  envPairs: string[];
}

/** Hands the recorder on to a child that is given an environment of its own, as by cross-env. */
export function watchChildren(spool: Spool, recorder: string, settings: string): void {
  watchMethod(spool, ChildProcess.prototype, "spawn", (_child, [options]) => {
    const start = options as Start;
    const update = (name: string, valueAfter: (before?: string) => string): void => {
      const pair = start.envPairs.find((it) => it.startsWith(`${name}=`));
      const others = start.envPairs.filter((it) => it !== pair);
      start.envPairs = [...others, `${name}=${valueAfter(pair?.slice(name.length + 1))}`];
    };
    update("NODE_OPTIONS", (before) => withRecorder(before, recorder));
    update(SETTINGS_VARIABLE, (before) => before ?? settings);
    start.args = keepingRecorder(start.args, recorder);
  });
}
