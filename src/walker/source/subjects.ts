import { ts } from "ts-morph";
import { declaredName, statementsOf } from "../compiler/symbols";
import type { Sources } from "../compiler/sources";
import type { Code } from "./code";
import { isWhole, placeOf } from "./override-keys";

/* What warnings and the settings that they dictate call a piece of code. */

/**
 * The declarations around `node`, such as `Hero.level` or `HeroesController.list`, or else its file. What is inside a
 * body, a call or a decorator has no name of its own, so renaming a local variable changes no subject.
 */
export function subjectAt(sources: Sources, node: ts.Node): string {
  const declared = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : undefined;
  let names: string[] = [];
  for (let step = declared ?? node; !ts.isSourceFile(step); step = step.parent) {
    if (isCode(step)) names = [];
    const name = isNamedPart(step) ? declaredName(step as ts.NamedDeclaration) : undefined;
    if (name !== undefined) names.unshift(name);
  }
  return names.join(".") || sources.relative(node.getSourceFile().fileName);
}

function isCode(node: ts.Node): boolean {
  return ts.isBlock(node) || ts.isDecorator(node) || ts.isCallLikeExpression(node) || ts.isArrowFunction(node);
}

/** `request.body` has a `name` too, but declares nothing. */
function isNamedPart(node: ts.Node): boolean {
  return !ts.isPropertyAccessExpression(node) && !ts.isImportSpecifier(node);
}

/** The key of a type under `overrides`, with its file where another of the user's types has its name. */
export function overrideKeyOfType({ program, sources, isOwnFile }: Code, type: ts.Node): string {
  const name = placeOf(type).names.join(".") || "default";
  const file = type.getSourceFile();
  const hasNamesake = (other: ts.SourceFile): boolean =>
    other.text.includes(name) && statementsOf(other).some((it) => declaredName(it as ts.DeclarationStatement) === name);
  const isShared = program.getSourceFiles().some((other) => other !== file && isOwnFile(other) && hasNamesake(other));
  return isShared ? `${sources.relative(file.fileName)}#${name}` : name;
}

/** The same for a member, which may stand in an inline type: `Hero.stats.level`. */
export function overrideKeyOfMember(code: Code, member: ts.Node): string {
  const holder = ts.findAncestor(member, isWhole);
  const { names } = placeOf(member);
  return (holder ? [overrideKeyOfType(code, holder), ...names.slice(1)] : names).join(".");
}
