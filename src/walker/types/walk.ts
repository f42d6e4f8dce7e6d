import type { ts } from "ts-morph";
import type { Declaration, Documented, SourceLocation } from "../../model/declarations";
import { diagnose, type DetailsOf, type Diagnostic, type Problem } from "../../model/diagnostics";
import { LIMITS } from "../../model/limits";
import type { WalkOptions } from "../../model/options";
import type { NamedRef, TypeRef } from "../../model/types";
import { Drafts, type Draft } from "../drafts/drafts";
import { isInMemory } from "../compiler/library-files";
import { isDependency, type Sources } from "../compiler/sources";
import type { Annotations } from "../source/annotations";
import { commentOf, docsOf, ROUTE_TAGS, TYPE_TAGS, type Comment } from "../source/comments";

const OWN_TAGS = new Set([...TYPE_TAGS, ...ROUTE_TAGS, "deprecated"]);

/**
 * The state of one walk over a program. Declarations are made when they are first reached and filled in later,
 * from a queue, so that a long chain of types needs no deep stack.
 */
export class Walk {
  readonly checker: ts.TypeChecker;
  readonly drafts = new Drafts();
  /** The types that are tagged or selected. */
  readonly roots = new Set<ts.Symbol>();
  /** Generics whose expansion hit a limit, so that they are not expanded again. */
  readonly runaways = new Set<ts.Symbol | undefined>();
  /** The abstract classes met, whose subclasses may stand in inputs that are not parsed yet. */
  readonly extensibleNames = new Set<string>();
  /** The types of members that need neither a name nor a scope. */
  readonly placelessTypes = new Map<ts.Type, TypeRef>();
  /** Where `report` puts problems. At the top level they are all reported; see `collect`. */
  problems: Diagnostic[] = [];
  /** The parts of the current member's type so far. */
  typeSize = 0;
  /** For the message when the compiler overflows the stack. */
  current?: ts.Node;

  private readonly byKey = new Map<string, Draft>();
  private readonly unfilled = new Map<Draft, () => void>();
  private readonly queue: Draft[] = [];
  private readonly urgent: Draft[] = [];
  private readonly ids = new Map<object, number>();
  private readonly memories = new Map<string, Map<object, unknown>>();

  constructor(
    readonly program: ts.Program,
    readonly sources: Sources,
    readonly annotations: Annotations,
    readonly options: WalkOptions,
    private readonly inputs: ReadonlySet<string>,
  ) {
    this.checker = program.getTypeChecker();
  }

  /** An input, or a file of the user's that an input imports. */
  isOwnFile(file: ts.SourceFile): boolean {
    return this.inputs.has(file.fileName) || !(isDependency(file) || isInMemory(file.fileName));
  }

  locate(node: ts.Node): SourceLocation {
    return this.sources.locate(node);
  }

  report<P extends Problem>(problem: P, details: DetailsOf<P>, node: ts.Node): void {
    this.problems.push(diagnose(problem, details, this.locate(node)));
  }

  /** Keeps the problems of `work` apart, for the caller to report if the result is needed. */
  collect<T>(work: () => T, problems: Diagnostic[] = []): [T, Diagnostic[]] {
    const outer = this.problems;
    this.problems = problems;
    try {
      return [work(), problems];
    } finally {
      this.problems = outer;
    }
  }

  /** The docs and place of a node. Its file is then needed, and must be sound. */
  documented(node: ts.Node, comment: Comment = commentOf(node)): Documented {
    this.problems.push(...this.sources.problemsOf(node.getSourceFile()));
    const documented: Documented = { location: this.locate(node) };
    const docs = docsOf(node, comment);
    if (docs !== "") documented.docs = docs;
    for (const { name, text } of comment.tags) {
      if (name === "deprecated") documented.deprecated ??= text;
      else if (!OWN_TAGS.has(name)) (documented.tags ??= []).push({ name, text });
    }
    return documented;
  }

  idOf(thing: object): number {
    let id = this.ids.get(thing);
    if (id === undefined) this.ids.set(thing, (id = this.ids.size));
    return id;
  }

  /** `whileBusy` answers a question that its own answer asks again. */
  remember<T>(thing: object, question: string, answer: () => T, whileBusy?: T): T {
    let answers = this.memories.get(question);
    if (!answers) this.memories.set(question, (answers = new Map()));
    if (!answers.has(thing)) answers.set(thing, whileBusy).set(thing, answer());
    return answers.get(thing) as T;
  }

  draftAt(key: string): Draft | undefined {
    return this.byKey.get(key);
  }

  register(key: string, draft: Draft): void {
    if (!this.byKey.has(key)) this.byKey.set(key, draft);
  }

  /** Urgent drafts go first, so that a generic which grows in many directions reaches its limit on one. */
  fillLater(draft: Draft, fill: () => void, isUrgent = false): void {
    this.unfilled.set(draft, fill);
    (isUrgent ? this.urgent : this.queue).push(draft);
  }

  /** The declaration with its members or cases, even if its turn has not come. */
  declarationOf(ref: NamedRef): Declaration {
    const draft = this.drafts.get(ref.id);
    this.fill(draft);
    return draft.declaration;
  }

  fillAll(): void {
    for (let next = 0; this.urgent.length > 0 || next < this.queue.length;) {
      const draft = this.urgent.pop() ?? this.queue[next++]!;
      if (this.drafts.size > LIMITS.declarations) {
        const details = { what: "The number of types", limit: LIMITS.declarations };
        return void this.problems.push(diagnose("limitExceeded", details, draft.declaration.location));
      }
      this.fill(draft);
    }
    this.queue.length = 0;
  }

  private fill(draft: Draft): void {
    const fill = this.unfilled.get(draft);
    if (!fill) return;
    this.unfilled.delete(draft);
    this.collect(fill, draft.problems);
  }
}
