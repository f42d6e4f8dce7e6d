import { diagnose, type Diagnostic } from "../../model/diagnostics";
import type { Draft } from "../drafts/drafts";

/** A parent that only holds methods is left alone: its heirs have the data. */
export function lostMemberProblems(emitted: readonly Draft[]): Diagnostic[] {
  const parents = new Set(emitted.flatMap(({ parents }) => parents.map(({ id }) => id)));
  return emitted
    .filter(({ lostMembers, declaration }) => lostMembers && !parents.has(declaration.id))
    .map(({ declaration }) => diagnose("lostAllMembers", { name: declaration.name }, declaration.location));
}
