import { type FSWatcher, watch } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { InputTrace } from "../model/files";
import { areStampsCurrent, type Stamps } from "../output/stamps";
import { isTraceCurrent } from "../disk/traced-disk";

/** One save is several events, and a file is empty between the first and the last. */
const SETTLE_MS = 10;
/** Network drives and some container mounts send no events. */
const POLL_MS = 3000;

/** By folder, the names in it that matter. */
type Interests = Map<string, Set<string> | "all">;

/** Events only say when to look: whether something changed is always decided by the disk's answers. It also ends after `limitMs`. */
export async function waitForChange(traces: InputTrace[], stamps: Stamps, limitMs = Infinity): Promise<void> {
  const deadline = performance.now() + limitMs;
  const interests = interestsOf(traces, stamps);
  const isCurrent = (): boolean => traces.every(isTraceCurrent) && areStampsCurrent(stamps);
  // Folders come and go, so every round watches anew, and looks only once its watchers are in place.
  for (let hasChanged = false; !hasChanged;) {
    let watchers: FSWatcher[] = [];
    let poll: NodeJS.Timeout | undefined;
    await new Promise<void>((wake) => {
      let settling: NodeJS.Timeout | undefined;
      watchers = watchFolders(interests, () => (settling ??= setTimeout(wake, SETTLE_MS)));
      const start = performance.now();
      if (!isCurrent()) return wake();
      // In a huge project, polling must not keep a core busy.
      const pause = Math.max(POLL_MS, 100 * (performance.now() - start));
      poll = setTimeout(wake, Math.min(pause, deadline - start));
    });
    clearTimeout(poll);
    for (const watcher of watchers) watcher.close();
    hasChanged = performance.now() >= deadline || !isCurrent();
  }
}

function watchFolders(interests: Interests, onEvent: () => void): FSWatcher[] {
  return [...interests].flatMap(([folder, names]) => {
    try {
      const watcher = watch(folder, (_, name) => {
        if (names === "all" || name === null || names.has(name)) onEvent();
      });
      return [watcher.on("error", () => {})];
    } catch {
      // A missing folder is seen by its parent's watcher, and one that cannot be watched by polling.
      return [];
    }
  });
}

function interestsOf(traces: InputTrace[], stamps: Stamps): Interests {
  const interests: Interests = new Map();
  const add = (path: string): void => {
    const folder = dirname(path);
    if (folder === path) return;
    if (!interests.has(folder)) {
      interests.set(folder, new Set());
      add(folder);
    }
    const names = interests.get(folder)!;
    if (names !== "all") names.add(basename(path));
  };
  const paths = traces.flatMap(({ contents, kinds, listings, realPaths }) =>
    [contents, kinds, listings].flatMap(Object.keys).concat(Object.entries(realPaths).flat()),
  );
  for (const path of [...paths, ...Object.keys(stamps)]) add(resolve(path));
  const outputFolders = Object.keys(stamps).filter((path) => path.endsWith("/"));
  const sourceFolders = traces.flatMap(({ listings }) => Object.keys(listings));
  for (const folder of [...sourceFolders, ...outputFolders]) interests.set(resolve(folder), "all");
  return interests;
}
