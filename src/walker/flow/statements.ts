import { ts } from "ts-morph";
import { isWorthUnrolling } from "./built-ins";
import { addResult } from "./calls";
import { evaluate } from "./expressions";
import type { Flow } from "./flow";
import { entriesOf } from "./members";
import { bind, declare } from "./names";
import { decided } from "./operators";
import type { Exit, Scope } from "./scope";
import { constant, UNDEFINED, UNKNOWN, type Value } from "./values";

function runStatements(flow: Flow, statements: readonly ts.Statement[], scope: Scope): Exit {
  // Functions are hoisted, and one that is never called may still be looked into.
  for (const statement of statements) if (ts.isFunctionDeclaration(statement)) declare(flow, statement, scope);
  for (const statement of statements) {
    const exit = runStatement(flow, statement, scope);
    if (exit !== "next") return exit;
  }
  return "next";
}

export function runStatement(flow: Flow, node: ts.Node, scope: Scope): Exit {
  if (ts.isBlock(node) || ts.isModuleBlock(node)) return runStatements(flow, node.statements, scope);
  if (ts.isIfStatement(node)) return runIf(flow, node, scope);
  if (ts.isTryStatement(node)) return runTry(flow, node, scope);
  if (ts.isSwitchStatement(node)) return runSwitch(flow, node, scope);
  if (ts.isLabeledStatement(node)) return runStatement(flow, node.statement, scope) === "return" ? "return" : "next";
  if (ts.isBreakOrContinueStatement(node)) return "jump";
  if (ts.isReturnStatement(node)) {
    addResult(flow, node.expression ? evaluate(flow, node.expression, scope) : UNDEFINED, scope);
    return "return";
  }
  if (ts.isThrowStatement(node)) return "return";
  if (ts.isExpressionStatement(node)) evaluate(flow, node.expression, scope);
  else if (ts.isVariableStatement(node)) for (const it of node.declarationList.declarations) declare(flow, it, scope);
  else if (ts.isExportAssignment(node)) declare(flow, node, scope);
  else if (ts.isModuleDeclaration(node) && node.body) runStatement(flow, node.body, scope);
  else if (ts.isIterationStatement(node, false)) runLoop(flow, node, scope);
  return "next";
}

function runIf(flow: Flow, { expression, thenStatement, elseStatement }: ts.IfStatement, scope: Scope): Exit {
  const known = decided(evaluate(flow, expression, scope));
  const whenTrue = (): Exit => runStatement(flow, thenStatement, scope);
  const whenFalse = (): Exit => (elseStatement ? runStatement(flow, elseStatement, scope) : "next");
  if (known === undefined) return flow.branches([whenTrue, whenFalse]);
  return known ? whenTrue() : whenFalse();
}

function runTry(flow: Flow, { tryBlock, catchClause, finallyBlock }: ts.TryStatement, scope: Scope): Exit {
  const tried = (): Exit => runStatement(flow, tryBlock, scope);
  const exit = catchClause ? flow.branches([tried, () => runStatement(flow, catchClause.block, scope)]) : tried();
  const last = finallyBlock ? runStatement(flow, finallyBlock, scope) : "next";
  return last === "next" ? exit : last;
}

function runSwitch(flow: Flow, { expression, caseBlock: { clauses } }: ts.SwitchStatement, scope: Scope): Exit {
  const subject = evaluate(flow, expression, scope);
  const labels = clauses.map((clause) =>
    ts.isCaseClause(clause) ? evaluate(flow, clause.expression, scope) : UNKNOWN,
  );
  const isKnown = subject.kind === "constant" && !subject.mayChange;
  const match = isKnown ? labels.findIndex((label) => label.kind === "constant" && label.value === subject.value) : -1;
  const from = (index: number) => (): Exit => {
    const statements = clauses.slice(index).flatMap((clause) => [...clause.statements]);
    return runStatements(flow, statements, flow.innerScope(clauses[index]!, scope)) === "return" ? "return" : "next";
  };
  if (match >= 0) return from(match)();
  const ways = clauses.flatMap((clause, index) => (clause.statements.length > 0 ? [from(index)] : []));
  return flow.branches(clauses.some(ts.isDefaultClause) && ways.length > 0 ? ways : [...ways, () => "next"]);
}

function runLoop(flow: Flow, node: ts.IterationStatement, scope: Scope): void {
  const overItems = ts.isForOfStatement(node) || ts.isForInStatement(node);
  const header = overItems || ts.isForStatement(node) ? node.initializer : undefined;
  const variables = header && ts.isVariableDeclarationList(header) ? header.declarations : [];
  for (const item of (overItems ? itemsOf(flow, node, scope) : undefined) ?? [UNKNOWN]) {
    const turn = flow.innerScope(node, scope);
    for (const variable of variables) bind(flow, variable, item, turn);
    flow.perhaps(() => runStatement(flow, node.statement, turn));
  }
}

function itemsOf(flow: Flow, node: ts.ForInOrOfStatement, scope: Scope): Value[] | undefined {
  const source = evaluate(flow, node.expression, scope);
  if (source.kind === "tracked") source.get?.(undefined);
  if (ts.isForOfStatement(node))
    return source.kind === "list" && isWorthUnrolling(flow, source) ? source.items.value : undefined;
  const keys = entriesOf(flow, source)?.map(([key]) => constant(key));
  return keys?.length ? keys : undefined;
}
