import { hash } from "node:crypto";
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import type { InputTrace } from "../model/files";
import { compareText } from "../model/type-refs";

export type EntryKind = InputTrace["kinds"][string];

export const SOURCE_FILE = /\.(?:tsx?|[mc]ts)$/;
/** A source too, where the tsconfig has `allowJs`. */
export const SCRIPT_FILE = /\.(?:jsx?|[mc]js)$/;
export const TEMPLATE_FILE = /\.hbs$/;

export function toPosix(path: string): string {
  return path.replaceAll("\\", "/");
}

/** A run's only way to read the disk. It asks each question once and keeps the answers for the cache and the watcher. */
export class TracedDisk {
  readonly trace: InputTrace = { contents: {}, kinds: {}, listings: {}, realPaths: {} };
  private readonly bytes = new Map<string, Buffer | Error>();

  read(path: string): Buffer | Error {
    let content = this.bytes.get(path);
    if (content === undefined) {
      try {
        content = readFileSync(path);
      } catch (failure) {
        content = failure as Error;
      }
      this.bytes.set(path, content);
      this.trace.contents[path] = Buffer.isBuffer(content) ? hash("sha1", content, "base64") : null;
    }
    return content;
  }

  kind(path: string): EntryKind {
    return (this.trace.kinds[path] ??= kindOnDisk(path));
  }

  /** Folders and sources or templates only, so that writing C# beside them does not count as a change. */
  list(folder: string, wanted = SOURCE_FILE): { files: string[]; folders: string[] } {
    const names = (this.trace.listings[folder] ??= listOnDisk(folder)).split("\n");
    return {
      files: names.filter((name) => wanted.test(name)),
      folders: names.filter((name) => name.endsWith("/")).map((name) => name.slice(0, -1)),
    };
  }

  realPath(path: string): string {
    return (this.trace.realPaths[path] ??= realPathOnDisk(path));
  }
}

/** Whether the disk still gives every answer in `trace`. */
export function isTraceCurrent(trace: InputTrace): boolean {
  const now = new TracedDisk();
  return (
    Object.entries(trace.listings).every(([path, listing]) => listOnDisk(path) === listing) &&
    Object.entries(trace.kinds).every(([path, kind]) => kindOnDisk(path) === kind) &&
    Object.entries(trace.realPaths).every(([path, real]) => realPathOnDisk(path) === real) &&
    Object.entries(trace.contents).every(([path, before]) => {
      now.read(path);
      return now.trace.contents[path] === before;
    })
  );
}

function kindOnDisk(path: string): EntryKind {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : "none";
  } catch {
    return "none";
  }
}

function listOnDisk(folder: string): string {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .flatMap((entry) => {
        const isFolder = entry.isSymbolicLink()
          ? kindOnDisk(`${folder}/${entry.name}`) === "folder"
          : entry.isDirectory();
        if (isFolder) return [`${entry.name}/`];
        return [SOURCE_FILE, SCRIPT_FILE, TEMPLATE_FILE].some((kind) => kind.test(entry.name)) ? [entry.name] : [];
      })
      .sort(compareText)
      .join("\n");
  } catch {
    return "";
  }
}

function realPathOnDisk(path: string): string {
  try {
    return toPosix(realpathSync.native(path));
  } catch {
    return path;
  }
}
