import { readFileSync, rmdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { isRefusal, systemCodeOf } from "./failures";
import { makeFolder } from "./make-folder";
import { statsOf } from "./stamps";
import { isPlainFile, removeFile, replaceFile, writeInPlace } from "./stubborn-files";
import type { WorkFolder } from "./work-folder";

/** Changes to an output folder that can be taken back: half of a new package beside half of the old does not compile. */
export class Transaction {
  /** The path of the change that was begun last, which is the one to blame for a failure. */
  lastPath?: string;
  private readonly undoSteps: (() => void)[] = [];
  private readonly knownFolders = new Set<string>();
  private stagedCount = 0;

  constructor(private readonly work: WorkFolder) {}

  /** Returns the path of a file in the work folder that holds `content`. */
  stage(content: string | Buffer): string {
    const staged = `${this.work.path}/${this.stagedCount++}`;
    writeFileSync(staged, content);
    return staged;
  }

  replace(staged: string, path: string, content: string): void {
    this.makeFolder(dirname(path));
    this.changeFile(path, () => replaceFile(staged, path, content));
  }

  /** Returns false, and leaves the file, when the system refuses. */
  tryRemove(path: string): boolean {
    try {
      this.remove(path);
      return true;
    } catch (failure) {
      if (isRefusal(failure)) return false;
      throw failure;
    }
  }

  remove(path: string): void {
    this.changeFile(path, () => removeFile(path));
  }

  /** For a file that cannot be removed. */
  overwrite(path: string, content: string): void {
    this.changeFile(path, () => (isPlainFile(path) ? writeInPlace(path, content) : removeFile(path)));
  }

  /** An empty folder that Explorer or a shell holds does no harm, so a refusal is no failure. */
  removeEmptyFolder(path: string): void {
    try {
      rmdirSync(path);
    } catch (failure) {
      if (isRefusal(failure)) return;
      throw failure;
    }
    this.knownFolders.delete(path);
    this.undoSteps.push(() => makeFolder(path));
  }

  /** Returns whether all is as it was. The oldest change, which is to the manifest, stays if a later one has to. */
  rollBack(): boolean {
    try {
      for (const undo of this.undoSteps.toReversed()) undo();
      return true;
    } catch (failure) {
      if (systemCodeOf(failure) === undefined) throw failure;
      return false;
    }
  }

  private makeFolder(path: string): void {
    if (this.knownFolders.has(path)) return;
    if (statsOf(path) === undefined) {
      this.makeFolder(dirname(path));
      this.lastPath = path;
      makeFolder(path);
      this.undoSteps.push(() => rmdirSync(path));
    }
    this.knownFolders.add(path);
  }

  private changeFile(path: string, change: () => void): void {
    this.lastPath = path;
    const before = statsOf(path)?.isFile() ? readFileSync(path) : undefined;
    change();
    this.undoSteps.push(() => {
      if (before === undefined) removeFile(path);
      else replaceFile(this.stage(before), path, before);
      this.work.keepAlive();
    });
  }
}
