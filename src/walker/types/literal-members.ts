import { ts } from "ts-morph";
import type { Literal, LiteralRef, TypeRef } from "../../model/types";
import { hasModifier, symbolAt } from "../compiler/symbols";
import { ABSENT, enumOf, literalOf, membersOf, primitiveOf, targetOf } from "../compiler/types";
import type { Code } from "../source/code";
import { containerOf } from "../source/properties";
import { startingValue } from "../values/constructors";
import { enumRef } from "./enums";
import type { Site } from "./sites";
import type { Walk } from "./walk";

const TAG_NAME = /^[_$]*(?:type|kind|tag|typename|op|opcode|event|eventType|messageType|action|command)$/i;

export function literalRef(walk: Walk, type: ts.Type, site: Site): TypeRef | undefined {
  const { checker } = walk;
  const value = site.widens || type.isUnion() ? undefined : literalOf(checker, type);
  if (value === undefined) return undefined;
  const declaredEnum = enumOf(checker, primitiveOf(checker, type)!);
  const { type: written } = site.node as Partial<ts.PropertySignature>;
  // An enum with one member is the same type as that member, but it may gain more.
  if (
    declaredEnum &&
    written &&
    ts.isTypeReferenceNode(written) &&
    symbolAt(checker, written.typeName) === declaredEnum
  )
    return undefined;
  const ref = declaredEnum && enumRef(walk, declaredEnum);
  return { kind: "literal", value, ...(ref?.kind === "named" && { enumId: ref.id }) };
}

/** A tag such as `Kind.A | Kind.B` has the whole enum as its type in the model. */
export function literalsOf(code: Code, type: ts.Type): Literal[] | undefined {
  if (!(type.flags & (ts.TypeFlags.Union | ts.TypeFlags.EnumLiteral)) || type.flags & ts.TypeFlags.Boolean)
    return undefined;
  const literals = membersOf(type)
    .filter(({ flags }) => !(flags & ABSENT))
    .map((member) => literalOf(code.checker, member));
  return literals.includes(undefined) ? undefined : (literals as Literal[]);
}

/**
 * The tag that a concrete class fixes by a value, not a type: `type = "hit"` or `super("hit")`, for a member of an
 * abstract class. Only under the usual names of tags, since any other member may just have a default.
 */
export function fixedTagOf(walk: Walk, owner: ts.Type, property: ts.Symbol): LiteralRef | undefined {
  const { checker } = walk;
  const node = owner.symbol?.valueDeclaration;
  if (!TAG_NAME.test(property.name) || !node || !ts.isClassDeclaration(node) || isAbstract(node)) return undefined;
  let isOpenAbove = false;
  for (
    let base = targetOf(owner).getBaseTypes()?.[0];
    base && !isOpenAbove;
    base = targetOf(base).getBaseTypes()?.[0]
  ) {
    const above = base.getProperty(property.name)?.valueDeclaration;
    isOpenAbove = !!above && isAbstract(containerOf(above)) && !(above as ts.PropertyDeclaration).initializer;
  }
  const value =
    isOpenAbove && !(property.flags & ts.SymbolFlags.Optional) ? startingValue(walk, node, property.name) : undefined;
  if (value?.kind !== "literal" || typeof value.value === "boolean") return undefined;
  const member = membersOf(checker.getTypeOfSymbol(property)).find((type) => literalOf(checker, type) === value.value);
  const declaredEnum = member && enumOf(checker, member);
  const ref = declaredEnum && enumRef(walk, declaredEnum);
  return { kind: "literal", value: value.value, ...(ref?.kind === "named" && { enumId: ref.id }) };
}

function isAbstract(node: ts.Node): boolean {
  return ts.isClassDeclaration(node) && hasModifier(node, ts.ModifierFlags.Abstract);
}
