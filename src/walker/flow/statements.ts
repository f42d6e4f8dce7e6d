import { ts } from "ts-morph";
import { addResult } from "./calls";
import { defineClass } from "./classes";
import { decided } from "./conditions";
import { evaluate } from "./expressions";
import type { Flow } from "./flow";
import { runLoop } from "./loops";
import { declare } from "./names";
import type { Exit, Scope } from "./scope";
import { visitInside } from "./syntax";
import { UNDEFINED, type Value } from "./values";

export function runStatements(flow: Flow, statements: readonly ts.Statement[], scope: Scope): Exit {
  // Functions are hoisted, and one that is never called may still be looked into.
  for (const statement of statements) if (ts.isFunctionDeclaration(statement)) declare(flow, statement, scope);
  const { condition } = flow;
  let exit: Exit = "next";
  for (const statement of statements) {
    if (exit === "next") exit = runStatement(flow, statement, scope);
    else flow.skipped.add(statement);
  }
  flow.condition = condition;
  return exit;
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
  if (ts.isThrowStatement(node)) {
    flow.under({ node, isError: true }, () => visitInside(flow, node, scope));
    return "return";
  }
  if (ts.isExpressionStatement(node)) evaluate(flow, node.expression, scope);
  else if (ts.isVariableStatement(node)) for (const it of node.declarationList.declarations) declare(flow, it, scope);
  else if (ts.isExportAssignment(node)) declare(flow, node, scope);
  else if (ts.isModuleDeclaration(node) && node.body) runStatement(flow, node.body, scope);
  else if (ts.isIterationStatement(node, false)) runLoop(flow, node, scope);
  else if (ts.isClassDeclaration(node)) defineClass(flow, node, scope);
  else if (!isLazyDeclaration(node)) visitInside(flow, node, scope);
  return "next";
}

/** It is worked out when its name is first used. */
function isLazyDeclaration(node: ts.Node): boolean {
  return ts.isDeclarationStatement(node) || ts.isImportDeclaration(node);
}

function runIf(flow: Flow, { expression, thenStatement, elseStatement }: ts.IfStatement, scope: Scope): Exit {
  const run = (side: ts.Statement | undefined): Exit => (side ? runStatement(flow, side, scope) : "next");
  const test = evaluate(flow, expression, scope);
  const { doubt } = test;
  const known = decided(test);
  if (known !== undefined) {
    const other = known ? elseStatement : thenStatement;
    if (other) flow.skipped.add(other);
    return run(known ? thenStatement : elseStatement);
  }
  let hasLeft = false;
  const way = (side: ts.Statement | undefined) => (): Exit => {
    const exit = flow.under({ node: expression, doubt }, () => run(side));
    hasLeft ||= exit !== "next" && !endsByThrowing(side);
    return exit;
  };
  const exit = flow.branches([way(thenStatement), way(elseStatement)]);
  // It holds until the end of the statements around.
  if (hasLeft) flow.condition = { node: expression, outer: flow.condition, isPassed: true, doubt };
  return exit;
}

/** A check such as `if (!process.env.KEY) throw …` leaves nothing running that the rest would be missing from. */
function endsByThrowing(node: ts.Statement | undefined): boolean {
  return node !== undefined && (ts.isBlock(node) ? endsByThrowing(node.statements.at(-1)) : ts.isThrowStatement(node));
}

function runTry(flow: Flow, { tryBlock, catchClause, finallyBlock }: ts.TryStatement, scope: Scope): Exit {
  const tried = (): Exit => runStatement(flow, tryBlock, scope);
  const caught = (node: ts.CatchClause) => (): Exit =>
    flow.under({ node, isError: true }, () => runStatement(flow, node.block, scope));
  const exit = catchClause ? flow.branches([tried, caught(catchClause)]) : tried();
  const last = finallyBlock ? runStatement(flow, finallyBlock, scope) : "next";
  return last === "next" ? exit : last;
}

function runSwitch(flow: Flow, node: ts.SwitchStatement, scope: Scope): Exit {
  const { clauses } = node.caseBlock;
  const from = (start: number): Exit => {
    const inner = flow.innerScope(clauses[start]!, scope);
    let exit: Exit = "next";
    for (let index = start; index < clauses.length && exit === "next"; index++)
      exit = runStatements(flow, clauses[index]!.statements, inner);
    return exit === "return" ? "return" : "next";
  };
  const subject = evaluate(flow, node.expression, scope);
  const chosen = chosenClauseOf(flow, subject, node, scope);
  if (chosen !== undefined) {
    for (const clause of clauses) if (clause !== clauses[chosen]) flow.skipped.add(clause);
    return chosen < 0 ? "next" : from(chosen);
  }
  const way = (index: number) => (): Exit =>
    flow.under({ node: node.expression, doubt: subject.doubt }, () => from(index));
  const ways = clauses.flatMap((clause, index) => (clause.statements.length > 0 ? [way(index)] : []));
  return flow.branches(clauses.some(ts.isDefaultClause) && ways.length > 0 ? ways : [...ways, () => "next"]);
}

/** Its index: -1 when none runs, and undefined when that is not known. */
function chosenClauseOf(
  flow: Flow,
  subject: Value,
  { caseBlock }: ts.SwitchStatement,
  scope: Scope,
): number | undefined {
  const labels = caseBlock.clauses.map((it) =>
    ts.isCaseClause(it) ? evaluate(flow, it.expression, scope) : undefined,
  );
  if (subject.kind !== "constant" || decided(subject) === undefined) return undefined;
  const match = labels.findIndex((label) => label?.kind === "constant" && label.value === subject.value);
  if (match >= 0) return match;
  const isNoMatch = flow.isExact && labels.every((label) => !label || label.kind === "constant");
  return isNoMatch ? labels.indexOf(undefined) : undefined;
}
