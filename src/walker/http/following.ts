import { ts } from "ts-morph";
import { parametersOf } from "../flow/calls";
import type { Flow, Phase } from "../flow/flow";
import { heldIn, trackedIn, type Closure, type Value } from "../flow/values";
import { Question } from "../source/memo";
import { nodesIn } from "../values/functions";
import { deletesKey } from "./changed-keys";
import { REPLY, REQUEST } from "./losses";

/** Helpers that wrap a reply are this short, and the game's logic mostly is not. */
const SHORT_EXPRESSIONS = 80;
/** The shapes of edition 1 stand on a length that counts comments and names. */
const SHORT_CHARACTERS = 400;

const EXPRESSIONS = new Question<number>();

/** Which calls are worth following in a request that began at `start`. The result of any other has its declared type. */
export function followsInRequest(
  flow: Flow,
  start: number,
  { node, scope, self }: Closure,
  args: readonly Value[],
): ReturnType<Phase["follows"]> {
  if (scope.born >= start || trackedIn(args).some(({ value }) => !value.isDetail)) return true;
  const mayWrap = isShort(flow, node) && parametersOf(node).length > 0 && !ts.isConstructorDeclaration(node);
  if (mayWrap || args.some(({ kind }) => kind === "function")) return true;
  // An object may hold the request or the response, as a context does. Edition 1 only warns of what is found there.
  if (heldIn(self ? [self, ...args] : args, start).some(isRequestOrResponse)) return flow.isExact || "incidentally";
  return deletesKey(flow.code, node) && "incidentally";
}

function isShort({ isExact, code }: Flow, node: ts.Node): boolean {
  if (!isExact) return node.end - node.getStart() < SHORT_CHARACTERS;
  return code.memo.remember(node, EXPRESSIONS, () => nodesIn(node, ts.isExpression).length) < SHORT_EXPRESSIONS;
}

function isRequestOrResponse(value: Value): boolean {
  return value.kind === "tracked" && (value.stakes ?? []).some((stake) => stake === REQUEST || stake === REPLY);
}
