import { ts } from "ts-morph";
import { isTransparent } from "../values/functions";
import type { Condition } from "./conditions";
import type { Flow } from "./flow";
import { heldIn, type Call, type Tracked, type Unknown, type Value } from "./values";

/** A place where something was given up: a limit, a call that is not followed, a step or a reply that is not read. */
export interface Loss {
  /** A clause for a message, such as "the code of paging.read() cannot be seen". */
  reason: string;
  /** In the user's own code. */
  node: ts.Node;
  /** What may be wrong because of it, in the words of `Tracked.stakes`. Empty when it touches nothing that is tracked. */
  stakes: readonly string[];
  /** The tracked values that went out of sight. */
  tracked: readonly Tracked[];
  /** The call that was not followed. */
  call?: Call;
  condition?: Condition;
  /** The one part of a request that is at stake, where that is known. */
  part?: string;
}

export interface Lost extends Pick<Loss, "reason" | "node" | "call" | "part"> {
  stakes?: readonly string[];
  /** What goes out of sight. The stakes of the tracked values in these count too. */
  values?: readonly Value[];
}

/**
 * The one way to give up. The phase keeps each loss that has something at stake, for its owner to report.
 * The result stands for what is not known, and carries the loss to wherever that is needed.
 */
export function lose(flow: Flow, { reason, node, call, part, values = [], stakes: given = [] }: Lost): Unknown {
  const tracked = heldIn(values, flow.phase.start).filter((value) => value.kind === "tracked");
  const stakes = [...new Set([...given, ...tracked.flatMap((value) => value.stakes ?? [])])];
  const loss: Loss = { reason, node, stakes, tracked, call, part, condition: flow.condition };
  if (stakes.length > 0) flow.phase.losses.push(loss);
  return { kind: "unknown", loss };
}

/** What a message calls a value: `paging.read` for `this.paging.read`, and `guard()` for `guard("admin")`. */
export function nameInMessages(node: ts.Node): string {
  if (ts.isMemberName(node)) return node.text;
  if (isTransparent(node)) return nameInMessages(node.expression);
  if (ts.isCallOrNewExpression(node)) return `${nameInMessages(node.expression)}()`;
  if (ts.isElementAccessExpression(node)) return `${nameInMessages(node.expression)}[…]`;
  if (!ts.isPropertyAccessExpression(node)) return "a function";
  const owner = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
  return ts.isMemberName(owner) ? `${owner.text}.${node.name.text}` : node.name.text;
}
