import type { Constant, Declaration, Discrimination } from "./declarations";
import type { TypeRef } from "./types";

export function nullable(type: TypeRef): TypeRef {
  return type.kind === "nullable" || type.kind === "json" ? type : { kind: "nullable", inner: type };
}

/** The tag and cases of a tagged union, or of an abstract hierarchy. */
export function discriminationOf(declaration: Declaration): Discrimination | undefined {
  if (declaration.kind === "taggedUnion") return declaration;
  return declaration.kind === "object" ? declaration.hierarchy : undefined;
}

export function withoutNull(type: TypeRef): TypeRef {
  return type.kind === "nullable" ? type.inner : type;
}

/** The types directly inside `type`. */
export function partsOf(type: TypeRef): TypeRef[] {
  switch (type.kind) {
    case "nullable":
      return [type.inner];
    case "list":
    case "set":
      return [type.element];
    case "map":
      return [type.key, type.value];
    case "tuple":
      return type.elements.map((element) => element.type);
    case "named":
      return type.args;
    case "custom":
      return [type.wire];
    default:
      return [];
  }
}

/** A copy of `type` with `change` applied to the types directly inside it. */
export function mapParts(type: TypeRef, change: (part: TypeRef) => TypeRef): TypeRef {
  switch (type.kind) {
    case "nullable": {
      const inner = change(type.inner);
      return inner.kind === "nullable" || inner.kind === "json" ? inner : { ...type, inner };
    }
    case "list":
    case "set":
      return { ...type, element: change(type.element) };
    case "map":
      return { ...type, key: change(type.key), value: change(type.value) };
    case "tuple":
      return { ...type, elements: type.elements.map((element) => ({ ...element, type: change(element.type) })) };
    case "named":
      return type.args.length === 0 ? type : { ...type, args: type.args.map(change) };
    case "custom":
      return { ...type, wire: change(type.wire) };
    default:
      return type;
  }
}

/** Rewrites a type that stands inside `generic` for the use of it that has these arguments. */
export function substitute(type: TypeRef, generic: Pick<Declaration, "typeParameters">, args: TypeRef[]): TypeRef {
  if (args.length === 0) return type;
  if (type.kind !== "parameter") return mapParts(type, (part) => substitute(part, generic, args));
  return args[generic.typeParameters.findIndex(({ name }) => name === type.name)] ?? type;
}

/** Equal for two references exactly when they mean the same type. */
export function typeKey(type: TypeRef): string {
  const parts = partsOf(type);
  const head = typeKeyHead(type);
  return parts.length === 0 ? head : `${head}<${parts.map(typeKey).join(",")}>`;
}

function typeKeyHead(type: TypeRef): string {
  switch (type.kind) {
    case "number":
      return type.asText ? `${type.format} as text ${type.asText}` : type.format;
    case "typedArray":
      return type.name;
    case "bigint":
      return `bigint:${type.format}`;
    case "literal":
      return `${type.enumId ?? ""}=${JSON.stringify(type.value)}`;
    case "map":
      return type.form;
    case "tuple":
      return `tuple:${type.elements.map((element) => element.arity).join(":")}`;
    case "named":
      return `#${type.id}`;
    case "parameter":
    case "custom":
      return `${type.kind}:${type.name}`;
    default:
      return type.kind;
  }
}

/** Every type that a declaration mentions at its top level. */
export function typesOf(declaration: Declaration): TypeRef[] {
  switch (declaration.kind) {
    case "object": {
      const types = declaration.members.map((member) => member.type);
      if (declaration.base) types.push(declaration.base);
      if (declaration.rest) types.push(declaration.rest);
      for (const { type } of declaration.hierarchy?.cases ?? []) types.push(type);
      return types.concat(constantTypes(declaration.constants));
    }
    case "taggedUnion":
      return declaration.cases.map(({ type }) => type);
    case "union":
      return declaration.cases;
    case "constants":
      return constantTypes(declaration.constants);
    case "enum":
      return [];
  }
}

function constantTypes(constants: Constant[]): TypeRef[] {
  return constants.flatMap((constant) => ("group" in constant ? constantTypes(constant.group) : [constant.type]));
}

/** Orders by UTF-16 code unit, so that no locale can change the output. */
export function compareText(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0;
}
