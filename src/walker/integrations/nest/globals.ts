import { ts } from "ts-morph";
import { isTestFile } from "../../compiler/candidates";
import { declaredName } from "../../compiler/symbols";
import { callClosure } from "../../flow/calls";
import { evaluateAll } from "../../flow/expressions";
import { UNKNOWN, type Value } from "../../flow/values";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { calledName, nodesIn } from "../../values/functions";
import { useOf } from "./decorators";
import { enhancersIn, type Found } from "./enhancers";
import { nestFlowOf, valueAt } from "./flow";

/* The guards, interceptors and middleware of the whole app. */

const WAYS = {
  guards: { method: "useGlobalGuards", token: "APP_GUARD" },
  interceptors: { method: "useGlobalInterceptors", token: "APP_INTERCEPTOR" },
};

type Globals = Record<keyof typeof WAYS | "middleware", Found>;

const GLOBALS = new Question<Globals>();

export function mayAddGlobals(path: string, text: string): boolean {
  const names = Object.values(WAYS).flatMap(({ method, token }) => [method, token]);
  const mayUse = text.includes("NestFactory") && text.includes(".use(");
  return (mayUse || names.some((name) => text.includes(name))) && !isTestFile(path);
}

export function globalsOf(code: Code): Globals {
  return code.memo.remember(code.program, GLOBALS, () => {
    const files = code.program
      .getSourceFiles()
      .filter((it) => code.isOwnFile(it) && mayAddGlobals(it.fileName, it.text));
    const find = ({ method, token }: { method: string; token: string }): Found =>
      enhancersIn(
        code,
        files.flatMap((file) => [...passedTo(code, file, method), ...providedAs(code, file, token)]),
      );
    const starts = files.filter(({ text }) => text.includes("NestFactory"));
    const used = starts.flatMap((file) => passedTo(code, file, "use", 1)).filter(({ kind }) => kind === "function");
    return {
      guards: find(WAYS.guards),
      interceptors: withoutRepeats(find(WAYS.interceptors)),
      middleware: enhancersIn(code, used),
    };
  });
}

function passedTo(code: Code, file: ts.SourceFile, method: string, most = Infinity): Value[] {
  const flow = nestFlowOf(code);
  const calls = nodesIn(file, ts.isCallExpression).filter(
    (it) => calledName(it) === method && it.arguments.length <= most,
  );
  return calls.flatMap((call) => evaluateAll(flow, call.arguments, flow.outerScope(file)));
}

/** `{ provide: APP_GUARD, useClass: BanGuard }` */
function providedAs(code: Code, file: ts.SourceFile, token: string): Value[] {
  const { checker } = code;
  const isToken = (it: ts.PropertyAssignment): boolean =>
    declaredName(it) === "provide" && useOf(checker, it.initializer).known === token;
  return nodesIn(file, ts.isPropertyAssignment)
    .filter(isToken)
    .flatMap(({ parent }) => {
      const given = (key: string): ts.Expression[] =>
        parent.properties.filter((it) => declaredName(it) === key).flatMap((it) => valueIn(it) ?? []);
      const direct = ["useClass", "useExisting", "useValue"].flatMap(given).map((it) => valueAt(code, it));
      return [...direct, ...given("useFactory").map((it) => madeBy(code, it))];
    });
}

function valueIn(property: ts.ObjectLiteralElementLike): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(property)) return property.name;
  return ts.isPropertyAssignment(property) ? property.initializer : undefined;
}

function madeBy(code: Code, factory: ts.Expression): Value {
  const callee = valueAt(code, factory);
  if (callee.kind !== "function") return callee;
  const args = callee.node.parameters.map(() => UNKNOWN);
  return callClosure(nestFlowOf(code), callee, args);
}

/** Where one project starts several apps, each may add the same class. */
function withoutRepeats(found: Found): Found {
  return { ...found, own: [...new Map(found.own.map((it) => [it.node, it])).values()] };
}
