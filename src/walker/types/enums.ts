import { ts } from "ts-morph";
import type { EnumDeclaration, EnumMember } from "../../model/declarations";
import { compareText } from "../../model/type-refs";
import type { NamedRef, TypeRef } from "../../model/types";
import { declaredName, typeDeclarationsOf } from "../compiler/symbols";
import { enumOf, literalOf } from "../compiler/types";
import { refTo } from "../drafts/drafts";
import { formerNamesIn } from "../source/annotation";
import type { Code } from "../source/code";
import { commentBetween } from "../source/comments";
import { documentationOf } from "../source/documentation";
import { Question } from "../source/memo";
import type { Reporter } from "../source/problems";
import { evaluate } from "../values/evaluate";
import { isBitSet } from "./bit-sets";
import { inlineDraft, namedDraft, symbolKey } from "./declarations";
import { mentionsOf } from "./mentions";
import { membersKey } from "./names";
import type { Site } from "./sites";
import type { Walk } from "./walk";

type EnumValue = EnumMember["value"];

const ENUM = new Question<NamedRef | undefined>();

/** Undefined for an enum that no C# enum can be: one with fractions, unknown values, or both strings and numbers. */
export function enumRef(walk: Walk, symbol: ts.Symbol): TypeRef | undefined {
  return walk.memo.remember(symbol, ENUM, () => {
    const nodes = typeDeclarationsOf(symbol).flatMap((node) => (ts.isEnumDeclaration(node) ? [...node.members] : []));
    const known = nodes.map((node) => walk.checker.getConstantValue(node) ?? computedValue(walk, node));
    const values = kindOfValues(known);
    if (!values) return undefined;
    const [draft] = namedDraft<EnumDeclaration>(walk, symbol, { kind: "enum", values, members: [] });
    walk.problems.collect(() => {
      draft.declaration.members = nodes.flatMap((node, index) => keyedMember(walk, node, known[index]!) ?? []);
    }, draft.problems);
    if (isBitSet(nodes, known)) draft.declaration.flags = true;
    return refTo(draft);
  });
}

function computedValue(code: Code, { initializer }: ts.EnumMember): EnumValue | undefined {
  const value = initializer && evaluate(code, initializer);
  return value?.kind === "literal" && typeof value.value !== "boolean" ? value.value : undefined;
}

function kindOfValues(values: readonly unknown[]): EnumDeclaration["values"] | undefined {
  if (values.every(Number.isSafeInteger)) return "number";
  return values.every((value) => typeof value === "string") ? "string" : undefined;
}

function keyedMember(reporter: Reporter, node: ts.NamedDeclaration, value: EnumValue): EnumMember | undefined {
  const annotation = reporter.annotations.of(node);
  if (annotation.ignored) return undefined;
  const name = annotation.rename ?? declaredName(node);
  return { name, value, ...formerValues(value, annotation.formerNames), ...documentationOf(reporter, node) };
}

/** The enum for literals that are all strings or all numbers; with `alias`, under that name. */
export function literalsRef(walk: Walk, types: readonly ts.Type[], site: Site, alias?: ts.Symbol): TypeRef {
  const { checker } = walk;
  const enums = new Set(types.map((type) => enumOf(checker, type)));
  const [declaredEnum] = enums;
  const whole = declaredEnum && enums.size === 1 ? enumRef(walk, declaredEnum) : undefined;
  if (whole) return whole;
  const values = kindOfValues(types.map((type) => literalOf(checker, type)));
  if (!values || site.widens) return values === "string" ? { kind: "string" } : { kind: "number", format: "float64" };

  const key = alias ? symbolKey(walk, alias) : `${site.key}|${membersKey(walk, types)}`;
  const known = walk.drafts.withKey(key);
  if (known) return refTo(known);
  const body = { kind: "enum" as const, values, members: [] };
  const [draft, inside] = alias
    ? namedDraft<EnumDeclaration>(walk, alias, body)
    : [inlineDraft<EnumDeclaration>(walk, key, site, body), site];
  draft.declaration.typeParameters = [];
  walk.problems.collect(() => {
    walk.problems.add(...mentionsOf(walk, inside.node).problems);
    draft.declaration.members = keyedMembers(walk, types, inside.node) ?? literalMembers(walk, types, inside.node);
  }, draft.problems);
  return refTo(draft);
}

/** `(typeof Role)[keyof typeof Role]`: the members are named after the keys of the object. */
function keyedMembers(walk: Walk, types: readonly ts.Type[], node: ts.Node): EnumMember[] | undefined {
  const { checker } = walk;
  for (const operand of mentionsOf(walk, node).values) {
    const object = checker.getTypeAtLocation(operand);
    const entries = checker.isTupleType(object)
      ? []
      : object
          .getProperties()
          .map((property) => ({ node: property.declarations?.[0], type: checker.getTypeOfSymbol(property) }));
    const values = new Set(types.map((type) => literalOf(checker, type)));
    const used = entries.filter((entry) => entry.node && values.has(literalOf(checker, entry.type)));
    if (new Set(used.map(({ type }) => literalOf(checker, type))).size < values.size) continue;
    return used.flatMap((entry) => keyedMember(walk, entry.node!, literalOf(checker, entry.type) as EnumValue) ?? []);
  }
  return undefined;
}

/** In written order where there is one, else sorted: the checker's own order depends on what it saw first. */
function literalMembers(walk: Walk, types: readonly ts.Type[], node: ts.Node): EnumMember[] {
  const { checker } = walk;
  const written = new Map<unknown, ts.LiteralTypeNode>();
  for (const literal of mentionsOf(walk, node).literals) {
    const value = literalOf(checker, checker.getTypeFromTypeNode(literal));
    if (!written.has(value)) written.set(value, literal);
  }
  const values = [...new Set(types.map((type) => literalOf(checker, type) as EnumValue))];
  // `(typeof ROLES)[number]` has the order of the array.
  const listed = mentionsOf(walk, node).values.flatMap((operand) => {
    const array = checker.getTypeAtLocation(operand);
    return checker.isTupleType(array)
      ? checker.getTypeArguments(array as ts.TypeReference).map((item) => literalOf(checker, item))
      : [];
  });
  const places = new Map([...new Set([...listed, ...written.keys()])].map((value, index) => [value, index]));
  const rank = (value: EnumValue): number => places.get(value) ?? places.size;
  values.sort(
    (left, right) =>
      rank(left) - rank(right) || (typeof left === "number" ? left - Number(right) : compareText(left, String(right))),
  );
  // `Kind | "none"` keeps the names of Kind's members, unless two enums use one name.
  const keyed = types.filter((type) => enumOf(checker, type));
  const nodes = new Map(keyed.map((type) => [literalOf(checker, type), type.symbol.valueDeclaration!]));
  const keepsNames = new Set(keyed.map((type) => type.symbol.name)).size === nodes.size;
  return values.flatMap((value) => {
    if (keepsNames && nodes.has(value)) return keyedMember(walk, nodes.get(value)!, value) ?? [];
    const literal = written.get(value);
    return { value, ...(literal ? documentedLiteral(walk, literal, value) : { location: walk.sources.locate(node) }) };
  });
}

/** The comment of a union's member stands before its bar. */
function documentedLiteral(
  reporter: Reporter,
  literal: ts.LiteralTypeNode,
  value: EnumValue,
): Omit<EnumMember, "value"> {
  const { parent } = literal;
  const previous = ts.isUnionTypeNode(parent) ? parent.types[parent.types.indexOf(literal) - 1] : undefined;
  const start = previous?.end ?? (ts.isUnionTypeNode(parent) ? parent.pos : literal.pos);
  const comment = commentBetween(literal.getSourceFile(), start, literal.getStart());
  return { ...formerValues(value, formerNamesIn(comment)), ...documentationOf(reporter, literal, comment) };
}

/** A text that is no number stays a text, for finish/former-names.ts to refuse. */
function formerValues(value: EnumValue, written: readonly string[]): Pick<EnumMember, "formerValues"> {
  const isNumber = (text: string): boolean => typeof value === "number" && text !== "" && Number.isSafeInteger(+text);
  const values = written.map((text) => (isNumber(text) ? Number(text) : text));
  return values.length > 0 ? { formerValues: [...new Set(values)] } : {};
}
