import { invoke } from "../../flow/calls";
import { method, textOf, UNKNOWN, type Value } from "../../flow/values";
import type { Exchange } from "../../http/exchange";
import { isInPackage } from "../../http/excuses";
import { REQUEST } from "../../http/losses";
import { addedMethodOf } from "../../http/other-members";
import type { Middleware } from "../../http/server";
import { sharedOf } from "./instances";

/* What `decorateRequest` and `decorateReply` have added: a value, a method, or `{ getter }`. */

export function addedToRequest(
  exchange: Exchange,
  scope: readonly Middleware[],
  key: string,
  self: Value,
): Value | undefined {
  const { flow, node } = exchange;
  if (key === "getDecorator") {
    const read = method(({ args }) => addedToRequest(exchange, scope, textOf(args[0]) ?? "", self) ?? UNKNOWN);
    return { ...read, isDetail: true };
  }
  const added = addedIn(scope, "request", key) ?? sharedOf(flow).requestDecorations.get(key);
  if (added?.kind === "function") return addedMethodOf(exchange, { self, ...added });
  if (added?.kind === "unknown" && !isInPackage(flow, { callee: added })) {
    const reason = `${key}() has no code that can be seen`;
    return { ...method((call) => exchange.lose({ reason, node: call.node, stakes: [REQUEST] })), isDetail: true };
  }
  const getter = getterOf(added);
  if (!getter || isInPackage(flow, { callee: getter })) return undefined;
  if (getter.kind === "function")
    return invoke(flow, { node, callee: addedMethodOf(exchange, getter), self, args: [] });
  return exchange.lose({ reason: `the getter of "${key}" has no code that can be seen`, node, stakes: [REQUEST] });
}

export function addedToReply(
  { flow, node }: Exchange,
  scope: readonly Middleware[],
  key: string,
  self: Value,
): Value | undefined {
  const added = addedIn(scope, "reply", key) ?? sharedOf(flow).replyDecorations.get(key);
  const getter = getterOf(added);
  return getter ? flow.incidentally(node, () => invoke(flow, { node, callee: getter, self, args: [] })) : added;
}

/** Two apps or plugins may use one name. What is not in the route's scope may come from a plugin whose place is not known. */
function addedIn(scope: readonly Middleware[], to: "request" | "reply", key: string): Value | undefined {
  return scope.findLast(({ adds }) => adds?.to === to && adds.name === key)?.adds?.value;
}

function getterOf(added: Value | undefined): Value | undefined {
  return added?.kind === "object" ? added.members.get("getter")?.value : undefined;
}
