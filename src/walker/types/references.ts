import { ts } from "ts-morph";
import { LIMITS } from "../../model/limits";
import { nullable } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { isDependency } from "../compiler/sources";
import {
  ABSENT,
  brandOf,
  enumOf,
  isBrand,
  isErrorType,
  isImpossible,
  literalOf,
  membersOf,
  presentMembersOf,
  primitiveOf,
  writtenMembersOf,
} from "../compiler/types";
import type { Described } from "../seam/reader";
import type { Code } from "../source/code";
import type { Reporter } from "../source/problems";
import { isPhantom } from "../source/properties";
import { builtInRef } from "./built-ins";
import { enumRef, literalsRef } from "./enums";
import { hintOfType, withHint } from "./hints";
import { homeOf } from "./homes";
import { mentionsOf } from "./mentions";
import { aliasOf, siteInside } from "./names";
import { objectRef } from "./objects";
import type { Site } from "./sites";
import { unionRef } from "./unions";
import type { Walk } from "./walk";

const { TypeFlags } = ts;

/** The type of a member, parameter or reply, as it is written at `site.node`. It queues the declarations that it reaches. */
export function describe(walk: Walk, type: ts.Type, site: Site): Described {
  walk.problems.current = site.node;
  walk.growth.typeSize = 0;
  const { problems } = mentionsOf(walk, site.node);
  walk.problems.add(...problems);
  if (problems.some(({ severity }) => severity === "error")) return { type: { kind: "json" }, optional: false };
  return isPlaceholder(walk, type, site.node) ? placeholderOf(type) : describePart(walk, type, site);
}

/** `items = []` and `owner = null` say nothing of what comes later, though the checker takes them at their word. */
function isPlaceholder({ checker }: Code, type: ts.Type, node: ts.Node): boolean {
  if (!(ts.isPropertyDeclaration(node) || ts.isParameter(node)) || node.type) return false;
  const [element] = checker.isArrayType(type) ? checker.getTypeArguments(type as ts.TypeReference) : [];
  return ((element ?? type).flags & (TypeFlags.Never | TypeFlags.Null)) !== 0;
}

function placeholderOf(type: ts.Type): Described {
  return {
    type: type.flags & TypeFlags.Object ? { kind: "list", element: { kind: "json" } } : { kind: "json" },
    optional: false,
  };
}

/** For a place where JSON has no way to leave a value out, so that `undefined` is written as null. */
export function refOf(walk: Walk, type: ts.Type, site: Site): TypeRef {
  const described = describePart(walk, type, site);
  const canBeNull = described.type.kind === "nullable" || described.type.kind === "json";
  return described.optional && !canBeNull
    ? { kind: "nullable", inner: described.type, declaredAsUndefined: true }
    : described.type;
}

export function describePart(walk: Walk, type: ts.Type, site: Site): Described {
  const members = membersOf(type);
  const present = presentRef(walk, type, site);
  return {
    type: members.some(({ flags }) => flags & TypeFlags.Null) ? nullable(present) : present,
    optional: members.some(({ flags }) => flags & ABSENT),
  };
}

/** The type without null and undefined. */
export function presentRef(walk: Walk, type: ts.Type, use: Site): TypeRef {
  if (exceedsLimits(walk, use)) return { kind: "json" };
  const site = homeOf(walk, type, use);
  const hint = hintOfType(walk, type);
  const unhinted = (): TypeRef => (type.isUnion() ? choiceRef(walk, type, site) : singleRef(walk, type, site));
  return hint ? withHint(walk, hint, site, unhinted) : unhinted();
}

function choiceRef(walk: Walk, type: ts.UnionType, site: Site): TypeRef {
  const written = writtenMembersOf(type);
  if (written.length === 1 && written[0]!.isUnion()) return presentRef(walk, written[0]!, site);
  const members = presentMembersOf(type).filter((member) => !isImpossible(walk.checker, member));
  if (members.length === 0) return { kind: "never" };
  if (members.length > 1) return unionRef(walk, type, members, site);
  const [only] = members as [ts.Type];
  const inner = siteInside(walk, aliasOf(walk, type, site), site);
  return brandOf(walk.checker, only) ? singleRef(walk, only, inner) : presentRef(walk, only, inner);
}

/** One type that is no union, leaving any `@csType` on it to the caller. */
export function singleRef(walk: Walk, type: ts.Type, site: Site): TypeRef {
  const { checker } = walk;
  if (isErrorType(type) && isInferredByCode(site.node)) {
    walk.problems.report("inferredTypeUnknown", { name: site.node.name.getText() }, site.node);
    return { kind: "json", fallback: true };
  }
  if (isErrorType(type)) walk.problems.report("unresolvedName", { name: writtenName(site.node) }, site.node);
  if (type.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive) || isBrand(type))
    return { kind: "json" };
  if (type.flags & (TypeFlags.Never | TypeFlags.Null | ABSENT) || isImpossible(checker, type)) return { kind: "never" };
  const primitive = primitiveOf(checker, type);
  if (primitive) return primitiveRef(walk, primitive, site);
  if (site.scope.parameters.includes(type)) return { kind: "parameter", name: type.symbol.name };
  if (type.flags & TypeFlags.Instantiable) {
    // `this`, or a type parameter of a method.
    const constraint = checker.getBaseConstraintOfType(type);
    return constraint && constraint !== type ? presentRef(walk, constraint, site) : { kind: "json", fallback: true };
  }
  const parts = type.isIntersection() ? type.types.filter((part) => !isPhantom(part)) : [];
  if (parts.length === 1) return singleRef(walk, parts[0]!, site);
  return builtInRef(walk, type, site) ?? objectRef(walk, type, site);
}

function primitiveRef(walk: Walk, type: ts.Type, site: Site): TypeRef {
  const declaredEnum = enumOf(walk.checker, type);
  const member = declaredEnum && enumRef(walk, declaredEnum);
  if (member) return member;
  if (type.flags & TypeFlags.BooleanLike) return { kind: "boolean" };
  if (type.flags & TypeFlags.BigIntLike) return { kind: "bigint", format: "unbounded" };
  if (type.flags & TypeFlags.ESSymbolLike) return noJsonForm(walk, type, site);
  if (literalOf(walk.checker, type) !== undefined) {
    // `type Currency = "gold"` may gain members, and its enum should keep its name then.
    const alias = mentionsOf(walk, site.node).aliases.find((it) => walk.checker.getDeclaredTypeOfSymbol(it) === type);
    return literalsRef(walk, [type], site, alias);
  }
  return type.flags & TypeFlags.StringLike ? { kind: "string" } : { kind: "number", format: "float64" };
}

/** An error where the user can change the type; elsewhere raw JSON and a warning. */
export function noJsonForm(reporter: Reporter, type: ts.Type, site: Site): TypeRef {
  const isForgiven =
    reporter.options.all === true || isDependency(site.node.getSourceFile()) || isBuiltByCode(site.node);
  reporter.problems.report(
    isForgiven ? "rawJsonFallback" : "noJsonForm",
    { type: reporter.checker.typeToString(type) },
    site.node,
  );
  return { kind: "json", fallback: true };
}

function exceedsLimits(walk: Walk, site: Site): boolean {
  const isTooDeep = (site.enclosing?.depth ?? 0) > LIMITS.typeNesting;
  if (!isTooDeep && ++walk.growth.typeSize <= LIMITS.typeSize) return false;
  for (let step = site.enclosing; step; step = step.outer)
    walk.growth.endlessGenerics.add(step.type.aliasSymbol ?? step.type.symbol);
  if (isTooDeep)
    walk.problems.report("limitExceeded", { what: "The nesting of this type", limit: LIMITS.typeNesting }, site.node);
  else if (walk.growth.typeSize === LIMITS.typeSize + 1) {
    walk.problems.report(
      "limitExceeded",
      { what: "The size of this type, once expanded,", limit: LIMITS.typeSize },
      site.node,
    );
  }
  // Nothing more of this member is looked at.
  walk.growth.typeSize = LIMITS.typeSize + 1;
  return true;
}

/** A method's result, or a part of an object that a function builds: nobody wrote a type that could be corrected. */
function isInferredByCode(node: ts.Node): node is ts.ObjectLiteralElementLike & { name: ts.PropertyName } {
  return ts.isMethodDeclaration(node) ? node.type === undefined : isBuiltByCode(node);
}

function isBuiltByCode(node: ts.Node): boolean {
  const isProperty = ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node);
  return isProperty && ts.findAncestor(node, ts.isFunctionLike) !== undefined;
}

function writtenName(node: ts.Node): string {
  const { type, initializer, name } = node as Partial<ts.PropertyDeclaration>;
  return (type ?? initializer ?? name ?? node).getText().split("\n")[0]!;
}
