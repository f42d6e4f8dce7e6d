import { ts } from "ts-morph";
import { nodesIn } from "../values/functions";
import { isAssigned } from "./conditions";
import { newDoubt, withDoubt } from "./doubts";
import { evaluate } from "./expressions";
import type { Flow } from "./flow";
import { isWorthUnrolling, MAX_ITEMS, takeEach } from "./lists";
import { lose, type Loss } from "./losses";
import { entriesOf } from "./members";
import { bind, declare, forgetConstant } from "./names";
import { assign } from "./operators";
import type { Exit, Scope } from "./scope";
import { runStatements } from "./statements";
import { constant, UNDEFINED, UNKNOWN, type Value } from "./values";

/* A loop takes a turn for each known item or count. Any other is taken once, for all its turns. */

export function runLoop(flow: Flow, node: ts.IterationStatement, scope: Scope): void {
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) return runOverItems(flow, node, scope);
  if (ts.isForStatement(node) && runCounted(flow, node, scope)) return;
  const turn = flow.innerScope(node, scope);
  const [start, ...repeated] = headOf(node);
  flow.incidentally(node, () => {
    if (start && ts.isVariableDeclarationList(start)) for (const it of start.declarations) declare(flow, it, turn);
    else if (start) evaluate(flow, start, turn);
  });
  for (const variable of variablesOf(node)) bind(flow, variable, UNKNOWN, turn);
  forgetCounters(flow, node, turn);
  for (const part of repeated) if (part) flow.incidentally(part, () => evaluate(flow, part, turn));
  runTurn(flow, node, turn);
}

function runTurn(flow: Flow, { statement }: ts.IterationStatement, turn: Scope): Exit {
  let exit: Exit = "next";
  flow.perhaps(() => (exit = runStatements(flow, [statement], turn)));
  return exit;
}

/** Takes the turns of one loop, up to the one that surely leaves it. */
function turnsOf(flow: Flow, node: ts.IterationStatement): (turn: Scope) => void {
  let isOver = false;
  let doubt: Loss | undefined;
  return (turn) => {
    if (isOver) return;
    const exit = doubt ? flow.under({ node, doubt }, () => runTurn(flow, node, turn)) : runTurn(flow, node, turn);
    if (exit === "next" || flow.phase !== flow.setup) return;
    const jumps = exit === "jump" ? nodesIn(node.statement, ts.isBreakOrContinueStatement) : [];
    if (exit === "jump" && !jumps.some((jump) => leaves(jump, node))) return;
    // Edition 1 keeps the methods of the later turns.
    if (flow.isExact && !jumps.some(ts.isContinueStatement)) isOver = true;
    else doubt ??= newDoubt(flow, "it is not known where a loop ends", node);
  };
}

function leaves(jump: ts.BreakOrContinueStatement, loop: ts.Node): boolean {
  const nearest = ts.findAncestor(jump, (it) => ts.isIterationStatement(it, false) || ts.isSwitchStatement(it));
  return ts.isBreakStatement(jump) && (jump.label !== undefined || nearest === loop);
}

function headOf(node: ts.IterationStatement): [ts.ForInitializer | undefined, ...(ts.Expression | undefined)[]] {
  if (ts.isForStatement(node)) return [node.initializer, node.condition, node.incrementor];
  return [undefined, (node as ts.WhileStatement | ts.DoStatement).expression];
}

function variablesOf(node: ts.IterationStatement): readonly ts.VariableDeclaration[] {
  const { initializer } = node as Partial<ts.ForStatement>;
  return initializer && ts.isVariableDeclarationList(initializer) ? initializer.declarations : [];
}

/** One turn stands for all, so the first value of a counter must not pass for its only one, as in `/v${version++}`. */
function forgetCounters(flow: Flow, node: ts.IterationStatement, scope: Scope): void {
  if (flow.phase !== flow.setup) return;
  for (const name of nodesIn(node, ts.isIdentifier).filter(isAssigned)) forgetConstant(flow, name, scope);
}

function runOverItems(flow: Flow, node: ts.ForInOrOfStatement, scope: Scope): void {
  const takeTurn = turnsOf(flow, node);
  const take = (item: Value): Value => {
    const turn = flow.innerScope(node, scope);
    for (const variable of variablesOf(node)) bind(flow, variable, item, turn);
    if (!ts.isVariableDeclarationList(node.initializer)) assign(flow, node.initializer, item, turn);
    takeTurn(turn);
    return UNDEFINED;
  };
  const source = evaluate(flow, node.expression, scope);
  const items = itemsOf(flow, node, source);
  if (items) return void takeEach(flow, items, node, take);
  if (source.kind === "tracked") source.get?.(undefined);
  forgetCounters(flow, node, scope);
  if (source.kind === "tracked" && source.item && ts.isForOfStatement(node)) return void take(source.item());
  const values = source.kind === "tracked" ? [source] : [];
  take(lose(flow, { reason: "a loop reads it piece by piece", node: node.expression, values }));
}

function itemsOf(flow: Flow, node: ts.ForInOrOfStatement, source: Value): Value[] | undefined {
  if (ts.isForOfStatement(node))
    return source.kind === "list" && isWorthUnrolling(flow, source) ? source.items.value : undefined;
  const keys = entriesOf(flow, source)?.map(([key, { doubt }]) => withDoubt(constant(key), doubt));
  return keys?.length ? keys : undefined;
}

/** `for (let i = 0; i < rows.length; i++)` at the start of a server. False when the rest is for one unknown turn. */
function runCounted(flow: Flow, node: ts.ForStatement, scope: Scope): boolean {
  const [counter, ...others] = variablesOf(node);
  const { condition, incrementor } = node;
  if (flow.phase !== flow.setup || !counter?.initializer || others.length > 0 || !condition) return false;
  if (!ts.isNumericLiteral(counter.initializer) || !incrementor || !isIncrement(incrementor, counter)) return false;

  const { budget } = flow.phase;
  const takeTurn = turnsOf(flow, node);
  for (let count = Number(counter.initializer.text); count < MAX_ITEMS; count++) {
    const turn = flow.innerScope(node, scope);
    bind(flow, counter, constant(count), turn);
    const goesOn = evaluate(flow, condition, turn);
    if (goesOn.kind !== "constant" || goesOn.isFallback) return false;
    // An empty list is filled by code that was not followed.
    if (!goesOn.value) return count > Number(counter.initializer.text);
    const cost = budget.measure(0, () => takeTurn(turn));
    if (!cost.metTracked) return false;
  }
  return false;
}

function isIncrement(step: ts.Expression, counter: ts.VariableDeclaration): boolean {
  const name = counter.name.getText();
  return [`${name}++`, `++${name}`, `${name}+=1`].includes(step.getText().replaceAll(" ", ""));
}
