import type { SourceLocation } from "../model/declarations";

export type Rule =
  | "route-removed"
  | "type-removed"
  | "member-removed"
  | "member-optional"
  | "member-required"
  | "null-added"
  | "null-removed"
  | "value-removed"
  | "type-changed";

/** What a finding is about: its name in the shipped build, and where it stands in today's source. */
export interface Place {
  subject: string;
  location?: SourceLocation;
}

export interface Finding extends Place {
  rule: Rule;
  was?: string;
  now?: string;
  /** The enum value or tag that is gone, as JSON. */
  value?: string;
}

/**
 * One thing that must hold. Recursive types make checks that need each other, so none is decided on its own:
 * every check holds until a finding, passed up through those that need it, shows otherwise.
 */
export class Check {
  failed = false;
  private readonly findings: Finding[] = [];
  private readonly needs: Check[] = [];
  private readonly neededBy: Check[] = [];
  /** How many more of the checks below it may fail. */
  private spare = 0;

  /** Holds while any of `options` does. When all fail, `explanation` says why. */
  static anyOf(options: Check[], explanation: Check): Check {
    const check = new Check();
    check.needs.push(explanation);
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

  need(other: Check): void {
    this.needs.push(other);
    this.watch(other);
  }

  /** The findings that make it fail. */
  explain(): Finding[] {
    const reached = new Set<Check>(this.failed ? [this] : []);
    for (const check of reached) for (const other of check.needs) if (other.failed) reached.add(other);
    return [...reached].flatMap((check) => check.findings);
  }

  private watch(other: Check): void {
    if (!other.failed) other.neededBy.push(this);
    else if (this.spare-- === 0) this.fail();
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
