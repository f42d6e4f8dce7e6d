import type { Declaration } from "../../model/declarations";
import { diagnose } from "../../model/diagnostics";
import { LIMITS } from "../../model/limits";
import type { NamedRef } from "../../model/types";
import type { Problems } from "../source/problems";
import type { Draft, Drafts } from "./drafts";

/** Drafts are made when they are first reached and filled in later, so that a long chain of types needs no deep stack. */
export class DraftQueue {
  private readonly unfilled = new Map<Draft, () => void>();
  private readonly waiting: Draft[] = [];
  private readonly urgent: Draft[] = [];

  constructor(
    private readonly drafts: Drafts,
    private readonly problems: Problems,
  ) {}

  /** Urgent drafts go first, so that a generic which grows in many directions reaches its limit on one. */
  fillLater(draft: Draft, fill: () => void, isUrgent = false): void {
    this.unfilled.set(draft, fill);
    (isUrgent ? this.urgent : this.waiting).push(draft);
  }

  /** The declaration with its members or cases, even if its turn has not come. */
  declarationOf(ref: NamedRef): Declaration {
    const draft = this.drafts.get(ref.id);
    this.fill(draft);
    return draft.declaration;
  }

  fillAll(): void {
    let next = 0;
    while (this.urgent.length > 0 || next < this.waiting.length) {
      const draft = this.urgent.pop() ?? this.waiting[next++]!;
      if (this.drafts.size > LIMITS.declarations) {
        const details = { what: "The number of types", limit: LIMITS.declarations };
        this.problems.add(diagnose("limitExceeded", details, draft.declaration.location));
        return;
      }
      this.fill(draft);
    }
    this.waiting.length = 0;
  }

  private fill(draft: Draft): void {
    const fill = this.unfilled.get(draft);
    if (!fill) return;
    this.unfilled.delete(draft);
    this.problems.collect(fill, draft.problems);
  }
}
