import { ts } from "ts-morph";
import { evaluate } from "./expressions";
import type { Flow } from "./flow";
import { lose } from "./losses";
import type { Scope } from "./scope";
import { runStatement } from "./statements";
import type { Value } from "./values";

/** The default for all syntax that has no rule of its own: what is inside is read, and its result is not known. */
export function visitInside(flow: Flow, node: ts.Node, scope: Scope): Value {
  const values: Value[] = [];
  const visit = (child: ts.Node): void => {
    if (ts.isTypeNode(child)) return;
    if (ts.isStatement(child)) runStatement(flow, child, scope);
    else if (ts.isExpression(child) && !ts.isTemplateExpression(child)) values.push(evaluate(flow, child, scope));
    else ts.forEachChild(child, visit);
  };
  flow.incidentally(node, () => ts.forEachChild(node, visit));
  return lose(flow, { reason: "it is used in syntax that is not followed", node, values });
}
