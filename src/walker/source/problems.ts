import type { ts } from "ts-morph";
import { diagnose, type DetailsOf, type Diagnostic, type Placed, type Problem } from "../../model/diagnostics";
import type { Sources } from "../compiler/sources";
import type { Code } from "./code";
import { subjectAt } from "./subjects";

/** For a function that reads the code and may find fault with it. */
export interface Reporter extends Code {
  readonly problems: Problems;
}

/** The errors and warnings of one walk. */
export class Problems {
  /** The node that is being read, for the message when the compiler overflows the stack. */
  current?: ts.Node;
  private list: Diagnostic[] = [];

  constructor(private readonly sources: Sources) {}

  /** Inside `collect`, only those that it has gathered. */
  get all(): readonly Diagnostic[] {
    return this.list;
  }

  report<P extends Problem>(problem: P, details: Omit<DetailsOf<P>, keyof Placed>, node: ts.Node): void {
    const placed = { ...details, at: subjectAt(this.sources, node) } as DetailsOf<P>;
    this.list.push(diagnose(problem, placed, this.sources.locate(node)));
  }

  add(...problems: Diagnostic[]): void {
    this.list.push(...problems);
  }

  /** Keeps the problems of `work` apart, for the caller to report if the result is needed. */
  collect<T>(work: () => T, into: Diagnostic[] = []): [T, Diagnostic[]] {
    const outer = this.list;
    this.list = into;
    try {
      return [work(), into];
    } finally {
      this.list = outer;
    }
  }
}
