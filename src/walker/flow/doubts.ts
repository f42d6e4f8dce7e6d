import type { ts } from "ts-morph";
import { conditionsSince } from "./conditions";
import type { Flow } from "./flow";
import { lose, type Loss } from "./losses";
import { heldIn, type List, type Value } from "./values";

/*
 * What the flow could know at the start of a server, but has no rule for. Unlike a test of the environment, it goes one
 * way wherever the server runs, so taking both is a guess. The doubt stays with the value, with what is made from it,
 * and with the code that it is a condition of.
 */

export function withDoubt(value: Value, doubt: Loss | undefined): Value {
  return doubt && !value.doubt ? { ...value, doubt } : value;
}

export function newDoubt(flow: Flow, reason: string, node: ts.Node): Loss {
  return lose(flow, { reason, node }).loss!;
}

/** The default for an operation without a rule. Its result is in doubt, unless a part is known only when the code runs. */
export function doubtAbout(flow: Flow, parts: readonly Value[], reason: string, node: ts.Node): Loss | undefined {
  if (flow.phase !== flow.setup || parts.length === 0 || !parts.every(isKnownOrInDoubt)) return undefined;
  if (!heldIn(parts).every(isKnownOrInDoubt)) return undefined;
  return parts.find(({ doubt }) => doubt)?.doubt ?? newDoubt(flow, reason, node);
}

function isKnownOrInDoubt(value: Value): boolean {
  if (value.doubt) return true;
  if (value.mayBeAbsent === "condition") return false;
  if (value.kind === "constant") return !value.isFallback && !value.mayChange;
  return value.kind === "list" || value.kind === "object" || value.kind === "function";
}

/** Which items a list has, or in which order, is no longer known. */
export function doubtItems(flow: Flow, { items }: List, doubt: Loss): void {
  flow.exposed.add(items);
  if (flow.phase !== flow.setup) return;
  flow.journal.write(
    items,
    items.value.map((item) => withDoubt(item, doubt)),
  );
}

/** Why the current code may never run. */
export function currentDoubt(flow: Flow): Loss | undefined {
  return flow.phase === flow.setup ? conditionsSince(flow.condition).find(({ doubt }) => doubt)?.doubt : undefined;
}
