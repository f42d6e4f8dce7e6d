import type { ts } from "ts-morph";
import type { Class, Value } from "./values";

/** A variable or a member. */
export interface Cell<T = Value> {
  value: T;
  /** The time of the `Journal` when it was made. */
  born: number;
}

/** The variables of a file, of one call of a function, or of one turn of a loop. */
export interface Scope {
  node: ts.Node;
  parent?: Scope;
  cells: Map<ts.Node, Cell>;
  born: number;
  /** Missing outside functions. */
  frame?: Frame;
}

/** One call of a function. */
export interface Frame {
  self?: Value;
  home?: Class;
  args: Value[];
  results: Value[];
}

/** How a statement ends: it goes on to the next, leaves a loop or a `switch`, or leaves the function. */
export type Exit = "next" | "jump" | "return";

type Writes = Map<Cell<unknown>, unknown>;

/** Keeps the values that cells had before a branch, so that the next branch starts from the same state. */
export class Journal {
  private clock = 1;
  private branch?: { start: number; earlier: Writes; depth: number };
  private isSettingUp = false;

  get now(): number {
    return this.isSettingUp ? 0 : this.clock;
  }

  /** How many branches are open. */
  get depth(): number {
    return this.branch?.depth ?? 0;
  }

  /** Moves the clock on, so that all that exists so far is older than the result. */
  tick(): number {
    this.clock++;
    return this.now;
  }

  cell<T>(value: T): Cell<T> {
    return { value, born: this.now };
  }

  /** Whether a write to it now holds on every way on which the cell exists. */
  isCertain(cell: Cell<unknown>): boolean {
    return !this.branch || cell.born >= this.branch.start;
  }

  write<T>(cell: Cell<T>, value: T): void {
    const { branch } = this;
    if (branch && cell.born < branch.start && !branch.earlier.has(cell)) branch.earlier.set(cell, cell.value);
    cell.value = value;
  }

  /** Does `work`, takes back what it wrote to older cells, and returns that. */
  aside(work: () => void): Writes {
    const outer = this.branch;
    const earlier: Writes = new Map();
    this.branch = { start: ++this.clock, earlier, depth: this.depth + 1 };
    work();
    this.branch = outer;
    const written: Writes = new Map([...earlier.keys()].map((cell) => [cell, cell.value]));
    for (const [cell, value] of earlier) cell.value = value;
    return written;
  }

  /** For a file's variable, which is worked out when it is first needed but exists from the start. */
  atStart<T>(work: () => T): T {
    const { branch, isSettingUp } = this;
    this.branch = undefined;
    this.isSettingUp = true;
    const result = work();
    this.branch = branch;
    this.isSettingUp = isSettingUp;
    return result;
  }
}
