import { ts } from "ts-morph";
import { isTestFile } from "../../compiler/candidates";
import { declaredName } from "../../compiler/symbols";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { instanceOf, itemsOf, sourceOf } from "../../values/expressions";
import {
  calledName,
  functionOf,
  isWrittenFunction,
  nodesIn,
  returnedBy,
  type WrittenFunction,
} from "../../values/functions";
import { optionOf } from "../shared/arguments";
import type { Use } from "../shared/decorators";
import { mentionedBy, useOf } from "./decorators";

const MAX_DEPTH = 8;

/** An interceptor of the user's own. Those of packages have no code to read. */
export interface Interceptor {
  name: string;
  /** Its class, or the object that stands for one. */
  node: ts.Node;
  intercept: WrittenFunction;
}

const GLOBAL_INTERCEPTORS = new Question<Interceptor[]>();
const INTERCEPTORS = new Question<Interceptor[]>();

export function mayAddGlobalInterceptors(path: string, text: string): boolean {
  return (text.includes("useGlobalInterceptors") || text.includes("APP_INTERCEPTOR")) && !isTestFile(path);
}

/** Those that the decorators of a route or a controller apply, or may apply. */
export function interceptorsIn(code: Code, uses: readonly Use[]): Interceptor[] {
  const possible = [...uses, ...uses.flatMap((use) => mentionedBy(code, use))];
  const written = possible.flatMap(({ known, args }) => (known === "UseInterceptors" ? args : []));
  return interceptorsOf(code, written);
}

/** From `useGlobalInterceptors` and from providers of `APP_INTERCEPTOR`. */
export function globalInterceptors(code: Code): Interceptor[] {
  const { checker, program } = code;
  const inFile = (file: ts.SourceFile): ts.Expression[] => {
    const calls = nodesIn(file, ts.isCallExpression).filter((call) => calledName(call) === "useGlobalInterceptors");
    const providers = nodesIn(file, ts.isPropertyAssignment)
      .filter((it) => declaredName(it) === "provide" && useOf(checker, it.initializer).known === "APP_INTERCEPTOR")
      .flatMap(({ parent }) =>
        ["useClass", "useExisting", "useValue", "useFactory"].flatMap((key) => optionOf(checker, parent, key) ?? []),
      );
    return [...calls.flatMap((call) => call.arguments), ...providers];
  };
  return code.memo.remember(program, GLOBAL_INTERCEPTORS, () => {
    const files = program
      .getSourceFiles()
      .filter((it) => code.isOwnFile(it) && mayAddGlobalInterceptors(it.fileName, it.text));
    return interceptorsOf(code, files.flatMap(inFile));
  });
}

function interceptorsOf(code: Code, written: readonly ts.Expression[]): Interceptor[] {
  const found = written.flatMap((it) => code.memo.remember(it, INTERCEPTORS, () => resolve(code.checker, it, 0)));
  const distinct = [...new Map(found.map((it) => [it.node, it])).values()];
  return distinct.filter(({ node }) => !ts.isClassLike(node) || !code.annotations.of(node).ignored);
}

/** A class, an instance, a list of them, or a function that gives one, as with `mixin()` and `useFactory`. */
function resolve(checker: ts.TypeChecker, written: ts.Node, depth: number): Interceptor[] {
  if (depth > MAX_DEPTH) return [];
  const inside = (part: ts.Node): Interceptor[] => resolve(checker, part, depth + 1);
  const node = sourceOf(checker, written);
  if (ts.isSpreadElement(node)) return itemsOf(checker, node.expression).flatMap(inside);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(inside);
  if (isWrittenFunction(node)) return returnedBy(node).flatMap(inside);
  if (ts.isNewExpression(node)) return inside(node.expression);
  if (ts.isCallExpression(node)) {
    const maker = functionOf(checker, node.expression);
    return maker ? inside(maker) : node.arguments.slice(0, 1).flatMap(inside);
  }

  const made = ts.isClassExpression(node) ? instanceOf(checker, node) : undefined;
  const type = made ?? checker.getTypeAtLocation(node);
  const member = type.getProperty("intercept")?.valueDeclaration;
  const intercept = member && functionOf(checker, member);
  const declaration = type.getSymbol()?.valueDeclaration;
  return intercept && declaration ? [{ name: nameOf(declaration), node: declaration, intercept }] : [];
}

function nameOf(node: ts.Node): string {
  const named = ts.findAncestor(node, (it) => declaredName(it as ts.NamedDeclaration) !== undefined);
  const name = named && declaredName(named as ts.NamedDeclaration);
  if (name === undefined) return "without a name";
  return named === node || named === node.parent ? name : `in ${name}`;
}
