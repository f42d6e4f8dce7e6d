import type { Declaration, ObjectDeclaration } from "../model/declarations";
import { TYPED_ARRAY_ITEMS } from "../model/typed-arrays";
import { typeKey } from "../model/type-refs";
import type { CustomRef, Literal, NamedRef, TupleRef, TypeRef, Value } from "../model/types";
import { caseFor } from "../model/values";
import { unityStructOf } from "./codecs";
import type { Context } from "./context";
import { enumValue } from "./enums";
import { bind, resolved, unbind } from "./generics";
import { escaped } from "./identifiers";
import { layoutOf, type Slot } from "./layouts";
import { numberLiteral, stringLiteral, wireLiteral } from "./literals";
import type { Scope } from "./scope";
import { heldByTuple, nullForm, optionalName, typeArguments, typeName, widened } from "./types";
import { caseNamesOf } from "./union-cases";

const JSON_LINQ = "Newtonsoft.Json.Linq";

/** An expression that makes a default or a constant. The value is known to fit the type. */
export function valueOf(value: Value, bound: TypeRef, scope: Scope): string {
  const type = widened(resolved(bound));
  switch (type.kind) {
    case "nullable": {
      const isMaybe = nullForm(type.inner, scope.context) === "Maybe";
      if (value.kind === "null" && type.inner.kind !== "json") return isMaybe ? "default" : "null";
      const inner = valueOf(value, type.inner, scope);
      return isMaybe ? `new ${typeName(type, scope)}(${inner})` : inner;
    }
    case "string":
      return stringLiteral(textOf(value));
    case "boolean":
      return textOf(value);
    case "number":
      return type.asText === "always" ? `${textOf(value)}m` : numberLiteral(Number(textOf(value)), type.format);
    case "typedArray": {
      const items = itemsOf(value).map((item) => valueOf(item, TYPED_ARRAY_ITEMS[type.name], scope));
      return `new ${typeName(type, scope)} ${braces(items)}`;
    }
    case "uuid":
      return `new ${typeName(type, scope)}(${stringLiteral(textOf(value))})`;
    case "bigint": {
      const digits = textOf(value);
      if (type.format !== "unbounded" || digits.length < 19) return digits;
      const invariant = `${scope.framework("System.Globalization", "CultureInfo")}.InvariantCulture`;
      return `${scope.framework("System.Numerics", "BigInteger")}.Parse("${digits}", ${invariant})`;
    }
    case "date":
      return dateValue(textOf(value), scope);
    case "bytes":
      return `new byte[] ${braces(itemsOf(value).map((item) => String(Number(textOf(item)) & 0xff)))}`;
    case "json":
      return jsonValue(value, scope);
    case "list":
    case "set":
      return created(
        type,
        itemsOf(value).map((item) => valueOf(item, type.element, scope)),
        scope,
      );
    case "map":
      return created(type, mapEntries(entriesOf(value), type.key, type.value, scope), scope);
    case "tuple":
      return tupleValue(itemsOf(value), type, scope);
    case "named":
      return namedValue(value, type, scope);
    case "custom":
      return structValue(value, type, scope);
    default:
      return "default!";
  }
}

/** The value as a field holds it. */
export function slotValue(value: Value, { type, absence }: Pick<Slot, "type" | "absence">, scope: Scope): string {
  const inner = valueOf(value, type, scope);
  return absence === "wrapped" ? `new ${optionalName(type, scope)}(${inner})` : inner;
}

export function literalValue(value: Literal, type: TypeRef, scope: Scope): string {
  return valueOf({ kind: "literal", value }, type, scope);
}

/** Whether C# takes the value as the default of a parameter. */
export function isConstant(value: Value, bound: TypeRef, context: Context): boolean {
  const type = widened(resolved(bound));
  if (type.kind === "nullable") {
    if (value.kind === "null") return type.inner.kind !== "json";
    return nullForm(type.inner, context) !== "Maybe" && isConstant(value, type.inner, context);
  }
  if (type.kind === "named") return context.declaration(type.id).kind === "enum";
  if (type.kind === "bigint") return type.format !== "unbounded";
  return type.kind === "string" || type.kind === "boolean" || type.kind === "number";
}

function namedValue(value: Value, type: NamedRef, scope: Scope): string {
  const { context } = scope;
  const declaration: Declaration = context.declaration(type.id);
  const inUse = (inner: TypeRef): TypeRef => bind(inner, declaration, type.args);
  if (declaration.kind === "enum") {
    return enumValue(declaration, declaration.values === "number" ? Number(textOf(value)) : textOf(value), scope);
  }
  if (declaration.kind === "union") {
    const cases = declaration.cases.map(inUse);
    const index = cases.findIndex((each) => typeKey(unbind(each)) === typeKey(chosenCase(value, type, context)));
    const owner = scope.owner(context.names.of(type.id)) + typeArguments(type.args, scope);
    return `${owner}.From${caseNamesOf(declaration, context)[index]}(${valueOf(value, cases[index] as TypeRef, scope)})`;
  }
  if (declaration.kind === "object" && !declaration.hierarchy) return objectValue(value, type, declaration, scope);
  return namedValue(value, { ...(chosenCase(value, type, context) as NamedRef), args: type.args }, scope);
}

function chosenCase(value: Value, union: NamedRef, context: Context): TypeRef {
  const chosen = caseFor(value, unbind(union) as NamedRef, context.declaration);
  if (!chosen) throw new Error(`A value fits no case of "${union.id}".`);
  return chosen;
}

function objectValue(value: Value, type: NamedRef, declaration: ObjectDeclaration, scope: Scope): string {
  const { slots, rest } = layoutOf(declaration, scope.context);
  const others = new Map(entriesOf(value));
  const assignments = slots.flatMap(({ member, name, form, absence, type: held }) => {
    const given = others.get(member.property ?? member.key);
    others.delete(member.property ?? member.key);
    if (!given || form !== "field") return [];
    return [`${escaped(name)} = ${slotValue(given, { type: bind(held, declaration, type.args), absence }, scope)}`];
  });
  if (rest && others.size > 0) {
    const entries = mapEntries([...others], { kind: "string" }, bind(rest.value, declaration, type.args), scope);
    assignments.push(`${rest.name} = ${braces(entries)}`);
  }
  return created(type, assignments, scope);
}

function mapEntries(entries: [string, Value][], keyType: TypeRef, valueType: TypeRef, scope: Scope): string[] {
  return entries.map(([key, value]) => `[${literalValue(key, keyType, scope)}] = ${valueOf(value, valueType, scope)}`);
}

function tupleValue(items: Value[], type: TupleRef, scope: Scope): string {
  const left = [...items];
  const parts = type.elements.map((element, index) => {
    const held = heldByTuple(element);
    const restLength = left.length - (type.elements.length - index - 1);
    const item: Value | undefined =
      element.arity === "rest" ? { kind: "items", items: left.splice(0, restLength) } : left.shift();
    return item
      ? slotValue(item, { type: held.type, absence: held.isWrapped ? "wrapped" : "never" }, scope)
      : "default";
  });
  return `${parts.length < 2 ? `new ${typeName(type, scope)}` : ""}(${parts.join(", ")})`;
}

function structValue(value: Value, type: CustomRef, scope: Scope): string {
  const { parts, format, lastByDefault } = unityStructOf(type);
  const args = parts.map((part, index) => {
    const given = value.kind === "items" ? value.items[index] : new Map(entriesOf(value)).get(part);
    return numberLiteral(given ? Number(textOf(given)) : index === 3 ? lastByDefault : 0, format);
  });
  return `new ${typeName(type, scope)}(${args.join(", ")})`;
}

function jsonValue(value: Value, scope: Scope): string {
  const create = (name: string, parts: string[]): string =>
    `new ${scope.framework(JSON_LINQ, name, true)}${parts.length === 0 ? "()" : ` ${braces(parts)}`}`;
  switch (value.kind) {
    case "null":
      return `${scope.framework(JSON_LINQ, "JValue")}.CreateNull()`;
    case "items":
      return create(
        "JArray",
        value.items.map((item) => jsonValue(item, scope)),
      );
    case "entries":
      return create(
        "JObject",
        value.entries.map(([key, item]) => `[${stringLiteral(key)}] = ${jsonValue(item, scope)}`),
      );
    default: {
      const literal = value.kind === "literal" ? value.value : textOf(value);
      const text = Number.isSafeInteger(literal) ? `${literal}L` : wireLiteral(literal);
      return `new ${scope.framework(JSON_LINQ, "JValue", true)}(${text})`;
    }
  }
}

function dateValue(iso: string, scope: Scope): string {
  // As for the readers, a time without an offset is in UTC, not in the zone of this machine.
  const date = new Date(/T[\d:.]+$/.test(iso) ? `${iso}Z` : iso);
  const year = date.getUTCFullYear();
  if (!(year >= 1 && year <= 9999))
    return `${scope.framework("System", "DateTime")}.${year > 0 ? "MaxValue" : "MinValue"}`;
  const parts = date.toISOString().split(/\D/, 7).map(Number).join(", ");
  return `new ${scope.framework("System", "DateTime", true)}(${parts}, ${scope.framework("System", "DateTimeKind")}.Utc)`;
}

function created(type: TypeRef, parts: string[], scope: Scope): string {
  return `new ${typeName(type, scope)}${parts.length === 0 ? "()" : ` ${braces(parts)}`}`;
}

function braces(parts: string[]): string {
  return parts.length === 0 ? "{ }" : `{ ${parts.join(", ")} }`;
}

function textOf(value: Value): string {
  if (value.kind === "literal") return String(value.value);
  return value.kind === "bigint" ? value.digits : value.kind === "date" ? value.iso : "";
}

function itemsOf(value: Value): Value[] {
  return value.kind === "items" ? value.items : [];
}

function entriesOf(value: Value): [string, Value][] {
  return value.kind === "entries" ? value.entries : [];
}
