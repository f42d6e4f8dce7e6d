import type { ts } from "ts-morph";
import type { Flow } from "./flow";
import { heldIn, type Call, type Unknown, type Value } from "./values";

/** A place where something was given up: a limit, a call that is not followed, a step or a reply that is not read. */
export interface Loss {
  /** A clause for a message, such as "the code of paging.read() cannot be seen". */
  reason: string;
  /** In the user's own code. */
  node: ts.Node;
  /** What may be wrong because of it, in the words of `Tracked.stakes`. Empty when it touches nothing that is tracked. */
  stakes: readonly string[];
  /** The call that was not followed. */
  call?: Call;
}

export interface Lost extends Omit<Loss, "stakes"> {
  stakes?: readonly string[];
  /** What goes out of sight. The stakes of the tracked values in these count too. */
  values?: readonly Value[];
}

/**
 * The one way to give up. The phase keeps each loss that has something at stake, for its owner to report.
 * The result stands for what is not known, and carries the loss to wherever that is needed.
 */
export function lose(flow: Flow, { values = [], stakes = [], ...lost }: Lost): Unknown {
  const held = heldIn(values).flatMap((value) => (value.kind === "tracked" ? (value.stakes ?? []) : []));
  const loss: Loss = { ...lost, stakes: [...new Set([...stakes, ...held])] };
  if (loss.stakes.length > 0) flow.phase.losses.push(loss);
  return { kind: "unknown", loss };
}

const MAX_QUOTED = 40;

/** What a message calls a function: `paging.read()`. */
export function calleeText({ expression }: Call["node"]): string {
  const text = expression.getText().replaceAll(/\s+/g, "");
  return `${text.length > MAX_QUOTED ? `…${text.slice(-MAX_QUOTED)}` : text}()`;
}
