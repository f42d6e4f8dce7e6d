import { writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { hasGeneratedHeader } from "../model/generated-marks";
import { FolderView, withLineFeeds } from "./folder-view";
import { obstacleAt } from "./plan";
import { replaceFile } from "./stubborn-files";
import { WorkFolder } from "./work-folder";
import { type Comparison, failedComparison, noChanges } from "./writer";

/** A generated file among the user's own, where a manifest would be clutter. */
export interface SingleFile {
  /** Absolute. */
  path: string;
  content: string;
  /** Whether a file that is already there may be replaced. By default, when it has the generated header. */
  mayReplace?: (existing: string) => boolean;
}

/** Changes nothing. */
export function compareFile({ path, content, mayReplace = hasGeneratedHeader }: SingleFile): Comparison {
  const view = new FolderView(dirname(path), new Map());
  const name = basename(path);
  const comparison: Comparison = { diagnostics: [], changes: noChanges(), isSettled: false, stamps: view.stamps };
  try {
    const existing = view.read(name);
    if (existing === withLineFeeds(content)) comparison.isSettled = true;
    else if (view.kind(name) === "none") comparison.changes.added.push(name);
    else if (existing !== undefined && (existing === "" || mayReplace(existing))) comparison.changes.changed.push(name);
    else comparison.diagnostics.push(obstacleAt(view, name));
    return comparison;
  } catch (failure) {
    return failedComparison(view, failure);
  }
}

/** Replaces the file in one step, and only if it differs. */
export function writeFile(file: SingleFile): Comparison {
  const before = compareFile(file);
  if (before.isSettled || before.diagnostics.length > 0) return before;
  const work = new WorkFolder(dirname(file.path));
  try {
    work.holding(() => {
      writeFileSync(`${work.path}/0`, file.content);
      replaceFile(`${work.path}/0`, file.path, file.content);
    });
  } catch (failure) {
    return failedComparison(new FolderView(dirname(file.path), new Map()), failure);
  }
  return { ...compareFile(file), changes: before.changes };
}
