import { ts } from "ts-morph";
import { arrayOf, newProperty, objectTypeOf, unionOf } from "../../compiler/internals";
import type { Flow } from "../../flow/flow";
import type { Lost } from "../../flow/losses";
import { entriesOf, memberOf } from "../../flow/members";
import { flattened, isNullish, textOf, type Value } from "../../flow/values";
import type { MemberRules } from "../../seam/member-rules";
import { schemaIn, type SchemaTypes } from "../../http/schemas";
import { Question } from "../../source/memo";
import { sharedOf } from "./instances";

/* Reads the JSON Schema that a route gives as a plain object. */

const MAX_DEPTH = 12;
/** Beside `properties`, these are not read. */
const KEYWORDS_WITH_KEYS = ["anyOf", "oneOf", "then", "else", "patternProperties", "additionalProperties"];

/** The checker's types have no integers. */
const integers = new WeakSet<ts.Symbol>();

const JSON_SCHEMA = new Question<ts.Type>();

export function jsonSchemaRulesOf(symbol: ts.Symbol): MemberRules | undefined {
  return integers.has(symbol) ? { format: "int64" } : undefined;
}

export function jsonSchemaIn(flow: Flow, value: Value, node: ts.Node): SchemaTypes | undefined {
  if (value.kind !== "object") return undefined;
  const type = typeOf(flow, value, 0);
  if (type.flags & ts.TypeFlags.Any) return undefined;
  const declaration = value.declaration && ts.isVariableDeclaration(value.declaration) ? value.declaration : undefined;
  return { sent: type, made: type, node, declaration, unread: unreadIn(flow, value, node, new Set()) };
}

/** What may add keys beyond those that `typeOf` finds. */
function unreadIn(flow: Flow, schema: Value, place: ts.Node, seen: Set<object>): Lost[] {
  if (schema.kind !== "object" || seen.has(schema.members)) return [];
  seen.add(schema.members);
  const node = schema.source?.node ?? place;
  const properties = memberOf(flow, schema, "properties");
  const members = entriesOf(flow, properties)?.map(([, member]) => member);
  const lists = ["items", "allOf", "anyOf", "oneOf"].flatMap((key) => listAt(flow, schema, key));
  const inner = [...(members ?? []), ...lists].flatMap((it) => unreadIn(flow, it, node, seen));
  if (!schema.members.has("properties")) return inner;

  const addsKeys = (key: string): boolean =>
    listAt(flow, schema, key).some(
      (it) => it.kind === "object" && (key.endsWith("Properties") || it.members.has("properties")),
    );
  const reasons = KEYWORDS_WITH_KEYS.filter(addsKeys).map((key) => `"${key}" in its schema is not read`);
  const isUnseen = (it: Value): boolean => it.kind === "unknown";
  if (
    schema.others.length > 0 ||
    [...listAt(flow, schema, "required"), ...listAt(flow, schema, "allOf")].some(isUnseen)
  )
    reasons.push("a part of its schema cannot be seen");
  return [...reasons.map((reason) => ({ reason, node })), ...inner];
}

function typeOf(flow: Flow, schema: Value, depth: number): ts.Type {
  const { checker, memo } = flow.code;
  if (schema.kind !== "object" || depth > MAX_DEPTH) return schemaIn(flow.code, schema)?.made ?? checker.getAnyType();
  const read = (): ts.Type => {
    const type = plainTypeOf(flow, schema, depth);
    return isTrue(memberOf(flow, schema, "nullable")) ? unionOf(checker, [type, checker.getNullType()]) : type;
  };
  return memo.remember(schema.members, JSON_SCHEMA, read, checker.getAnyType());
}

function plainTypeOf(flow: Flow, schema: Value, depth: number): ts.Type {
  const { checker } = flow.code;
  const inner = (value: Value): ts.Type => typeOf(flow, value, depth + 1);
  const reference = textOf(memberOf(flow, schema, "$ref"));
  if (reference !== undefined) {
    const target = referenced(flow, reference);
    return target ? inner(target) : checker.getAnyType();
  }
  const texts = [...listAt(flow, schema, "enum"), ...listAt(flow, schema, "const")].map(textOf);
  if (texts.length > 0 && texts.every((text) => text !== undefined))
    return unionOf(
      checker,
      texts.map((text) => checker.getStringLiteralType(text)),
    );
  const names = listAt(flow, schema, "type").map(textOf);
  const choices = [...listAt(flow, schema, "anyOf"), ...listAt(flow, schema, "oneOf")];
  const hasMembers = ["properties", "allOf"].some((key) => !isNullish(memberOf(flow, schema, key)));
  if (choices.length > 0 && !hasMembers) return unionOf(checker, choices.map(inner));
  if (names.length === 0) return hasMembers ? objectOf(flow, schema, inner) : checker.getAnyType();
  const types = names.map((name) => {
    if (name === "object") return objectOf(flow, schema, inner);
    if (name === "array") return arrayOf(checker, inner(memberOf(flow, schema, "items")));
    if (name === "number" || name === "integer") return checker.getNumberType();
    if (name === "boolean") return checker.getBooleanType();
    return name === "string" ? checker.getStringType() : name === "null" ? checker.getNullType() : checker.getAnyType();
  });
  return unionOf(checker, types);
}

function objectOf(flow: Flow, schema: Value, inner: (value: Value) => ts.Type): ts.Type {
  const { checker } = flow.code;
  const required = listAt(flow, schema, "required").map(textOf);
  const inherited = listAt(flow, schema, "allOf").flatMap((part) => inner(part).getProperties());
  const own = (entriesOf(flow, memberOf(flow, schema, "properties")) ?? []).map(([name, member]) => {
    const property = newProperty(checker, { name, type: inner(member), optional: !required.includes(name) });
    const held = [member, memberOf(flow, member, "items")];
    if (held.some((it) => listAt(flow, it, "type").map(textOf).includes("integer"))) integers.add(property);
    return property;
  });
  return own.length + inherited.length > 0 ? objectTypeOf(checker, [...inherited, ...own]) : checker.getAnyType();
}

/** `hero#` and `hero#/properties/name`, among the schemas that `addSchema` was given. */
function referenced(flow: Flow, reference: string): Value | undefined {
  const [id, pointer = ""] = reference.split("#");
  const root = sharedOf(flow).schemas.find((schema) => textOf(memberOf(flow, schema, "$id")) === id);
  return (
    root &&
    pointer
      .split("/")
      .filter(Boolean)
      .reduce((value, key) => memberOf(flow, value, key), root)
  );
}

function listAt(flow: Flow, schema: Value, key: string): Value[] {
  return schema.kind === "object" ? flattened([memberOf(flow, schema, key)], 1).filter((it) => !isNullish(it)) : [];
}

function isTrue(value: Value): boolean {
  return value.kind === "constant" && value.value === true;
}
