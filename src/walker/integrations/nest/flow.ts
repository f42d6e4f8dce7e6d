import type { ts } from "ts-morph";
import { evaluate } from "../../flow/expressions";
import { Flow } from "../../flow/flow";
import type { Class, Value } from "../../flow/values";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { callNest } from "./applying";
import { callRxjs } from "./streams";

const FLOW = new Question<Flow>();

/** The engine, told what the exports of NestJS and rxjs do. No file is run: a name is worked out when it is needed. */
export function nestFlowOf(code: Code): Flow {
  return code.memo.remember(code.program, FLOW, () => {
    const flow: Flow = new Flow(code, (callee, call) => callNest(flow, callee, call) ?? callRxjs(flow, callee, call));
    return flow;
  });
}

/** `home` is the class that `node` is written in, which a function may have made from its arguments. */
export function valueAt(code: Code, node: ts.Expression, home?: Class): Value {
  const flow = nestFlowOf(code);
  return evaluate(flow, node, home?.scope ?? flow.outerScope(node.getSourceFile()));
}
