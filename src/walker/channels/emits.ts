import { ts } from "ts-morph";
import { declaredName } from "../compiler/symbols";
import { literalOf, presentMembersOf } from "../compiler/types";
import { isAnyOrUnknown } from "../http/shapes";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { constantOf, sourceOf } from "../values/expressions";
import { calledName, functionOf, isWrittenFunction, unwrapped } from "../values/functions";
import { callsNamed } from "./server-files";
import type { Slot } from "./slots";
import { isCallOnAny, isSocketCall, type SocketHost } from "./sockets";

export const MAX_WRAPPERS = 6;

/** One place where the server sends an event. */
export interface Emit {
  /** The call on the socket, and then the calls of the user's own functions that lead to it. */
  calls: ts.Node[];
  /** Where the name is written. */
  node: ts.Node;
  /** Empty when the name cannot be worked out. */
  names: string[];
  values: readonly ts.Expression[];
  /** From `emitWithAck`. */
  awaitsAnswer?: true;
  /** The payload as a signature declares it. */
  declared?: Slot;
}

/** An emit whose name may still be a parameter. */
type Written = Omit<Emit, "names" | "node"> & { name: ts.Expression };

const SOCKET_IO_EMITS = new Question<Emit[]>();

export function socketIoEmits(code: Code, host: SocketHost): Emit[] {
  return code.memo.remember(host, SOCKET_IO_EMITS, () => {
    const emits = socketCalls(code, host, ["emit", "emitWithAck"]).flatMap((call) => {
      const [name, ...values] = call.arguments;
      const awaitsAnswer = calledName(call) === "emitWithAck" || undefined;
      return name ? emitsBehind(code, { calls: [call], name, values, awaitsAnswer }) : [];
    });
    const messages = socketCalls(code, host, ["send", "write"]).map((call): Emit => ({
      calls: [call],
      node: call,
      names: ["message"],
      values: call.arguments,
    }));
    return [...emits, ...messages];
  });
}

/** Each `emit` on a value of the type `any`, which may or may not be a socket. */
export function doubtfulEmits(code: Code, host: SocketHost): Emit[] {
  return callsNamed(code, "emit").flatMap((call) => {
    const [name, ...values] = call.arguments;
    const isDoubtful = name && isCallOnAny(code.checker, call) && !isSocketCall(code, host, call);
    return isDoubtful ? emitsBehind(code, { calls: [call], name, values }) : [];
  });
}

function socketCalls(code: Code, host: SocketHost, methods: readonly string[]): ts.CallExpression[] {
  return methods.flatMap((method) => callsNamed(code, method)).filter((call) => isSocketCall(code, host, call));
}

/** Servers wrap `emit`, as in `sendTo(player, event, payload)`. Then each call of the wrapper is an emit. */
export function emitsBehind(code: Code, written: Written): Emit[] {
  const { name, ...emit } = written;
  const constants = constantNames(code, name);
  const untyped = written.values.filter((value) => isUntyped(code.checker, value));
  const open = constants ? untyped : [name];
  const wrapper = open.map((value) => parameterOf(code.checker, value)).find(Boolean)?.parent;
  const callers = wrapper && written.calls.length <= MAX_WRAPPERS ? callersOf(code, wrapper, written.calls) : [];
  if (callers.length === 0) return [{ ...emit, node: name, names: constants ?? namesByType(code.checker, name) }];

  return callers.flatMap((caller) => {
    const given = (value: ts.Expression): readonly ts.Expression[] => {
      const parameter = parameterOf(code.checker, value);
      const isOpen = value === name || untyped.includes(value);
      return isOpen && parameter && parameter.parent === wrapper ? passedFor(parameter, caller) : [value];
    };
    const calls = [...written.calls, caller];
    return emitsBehind(code, { ...emit, calls, name: given(name)[0] ?? caller, values: written.values.flatMap(given) });
  });
}

/** Both sides of `won ? "win" : "loss"` count. */
export function constantNames(code: Code, written: ts.Expression): string[] | undefined {
  const value = constantOf(code, written);
  if (typeof value === "string" || typeof value === "number") return [String(value)];
  const source = sourceOf(code.checker, written);
  if (!ts.isConditionalExpression(source)) return undefined;
  const whenTrue = constantNames(code, source.whenTrue);
  const whenFalse = constantNames(code, source.whenFalse);
  return whenTrue && whenFalse && [...whenTrue, ...whenFalse];
}

function namesByType(checker: ts.TypeChecker, written: ts.Expression): string[] {
  const literals = presentMembersOf(checker.getTypeAtLocation(written)).map((member) => literalOf(checker, member));
  return literals.includes(undefined) ? [] : literals.map(String);
}

/** Whether the type says less than a caller's argument would: `unknown`, `object`, `T`, `Record<string, any>`, `any[]`. */
function isUntyped(checker: ts.TypeChecker, value: ts.Expression): boolean {
  const declared = checker.getTypeAtLocation(parameterOf(checker, value) ?? value);
  const isOpen = (type: ts.Type): boolean => {
    if (isAnyOrUnknown(type) || type.flags & (ts.TypeFlags.NonPrimitive | ts.TypeFlags.Instantiable)) return true;
    const inside = checker.isArrayType(type) ? type.getNumberIndexType() : type.getStringIndexType();
    return inside !== undefined && isAnyOrUnknown(inside);
  };
  return presentMembersOf(declared).some(isOpen);
}

function parameterOf(checker: ts.TypeChecker, value: ts.Expression): ts.ParameterDeclaration | undefined {
  const source = sourceOf(checker, unwrapped(ts.isSpreadElement(value) ? value.expression : value));
  return ts.isParameter(source) ? source : undefined;
}

export function passedFor(parameter: ts.ParameterDeclaration, caller: ts.CallExpression): readonly ts.Expression[] {
  const index = parameter.parent.parameters.filter(({ name }) => name.getText() !== "this").indexOf(parameter);
  if (parameter.dotDotDotToken) return caller.arguments.slice(index);
  const given = caller.arguments[index] ?? parameter.initializer;
  return given ? [given] : [];
}

/** Without those in `followed`, since a function may call itself. */
export function callersOf(code: Code, wrapper: ts.Node, followed: readonly ts.Node[]): ts.CallExpression[] {
  if (!isWrittenFunction(wrapper)) return [];
  const name = declaredName(wrapper) ?? declaredName(wrapper.parent as ts.NamedDeclaration);
  const calls = name === undefined ? [] : callsNamed(code, name);
  return calls.filter((call) => !followed.includes(call) && isCallTo(code.checker, call, wrapper));
}

/** Directly, or through an interface that the method's class fulfils. */
function isCallTo(checker: ts.TypeChecker, { expression: callee }: ts.CallExpression, wrapper: ts.Node): boolean {
  const written = functionOf(checker, callee);
  if (written) return written === wrapper;
  if (!ts.isPropertyAccessExpression(callee) || !ts.isClassDeclaration(wrapper.parent)) return false;
  const receiver = checker.getTypeAtLocation(callee.expression).getNonNullableType();
  return !isAnyOrUnknown(receiver) && checker.isTypeAssignableTo(checker.getTypeAtLocation(wrapper.parent), receiver);
}
