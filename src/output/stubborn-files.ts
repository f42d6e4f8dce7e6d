// On Windows a file cannot be replaced or removed while it is read-only, or while an editor or a scanner has it open.
import { chmodSync, renameSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { isRefusal } from "./failures";
import { statsOf } from "./stamps";
import { sleep } from "./work-folder";

const OWNER_MAY_WRITE = 0o200;
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640];

/** Moves `staged`, which holds `content`, to `path`. A file that is held open can often still be written in place. */
export function replaceFile(staged: string, path: string, content: string | Buffer): void {
  insist(path, () => {
    try {
      renameSync(staged, path);
    } catch (failure) {
      if (!isRefusal(failure) || !isPlainFile(path)) throw failure;
      writeInPlace(path, content);
    }
  });
}

export function removeFile(path: string): void {
  insist(path, () => rmSync(path, { force: true }));
}

export function writeInPlace(path: string, content: string | Buffer): void {
  // "r+" does not empty the file first, so a refusal leaves it as it was.
  writeFileSync(path, content, { flag: "r+" });
  truncateSync(path, Buffer.byteLength(content));
}

/** Writing through a link, or into a file with a second name, would change something outside the output. */
export function isPlainFile(path: string): boolean {
  const stats = statsOf(path);
  return stats !== undefined && stats.isFile() && stats.nlink === 1;
}

function insist(path: string, change: () => void): void {
  for (const pause of PAUSES_MS) {
    try {
      return change();
    } catch (failure) {
      if (!isRefusal(failure)) throw failure;
      if (!makeWritable(path)) sleep(pause);
    }
  }
  change();
}

/** Perforce keeps every file read-only until it is checked out. Returns whether that was so. */
function makeWritable(path: string): boolean {
  const mode = statsOf(path)?.mode ?? OWNER_MAY_WRITE;
  if ((mode & OWNER_MAY_WRITE) !== 0 || !isPlainFile(path)) return false;
  chmodSync(path, mode | OWNER_MAY_WRITE);
  return true;
}
