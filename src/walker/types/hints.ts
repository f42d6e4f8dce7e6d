import { ts } from "ts-morph";
import { nearestSpelling } from "../../model/spelling";
import { ENGINE_STRUCTS, HINT_WORDS, parseHint } from "../../model/type-hints";
import { mapParts, nullable } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import type { Hint } from "../compiler/brands";
import { intrinsicNameOf } from "../compiler/internals";
import { typeDeclarationsOf } from "../compiler/symbols";
import { brandOf, enumOf, isClassOrInterface, presentMembersOf, primitiveOf } from "../compiler/types";
import type { Code } from "../source/code";
import type { Site } from "./sites";
import type { Walk } from "./walk";

/** The `@csType` of the declaration that a type comes from. */
export function hintOfType(code: Code, type: ts.Type): Hint | undefined {
  if (intrinsicNameOf(type) !== undefined) return undefined;
  return code.memo.remember(type, "hint", () => {
    const { checker } = code;
    const members = presentMembersOf(type);
    const brands = members.map((member) => brandOf(checker, member));
    // `long` means one thing for a number and another for a bigint.
    const isMixed =
      new Set(members.map((it) => Boolean((primitiveOf(checker, it)?.flags ?? 0) & ts.TypeFlags.BigIntLike))).size > 1;
    if (brands[0] && !isMixed && brands.every((brand) => brand?.csType === brands[0]!.csType)) return brands[0];
    const symbols = [type.aliasSymbol, isClassOrInterface(type) ? type.symbol : enumOf(checker, type)];
    return symbols
      .flatMap(typeDeclarationsOf)
      .map((node) => code.annotations.of(node).hint)
      .find(Boolean);
  });
}

/** Applies a `@csType` to the type that `plain` gives, or to the items and type arguments that it fits. */
export function withHint(walk: Walk, hint: Hint, site: Site, plain: () => TypeRef): TypeRef {
  walk.annotations.markUsed(hint.overrideKey);
  const wanted = hint.converter === undefined ? parseHint(hint.csType) : undefined;
  if (wanted && "scalar" in wanted && wanted.scalar.kind === "json") return wanted.scalar;
  const [declared, problems] = walk.problems.collect(plain);
  // The hint is the user's answer to a type without a JSON form, but not to one that cannot be resolved.
  walk.problems.add(...problems.filter(({ code }) => code.startsWith("EC1")));
  const refuse = (reason: string): TypeRef => {
    walk.problems.report("badTypeHint", { hint: hint.csType, reason }, site.node);
    return declared;
  };
  if (hint.converter !== undefined) {
    const { csType: name, converter, valueType } = hint;
    const custom = (wire: TypeRef): TypeRef => ({
      kind: "custom",
      name,
      converter,
      wire,
      ...(valueType !== undefined && { valueType }),
    });
    return declared.kind === "nullable"
      ? nullable(custom(declared.inner))
      : custom(declared.kind === "json" ? { kind: "json" } : declared);
  }
  if (!wanted) {
    const meant = nearestSpelling(hint.csType, HINT_WORDS);
    return refuse(
      hint.csType === "" ? "it names no type" : `it is not built in${meant ? ` (did you mean ${meant}?)` : ""}`,
    );
  }
  let isApplied = false;
  const apply = (type: TypeRef): TypeRef => {
    const changed = "struct" in wanted ? asStruct(walk, type, wanted.struct) : asScalar(walk, type, wanted.scalar);
    isApplied ||= changed !== undefined;
    if (changed) return changed;
    if (type.kind === "map") return { ...type, value: apply(type.value) };
    return type.kind === "custom" ? type : mapParts(type, apply);
  };
  const hinted = apply(declared);
  if (isApplied) return hinted;
  const needs =
    "struct" in wanted
      ? `the numbers ${ENGINE_STRUCTS[wanted.struct]!.keys.join(", ")}, as an object or a tuple`
      : undefined;
  return refuse(needs ? `it needs ${needs}` : "the TypeScript type has another form in JSON");
}

function asScalar(walk: Walk, type: TypeRef, wanted: TypeRef): TypeRef | undefined {
  const declaration = type.kind === "named" ? walk.drafts.lookup(type.id) : undefined;
  const kind =
    type.kind === "literal" ? typeof type.value : declaration?.kind === "enum" ? declaration.values : type.kind;
  if (kind === "json" || kind === "bytes")
    return kind === "json" ? wanted : wanted.kind === "number" && wanted.format === "uint8" ? type : undefined;
  if (kind === "date") return wanted.kind === "date" ? type : undefined;
  if (kind === wanted.kind) return wanted;
  if (kind === "bigint" && wanted.kind === "number" && (wanted.format === "int64" || wanted.format === "uint64")) {
    return { kind: "bigint", format: wanted.format };
  }
  if (kind !== "string" && kind !== "uuid") return undefined;
  return wanted.kind === "date"
    ? { kind: "date", declaredAsString: true }
    : wanted.kind === "string" || wanted.kind === "uuid"
      ? wanted
      : undefined;
}

function asStruct(walk: Walk, type: TypeRef, name: string): TypeRef | undefined {
  const { keys, required } = ENGINE_STRUCTS[name]!;
  const wire = type.kind === "custom" ? type.wire : type;
  const isNumber = (part: { type: TypeRef }): boolean => part.type.kind === "number";
  const custom = (shape: TypeRef): TypeRef => ({ kind: "custom", name, valueType: true, wire: shape });
  if (wire.kind === "list" && wire.element.kind === "number") {
    return custom({
      kind: "tuple",
      elements: keys.map((_, index) => ({ type: wire.element, arity: index < required ? "required" : "optional" })),
    });
  }
  if (wire.kind === "tuple") {
    const given = wire.elements.filter(({ arity }) => arity === "required").length;
    const fits = wire.elements.every((element) => isNumber(element) && element.arity !== "rest");
    return fits && given >= required && wire.elements.length <= keys.length ? custom(wire) : undefined;
  }
  const declaration = wire.kind === "named" ? walk.queue.declarationOf(wire) : undefined;
  if (declaration?.kind !== "object" || declaration.rest) return undefined;
  const { members } = declaration;
  const hasRequired = keys
    .slice(0, required)
    .every((key) => members.some((member) => member.key === key && !member.optional));
  return hasRequired && members.every((member) => isNumber(member) && keys.includes(member.key))
    ? custom(wire)
    : undefined;
}
