import { ts } from "ts-morph";
import { contains } from "../compiler/symbols";
import { callBuiltIn, callOnPathModule, globalNameOf } from "./built-ins";
import { construct, initialise, parentOf, recovered, setFields } from "./classes";
import { currentDoubt, doubtAbout, withDoubt } from "./doubts";
import { evaluate, evaluateAll, withSource } from "./expressions";
import type { Flow } from "./flow";
import { limitReachedBy } from "./limits";
import { lose, nameInMessages } from "./losses";
import { assignedExportsOf, memberOf, newList } from "./members";
import { bind, keyFrom, moduleOf } from "./names";
import type { Frame, Scope } from "./scope";
import { runStatement } from "./statements";
import { either, FALSY, heldIn, holdsFunction, isNullish, optionsOf, trackedIn, UNDEFINED, UNKNOWN } from "./values";
import type { Call, Closure, Library, List, Value } from "./values";

/** These change nothing that they are given. */
const READING_GLOBALS = ["console", "JSON", "Array"];
/** What these give depends on their arguments alone. */
const PURE_GLOBALS = [
  "Array",
  "Boolean",
  "JSON",
  "Map",
  "Math",
  "Number",
  "Object",
  "Reflect",
  "RegExp",
  "Set",
  "String",
];

export function closureOf(flow: Flow, node: ts.FunctionLikeDeclaration, scope: Scope): Closure {
  const closure: Closure = { kind: "function", node, scope, ...(node.name && { declaration: node }) };
  if (flow.phase === flow.setup) flow.closures.set(node, closure);
  return closure;
}

export function evaluateCall(flow: Flow, node: ts.CallExpression | ts.NewExpression, scope: Scope): Value {
  const target = node.expression;
  if (target.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(target) && target.text === "require"))
    return loadedBy(flow, node);
  if (target.kind === ts.SyntaxKind.SuperKeyword)
    return callParent(flow, node, evaluateAll(flow, node.arguments, scope), scope);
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

/** What `import()` or `require()` gives. */
function loadedBy(flow: Flow, node: Call["node"]): Value {
  const [specifier] = node.arguments ?? [];
  if (!specifier || !ts.isStringLiteralLike(specifier))
    return lose(flow, { reason: "the name of a module is no literal", node });
  const module = moduleOf(flow, specifier);
  if (node.expression.kind === ts.SyntaxKind.ImportKeyword || module.kind !== "module") return module;
  if (module.symbol.exports?.has(ts.InternalSymbolName.ExportEquals)) return memberOf(flow, module, "default");
  return assignedExportsOf(flow, module.symbol).get("exports") ?? module;
}

function callParent(flow: Flow, node: Call["node"], args: Value[], { frame }: Scope): Value {
  const { home, self } = frame ?? {};
  const parent = home && parentOf(flow, home);
  if (!home || !self || !parent) {
    const [written] = home?.node.heritageClauses?.[0]?.types ?? [];
    const callee = home && written ? evaluate(flow, written.expression, home.scope) : UNKNOWN;
    return lose(flow, { reason: "the parent class cannot be seen", node, call: { node, callee, args }, values: args });
  }
  initialise(flow, parent, self, args);
  setFields(flow, home, self);
  return self;
}

export function invoke(flow: Flow, call: Call): Value {
  const { args } = call;
  const isSought = flow.phase.soughtMethods?.has(call.method ?? "") === true;
  const callee =
    isSought || trackedIn(args).some(({ value }) => !value.isDetail) ? recovered(flow, call.callee) : call.callee;
  if (callee.kind === "either") {
    const results: Value[] = [];
    const options = callee.options.filter((it) => !isNullish(it) && it !== FALSY);
    flow.branches(options.map((option) => () => (results.push(invoke(flow, { ...call, callee: option })), "next")));
    return either(results);
  }
  if (callee.kind === "tracked" && callee.call) return callee.call(call);
  if (callee.kind === "list") {
    // `...(isLive ? [limit] : [])` among handlers stands for its items.
    for (const item of callee.items.value) flow.incidentally(call.node, () => invoke(flow, { ...call, callee: item }));
    return UNKNOWN;
  }
  if (callee.kind === "class") return construct(flow, callee, args);
  if (callee.kind === "function") return invokeClosure(flow, { self: call.self, ...callee }, call);
  if (callee.kind === "library") {
    const known = callOnPathModule(callee, args) ?? flow.callLibrary(callee, call);
    if (known) return known;
    handOver(flow, call, "belongs to a package, whose code is not read");
    return calledLibrary(callee, args);
  }
  if (callee.kind === "unknown" && call.method !== undefined)
    for (const owner of optionsOf(call.self ?? UNKNOWN)) if (owner.kind === "tracked") owner.calledUnknown?.(call);
  if (isNullish(callee) && args.length === 0) return UNKNOWN;
  return handOver(
    flow,
    call,
    call.self?.kind === "list" ? "is not followed on a list" : "has no code that can be seen",
  );
}

function invokeClosure(flow: Flow, closure: Closure, call: Call): Value {
  const { args, node } = call;
  if (!closure.node.body) return handOver(flow, call, "has no code that can be seen");
  const follows = flow.phase.follows(closure, args);
  if (!follows) return handOver(flow, call, "is not followed");
  const limit = limitReachedBy(flow, closure, args, node);
  // All that it would do has been seen further up.
  if (limit === "repeat") return { kind: "unknown", args };
  if (limit) return handOver(flow, call, limit.reason, limit.stakes);
  if (follows === true) return asWrapperResult(runCharged(flow, closure, args, node), closure, args);
  flow.incidentally(node, () => flow.journal.aside(() => runCharged(flow, closure, args, node)));
  return { kind: "unknown", args };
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
function handOver(flow: Flow, call: Call, why: string, stakes?: readonly string[]): Value {
  const { args, self, callee } = call;
  const known = args[0]?.kind === "tracked" ? args[0].resultOf?.(call) : undefined;
  if (known) return known;
  const written = callee.source?.node ?? call.node.expression;
  const values = self?.kind === "object" || self?.kind === "list" ? [self, ...args] : args;
  const node = contains(call.node.expression, written) ? call.node : written;
  const result = lose(flow, { reason: `${nameInMessages(written)} ${why}`, node, call, values, stakes });
  const doubt = doubtAbout(flow, inputsOf(call), `${nameInMessages(written)}() is not followed`, node);
  if (!READING_GLOBALS.includes(globalNameOf(self) ?? "")) expose(flow, args);

  for (const { value, key } of trackedIn(args)) value.passedTo?.(call, key);
  for (const argument of args) {
    if (argument.kind === "function") callBack(flow, argument, call.node);
    if (argument.kind === "list" && flow.phase !== flow.setup) callBackItems(flow, argument, call.node);
    if (argument.kind !== "object" || flow.phase === flow.setup || argument.born < flow.phase.start) continue;
    for (const { value } of argument.members.values()) if (value.kind === "function") callBack(flow, value, call.node);
  }
  return withDoubt({ ...result, args }, doubt);
}

/** All that the result of a call of the language's own depends on. Empty for any other call. */
function inputsOf({ self, callee, args }: Call): Value[] {
  const isInherited = self?.kind === "object" && isNullish(callee);
  if (self && (isInherited || self.kind === "list" || self.kind === "constant" || self.doubt)) return [self, ...args];
  return PURE_GLOBALS.includes(globalNameOf(self ?? callee) ?? "") ? args : [];
}

/** `waterfall([first, second])` */
function callBackItems(flow: Flow, { items }: List, node: Call["node"]): void {
  for (const item of items.born < flow.phase.start ? [] : items.value)
    if (item.kind === "function") flow.incidentally(node, () => callBack(flow, item, node));
}

function expose(flow: Flow, values: readonly Value[]): void {
  for (const value of heldIn(values, flow.phase.start)) {
    if (value.kind === "object") flow.exposed.add(value.members);
    if (value.kind === "list") flow.exposed.add(value.items);
  }
}

export function callBack(flow: Flow, closure: Closure, node: Call["node"]): void {
  // It is being followed already, as a function is that hands itself to a timer.
  if (flow.stack.some((it) => it.node === closure.node && it.scope === closure.scope)) return;
  const args = closure.node.parameters.map(() => UNKNOWN);
  flow.perhaps(() => invoke(flow, { node, callee: closure, args }));
}

/** For a call that has no syntax of its own, such as that of a getter or a constructor. */
export function callClosure(flow: Flow, closure: Closure, args: readonly Value[]): Value {
  const { node } = closure;
  const limit = limitReachedBy(flow, closure, args, node);
  if (!node.body || limit === "repeat") return UNKNOWN;
  if (limit) return lose(flow, { ...limit, reason: `this function ${limit.reason}`, node, values: args });
  return runCharged(flow, closure, args, node);
}

function runCharged(flow: Flow, closure: Closure, args: readonly Value[], call: ts.Node): Value {
  let result = UNKNOWN;
  const { budget } = flow.phase;
  const cost = budget.measure(flow.journal.tick(), () => (result = runClosure(flow, closure, args)));
  budget.charge(call, cost, () => holdsFunction(result));
  return result;
}

function runClosure(flow: Flow, closure: Closure, given: readonly Value[]): Value {
  const { node } = closure;
  const body = node.body!;
  const args = [...(closure.boundArgs ?? []), ...given];
  const { self, home } = ts.isArrowFunction(node) ? (closure.scope.frame ?? {}) : closure;
  const frame: Frame = { self, home, args, results: [] };
  const scope: Scope = { ...flow.innerScope(node, closure.scope), frame };
  flow.phase.entered.add(node);
  flow.stack.push({ node, scope: closure.scope, args: given, ...flow.now });
  parametersOf(node).forEach((parameter, index) => {
    const value = parameter.dotDotDotToken ? newList(flow, args.slice(index)) : (args[index] ?? UNDEFINED);
    bind(flow, parameter, value, scope);
  });
  if (!ts.isBlock(body)) addResult(flow, evaluate(flow, body, scope), scope);
  else if (runStatement(flow, body, scope) !== "return") addResult(flow, { ...UNDEFINED }, scope);
  flow.stack.pop();

  const options = frame.results;
  const doubt = options.find((it) => it.doubt)?.doubt;
  const result = options.length === 1 ? options[0]! : withDoubt({ kind: "either", options }, doubt);
  return node.type && !ts.isTypePredicateNode(node.type) ? withSource(result, node.type) : result;
}

export function parametersOf(node: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
}

export function addResult(flow: Flow, result: Value, { frame }: Scope): void {
  const isChosen = flow.condition !== flow.stack.at(-1)?.condition;
  frame?.results.push(flow.phase.onReturn?.(result) ?? withDoubt(result, isChosen ? currentDoubt(flow) : undefined));
}
