import { ts } from "ts-morph";
import { specifierOf } from "../../compiler/program";
import { evaluateAll } from "../../flow/expressions";
import { moduleOf } from "../../flow/names";
import { heldIn, type Class } from "../../flow/values";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import type { Use } from "../shared/decorators";
import { nestFlowOf } from "./flow";

/* A shortcut. Many decorators of the user's own only build Swagger's documentation, at length. */

/** One of these stands in any code that makes a decorator which `Applied` takes note of. */
const APPLYING =
  /\bUse(?:Guards|Interceptors|Pipes)\b|[sS]etMetadata|defineMetadata|create(?:Param)?Decorator|(?<!this)\.value\s*=[^=]|\["value"\]/;

const MAY_APPLY = new Question<boolean>();

/** Neither its code, nor what that imports, nor its arguments can put anything around a route. */
export function isIdle(code: Code, { factory, node }: Use, home: Class | undefined): boolean {
  if (!factory || !ts.isCallExpression(node) || mayApply(code, factory.getSourceFile())) return false;
  const flow = nestFlowOf(code);
  const args = evaluateAll(flow, node.arguments, home?.scope ?? flow.outerScope(node.getSourceFile()));
  return !heldIn(args).some(({ kind }) => kind === "tracked" || kind === "function");
}

function mayApply(code: Code, start: ts.SourceFile): boolean {
  return code.memo.remember(start, MAY_APPLY, () => {
    const files = new Set([start]);
    for (const file of files) {
      if (APPLYING.test(file.text) || file.text.includes("require(")) return true;
      const specifiers = file.statements.flatMap((it) => specifierOf(it) ?? []).filter(ts.isStringLiteral);
      const modules = specifiers.map((it) => moduleOf(nestFlowOf(code), it)).filter((it) => it.kind === "module");
      for (const it of modules.flatMap(({ symbol }) => symbol.declarations?.filter(ts.isSourceFile) ?? []))
        files.add(it);
    }
    return false;
  });
}
