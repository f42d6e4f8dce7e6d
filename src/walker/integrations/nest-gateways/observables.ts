import { ts } from "ts-morph";
import { membersOf } from "../../compiler/types";
import type { Handler } from "../../http/handlers";
import { isObservable } from "../../http/shapes";
import { sourceOf } from "../../values/expressions";
import { calledName, functionOf, returnedBy, unwrapped } from "../../values/functions";

/** Operators that give one value, however many they get. */
const ENDS_IN_ONE = ["first", "last", "single", "toArray", "reduce", "count"];

/** Operators that give one value for each that they get. */
const KEEPS_COUNT = ["map", "tap", "delay", "timeout", "finalize"];

/** Whether a handler may answer one message several times. An Observable does, unless its code shows otherwise. */
export function mayRepeat(checker: ts.TypeChecker, handler: Handler): boolean {
  const isStream = (type: ts.Type): boolean => membersOf(checker.getAwaitedType(type) ?? type).some(isObservable);
  if (!isStream(handler.returns())) return false;
  const method = functionOf(checker, handler.node);
  const streams = method && returnedBy(method).filter((result) => isStream(checker.getTypeAtLocation(result)));
  return !streams?.length || !streams.every((stream) => givesOneValue(checker, stream));
}

function givesOneValue(checker: ts.TypeChecker, stream: ts.Expression): boolean {
  const call = sourceOf(checker, unwrapped(stream));
  if (!ts.isCallExpression(call)) return false;
  const [only, ...others] = call.arguments;
  const isSingle = only !== undefined && others.length === 0 && !ts.isSpreadElement(only);
  const name = rxjsNameOf(checker, call);
  if (name === "of") return isSingle;
  if (name === "from") return isSingle && checker.getTypeAtLocation(only).getProperty("then") !== undefined;
  if (name !== "pipe" || !ts.isPropertyAccessExpression(call.expression)) return false;

  const decisive = call.arguments.findLast((step) => !KEEPS_COUNT.includes(rxjsNameOf(checker, step) ?? ""));
  if (!decisive) return givesOneValue(checker, call.expression.expression);
  const operator = rxjsNameOf(checker, decisive) ?? "";
  const takesOne = operator === "take" && (decisive as ts.CallExpression).arguments[0]?.getText() === "1";
  return takesOne || ENDS_IN_ONE.includes(operator);
}

/** Undefined for a function of the user's own, whatever it is called. */
function rxjsNameOf(checker: ts.TypeChecker, node: ts.Expression): string | undefined {
  return ts.isCallExpression(node) && !functionOf(checker, node.expression) ? calledName(node) : undefined;
}
