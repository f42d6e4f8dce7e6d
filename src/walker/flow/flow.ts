import type { ts } from "ts-morph";
import { usesEdition2 } from "../../model/editions";
import type { Code } from "../source/code";
import { Budget } from "./budget";
import type { Condition } from "./conditions";
import type { Loss } from "./losses";
import { Journal, type Cell, type Exit, type Scope } from "./scope";
import { either, type Call, type Closure, type Library, type Value } from "./values";

/*
 * Follows values through the user's code without running it: through variables, imports, calls, closures and classes.
 * Both sides of an open condition are taken, and a loop over anything but a known list is taken once. Whoever wants to
 * know what happens to an object hands in a `Tracked` value.
 */

/** What is being followed at the moment: the start of a server, or one request. */
export interface Phase {
  /** Cells and scopes from this time on belong to the phase. */
  start: number;
  /** `incidentally`: only to see what it does with tracked values. Its result and its other effects are dropped. */
  follows: (closure: Closure, args: readonly Value[]) => boolean | "incidentally";
  /** Methods that are looked up by type where their object is not known, even without a tracked argument. */
  soughtMethods?: ReadonlySet<string>;
  budget: Budget;
  /** What is at stake when a limit ends work that had met tracked values. */
  stakes?: readonly string[];
  /** In the order in which they happened. Only `lose` adds to them. */
  readonly losses: Loss[];
  /** The functions that were followed. */
  readonly entered: Set<ts.Node>;
  /** May replace each value at the moment when a function returns it. */
  onReturn?: (result: Value) => Value;
  /** Is told of each key that is set or deleted after its object was made. */
  onChange?: (change: KeyChange) => void;
}

export interface KeyChange {
  /** `clear` sets it to `undefined`, which JSON leaves out. */
  kind: "set" | "delete" | "clear";
  owner: Value;
  /** Undefined when it is no constant. */
  key: string | undefined;
  node: ts.Node;
}

/** A call that is being followed, and how things stood when it began. */
export interface Running extends Moment {
  node: ts.FunctionLikeDeclaration;
  /** The one that its closure was made in. */
  scope: Scope;
  args: readonly Value[];
}

interface Moment {
  time: number;
  branches: number;
  condition?: Condition;
  trackedSteps: number;
}

const MAX_TRACKED_SETUP_STEPS = 2_000_000;

export class Flow {
  readonly journal = new Journal();
  readonly setup: Phase = {
    start: 0,
    follows: () => true,
    budget: new Budget(MAX_TRACKED_SETUP_STEPS),
    losses: [],
    entered: new Set(),
  };
  phase = this.setup;
  /** Outermost first. */
  readonly stack: Running[] = [];
  /** The classes whose instances are being made. */
  readonly making: ts.Node[] = [];
  /** The innermost of the open conditions under which the current code runs. */
  condition?: Condition;
  /** The syntax or call around the current code whose own meaning is not followed, such as a tagged template. */
  incidental?: ts.Node;
  /** The expressions and parameters that have held a tracked value with something at stake. */
  readonly reached = new Set<ts.Node>();
  /** Code that a decided condition has kept from running, at least once. */
  readonly skipped = new Set<ts.Node>();
  /** The members of objects and the items of lists that were given to code that is not followed. */
  readonly exposed = new WeakSet<object>();
  /** The lists whose order is not known. */
  readonly unordered = new WeakMap<object, Loss>();
  /** The latest closure of each function inside another. */
  readonly closures = new Map<ts.Node, Closure>();
  /** For the classes whose instances come from code that cannot be followed. */
  readonly instances = new Map<ts.Node, Value>();
  private readonly outerScopes = new Map<ts.Node, Scope>();

  constructor(
    readonly code: Code,
    /** May give the result of a call of a package's export. */
    readonly callLibrary: (callee: Library, call: Call) => Value | undefined = () => undefined,
    /** Whether members, `typeof` and `==` decide conditions. Edition 1 takes both ways, and its shapes stand on that. */
    readonly isExact = usesEdition2(code.options),
  ) {}

  get now(): Moment {
    const { journal, condition, phase } = this;
    return { time: journal.now, branches: journal.depth, condition, trackedSteps: phase.budget.trackedSteps };
  }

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

  under<T>(condition: Omit<Condition, "outer">, work: () => T): T {
    const outer = this.condition;
    this.condition = { ...condition, outer };
    const result = work();
    this.condition = outer;
    return result;
  }

  incidentally<T>(node: ts.Node, work: () => T): T {
    const outer = this.incidental;
    this.incidental ??= node;
    const result = work();
    this.incidental = outer;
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
      this.journal.write(cell, isList(cell) ? allItemsOf(cell, values as Value[][]) : either(values as Value[]));
    }
    if (open.length === 0) return "return";
    return open.some(({ exit }) => exit === "next") ? "next" : "jump";
  }

  /** For code that may or may not run. */
  perhaps(work: () => unknown): void {
    this.branches([() => (work() === "return" ? "return" : "next"), () => "next"]);
  }
}

function isList(cell: Cell<unknown>): cell is Cell<Value[]> {
  return Array.isArray(cell.value);
}

/** Inside a branch lists only grow, so one that a single way has changed already has the items of the others. */
function allItemsOf(before: Cell<Value[]>, after: Value[][]): Value[] {
  const changed = after.filter((items) => items !== before.value);
  return changed.length === 1 ? changed[0]! : [...new Set(after.flat())];
}
