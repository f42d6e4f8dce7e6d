import type { InputTrace } from "../model/files";
import { toPosix, TracedDisk } from "../disk/traced-disk";

/**
 * A first run makes its output folder, often in a folder that it has listed, and so would outdate its own trace.
 * New folders without a source or a template in them change no result, so the trace takes them in.
 */
export function withOwnFolders(trace: InputTrace, outputFolders: string[]): InputTrace {
  const disk = new TracedDisk();
  const outputs = outputFolders.map((folder) => `${disk.realPath(toPosix(folder))}/`);
  const isNear = (folder: string): boolean =>
    outputs.some((output) => output.startsWith(`${folder}/`) || `${folder}/`.startsWith(output));
  const entriesOf = (folder: string): string[] => {
    disk.list(folder);
    return disk.trace.listings[folder]!.split("\n").filter(Boolean);
  };
  const isBare = (folder: string, entry: string): boolean => {
    const path = `${folder}/${entry.slice(0, -1)}`;
    const isOwn = entry.endsWith("/") && isNear(path) && disk.realPath(path) === path;
    return isOwn && entriesOf(path).every((inner) => isBare(path, inner));
  };

  for (const folder of Object.keys(trace.listings).filter(isNear)) {
    const before = new Set(trace.listings[folder]!.split("\n").filter(Boolean));
    const now = entriesOf(folder);
    const added = now.filter((entry) => !before.has(entry));
    if (now.length !== before.size + added.length || !added.every((entry) => isBare(folder, entry))) return trace;
  }
  return { ...trace, listings: { ...trace.listings, ...disk.trace.listings } };
}
