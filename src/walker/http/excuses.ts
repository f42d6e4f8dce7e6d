import { ts } from "ts-morph";
import { isDependency } from "../compiler/sources";
import { contains, isPlatformSymbol, symbolAt } from "../compiler/symbols";
import { conditionsSince, mentions, type Condition } from "../flow/conditions";
import type { Flow } from "../flow/flow";
import type { Loss } from "../flow/losses";
import { optionsOf, sourcesOf, type Call, type Value } from "../flow/values";
import type { Sent } from "./sent";

/* The losses that get no warning because of where they happen. `harmless.ts` has the calls, `other-replies.ts` the replies. */

/** What one handler of a route did. */
export interface Turn {
  isLast: boolean;
  isShared: boolean;
  sent: readonly Sent[];
  headers: object;
}

export function isOfNoConsequence(flow: Flow, loss: Loss, { isLast, isShared, sent, headers }: Turn): boolean {
  const { call, tracked, stakes } = loss;
  // A package's middleware is not read, and it makes no difference that the user's own calls it.
  if (!isLast && call && isInPackage(flow, call)) return true;
  // The headers that shared middleware reads are the connection's business.
  if (isShared && tracked.length > 0 && tracked.every(({ subject }) => subject === headers)) return true;
  return call !== undefined && stakes.length === 1 && isSentAfter(flow, loss, sent);
}

/** A reply is sent once. So a call that got the response has sent none, if the handler surely goes on to do so. */
function isSentAfter({ code }: Flow, { node, condition }: Loss, sent: readonly Sent[]): boolean {
  const index = sent.findIndex((it) => it.node === node);
  const isSure = ({ node: test, isPassed }: Condition): boolean =>
    isPassed === true && !contains(test, node) && !mentions(code, test, /^(?:headersSent|writableEnded|sent)$/, 0);
  return sent.slice(index < 0 ? sent.length : index + 1).some((later) => {
    const isOnSameWay = !condition || conditionsSince(later.condition).includes(condition);
    return later.kind !== "unknown" && isOnSameWay && conditionsSince(later.condition, condition).every(isSure);
  });
}

/** Whether the function belongs to a package or the platform, and is not the user's own code out of sight. */
export function isInPackage(flow: Flow, { callee }: Pick<Call, "callee">): boolean {
  return optionsOf(callee).every((option) => isFromPackage(flow, option));
}

function isFromPackage(flow: Flow, value: Value): boolean {
  if (value.kind !== "unknown") return value.kind === "library" || value.kind === "constant";
  if (value.loss?.call) return isInPackage(flow, value.loss.call);
  const origin = sourcesOf(value).at(-1);
  const symbol = origin && symbolAt(flow.code.checker, ts.isPropertyAccessExpression(origin) ? origin.name : origin);
  const file = symbol?.declarations?.[0]?.getSourceFile();
  return file !== undefined && (isDependency(file) || isPlatformSymbol(symbol));
}
