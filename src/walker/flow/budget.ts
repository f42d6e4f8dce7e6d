import type { ts } from "ts-morph";

/*
 * Keeps the cost of a phase linear. Each call and each loop pays for its own steps, so the game's logic soon stops being
 * followed, and never uses up what other code needs.
 */

/** A call that has taken this many steps in a row to no purpose is game logic. */
const MAX_IDLE_CALL_STEPS = 3000;
const MAX_IDLE_LOOP_STEPS = 20_000;
/** Calls shorter than this, such as those of a helper for paths, are not counted. */
const SHORT_CALL_STEPS = 200;
/** For a call that fills tables, but never meets a tracked value. */
const MAX_UNTRACKED_STEPS = 1_000_000;

interface Account {
  idleSteps: number;
  untrackedSteps: number;
  /** `Budget.trackedSteps` after its last call. */
  trackedSteps: number;
  hasServed: boolean;
}

export interface Cost {
  steps: number;
  metTracked: boolean;
  /** It added to a list or an object that was there before. */
  hasAdded: boolean;
}

export class Budget {
  /** The expressions read so far, and those among them that gave a tracked value. */
  steps = 0;
  trackedSteps = 0;
  /** The time of birth of the oldest list or object that the work being measured has added to. */
  private oldestAddedTo = Infinity;
  private readonly accounts = new Map<ts.Node, Account>();

  constructor(private readonly maxTrackedSteps: number) {}

  get isSpent(): boolean {
    return this.trackedSteps > this.maxTrackedSteps;
  }

  noteAddition(born: number): void {
    this.oldestAddedTo = Math.min(this.oldestAddedTo, born);
  }

  /** What was born before `start` was there before the work. */
  measure(start: number, work: () => void): Cost {
    const { steps, trackedSteps, oldestAddedTo } = this;
    this.oldestAddedTo = Infinity;
    work();
    const hasAdded = this.oldestAddedTo < start;
    this.noteAddition(oldestAddedTo);
    return { steps: this.steps - steps, metTracked: this.trackedSteps > trackedSteps, hasAdded };
  }

  /** `givesFunction`: the result may be a handler, or hold one. */
  charge(call: ts.Node, { steps, metTracked, hasAdded }: Cost, givesFunction: () => boolean): void {
    if (steps <= SHORT_CALL_STEPS) return;
    const account = this.accounts.get(call) ?? { idleSteps: 0, untrackedSteps: 0, trackedSteps: 0, hasServed: false };
    this.accounts.set(call, account);
    account.hasServed ||= metTracked || hasAdded || givesFunction();
    // Something has been done since its last call, so it may be a helper of that.
    if (account.trackedSteps !== this.trackedSteps) account.idleSteps = account.untrackedSteps = 0;
    account.trackedSteps = this.trackedSteps;
    account.idleSteps += account.hasServed ? 0 : steps;
    account.untrackedSteps += metTracked ? 0 : steps;
  }

  isIdle(call: ts.Node): boolean {
    return (this.accounts.get(call)?.idleSteps ?? 0) > MAX_IDLE_CALL_STEPS;
  }

  isEndless(call: ts.Node): boolean {
    return (this.accounts.get(call)?.untrackedSteps ?? 0) > MAX_UNTRACKED_STEPS;
  }

  /** Takes the turns of a loop until too many in a row serve no purpose. Gives how many it took. */
  takeTurns(count: number, start: number, take: (index: number) => boolean): number {
    let idleSteps = 0;
    for (let index = 0; index < count; index++) {
      if (idleSteps > MAX_IDLE_LOOP_STEPS || this.isSpent) return index;
      let hasResult = false;
      const cost = this.measure(start, () => (hasResult = take(index)));
      idleSteps = cost.metTracked || cost.hasAdded || hasResult ? 0 : idleSteps + cost.steps;
    }
    return count;
  }
}
