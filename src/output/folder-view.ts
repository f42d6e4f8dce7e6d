import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isMissing } from "./failures";
import { displayPath, parentOf } from "./paths";
import { namesIn, stampOf, stampOfNames, type Stamps, statsOf } from "./stamps";

export type EntryKind = "file" | "folder" | "link" | "other" | "none";

/** Files read or written before, by absolute path. One whose stamp still holds is not read again. */
export type KnownFiles = Map<string, { stamp: string; text: string }>;

/** Git may check a text file out with either line end, and both mean the same. */
export function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replaceAll("\r\n", "\n") : text;
}

/** Reads an output folder without ever following a link in it, and stamps what it saw. */
export class FolderView {
  readonly stamps: Stamps = {};
  private readonly kinds = new Map<string, EntryKind>([["", "folder"]]);

  constructor(
    private readonly folder: string,
    private readonly known: KnownFiles,
  ) {}

  absolute(path: string): string {
    return path.startsWith("../") ? join(this.folder, path) : `${this.folder}/${path}`;
  }

  display(path: string): string {
    return displayPath(this.absolute(path));
  }

  /** What lies behind a link is "none". */
  kind(path: string): EntryKind {
    let kind = this.kinds.get(path);
    if (kind === undefined) {
      kind = this.kind(parentOf(path)) === "folder" ? this.look(path) : "none";
      this.kinds.set(path, kind);
    }
    return kind;
  }

  /** For the output folder's own `.meta`, which is the one path that starts with "../". */
  hasEntryBeside(path: string): boolean {
    return this.look(path) !== "none";
  }

  /** Whether the disk takes both names for one file, as when they differ only in case. */
  isSameFile(path: string, other: string): boolean {
    const areFiles = this.kind(path) === "file" && this.kind(other) === "file";
    return areFiles && this.stamps[this.absolute(path)] === this.stamps[this.absolute(other)];
  }

  /** With LF line ends. Undefined for anything but a file. */
  read(path: string): string | undefined {
    if (this.kind(path) !== "file") return undefined;
    const absolute = this.absolute(path);
    const stamp = this.stamps[absolute]!;
    const known = this.known.get(absolute);
    if (known?.stamp === stamp) return known.text;
    try {
      const text = withLineFeeds(readFileSync(absolute, "utf8"));
      this.known.set(absolute, { stamp, text });
      return text;
    } catch (failure) {
      if (isMissing(failure)) return undefined;
      throw failure;
    }
  }

  list(folder: string): string[] {
    if (this.kind(folder) !== "folder") return [];
    const absolute = this.absolute(folder === "" ? "" : `${folder}/`);
    const names = namesIn(absolute);
    this.stamps[absolute] = stampOfNames(names);
    return names;
  }

  private look(path: string): EntryKind {
    const absolute = this.absolute(path);
    const stats = statsOf(absolute);
    this.stamps[absolute] = stampOf(stats);
    if (stats === undefined) return "none";
    return stats.isFile() ? "file" : stats.isDirectory() ? "folder" : stats.isSymbolicLink() ? "link" : "other";
  }
}
