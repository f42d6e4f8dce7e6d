import { existsSync } from "node:fs";
import { diagnose, type Diagnostic, hasErrors } from "../model/diagnostics";
import type { GeneratedFile } from "../model/files";
import { PlanRunner } from "./apply";
import { reasonOf, systemCodeOf } from "./failures";
import { FolderView, type KnownFiles } from "./folder-view";
import { displayPath, foldersOf } from "./paths";
import { type Output, type Plan, planOutput } from "./plan";
import { namesIn, stampOf, stampOfNames, type Stamps, statsOf } from "./stamps";
import { WorkFolder } from "./work-folder";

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

  /** Changes nothing when the plan has errors. When the disk refuses a change, the earlier ones are undone. */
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
        const isRefused = hasErrors(plan.diagnostics);
        const problems = isRefused ? [] : new PlanRunner(plan, view, work, this.onProgress).run();
        if (!isRefused) this.restamp(plan, view, { isComplete: problems.length === 0 });
        for (const path of Object.keys(view.stamps).filter((it) => it.endsWith("/"))) {
          view.stamps[path] = stampOfNames(namesIn(path).filter((name) => name !== work.name));
        }
        return {
          diagnostics: [...plan.diagnostics, ...problems],
          changes: hasErrors(problems) ? noChanges() : comparisonOf(plan, view).changes,
          isSettled: !isRefused && problems.length === 0,
          stamps: view.stamps,
        };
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

  /** Takes note of the run's own changes, so that they do not count as someone else's. */
  private restamp(plan: Plan, view: FolderView, { isComplete }: { isComplete: boolean }): void {
    const restamp = (path: string): string => (view.stamps[path] = stampOf(statsOf(path)));
    for (const path of plan.removals) this.known.delete(view.absolute(path));
    for (const { path, content } of plan.manifest ? [...plan.writes, plan.manifest] : plan.writes) {
      const absolute = view.absolute(path);
      const stamp = restamp(absolute);
      if (isComplete) this.known.set(absolute, { stamp, text: content });
    }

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
  const code = systemCodeOf(failure);
  if (code === undefined) throw failure;
  const problem = diagnose("diskFailure", { folder: view.display(""), code, reason: reasonOf(failure), isWhole: true });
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
