import type { LiteralRef, TupleElement, TupleRef, TypeRef } from "../model/types";
import type { Context } from "./context";
import { argumentOf, resolved } from "./generics";
import { escaped, isIdentifier, isKeyword, OBJECT_MEMBERS, pascalCase, upperFirst } from "./identifiers";
import { isScalar, scalarOf } from "./scalars";
import type { Scope } from "./scope";
import { typeIdentifierFrom } from "./type-names";

export const COLLECTIONS = "System.Collections.Generic";

/** The C# type of a reference. */
export function typeName(type: TypeRef, scope: Scope): string {
  if (isScalar(type)) {
    const { name, namespace } = scalarOf(type);
    return namespace ? scope.framework(namespace, name, true) : name;
  }
  switch (type.kind) {
    case "literal":
      return typeName(widened(type), scope);
    case "nullable": {
      const inner = typeName(type.inner, scope);
      return nullForm(type.inner, scope.context) === "Maybe" ? `${scope.support("Maybe")}<${inner}>` : `${inner}?`;
    }
    case "list":
      return scope.framework(COLLECTIONS, "List", true) + typeArguments([type.element], scope);
    case "set":
      return scope.framework(COLLECTIONS, "HashSet", true) + typeArguments([type.element], scope);
    case "map":
      return scope.framework(COLLECTIONS, "Dictionary", true) + typeArguments([type.key, type.value], scope);
    case "tuple":
      return tupleName(type, scope);
    case "named":
      return scope.type(scope.context.names.of(type.id)) + typeArguments(type.args, scope);
    case "parameter": {
      const argument = argumentOf(type);
      return argument ? typeName(argument, scope) : (scope.typeParameters.get(type.name) ?? type.name);
    }
    case "custom":
      return fromGlobal(type.name);
  }
}

export function typeArguments(args: TypeRef[], scope: Scope): string {
  return args.length === 0 ? "" : `<${args.map((argument) => typeName(argument, scope)).join(", ")}>`;
}

export function optionalName(type: TypeRef, scope: Scope): string {
  return `${scope.support("Optional")}<${typeName(type, scope)}>`;
}

/** A type that the user spelt, made safe from the names of the model. */
export function fromGlobal(spelling: string): string {
  return spelling.replace(/(?:global::)?([@\p{L}_][@\p{L}\p{N}_.]*)/gu, (_, name: string) =>
    isKeyword(name) ? name : `global::${name}`,
  );
}

/** The type of which a literal is one value. */
export function widened(type: TypeRef): TypeRef {
  return type.kind === "literal" ? typeOfLiteral(type) : type;
}

function typeOfLiteral({ value, enumId }: LiteralRef): TypeRef {
  if (enumId !== undefined) return { kind: "named", id: enumId, args: [] };
  if (typeof value === "number") return { kind: "number", format: "float64" };
  return { kind: typeof value === "string" ? "string" : "boolean" };
}

/** The type with room for C#'s null. For raw JSON that is more than JSON's null: it means absent. */
export function orNull(type: TypeRef): TypeRef {
  return type.kind === "nullable" ? type : { kind: "nullable", inner: type };
}

/** Undefined where the generated code cannot know: for a type parameter, or a type of the user's. */
export function isValueType(type: TypeRef, context: Context): boolean | undefined {
  if (isScalar(type)) return scalarOf(type).isValueType;
  switch (type.kind) {
    case "literal":
      return isValueType(widened(type), context);
    case "nullable":
      return nullForm(type.inner, context) !== "OrNull";
    case "named":
      return context.declaration(type.id).kind === "enum";
    case "custom":
      return type.converter === undefined || type.valueType;
    case "parameter":
      return undefined;
    default:
      return type.kind === "tuple";
  }
}

/** How C# holds `inner | null`, named as in the methods of the support library. */
export function nullForm(inner: TypeRef, context: Context): "Nullable" | "OrNull" | "Maybe" {
  const isValue = isValueType(inner, context);
  return isValue === undefined ? "Maybe" : isValue ? "Nullable" : "OrNull";
}

/** What a tuple holds for one element. With `isWrapped` that is inside an `Optional`, to tell absent from null. */
export function heldByTuple({ type, arity }: TupleElement): { type: TypeRef; isWrapped: boolean } {
  const isWrapped = arity === "optional" && ["nullable", "json", "parameter"].includes(type.kind);
  if (arity === "rest") return { type: { kind: "list", element: type }, isWrapped };
  return { type: arity === "optional" && !isWrapped ? orNull(type) : type, isWrapped };
}

function tupleName({ elements }: TupleRef, scope: Scope): string {
  const types = elements
    .map(heldByTuple)
    .map(({ type, isWrapped }) => (isWrapped ? optionalName(type, scope) : typeName(type, scope)));
  if (types.length < 2) return scope.framework("System", "ValueTuple", true) + (types[0] ? `<${types[0]}>` : "");
  const isPascal = scope.context.naming === "pascal";
  const labels = elements.map(({ label }) => (label && isPascal ? pascalCase(label) : (label ?? "")));
  const isUsable = (label: string): boolean =>
    isIdentifier(label) &&
    !OBJECT_MEMBERS.has(label) &&
    !/^(Item\d+|Rest|CompareTo|Deconstruct)$/.test(label) &&
    labels.indexOf(label) === labels.lastIndexOf(label);
  return `(${labels.map((label, index) => types[index] + (isUsable(label) ? ` ${escaped(label)}` : "")).join(", ")})`;
}

/** A type in words, for use inside a longer name: `StringList`, `PageOfRow`. */
export function describeType(bound: TypeRef, context: Context): string {
  const type = resolved(bound);
  const describe = (part: TypeRef): string => describeType(part, context);
  if (isScalar(type)) return scalarOf(type).word;
  switch (type.kind) {
    case "literal":
      return describe(widened(type));
    case "nullable":
      return `Nullable${describe(type.inner)}`;
    case "list":
      return `${describe(type.element)}List`;
    case "set":
      return `${describe(type.element)}Set`;
    case "map":
      return `${describe(type.value)}Map`;
    case "tuple":
      return `${type.elements.map((element) => describe(element.type)).join("")}Tuple`;
    case "named": {
      const name = upperFirst(context.names.of(type.id).name);
      return type.args.length === 0 ? name : `${name}Of${type.args.map(describe).join("And")}`;
    }
    case "parameter":
      return upperFirst(typeIdentifierFrom(type.name));
    case "custom":
      return pascalCase(/[\p{L}\p{N}_]+(?=[<[?]|$)/u.exec(type.name)?.[0] ?? type.name);
  }
}

/** Equal for two types that the run time cannot tell apart, whatever their tuple labels and nullable annotations. */
export function runtimeKey(bound: TypeRef, context: Context): string {
  const type = widened(resolved(bound));
  const keyOf = (head: string, ...parts: TypeRef[]): string =>
    `${head}<${parts.map((part) => runtimeKey(part, context)).join()}>`;
  if (isScalar(type)) return scalarOf(type).name;
  switch (type.kind) {
    case "nullable": {
      const form = nullForm(type.inner, context);
      return form === "OrNull" ? runtimeKey(type.inner, context) : keyOf(form, type.inner);
    }
    case "list":
    case "set":
      return keyOf(type.kind, type.element);
    case "map":
      return keyOf("map", type.key, type.value);
    case "tuple":
      return `(${type.elements.map(heldByTuple).map((held) => keyOf(String(held.isWrapped), held.type))})`;
    case "named":
      return keyOf(`#${type.id}`, ...type.args);
    default:
      return "name" in type ? type.name : type.kind;
  }
}
