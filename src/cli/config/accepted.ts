import { findNodeAtLocation } from "jsonc-parser";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import { sourceOfEntry } from "../../model/diagnostics/acceptance";
import { located } from "./load";
import type { Setup, Target } from "./targets";

/** An entry of `acceptedWarnings`, and the warning that it gets if nothing in the run matches it. */
export interface CheckedEntry {
  entry: string;
  /** The indexes of the targets that have the same list. */
  sharedBy: Target["index"][];
  ifUnused: Diagnostic;
}

/**
 * Targets may share the list, and a run may leave out some of them, or some of their places. An entry that one of
 * those could match is not checked. `running` are the targets with the places that this run gives them.
 */
export function checkedEntriesOf(target: Target, running: readonly Target[], { file, all }: Setup): CheckedEntry[] {
  if (file === undefined) return [];
  const ownerOf = ({ index }: Target): (string | number)[] =>
    index !== undefined && file.config.targets![index]!.acceptedWarnings ? ["targets", index] : [];
  const sharing = all.filter((other) => ownerOf(other).join() === ownerOf(target).join());
  const runOf = (planned: Target): Target | undefined => running.find(({ index }) => index === planned.index);
  if (!sharing.every(runOf)) return [];
  const hasAllPlaces = sharing.every((it) => runOf(it)!.out === it.out && runOf(it)!.unity === it.unity);

  return (target.acceptedWarnings ?? []).flatMap((entry, position) => {
    const source = sourceOfEntry(entry);
    if (source !== "generation" && !(source === "output" && hasAllPlaces)) return [];
    const { offset } = findNodeAtLocation(file.root, [...ownerOf(target), "acceptedWarnings", position])!;
    const ifUnused = located({ diagnostic: diagnose("unusedAcceptedWarning", { entry }), offset }, file);
    return [{ entry, sharedBy: sharing.map(({ index }) => index), ifUnused }];
  });
}
