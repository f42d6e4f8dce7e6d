import { ts } from "ts-morph";
import { parametersOf } from "../flow/calls";
import type { Flow, Phase } from "../flow/flow";
import { heldIn, trackedIn, type Closure, type Value } from "../flow/values";
import { deletesKey } from "./changed-keys";
import { REPLY, REQUEST } from "./losses";

/** In characters. Helpers that wrap a reply are this short, and the game's logic mostly is not. */
const SHORT_FUNCTION = 400;

/** Which calls are worth following in a request that began at `start`. The result of any other has its declared type. */
export function followsInRequest(
  flow: Flow,
  start: number,
  { node, scope, self }: Closure,
  args: readonly Value[],
): ReturnType<Phase["follows"]> {
  if (scope.born >= start || trackedIn(args).some(({ value }) => !value.isDetail)) return true;
  const isShort = node.end - node.getStart() < SHORT_FUNCTION;
  const mayWrap = isShort && parametersOf(node).length > 0 && !ts.isConstructorDeclaration(node);
  if (mayWrap || args.some(({ kind }) => kind === "function")) return true;
  // An object may hold the request or the response, as a context does. Edition 1 only warns of what is found there.
  if (heldIn(self ? [self, ...args] : args, start).some(isRequestOrResponse)) return flow.isExact || "incidentally";
  return deletesKey(flow.code, node) && "incidentally";
}

function isRequestOrResponse(value: Value): boolean {
  return value.kind === "tracked" && (value.stakes ?? []).some((stake) => stake === REQUEST || stake === REPLY);
}
