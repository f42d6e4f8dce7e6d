import type { Doubt, Finding, Verdict } from "./findings";

/**
 * One thing that must hold. Recursive types make checks that need each other, so none is decided on its own:
 * every check holds until a finding, passed up through those that need it, shows otherwise.
 */
export class Check {
  failed = false;
  private readonly findings: Finding[] = [];
  private readonly doubts: Doubt[] = [];
  /** Whether it or any check below it has a doubt. */
  private leadsToDoubts = false;
  /** Set for a check that one of several satisfies. */
  private options?: Check[];
  private readonly needs: Check[] = [];
  private readonly neededBy: Check[] = [];
  /** How many more of the checks below it may fail. */
  private spare = 0;

  /** Holds while any of `options` does. When all fail, `explanation` says why. */
  static anyOf(options: Check[], explanation: Check): Check {
    const check = new Check();
    check.needs.push(explanation);
    check.options = options;
    check.spare = options.length - 1;
    if (options.length === 0) check.fail();
    for (const option of options) check.watch(option);
    return check;
  }

  static failing(finding: Finding): Check {
    const check = new Check();
    check.report(finding);
    return check;
  }

  report(finding: Finding): void {
    this.findings.push(finding);
    this.fail();
  }

  /** Records what may be a break. It does not make the check fail. */
  doubt(doubt: Doubt): void {
    this.doubts.push(doubt);
    this.markDoubtful();
  }

  need(other: Check): void {
    this.needs.push(other);
    this.watch(other);
  }

  verdictFor(affects: string): Verdict {
    return { affects, findings: this.explain(), doubts: this.allDoubts() };
  }

  /** The findings that make it fail. */
  private explain(): Finding[] {
    const reached = new Set<Check>(this.failed ? [this] : []);
    for (const check of reached) for (const other of check.needs) if (other.failed) reached.add(other);
    return [...reached].flatMap((check) => check.findings);
  }

  /** Its doubts, and those of the checks that it rests on. */
  private allDoubts(): Doubt[] {
    const reached = new Set<Check>([this]);
    for (const check of reached) for (const other of check.restsOn()) if (other.leadsToDoubts) reached.add(other);
    return [...reached].flatMap((check) => check.doubts);
  }

  /** Of options, only the one that holds: the nearest, if it does. */
  private restsOn(): Check[] {
    if (!this.options || this.failed) return this.needs;
    return [[...this.needs, ...this.options].find((option) => !option.failed)!];
  }

  private watch(other: Check): void {
    other.neededBy.push(this);
    if (other.leadsToDoubts) this.markDoubtful();
    if (other.failed && this.spare-- === 0) this.fail();
  }

  private markDoubtful(): void {
    const marking: Check[] = [this];
    for (const check of marking) {
      if (check.leadsToDoubts) continue;
      check.leadsToDoubts = true;
      marking.push(...check.neededBy);
    }
  }

  private fail(): void {
    const failing: Check[] = [this];
    for (const check of failing) {
      if (check.failed) continue;
      check.failed = true;
      for (const above of check.neededBy) if (above.spare-- === 0) failing.push(above);
    }
  }
}
