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
import { Question } from "../source/memo";
import type { Site } from "./sites";
import type { Walk } from "./walk";

const HINT = new Question<Hint | undefined>();

/** The `@csType` of the declaration that a type comes from. */
export function hintOfType(code: Code, type: ts.Type): Hint | undefined {
  if (intrinsicNameOf(type) !== undefined) return undefined;
  return code.memo.remember(type, HINT, () => {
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
  if (!hint.isPattern) walk.annotations.markApplied(hint);
  const wanted = wantedBy(hint);
  if (wanted && "scalar" in wanted && wanted.scalar.kind === "json") {
    walk.annotations.markApplied(hint);
    return walk.options.withHandles ? { kind: "json", isChosen: true } : wanted.scalar;
  }
  const [declared, problems] = walk.problems.collect(plain);
  const hinted = wanted ? whereItFits(walk, declared, wanted, hint) : withConverter(declared, hint);
  if (!hinted && hint.isPattern && wanted) {
    const unchanged = (): TypeRef => {
      walk.problems.add(...problems);
      return declared;
    };
    return hint.next ? withHint(walk, hint.next, site, unchanged) : unchanged();
  }
  walk.annotations.markApplied(hint);
  // The hint is the user's answer to a type without a JSON form, but not to one that cannot be resolved.
  walk.problems.add(...problems.filter(({ code }) => code.startsWith("EC1")));
  if (!hinted) walk.problems.report("badTypeHint", { hint: hint.csType, reason: whyUnfit(hint) }, site.node);
  return hinted ?? declared;
}

type Wanted = NonNullable<ReturnType<typeof parseHint>>;

function wantedBy({ csType, converter }: Hint): Wanted | undefined {
  return converter === undefined ? parseHint(csType) : undefined;
}

function withConverter(declared: TypeRef, { csType: name, converter, valueType }: Hint): TypeRef | undefined {
  if (converter === undefined) return undefined;
  const custom = (wire: TypeRef): TypeRef => ({
    kind: "custom",
    name,
    converter,
    wire,
    ...(valueType !== undefined && { valueType }),
  });
  if (declared.kind === "nullable") return nullable(custom(declared.inner));
  return custom(declared.kind === "json" ? { kind: "json" } : declared);
}

/** Undefined when it fits no part of the type. */
function whereItFits(walk: Walk, declared: TypeRef, wanted: Wanted, { isPattern }: Hint): TypeRef | undefined {
  const changed = (type: TypeRef): TypeRef | undefined => {
    if ("struct" in wanted) return asStruct(walk, type, wanted.struct);
    return isPattern && !isOpenTo(type, wanted.scalar) ? undefined : asScalar(walk, type, wanted.scalar);
  };
  let isApplied = false;
  const apply = (type: TypeRef): TypeRef => {
    const whole = changed(type);
    isApplied ||= whole !== undefined;
    if (whole) return whole;
    if (type.kind === "map") return { ...type, value: apply(type.value) };
    return type.kind === "custom" ? type : mapParts(type, apply);
  };
  const hinted = apply(declared);
  return isApplied ? hinted : undefined;
}

/** A pattern changes only a plain `number`, `bigint` or `string`, and leaves enums, tags and `Int64` as they are. */
function isOpenTo(type: TypeRef, wanted: TypeRef): boolean {
  if (type.kind === "number") return type.format === "float64";
  if (type.kind === "bigint") return type.format === "unbounded";
  return type.kind === "string" && wanted.kind !== "number";
}

function whyUnfit(hint: Hint): string {
  const wanted = wantedBy(hint);
  if (hint.csType === "") return "it names no type";
  if (!wanted) {
    const meant = nearestSpelling(hint.csType, HINT_WORDS);
    return `it is not built in${meant ? ` (did you mean ${meant}?)` : ""}`;
  }
  if ("scalar" in wanted) return "the TypeScript type has another form in JSON";
  return `it needs the numbers ${ENGINE_STRUCTS[wanted.struct]!.keys.join(", ")}, as an object or a tuple`;
}

function asScalar(walk: Walk, type: TypeRef, wanted: TypeRef): TypeRef | undefined {
  const declaration = type.kind === "named" ? walk.drafts.lookup(type.id) : undefined;
  const kind =
    type.kind === "literal" ? typeof type.value : declaration?.kind === "enum" ? declaration.values : type.kind;
  if (kind === "json" || kind === "bytes")
    return kind === "json" ? wanted : wanted.kind === "number" && wanted.format === "uint8" ? type : undefined;
  if (kind === "date") return wanted.kind === "date" ? type : undefined;
  if (type.kind === "number" && wanted.kind === "number") return { ...type, format: wanted.format };
  if (kind === wanted.kind) return wanted;
  if (type.kind === "string" && wanted.kind === "number" && wanted.format === "decimal")
    return { ...wanted, asText: "always" };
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
