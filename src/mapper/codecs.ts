import type { ObjectDeclaration } from "../model/declarations";
import { partsOf } from "../model/type-refs";
import type { CustomRef, NamedRef, TupleElement, TypeRef } from "../model/types";
import type { Context } from "./context";
import { resolved } from "./generics";
import { upperFirst } from "./identifiers";
import { numberLiteral, stringLiteral } from "./literals";
import { isScalar, scalarOf } from "./scalars";
import type { Scope } from "./scope";
import { describeType, fromGlobal, heldByTuple, nullForm, typeArguments, typeName, widened } from "./types";
import { UNITY_STRUCTS, type UnityStruct } from "./unity";

type CodecOf = (type: TypeRef, scope: Scope) => string;

/** An expression for the `WireCodec` of a type. One that would be made anew each time is kept in the scope's cache. */
export function codecOf(bound: TypeRef, scope: Scope): string {
  const type = widened(resolved(bound));
  const create = newCodec(type, scope);
  const isShared = isScalar(type) || type.kind === "parameter" || (type.kind === "named" && type.args.length === 0);
  if (isShared || create === "this") return create;
  return scope.cacheCodec(create, typeName(type, scope), describeType(type, scope.context).slice(0, 60));
}

/** An expression that makes the codec, for code that runs once. */
export function newCodec(bound: TypeRef, scope: Scope): string {
  const type = widened(resolved(bound));
  if (isScalar(type)) return `${scope.support("WireCodecs")}.${scalarOf(type).codec}`;
  switch (type.kind) {
    case "nullable":
    case "list":
    case "set":
    case "map": {
      const parts = partsOf(type).map((part) => newCodec(part, scope));
      return `${scope.support("WireCodecs")}.${directMethod(type, scope.context)}(${parts.join(", ")})`;
    }
    case "tuple":
      return tupleCodec(type.elements, scope);
    case "named":
      return namedCodec(type, scope, newCodec);
    case "custom":
      return customCodec(type, scope);
    default:
      return argumentField(typeName(type, scope));
  }
}

/** The field in which a generic's codec holds the codec of a type argument. */
export function argumentField(typeParameter: string): string {
  return `codecOf${typeParameter.replace("@", "")}`;
}

export function namedCodec({ id, args }: NamedRef, scope: Scope, codecOfArgument: CodecOf): string {
  const { codec } = scope.context.names.of(id);
  if (args.length === 0) return `${scope.owner(codec)}.Instance`;
  const list = typeArguments(args, scope);
  if (id === scope.self && list === `<${[...scope.typeParameters.values()].join(", ")}>`) return "this";
  return `new ${scope.type(codec)}${list}(${args.map((argument) => codecOfArgument(argument, scope)).join(", ")})`;
}

/**
 * Reads the value that `reader` stands on. `field` holds the old value, whose objects `Populate` reuses; with
 * `isWrapped` it holds that inside an `Optional`.
 */
export function readExpression(bound: TypeRef, scope: Scope, field?: string, { isWrapped = false } = {}): string {
  const type = resolved(bound);
  const method = directMethod(type, scope.context);
  const held = isWrapped || method === "Maybe" ? `${field}.GetValueOrDefault()` : field;
  const existing = field !== undefined && isReusable(type, scope.context) ? held : undefined;
  if (method) return `reader.Read${method}(${[codecsOfParts(type, scope), existing].filter(Boolean).join(", ")})`;
  return `${codecOf(type, scope)}.${existing ? `ReadInto(reader, ${existing})` : "Read(reader)"}`;
}

/** Whether an old value of the type can serve again, as it is or with new contents. */
function isReusable(bound: TypeRef, context: Context): boolean {
  const type = resolved(bound);
  switch (type.kind) {
    case "nullable":
      return isReusable(type.inner, context);
    case "named":
      return ["object", "taggedUnion"].includes(context.declaration(type.id).kind);
    default:
      return ["string", "bytes", "typedArray", "list", "set", "map", "parameter"].includes(type.kind);
  }
}

/** A method of `WireWriter`, and its arguments. */
export interface WriteCall {
  method: string;
  args: string;
}

export function writeCall(bound: TypeRef, value: string, scope: Scope): WriteCall {
  const type = resolved(bound);
  const method = directMethod(type, scope.context);
  const codecs = method ? codecsOfParts(type, scope) : codecOf(type, scope);
  return { method: `Write${method ?? ""}`, args: codecs ? `${value}, ${codecs}` : value };
}

/** The reader and the writer know the commonest types themselves, which saves a codec object and a virtual call. */
function directMethod(type: TypeRef, context: Context): string | undefined {
  if (type.kind === "nullable") return nullForm(type.inner, context);
  if (type.kind === "list" || type.kind === "set" || type.kind === "map") return upperFirst(type.kind);
  return isScalar(type) ? scalarOf(type).method : undefined;
}

function codecsOfParts(type: TypeRef, scope: Scope): string {
  if (isScalar(type)) return "";
  const hasStringKeys = type.kind === "map" && resolved(type.key).kind === "string";
  const parts = hasStringKeys ? [type.value] : partsOf(type);
  return parts.map((part) => codecOf(part, scope)).join(", ");
}

function tupleCodec(elements: TupleElement[], scope: Scope): string {
  scope.context.needs("tuples");
  const items = elements.slice(0, 7).map((element, index) => {
    const { type, isWrapped } = heldByTuple(element);
    const item = scope.support("WireItem");
    if (element.arity === "rest")
      return `${item}.Rest(${newCodec(element.type, scope)}, ${elements.length - index - 1})`;
    const method = isWrapped ? "Optional" : element.arity === "optional" ? "NullWhenAbsent" : "Required";
    return `${item}.${method}(${newCodec(type, scope)})`;
  });
  if (elements.length > 7) items.push(`${tupleCodec(elements.slice(7), scope)}.AsTail()`);
  return `${scope.support("WireCodecs")}.Tuple(${items.join(", ")})`;
}

function customCodec(type: CustomRef, scope: Scope): string {
  scope.context.needs("custom");
  const name = typeName(type, scope);
  if (type.converter !== undefined) {
    const kinds = [...kindsOf(type.wire, scope.context)].sort().map((kind) => `${scope.support("WireKinds")}.${kind}`);
    return `new ${scope.support("WireConvertedCodec")}<${name}>(new ${fromGlobal(type.converter)}(), ${kinds.join(" | ") || "0"})`;
  }
  const { parts, format, lastByDefault } = unityStructOf(type);
  const part: TypeRef = { kind: "number", format };
  const { keys, required } = vectorLayout(type, scope.context);
  const partAt = parts.map((it, index) => (index < parts.length - 1 ? `at == ${index} ? it.${it} : ` : `it.${it}`));
  const args = [
    newCodec(part, scope),
    `new[] { ${keys.map(stringLiteral).join(", ")} }`,
    type.wire.kind === "tuple",
    required,
    numberLiteral(lastByDefault, format),
    `(p0, p1, p2, p3) => new ${name}(${parts.map((_, index) => `p${index}`).join(", ")})`,
    `(it, at) => ${partAt.join("")}`,
  ];
  return `new ${scope.support("WireVectorCodec")}<${name}, ${typeName(part, scope)}>(${args.join(", ")})`;
}

export function unityStructOf({ name }: CustomRef): UnityStruct {
  const struct = UNITY_STRUCTS.get(name);
  if (!struct) throw new Error(`${name} is no engine struct, and has no converter.`);
  return struct;
}

/** The parts of an engine struct that the JSON has, and how many of them it must have. */
function vectorLayout(type: CustomRef, context: Context): { keys: string[]; required: number } {
  const { parts } = unityStructOf(type);
  if (type.wire.kind === "tuple") {
    const { elements } = type.wire;
    return { keys: parts.slice(0, elements.length), required: elements.filter((it) => it.arity === "required").length };
  }
  const { members } = context.declaration((type.wire as NamedRef).id) as ObjectDeclaration;
  const present = parts.flatMap((part) => members.filter(({ key }) => key === part));
  return { keys: present.map(({ key }) => key), required: present.filter(({ optional }) => !optional).length };
}

/** The members of C#'s `WireKinds` that a value of the type can start with. */
function kindsOf(bound: TypeRef, context: Context, kinds = new Set<string>(), seen = new Set<string>()): Set<string> {
  const type = widened(resolved(bound));
  switch (type.kind) {
    case "nullable":
      return kindsOf(type.inner, context, kinds.add("Null"), seen);
    case "custom":
      return kindsOf(type.wire, context, kinds, seen);
    case "named": {
      const declaration = context.declaration(type.id);
      if (declaration.kind === "enum") return kinds.add(declaration.values === "string" ? "String" : "Number");
      if (declaration.kind !== "union") return kinds.add("Object");
      if (!seen.has(type.id)) for (const each of declaration.cases) kindsOf(each, context, kinds, seen.add(type.id));
      return kinds;
    }
    case "never":
      return kinds;
    case "json":
    case "parameter":
      return kinds.add("Any");
    case "list":
    case "set":
    case "tuple":
      return kinds.add("Array");
    case "typedArray":
      return kinds.add("Array").add("Object");
    case "map":
      return kinds.add("Object");
    case "number":
      if (type.asText) kinds.add("String");
      return kinds.add("Number");
    default:
      return kinds.add(type.kind === "boolean" ? "Boolean" : "String");
  }
}
