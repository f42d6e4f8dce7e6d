import { ts } from "ts-morph";
import type { SourceLocation } from "../model/declarations";
import { diagnose, type Diagnostic } from "../model/diagnostics";
import { usesEdition2 } from "../model/editions";
import { hasModifier } from "./compiler/symbols";
import type { Code } from "./source/code";
import { compareLocations } from "./source/locations";
import type { Selection } from "./types/roots";
import { packageUseOf } from "./unread/package-uses";
import { isTransparent } from "./values/functions";

/* The classes that `all` sweeps up although they are plainly no data. One that a chosen type reaches is still exported. */

const EMITTERS = [
  "events",
  "stream",
  "eventemitter2",
  "eventemitter3",
  "emittery",
  "tiny-typed-emitter",
  "EventTarget",
];

/** Edition 1 goes on exporting the public fields of an emitter, where it could. */
export function isPassedOverEmitter(code: Code, node: ts.Node): boolean {
  if (!ts.isClassDeclaration(node) || !isEmitter(code, node)) return false;
  return usesEdition2(code.options) || isTransparent(node.heritageClauses![0]!.types[0]!.expression);
}

function isEmitter(code: Code, node: ts.ClassDeclaration): boolean {
  return EMITTERS.includes(packageUseOf(code, node)?.source ?? "") && !hasToJson(code, node);
}

function hasToJson({ checker }: Code, node: ts.ClassDeclaration): boolean {
  return checker.getTypeAtLocation(node).getProperty("toJSON") !== undefined;
}

/** The swept classes of mostly methods in which there is an error, each with the warning that takes its place. */
export function failedServiceClasses(
  code: Code,
  roots: readonly Selection[],
  problems: readonly Diagnostic[],
): Map<ts.Node, Diagnostic> {
  const errors = problems.filter(({ severity }) => severity === "error");
  const swept = errors.length > 0 ? roots.filter(({ isAskedFor }) => !isAskedFor) : [];
  const failed = new Map<ts.Node, Diagnostic>();
  for (const node of swept.flatMap(({ symbol }) => symbol.declarations?.filter(ts.isClassDeclaration) ?? [])) {
    const isInside = spanOf(code, node);
    const error = errors.find(({ location, related = [] }) => location && [location, ...related].some(isInside));
    if (!error || !(isEmitter(code, node) || isMostlyMethods(code, node))) continue;
    const details = { name: node.name?.text ?? "default", reason: error.message };
    failed.set(node, diagnose("classPassedOver", details, code.sources.locate(node)));
  }
  return failed;
}

function spanOf({ sources }: Code, node: ts.Node): (location: SourceLocation) => boolean {
  const file = node.getSourceFile();
  const [start, end] = [sources.locateAt(file, node.getStart()), sources.locateAt(file, node.end)];
  return (location) => compareLocations(start, location) <= 0 && compareLocations(location, end) < 0;
}

function isMostlyMethods(code: Code, node: ts.ClassDeclaration): boolean {
  const isMethod = (member: ts.Node): boolean =>
    ts.isMethodDeclaration(member) || (ts.isPropertyDeclaration(member) && ts.isFunctionLike(member.initializer));
  const isPublicField = (member: ts.Declaration): boolean =>
    (ts.isPropertyDeclaration(member)
      ? !ts.isPrivateIdentifier(member.name)
      : ts.isParameterPropertyDeclaration(member, member.parent)) &&
    !isMethod(member) &&
    !hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Static);
  const parameters = node.members.filter(ts.isConstructorDeclaration).flatMap((it) => [...it.parameters]);
  const methods = node.members.filter(isMethod).length;
  return (
    methods > 0 && methods >= [...node.members, ...parameters].filter(isPublicField).length && !hasToJson(code, node)
  );
}
