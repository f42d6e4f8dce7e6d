import { ts } from "ts-morph";
import type { Code } from "../../source/code";
import { calledName, nodesIn } from "../../values/functions";
import { isOptionSet } from "../shared/arguments";

/** The calls of `plainToInstance(Dto, value, { excludeExtraneousValues: true })`, which keep only what `Dto` exposes. */
export function pickingCallsIn(checker: ts.TypeChecker, node: ts.Node): ts.CallExpression[] {
  return nodesIn(node, ts.isCallExpression).filter(
    (call) =>
      ["plainToInstance", "plainToClass"].includes(calledName(call) ?? "") &&
      isOptionSet(checker, call.arguments[2], "excludeExtraneousValues"),
  );
}

/** Whether the server has an interceptor that copies replies into DTOs in that way. */
export function picksReplies(code: Code): boolean {
  const mayPick = (text: string): boolean => text.includes("excludeExtraneousValues") && text.includes("intercept");
  return code.memo.remember(code.program, "picks replies", () =>
    code.filesWith(mayPick).some((file) => pickingCallsIn(code.checker, file).length > 0),
  );
}
