import { ts } from "ts-morph";
import { hasModifier, symbolAt } from "../../compiler/symbols";
import { construct } from "../../flow/classes";
import { valueOfDeclaration } from "../../flow/names";
import { UNKNOWN, type Class, type Value } from "../../flow/values";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { nodesIn } from "../../values/functions";
import { findUse } from "../shared/decorators";
import type { Passage } from "./context";
import { decoratorsOf, useOf } from "./decorators";

/* A class that takes `@Inject(REQUEST)` is made anew for each request, and so is each class that depends on it. */

/** What a guard has left on the request, which is all that most of these classes take from it. */
const LEFT_BY_GUARDS = ["user", "session", "tenant"];

const HAS_REQUEST_SCOPE = new Question<boolean>();
const IS_SCOPED = new Question<boolean>();

export function isRequestScoped(code: Code, node: ts.ClassLikeDeclaration): boolean {
  const { memo, program } = code;
  const mayInject = (file: ts.SourceFile): boolean => code.isOwnFile(file) && file.text.includes("(REQUEST)");
  if (!memo.remember(program, HAS_REQUEST_SCOPE, () => program.getSourceFiles().some(mayInject))) return false;
  const needsRequest = (parameter: ts.ParameterDeclaration): boolean => {
    const dependency = dependencyOf(code, parameter);
    return (
      (isRequest(code, parameter) && mayReadWire(parameter)) ||
      (dependency !== undefined && isRequestScoped(code, dependency))
    );
  };
  return memo.remember(node, IS_SCOPED, () => injectedParametersOf(node).some(needsRequest), false);
}

export function scopedInstanceOf(code: Code, made: Class, passage: Passage, makers: readonly ts.Node[] = []): Value {
  const args = injectedParametersOf(made.node).map((parameter) => {
    if (isRequest(code, parameter)) return passage.request;
    const node = dependencyOf(code, parameter);
    const isScoped = node && !makers.includes(node) && isRequestScoped(code, node);
    const dependency = isScoped ? valueOfDeclaration(passage.flow, node) : UNKNOWN;
    return dependency.kind === "class" ? scopedInstanceOf(code, dependency, passage, [...makers, made.node]) : UNKNOWN;
  });
  const instance = construct(passage.flow, made, args);
  if (instance.kind === "object") passage.scoped.add(instance.members);
  return instance;
}

function injectedParametersOf(node: ts.ClassLikeDeclaration): readonly ts.ParameterDeclaration[] {
  return node.members.find(ts.isConstructorDeclaration)?.parameters ?? [];
}

function isRequest({ checker }: Code, parameter: ts.ParameterDeclaration): boolean {
  const token = findUse(decoratorsOf(checker, parameter), "Inject")?.args[0];
  return token !== undefined && useOf(checker, token).known === "REQUEST";
}

function mayReadWire(parameter: ts.ParameterDeclaration): boolean {
  const { name } = parameter;
  const uses = nodesIn(parameter.parent.parent, ts.isIdentifier).filter(
    (it) => it !== name && it.text === name.getText(),
  );
  const isLeft = ({ parent: { parent } }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent) && LEFT_BY_GUARDS.includes(parent.name.text);
  return !hasModifier(parameter, ts.ModifierFlags.Private) || !uses.every(isLeft);
}

function dependencyOf({ checker }: Code, { type }: ts.ParameterDeclaration): ts.ClassDeclaration | undefined {
  const node = type && ts.isTypeReferenceNode(type) ? symbolAt(checker, type.typeName)?.valueDeclaration : undefined;
  return node && ts.isClassDeclaration(node) && !node.getSourceFile().isDeclarationFile ? node : undefined;
}
