import { ts } from "ts-morph";
import { membersOf } from "../../compiler/types";
import type { Handler } from "../../http/handlers";
import { isObservable, settled } from "../../http/shapes";
import { sourceOf } from "../../values/expressions";
import { calledName, functionOf, returnedBy, unwrapped } from "../../values/functions";

/** Functions and operators that give one value, however many they get. */
const ENDS_IN_ONE = ["first", "last", "single", "toArray", "reduce", "count", "forkJoin"];

/** Operators that give one value for each that they get. */
const KEEPS_COUNT = ["map", "tap", "delay", "timeout", "finalize", "retry"];

/** Operators that put the Observable of their function in the place of a value, or of an error. */
const NESTS = ["switchMap", "mergeMap", "concatMap", "exhaustMap", "catchError"];

/** The methods of NestJS's `HttpService`. */
const HTTP_CALLS = ["get", "post", "put", "patch", "delete", "head", "request"];

/** Whether a handler may answer one message several times. An Observable does, unless its code shows otherwise. */
export function mayRepeat(checker: ts.TypeChecker, handler: Handler): boolean {
  return isStream(checker, handler.returns()) && !returnsOneValue(checker, handler.node, []);
}

function isStream(checker: ts.TypeChecker, type: ts.Type): boolean {
  return membersOf(checker.getAwaitedType(type) ?? type).some(isObservable);
}

/** `followed` are the functions that led here, since one may call itself. */
function returnsOneValue(checker: ts.TypeChecker, node: ts.Node | undefined, followed: readonly ts.Node[]): boolean {
  const written = node && functionOf(checker, node);
  if (!written || followed.includes(written)) return false;
  return returnedBy(written).every((result) => givesOneValue(checker, result, [...followed, written]));
}

function givesOneValue(checker: ts.TypeChecker, value: ts.Expression, followed: readonly ts.Node[]): boolean {
  const type = checker.getTypeAtLocation(value);
  if (!isStream(checker, type)) return !checker.isArrayLikeType(type) && !(type.flags & ts.TypeFlags.Any);
  const call = sourceOf(checker, unwrapped(value));
  if (!ts.isCallExpression(call)) return false;

  const name = rxjsNameOf(checker, call);
  const [only, ...others] = call.arguments;
  const isSingle = only !== undefined && others.length === 0 && !ts.isSpreadElement(only);
  if (name === undefined) return returnsOneValue(checker, call.expression, followed);
  if (HTTP_CALLS.includes(name)) return settled(checker, type).getSymbol()?.name === "AxiosResponse";
  if (name === "of" || name === "timer" || name === "throwError") return isSingle;
  if (name === "from") return isSingle && checker.getTypeAtLocation(only).getProperty("then") !== undefined;
  if (name === "defer") return returnsOneValue(checker, only, followed);
  if (name !== "pipe" || !ts.isPropertyAccessExpression(call.expression)) return ENDS_IN_ONE.includes(name);

  const decisive = call.arguments.findLast((step) => !keepsCount(checker, step, followed));
  return decisive ? endsInOne(checker, decisive) : givesOneValue(checker, call.expression.expression, followed);
}

function keepsCount(checker: ts.TypeChecker, step: ts.Expression, followed: readonly ts.Node[]): boolean {
  const name = rxjsNameOf(checker, step) ?? "";
  if (!NESTS.includes(name)) return KEEPS_COUNT.includes(name);
  return returnsOneValue(checker, (step as ts.CallExpression).arguments[0], followed);
}

function endsInOne(checker: ts.TypeChecker, step: ts.Expression): boolean {
  const name = rxjsNameOf(checker, step) ?? "";
  return name === "take" ? (step as ts.CallExpression).arguments[0]?.getText() === "1" : ENDS_IN_ONE.includes(name);
}

/** Undefined for a function of the user's own, whatever it is called. */
function rxjsNameOf(checker: ts.TypeChecker, node: ts.Expression): string | undefined {
  return ts.isCallExpression(node) && !functionOf(checker, node.expression) ? calledName(node) : undefined;
}
