import type { ts } from "ts-morph";
import type { Flow, Running } from "./flow";
import { bornOf, identityOf, trackedIn, type Closure, type Value } from "./values";

/* When a call is not followed, although its code can be seen. docs/limits.md lists these. */

const MAX_DEPTH = 100;
/** Beyond this, a function calls itself only where that is sure to end. */
const MAX_RECURSION = 3;

export interface Limit {
  /** What follows the function's name in a message. */
  reason: string;
  stakes?: readonly string[];
}

/** `repeat` is a call of a function by itself that can show nothing new. */
export function limitReachedBy(
  flow: Flow,
  closure: Closure,
  args: readonly Value[],
  call: ts.Node,
): Limit | "repeat" | undefined {
  const { budget, stakes } = flow.phase;
  if (budget.isSpent || budget.isEndless(call)) return { reason: "comes after too many steps", stakes };
  if (flow.stack.length > MAX_DEPTH) return { reason: `is more than ${MAX_DEPTH} calls deep` };
  if (budget.isIdle(call) && trackedIn(args).length === 0) return { reason: "takes too many steps" };

  const running = flow.stack.filter(({ node }) => node === closure.node);
  if (running.length < MAX_RECURSION || goesDown(running, closure, args)) return undefined;
  // A request's keys and replies are the same at each level. Routes are not.
  if (flow.phase !== flow.setup || running.some((it) => hasSameArguments(it, args))) return "repeat";
  const last = running.at(-1)!;
  // Every condition on the way was decided, so the real code makes this call too, and comes to an end.
  if (last.branches === flow.journal.depth && last.condition === flow.condition) return undefined;
  const hasMetTracked = budget.trackedSteps > last.trackedSteps;
  return { reason: `calls itself more than ${MAX_RECURSION} times`, stakes: hasMetTracked ? stakes : [] };
}

/** It is given a part of what was there before the first call: a branch of a tree, or a function to wrap. */
function goesDown(running: readonly Running[], closure: Closure, args: readonly Value[]): boolean {
  const start = running[0]!.time;
  const isNew = (value: Value): boolean =>
    !running.some((it) => it.args.some((earlier) => identityOf(earlier) === identityOf(value)));
  const isOtherClosure = closure.scope.born < start && running.every(({ scope }) => scope !== closure.scope);
  return isOtherClosure || args.some((value) => bornOf(value) < start && isNew(value));
}

function hasSameArguments({ args: earlier }: Running, args: readonly Value[]): boolean {
  return args.every((value, index) => {
    const other = earlier[index];
    return value.kind === "unknown" ? other?.kind === "unknown" : other && identityOf(other) === identityOf(value);
  });
}
