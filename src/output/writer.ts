import { existsSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { diagnose, type Diagnostic, hasErrors } from "../model/diagnostics";
import type { GeneratedFile } from "../model/files";
import { reasonOf, systemCodeOf } from "./failures";
import { FolderView, type KnownFiles } from "./folder-view";
import { makeFolder } from "./make-folder";
import { MANIFEST } from "./manifest";
import { displayPath, foldersOf } from "./paths";
import { type Output, type Plan, planOutput } from "./plan";
import { namesIn, stampOf, stampOfNames, type Stamps, statsOf } from "./stamps";
import { sleep, WorkFolder } from "./work-folder";

/** How a folder differs, or differed, from the output. Paths are relative to it. */
export interface Changes {
  added: string[];
  changed: string[];
  removed: string[];
}

export interface Comparison {
  diagnostics: Diagnostic[];
  changes: Changes;
  /** Not even a killed run's work folder is left to clear away. */
  isSettled: boolean;
  /** While these hold, so does this comparison. */
  stamps: Stamps;
}

/** Brings output folders up to date. It remembers what it has seen, so a later call reads only files that changed. */
export class OutputWriter {
  private readonly known: KnownFiles = new Map();

  constructor(private readonly onProgress: (status: string) => void = () => {}) {}

  /** Changes nothing. */
  compare(output: Output): Comparison {
    return this.guarded(output, (view) => comparisonOf(planOutput(output, view), view));
  }

  /** Changes nothing when the plan has errors. Each file is replaced in one step, or not at all. */
  write(output: Output, before?: Comparison): Comparison {
    // Taking the lock touches the folder, so a run that may have nothing to do looks first.
    before ??= this.isKnownToDiffer(output) ? undefined : this.compare(output);
    return before && (before.isSettled || hasErrors(before.diagnostics)) ? before : this.writeLocked(output);
  }

  private isKnownToDiffer({ folder, files }: Output): boolean {
    const differs = ({ path, content }: GeneratedFile): boolean =>
      (this.known.get(`${folder}/${path}`)?.text ?? content) !== content;
    return !existsSync(folder) || files.some(differs);
  }

  private writeLocked(output: Output): Comparison {
    return this.guarded(output, (view) => {
      const work = new WorkFolder(output.folder);
      const onWait = (): void => this.onProgress(`Waiting for another run in ${displayPath(output.folder)}`);
      return work.holding(() => {
        const plan = planOutput(output, view);
        if (!hasErrors(plan.diagnostics)) this.apply(plan, view, work);
        for (const path of Object.keys(view.stamps).filter((it) => it.endsWith("/"))) {
          view.stamps[path] = stampOfNames(namesIn(path).filter((name) => name !== work.name));
        }
        return { ...comparisonOf(plan, view), isSettled: !hasErrors(plan.diagnostics) };
      }, onWait);
    });
  }

  private guarded(output: Output, act: (view: FolderView) => Comparison): Comparison {
    const view = new FolderView(output.folder, this.known);
    try {
      return act(view);
    } catch (failure) {
      return failedComparison(view, failure);
    }
  }

  private apply(plan: Plan, view: FolderView, work: WorkFolder): void {
    const writes = plan.manifest ? [...plan.writes, plan.manifest] : plan.writes;
    const total = 2 * writes.length + plan.removals.length;
    let done = 0;
    const step = (): void => {
      if (++done % 200 !== 0) return;
      work.keepAlive();
      this.onProgress(`Writing ${view.display("")} ${Math.floor((100 * done) / total)}%`);
    };
    const restamp = (path: string): string => (view.stamps[path] = stampOf(statsOf(path)));

    // Everything is staged before anything is replaced, so that a full disk leaves the old output whole.
    writes.forEach(({ content }, index) => {
      writeFileSync(`${work.path}/${index}`, content);
      step();
    });
    if (plan.interimManifest !== undefined) {
      writeFileSync(`${work.path}/interim`, plan.interimManifest);
      replaceFile(`${work.path}/interim`, view.absolute(MANIFEST));
    }

    for (const path of plan.removals.map((it) => view.absolute(it))) {
      rmSync(path, { force: true });
      this.known.delete(path);
      step();
    }
    for (const folder of plan.staleFolders) removeIfEmpty(view, folder);

    const folders = new Set<string>();
    writes.forEach(({ path, content }, index) => {
      const absolute = view.absolute(path);
      const folder = dirname(absolute);
      if (!folders.has(folder)) makeFolder(folder);
      folders.add(folder);
      replaceFile(`${work.path}/${index}`, absolute);
      this.known.set(absolute, { stamp: restamp(absolute), text: content });
      step();
    });

    const gone = [...plan.removals, ...plan.staleFolders.flatMap((folder) => [folder, `${folder}.meta`])];
    for (const path of gone) restamp(view.absolute(path));
    for (const folder of foldersOf(plan.writes.map((write) => write.path))) {
      if (folder === "..") continue;
      restamp(view.absolute(folder));
      view.stamps[view.absolute(`${folder}/`)] ??= "";
    }
  }
}

/** Throws `failure` again unless it came from the disk. */
export function failedComparison(view: FolderView, failure: unknown): Comparison {
  if (systemCodeOf(failure) === undefined) throw failure;
  const problem = diagnose("diskFailure", { folder: view.display(""), reason: reasonOf(failure) });
  return { diagnostics: [problem], changes: noChanges(), isSettled: false, stamps: view.stamps };
}

export function noChanges(): Changes {
  return { added: [], changed: [], removed: [] };
}

export function countChanges({ added, changed, removed }: Changes): number {
  return added.length + changed.length + removed.length;
}

function comparisonOf(plan: Plan, { stamps }: FolderView): Comparison {
  const changes: Changes = { ...noChanges(), removed: [...plan.removals].sort() };
  // The manifest is bookkeeping: it is worth a mention only when nothing else differs.
  const writes = plan.manifest && plan.writes.length + plan.removals.length === 0 ? [plan.manifest] : plan.writes;
  for (const { path, isNew } of writes) changes[isNew ? "added" : "changed"].push(path);
  changes.added.sort();
  changes.changed.sort();
  const isSettled = countChanges(changes) === 0 && !plan.hasWorkFolders && !hasErrors(plan.diagnostics);
  return { diagnostics: plan.diagnostics, changes, isSettled, stamps };
}

/** A `.meta` left behind would make Unity create the folder again. */
function removeIfEmpty(view: FolderView, folder: string): void {
  if (namesIn(view.absolute(folder)).length > 0) return;
  if (view.kind(`${folder}.meta`) === "file") rmSync(view.absolute(`${folder}.meta`), { force: true });
  if (statsOf(view.absolute(folder))?.isDirectory()) rmdirSync(view.absolute(folder));
}

export function replaceFile(staged: string, path: string): void {
  for (let attempt = 1; ; attempt++) {
    try {
      return renameSync(staged, path);
    } catch (failure) {
      // Windows refuses while an editor or a virus scanner has the file open, which is never for long.
      if (attempt === 8 || !["EPERM", "EACCES", "EBUSY"].includes(systemCodeOf(failure) ?? "")) throw failure;
      sleep(2 ** attempt * 5);
    }
  }
}
