import { ts } from "ts-morph";
import { symbolAt } from "../compiler/symbols";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { nodesIn } from "../values/functions";
import type { Flow } from "./flow";
import type { Loss } from "./losses";
import type { Instance, List, Value } from "./values";

/* Which way a condition goes, and what is known of one that stays open. */

/** A test that could not be decided, or the way that an error takes. */
export interface Condition {
  node: ts.Node;
  outer?: Condition;
  /** A `catch`, a `throw`, or the callback for a rejected promise. */
  isError?: true;
  /** The code stands after the test, whose other way has left: `if (!hero) return;` */
  isPassed?: true;
  /** The test is open only because the flow has no rule for it. */
  doubt?: Loss;
}

const MAX_DEFINITIONS = 3;

const ASSIGNED_KEYS = new Question<Set<string>>();

/** The innermost first, as far out as `start`. */
export function conditionsSince(condition: Condition | undefined, start?: Condition): Condition[] {
  const earlier = new Set(start && conditionsSince(start));
  const found: Condition[] = [];
  for (let step = condition; step && !earlier.has(step); step = step.outer) found.push(step);
  return found;
}

/** Whether code under this condition runs only once something has gone wrong. */
export function isOnError(condition: Condition | undefined): boolean {
  return conditionsSince(condition).some(({ isError }) => isError);
}

/** Whether `node`, or the definition of a name in it, has a name or a text that fits: `env` in `if (isLive)`. */
export function mentions(code: Code, node: ts.Node, pattern: RegExp, depth = MAX_DEFINITIONS): boolean {
  return nodesIn(node, (it) => ts.isIdentifier(it) || ts.isStringLiteral(it)).some((name) => {
    if (pattern.test(name.text)) return true;
    const declared = depth > 0 && ts.isIdentifier(name) ? symbolAt(code.checker, name)?.valueDeclaration : undefined;
    const definition = declared && definitionOf(declared);
    return definition !== undefined && mentions(code, definition, pattern, depth - 1);
  });
}

function definitionOf(declared: ts.Declaration): ts.Node | undefined {
  if (ts.isFunctionDeclaration(declared)) return declared.body;
  const holder = ts.isBindingElement(declared) ? ts.walkUpBindingElementsAndPatterns(declared) : declared;
  const isDefined = ts.isVariableDeclaration(holder) || ts.isPropertyAssignment(holder);
  // Of an object, only the member that is named counts.
  return isDefined && holder.initializer && !ts.isObjectLiteralExpression(holder.initializer)
    ? holder.initializer
    : undefined;
}

/** Whether a value is truthy, as far as the flow has seen. */
export function truthOf(value: Value): boolean | undefined {
  if (value.kind === "constant") return value.isFallback ? undefined : Boolean(value.value);
  return ["function", "class", "object", "list", "module"].includes(value.kind) ? true : undefined;
}

/** Whether a condition holds for certain. */
export function decided(condition: Value): boolean | undefined {
  return condition.mayChange ? undefined : truthOf(condition);
}

/** Whether a member or an item surely holds what the flow has put there, as in the rows of a table. */
export function isSettled(flow: Flow, owner: Instance | List, key: string): boolean {
  if (!flow.isExact) return false;
  if (owner.kind === "list") return owner.items.born >= flow.phase.start && !flow.exposed.has(owner.items);
  const isOwn = owner.born >= flow.phase.start && owner.others.length === 0 && !flow.exposed.has(owner.members);
  return isOwn && !assignedKeysOf(flow.code).has(key);
}

/** Each `key` of an `owner.key = …` or an `owner.key++` anywhere, since not all code is followed. */
function assignedKeysOf({ program, memo, isOwnFile }: Code): Set<string> {
  return memo.remember(program, ASSIGNED_KEYS, () => {
    const files = program.getSourceFiles().filter((file) => isOwnFile(file) && !file.isDeclarationFile);
    const targets = files.flatMap((file) => nodesIn(file, ts.isPropertyAccessExpression).filter(isAssigned));
    return new Set(targets.map(({ name }) => name.text));
  });
}

export function isAssigned(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.left === node && isAssignment(parent.operatorToken.kind);
  if (!ts.isPrefixUnaryExpression(parent) && !ts.isPostfixUnaryExpression(parent)) return ts.isDeleteExpression(parent);
  return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
}

export function isAssignment(operator: ts.SyntaxKind): boolean {
  return operator >= ts.SyntaxKind.FirstAssignment && operator <= ts.SyntaxKind.LastAssignment;
}
