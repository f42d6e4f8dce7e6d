import { ts } from "ts-morph";
import { callBuiltIn } from "./built-ins";
import { construct, initialise, parentOf, recovered, setFields } from "./classes";
import { evaluate, evaluateAll, withSource } from "./expressions";
import type { Flow } from "./flow";
import { calleeText, lose } from "./losses";
import { assignedExportsOf, memberOf, newList } from "./members";
import { bind, keyFrom, moduleOf } from "./names";
import type { Frame, Scope } from "./scope";
import { runStatement } from "./statements";
import { either, isNullish, optionsOf, UNDEFINED, UNKNOWN } from "./values";
import type { Call, Closure, Library, Tracked, Value } from "./values";

const MAX_DEPTH = 40;
const MAX_RECURSION = 3;
/** A function that has taken this many steps without meeting a tracked value is game logic, and is not followed again. */
const MAX_IDLE_STEPS = 3000;
/** Calls shorter than this, such as those of a wrapper or a helper for paths, are always followed. */
const SHORT_CALL_STEPS = 60;

export function closureOf(flow: Flow, node: ts.FunctionLikeDeclaration, scope: Scope): Closure {
  const closure: Closure = { kind: "function", node, scope, ...(node.name && { declaration: node }) };
  if (flow.phase === flow.setup) flow.closures.set(node, closure);
  return closure;
}

export function evaluateCall(flow: Flow, node: ts.CallExpression | ts.NewExpression, scope: Scope): Value {
  const target = node.expression;
  const [first] = node.arguments ?? [];
  const isImport = target.kind === ts.SyntaxKind.ImportKeyword;
  if (isImport || (ts.isIdentifier(target) && target.text === "require")) {
    const module = first && ts.isStringLiteralLike(first) ? moduleOf(flow, first) : UNKNOWN;
    if (isImport || module.kind !== "module") return module;
    const isAssigned = module.symbol.exports?.has(ts.InternalSymbolName.ExportEquals);
    return isAssigned
      ? memberOf(flow, module, "default")
      : (assignedExportsOf(flow, module.symbol).get("exports") ?? module);
  }
  if (target.kind === ts.SyntaxKind.SuperKeyword)
    return callParent(flow, evaluateAll(flow, node.arguments, scope), scope);
  const isMember = ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target);
  if (!isMember || target.expression.kind === ts.SyntaxKind.SuperKeyword) {
    const callee = evaluate(flow, target, scope);
    return invoke(flow, { node, callee, args: evaluateAll(flow, node.arguments, scope) });
  }

  const self = evaluate(flow, target.expression, scope);
  const method = ts.isPropertyAccessExpression(target)
    ? target.name.text
    : keyFrom(evaluate(flow, target.argumentExpression, scope));
  const args = evaluateAll(flow, node.arguments, scope);
  const builtIn = callBuiltIn(flow, { node, callee: UNKNOWN, args, self, method });
  return (
    builtIn ?? invoke(flow, { node, callee: withSource(memberOf(flow, self, method), target), args, self, method })
  );
}

function callParent(flow: Flow, args: Value[], { frame }: Scope): Value {
  const { home, self } = frame ?? {};
  const parent = home && parentOf(flow, home);
  if (!home || !self || !parent) return UNKNOWN;
  initialise(flow, parent, self, args);
  setFields(flow, home, self);
  return self;
}

export function invoke(flow: Flow, call: Call): Value {
  const { args, self } = call;
  const callee = trackedIn(args).some(({ value }) => !value.isDetail) ? recovered(flow, call.callee) : call.callee;
  if (callee.kind === "either") {
    const results: Value[] = [];
    const options = callee.options.filter((it) => !isNullish(it));
    flow.branches(options.map((option) => () => (results.push(invoke(flow, { ...call, callee: option })), "next")));
    return either(results);
  }
  if (callee.kind === "tracked" && callee.call) return callee.call(call);
  if (callee.kind === "class") return construct(flow, callee, args);
  if (callee.kind === "function") {
    const result = flow.phase.follows(callee, args) ? callClosure(flow, { self, ...callee }, args) : undefined;
    if (result) return asWrapperResult(result, callee, args);
  }
  const known = callee.kind === "library" ? flow.callLibrary(callee, call) : undefined;
  if (known) return known;
  if (isNullish(callee) && args.length === 0) return UNKNOWN;
  const reason = `${calleeText(call.node)} is not followed`;
  const result = lose(flow, { reason, node: call.node, call, values: args });
  handOver(flow, call);
  return callee.kind === "library" ? calledLibrary(callee, args) : { ...result, args };
}

function calledLibrary({ specifier, steps }: Library, args: Value[]): Value {
  const last = steps.at(-1)!;
  const called = last.args ? [...steps, { name: last.name, args }] : [...steps.slice(0, -1), { ...last, args }];
  const declaration = args[0]?.kind === "function" ? args[0].declaration : undefined;
  return { kind: "library", specifier, steps: called, declaration };
}

/** The function that `asyncHandler(create)` returns goes by the name `create`, never by one inside the wrapper. */
function asWrapperResult(result: Value, wrapper: Closure, args: readonly Value[]): Value {
  if (result.kind !== "function" || !ts.findAncestor(result.node, (it) => it === wrapper.node)) return result;
  return { ...result, declaration: args.findLast(({ kind }) => kind === "function")?.declaration };
}

/** Code that is not followed may call the functions that it is given, and do anything with the objects. */
function handOver(flow: Flow, call: Call): void {
  for (const { value, key } of trackedIn(call.args)) value.passedTo?.(call, key);
  for (const argument of call.args) {
    if (argument.kind === "function") callBack(flow, argument, call.node);
    if (argument.kind !== "object" || flow.phase === flow.setup || argument.born < flow.phase.start) continue;
    for (const { value } of argument.members.values()) if (value.kind === "function") callBack(flow, value, call.node);
  }
}

export function callBack(flow: Flow, closure: Closure, node: Call["node"]): void {
  const args = closure.node.parameters.map(() => UNKNOWN);
  flow.perhaps(() => invoke(flow, { node, callee: closure, args }));
}

/** The tracked values among some arguments, or directly inside them. */
export function trackedIn(args: readonly Value[]): { value: Tracked; key?: string }[] {
  const found: { value: Tracked; key?: string }[] = [];
  const add = (holder: Value, key?: string): void => {
    for (const value of optionsOf(holder)) if (value.kind === "tracked") found.push({ value, key });
  };
  for (const argument of args) {
    add(argument);
    if (argument.kind === "object") for (const [key, { value }] of argument.members) add(value, key);
  }
  return found;
}

/** Undefined when the call is not followed. */
export function callClosure(flow: Flow, closure: Closure, given: readonly Value[]): Value | undefined {
  const { node } = closure;
  const args = [...(closure.boundArgs ?? []), ...given];
  const idleSteps = flow.idleSteps.get(node) ?? 0;
  if (!node.body || flow.steps > flow.phase.lastStep || flow.stack.length > MAX_DEPTH) return undefined;
  if (flow.stack.filter((it) => it === node).length >= MAX_RECURSION) return undefined;
  if (idleSteps > MAX_IDLE_STEPS && flow.phase === flow.setup && trackedIn(args).length === 0) return undefined;

  const { self, home } = ts.isArrowFunction(node) ? (closure.scope.frame ?? {}) : closure;
  const frame: Frame = { self, home, args, results: [] };
  const scope: Scope = { ...flow.innerScope(node, closure.scope), frame };
  const { steps, trackedSteps } = flow;
  flow.stack.push(node);
  parametersOf(node).forEach((parameter, index) => {
    bind(
      flow,
      parameter,
      parameter.dotDotDotToken ? newList(flow, args.slice(index)) : (args[index] ?? UNDEFINED),
      scope,
    );
  });
  if (!ts.isBlock(node.body)) addResult(flow, evaluate(flow, node.body, scope), scope);
  else if (runStatement(flow, node.body, scope) !== "return") addResult(flow, { ...UNDEFINED }, scope);
  flow.stack.pop();

  const spent = flow.steps - steps;
  const wasIdle = flow.trackedSteps === trackedSteps && spent > SHORT_CALL_STEPS;
  flow.idleSteps.set(node, idleSteps + (wasIdle ? spent : 0));
  const result: Value = frame.results.length === 1 ? frame.results[0]! : { kind: "either", options: frame.results };
  return node.type && !ts.isTypePredicateNode(node.type) ? withSource(result, node.type) : result;
}

export function parametersOf(node: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
}

export function addResult(flow: Flow, result: Value, { frame }: Scope): void {
  frame?.results.push(flow.phase.onReturn?.(result) ?? result);
}
