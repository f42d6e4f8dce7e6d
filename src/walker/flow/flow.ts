import type { ts } from "ts-morph";
import type { Code } from "../source/code";
import type { Loss } from "./losses";
import { Journal, type Cell, type Exit, type Scope } from "./scope";
import { either, type Call, type Closure, type Library, type Value } from "./values";

/*
 * Follows values through the user's code without running it: through variables, imports, calls, closures and classes.
 * Both sides of a condition are taken, and a loop over anything but a known list is taken once. Whoever wants to know
 * what happens to an object hands in a `Tracked` value.
 */

/** What is being followed at the moment: the start of a server, or one request. */
export interface Phase {
  /** Cells and scopes from this time on belong to the phase. */
  start: number;
  /** No call is followed once `Flow.steps` has passed this. */
  lastStep: number;
  follows: (closure: Closure, args: readonly Value[]) => boolean;
  /** In the order in which they happened. Only `lose` adds to them. */
  readonly losses: Loss[];
  /** May replace each value at the moment when a function returns it. */
  onReturn?: (result: Value) => Value;
}

const MAX_SETUP_STEPS = 3_000_000;

export class Flow {
  readonly journal = new Journal();
  readonly setup: Phase = { start: 0, lastStep: MAX_SETUP_STEPS, follows: () => true, losses: [] };
  phase = this.setup;
  /** The expressions read so far, and those among them that gave a tracked value. */
  steps = 0;
  trackedSteps = 0;
  /** The functions that are being followed, outermost first. */
  readonly stack: ts.Node[] = [];
  /** For each function that was followed, the steps that it took without meeting a tracked value. */
  readonly idleSteps = new Map<ts.Node, number>();
  /** The latest closure of each function inside another. */
  readonly closures = new Map<ts.Node, Closure>();
  /** For the classes whose instances come from code that cannot be followed. */
  readonly instances = new Map<ts.Node, Value>();
  private readonly outerScopes = new Map<ts.Node, Scope>();

  constructor(
    readonly code: Code,
    /** May give the result of a call of a package's export. */
    readonly callLibrary: (callee: Library, call: Call) => Value | undefined = () => undefined,
  ) {}

  /** The scope of a file, or of a function whose call is not known. */
  outerScope(node: ts.Node): Scope {
    if (!this.outerScopes.has(node)) this.outerScopes.set(node, { node, cells: new Map(), born: 0 });
    return this.outerScopes.get(node)!;
  }

  innerScope(node: ts.Node, parent: Scope): Scope {
    return { node, parent, cells: new Map(), born: this.journal.now, frame: parent.frame };
  }

  within<T>(phase: Phase, work: () => T): T {
    const outer = this.phase;
    this.phase = phase;
    const result = work();
    this.phase = outer;
    return result;
  }

  /** Takes each way from the same state. Afterwards a cell holds whatever a way that goes on left in it. */
  branches(ways: readonly (() => Exit)[]): Exit {
    const taken = ways.map((way) => {
      let exit = "next" as Exit;
      const written = this.journal.aside(() => (exit = way()));
      return { exit, written };
    });
    const open = taken.filter(({ exit }) => exit !== "return");
    for (const cell of new Set(open.flatMap(({ written }) => [...written.keys()]))) {
      const values = open.map(({ written }) => written.get(cell) ?? cell.value);
      this.journal.write(cell, isList(cell) ? [...new Set(values.flat())] : either(values as Value[]));
    }
    if (open.length === 0) return "return";
    return open.some(({ exit }) => exit === "next") ? "next" : "jump";
  }

  /** For code that may or may not run. */
  perhaps(work: () => unknown): void {
    this.branches([() => (work() === "return" ? "return" : "next"), () => "next"]);
  }
}

function isList(cell: Cell<unknown>): boolean {
  return Array.isArray(cell.value);
}
