import { ts } from "ts-morph";
import { declaredName } from "../../compiler/symbols";
import { calledName, nodesIn } from "../../values/functions";
import { findUse } from "../shared/decorators";
import { decoratorsOf, type Gateway } from "./gateways";

/** Operators that leave each answer as it is. */
const HARMLESS = ["tap", "finalize", "timeout", "delay", "retry"];

/** The first interceptor of the user's own that may change what a handler answers. */
export function reshapingInterceptor(checker: ts.TypeChecker, gateway: Gateway, handler: ts.Node): string | undefined {
  const uses = [...gateway.classes, handler].flatMap((node) => decoratorsOf(checker, node));
  const given = uses.flatMap((use) => findUse([use], "UseInterceptors")?.args ?? []);
  const classes = given.flatMap((argument) => checker.getTypeAtLocation(argument).getSymbol()?.declarations ?? []);
  const reshapes = (call: ts.CallExpression): boolean =>
    calledName(call) === "pipe" &&
    call.arguments.some((step) => !ts.isCallExpression(step) || !HARMLESS.includes(calledName(step) ?? ""));
  const found = classes.filter(ts.isClassLike).find((node) => nodesIn(node, ts.isCallExpression).some(reshapes));
  return found && (declaredName(found) ?? "an interceptor");
}
