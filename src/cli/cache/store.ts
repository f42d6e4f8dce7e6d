import { createHash } from "node:crypto";
import { readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { makeFolder } from "../../output/make-folder";
import { hashOf, namesIn, statsOf } from "../../output/stamps";

const CACHE_VERSION = 1;
const ENTRY_NAME = /^v\d+-[0-9a-f]{32}\b/;
const CHECKSUM_BYTES = 20;
const KEEP_MS = 14 * 24 * 60 * 60 * 1000;
const KEEP_BYTES = 200 * 1024 * 1024;

/** Bytes by key, outside the project. A cache only ever saves time, so whatever goes wrong in it is a miss. */
export class CacheStore {
  private readonly folder = findCacheFolder();

  read(key: string): Buffer | undefined {
    if (this.folder === undefined) return undefined;
    try {
      const stored = readFileSync(join(this.folder, nameOf(key)));
      const bytes = stored.subarray(CHECKSUM_BYTES);
      return checksumOf(bytes).equals(stored.subarray(0, CHECKSUM_BYTES)) ? bytes : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, bytes: Buffer): void {
    if (this.folder === undefined) return;
    const path = join(this.folder, nameOf(key));
    const staged = `${path}.${process.pid}.tmp`;
    try {
      if (statsOf(path) === undefined) prune(this.folder);
      writeFileSync(staged, Buffer.concat([checksumOf(bytes), bytes]));
      renameSync(staged, path);
    } catch {
      // The next run does the work again, and pruning takes what this one left.
    }
  }
}

function nameOf(key: string): string {
  return `v${CACHE_VERSION}-${hashOf(key)}`;
}

function checksumOf(bytes: Buffer): Buffer {
  return createHash("sha1").update(bytes).digest();
}

/** Keeps the newest entries. */
function prune(folder: string): void {
  const entries = namesIn(folder)
    .filter((name) => ENTRY_NAME.test(name))
    .flatMap((name) => {
      const stats = statsOf(join(folder, name));
      return stats ? [{ name, size: stats.size, age: Date.now() - stats.mtimeMs }] : [];
    })
    .sort((left, right) => left.age - right.age);
  let total = 0;
  for (const { name, size, age } of entries) {
    total += size;
    if (age > KEEP_MS || total > KEEP_BYTES) rmSync(join(folder, name), { force: true });
  }
}

function findCacheFolder(): string | undefined {
  const chosen = process.env.EXPORT_CSHARP_CACHE_DIR;
  if (chosen) return usable(() => resolve(chosen));
  return (
    usable(() => join(userCacheFolder(), "export-csharp")) ??
    usable(() => join(tmpdir(), `export-csharp-${process.getuid?.() ?? "cache"}`))
  );
}

function userCacheFolder(): string {
  if (process.platform === "win32") return process.env.LOCALAPPDATA || join(homedir(), "AppData", "Local");
  if (process.platform === "darwin") return join(homedir(), "Library", "Caches");
  return process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
}

/** The cache holds compiled code, so a folder that belongs to someone else will not do. */
function usable(locate: () => string): string | undefined {
  try {
    const folder = locate();
    makeFolder(folder, 0o700);
    const owners = [statSync(folder).uid, statsOf(folder)!.uid];
    return process.getuid === undefined || owners.every((uid) => uid === process.getuid!()) ? folder : undefined;
  } catch {
    return undefined;
  }
}
