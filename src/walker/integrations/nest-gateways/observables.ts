import { ts } from "ts-morph";
import { symbolAt } from "../../compiler/symbols";
import { membersOf } from "../../compiler/types";
import type { Handler } from "../../http/handlers";
import { isObservable, settled } from "../../http/shapes";
import { sourceOf } from "../../values/expressions";
import { calledName, functionOf, returnedBy, unwrapped } from "../../values/functions";
import { isDeclaredBy } from "../shared/library-types";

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
  if (!written || written.asteriskToken || followed.includes(written)) return false;
  return returnedBy(written).every((result) => givesOneValue(checker, result, [...followed, written]));
}

function givesOneValue(checker: ts.TypeChecker, value: ts.Expression, followed: readonly ts.Node[]): boolean {
  const type = checker.getTypeAtLocation(value);
  if (!isStream(checker, type)) return isPromise(type) || !membersOf(type).some(mayBeFlattened);
  const call = sourceOf(checker, unwrapped(value));
  if (!ts.isCallExpression(call)) return false;

  const name = rxjsNameOf(checker, call);
  const [only, ...others] = call.arguments;
  const isSingle = only !== undefined && others.length === 0 && !ts.isSpreadElement(only);
  const isAxiosReply = settled(checker, type).getSymbol()?.name === "AxiosResponse";
  if (isAxiosReply && HTTP_CALLS.includes(calledName(call) ?? "") && !functionOf(checker, call.expression)) return true;
  // A method is not followed, since a subclass or another provider may stand in for it.
  if (name === undefined)
    return ts.isIdentifier(call.expression) && returnsOneValue(checker, call.expression, followed);
  if (name === "of" || name === "timer" || name === "throwError") return isSingle;
  if (name === "from") return isSingle && isPromise(checker.getTypeAtLocation(only));
  if (name === "defer") return returnsOneValue(checker, only, followed);
  if (name !== "pipe" || !ts.isPropertyAccessExpression(call.expression)) return ENDS_IN_ONE.includes(name);

  const decisive = call.arguments.findLast((step) => !keepsCount(checker, step, followed));
  return decisive ? endsInOne(checker, decisive) : givesOneValue(checker, call.expression.expression, followed);
}

function isPromise(type: ts.Type): boolean {
  return type.getProperty("then") !== undefined;
}

/** RxJS takes each item of a list, a text or a generator for a value. */
function mayBeFlattened(type: ts.Type): boolean {
  const isIterable = type.getApparentProperties().some(({ name }) => /^__@(?:iterator|asyncIterator)/.test(name));
  return isIterable || (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.StringLike)) !== 0;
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

/** Undefined for a function that is not RxJS's, whatever it is called. */
function rxjsNameOf(checker: ts.TypeChecker, node: ts.Expression): string | undefined {
  return ts.isCallExpression(node) && isDeclaredBy(symbolAt(checker, node.expression), ["rxjs"])
    ? calledName(node)
    : undefined;
}
