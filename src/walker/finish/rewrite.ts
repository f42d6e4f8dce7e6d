import type { Constant, Declaration } from "../../model/declarations";
import { partsOf, typesOf } from "../../model/type-refs";
import type { NamedRef, TypeRef } from "../../model/types";

type Change = (type: TypeRef) => TypeRef;

/** Replaces, in place, every type that a declaration mentions at its top level. */
export function rewriteDeclaration(declaration: Declaration, change: Change): void {
  const changeNamed = (type: NamedRef): NamedRef => change(type) as NamedRef;
  for (const parameter of declaration.typeParameters)
    if (parameter.constraint) parameter.constraint = changeNamed(parameter.constraint);
  if (declaration.kind === "union") declaration.cases = declaration.cases.map(change);
  if (declaration.kind === "taggedUnion") for (const entry of declaration.cases) entry.type = changeNamed(entry.type);
  if (declaration.kind === "constants" || declaration.kind === "object")
    rewriteConstants(declaration.constants, change);
  if (declaration.kind !== "object") return;
  for (const member of declaration.members) member.type = change(member.type);
  for (const entry of declaration.hierarchy?.cases ?? []) entry.type = changeNamed(entry.type);
  if (declaration.base) declaration.base = changeNamed(declaration.base);
  if (declaration.rest) declaration.rest = change(declaration.rest);
}

function rewriteConstants(constants: Constant[], change: Change): void {
  for (const constant of constants) {
    if ("group" in constant) rewriteConstants(constant.group, change);
    else constant.type = change(constant.type);
  }
}

/** Calls `visit` for every type at any depth of a declaration. */
export function forEachType(declaration: Declaration, visit: (type: TypeRef) => void): void {
  for (const type of typesOf(declaration)) forEachPart(type, visit);
}

export function forEachPart(type: TypeRef, visit: (type: TypeRef) => void): void {
  visit(type);
  for (const part of partsOf(type)) forEachPart(part, visit);
}
