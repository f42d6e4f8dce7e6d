import { ts } from "ts-morph";
import { instantiatedSymbol } from "../../compiler/internals";
import { contains, declaredName, hasModifier } from "../../compiler/symbols";
import { valueOfDeclaration } from "../../flow/names";
import { sourcesOf, type Class, type Value } from "../../flow/values";
import { handlerOf, type Handler } from "../../http/handlers";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { nestFlowOf, valueAt } from "./flow";

/* The classes that a controller is made of, which its type does not show when a function makes one of them. */

export interface Lineage {
  /** The controller, and then those that it extends. */
  classes: Ancestor[];
  /** What the last of them extends, when that is no class of the user's own that can be found. */
  lostParent?: { node: ts.Expression; value: Value };
}

export interface Ancestor {
  value: Class;
  /** The calls that have made it, from the inside out. They give its type parameters their arguments. */
  calls: ts.CallExpression[];
}

const LINEAGE = new Question<Lineage>();

export function lineageOfDeclaration(code: Code, node: ts.ClassDeclaration): Lineage {
  return code.memo.remember(node, LINEAGE, () => lineageOf(code, valueOfDeclaration(nestFlowOf(code), node)));
}

export function lineageOf(code: Code, start: Value): Lineage {
  const classes: Ancestor[] = [];
  let calls: ts.CallExpression[] = [];
  let value = start;
  while (value.kind === "class") {
    classes.push({ value, calls });
    const clause = value.node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    const node = clause?.types[0]?.expression;
    if (!node) break;
    const parent = valueAt(code, node, value);
    const isCircle = parent.kind === "class" && classes.filter((it) => it.value.node === parent.node).length > 8;
    if (parent.kind !== "class" || isCircle) return { classes, lostParent: { node, value: parent } };
    calls = [...sourcesOf(parent).filter(ts.isCallExpression).reverse(), ...calls];
    value = parent;
  }
  return { classes };
}

export function isMadeByFunction({ value }: Ancestor): boolean {
  return ts.findAncestor(value.node.parent, ts.isFunctionLike) !== undefined;
}

/** The class that `node` is written in. */
export function homeOf({ classes }: Lineage, node: ts.Node): Class | undefined {
  return classes.find(({ value }) => contains(value.node, node))?.value;
}

/** What an expression in one of the classes stands for, where it is built from the arguments of a function. */
export function textIn(code: Code, lineage: Lineage, node: ts.Expression): string | undefined {
  const home = lineage.classes.filter(isMadeByFunction).find(({ value }) => contains(value.node, node));
  const value = home && valueAt(code, node, home.value);
  return value?.kind === "constant" && !value.isFallback ? String(value.value ?? "") : undefined;
}

/** The decorated methods that a function's return type hides, such as `Type<Catalogue<T>>`. */
export function hiddenHandlersOf(code: Code, owner: ts.ClassDeclaration, apiName: string): Handler[] {
  const { checker } = code;
  const visible = new Set(
    checker
      .getTypeAtLocation(owner)
      .getProperties()
      .flatMap((it) => it.declarations ?? []),
  );
  const overridden = new Set<string | undefined>();
  return lineageOfDeclaration(code, owner).classes.flatMap(({ value, calls }) => {
    const methods = value.node.members.filter(ts.isMethodDeclaration).filter(isOfInstances);
    const served = methods.filter((it) => !overridden.has(declaredName(it)));
    for (const it of methods) overridden.add(declaredName(it));
    return served.flatMap((node) => {
      const declared = ts.getDecorators(node) && !visible.has(node) && checker.getSymbolAtLocation(node.name);
      if (!declared) return [];
      const symbol = calls.reduce((it, call) => instantiatedSymbol(checker, it, call), declared);
      return handlerOf(code, owner, apiName, symbol) ?? [];
    });
  });
}

function isOfInstances(method: ts.MethodDeclaration): boolean {
  return method.body !== undefined && !hasModifier(method, ts.ModifierFlags.Static);
}
