import { hash } from "node:crypto";
import { lstatSync, readdirSync, type Stats } from "node:fs";
import { isMissing } from "./failures";

/** By absolute path; one that ends in a slash stands for the names in that folder. Cheaper to check than content. */
export type Stamps = Record<string, string>;

export function hashOf(text: string): string {
  return hash("sha256", text).slice(0, 32);
}

export function statsOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (failure) {
    if (isMissing(failure)) return undefined;
    throw failure;
  }
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (failure) {
    if (isMissing(failure)) return [];
    throw failure;
  }
}

/** The change time is part of it because, unlike the modification time, no program can set it back. */
export function stampOf(stats: Stats | undefined): string {
  if (stats === undefined) return "none";
  return stats.isDirectory() ? "folder" : `${stats.size} ${stats.ino} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

export function stampOfNames(names: readonly string[]): string {
  return hashOf(names.join("/"));
}

export function areStampsCurrent(stamps: Stamps): boolean {
  try {
    for (const path in stamps) {
      const now = path.endsWith("/") ? stampOfNames(namesIn(path)) : stampOf(statsOf(path));
      if (now !== stamps[path]) return false;
    }
    return true;
  } catch {
    return false;
  }
}
