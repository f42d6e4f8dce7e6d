import type { Declaration } from "../model/declarations";
import { mapParts } from "../model/type-refs";
import type { NamedRef, TypeRef } from "../model/types";

/**
 * A type parameter whose argument is known. It is not simply replaced, because C# chose the member's form for the
 * parameter: `T | null` is `Maybe<T>`, and so it is `Maybe<double>`, not `double?`, in a subclass of `Reply<number>`.
 */
interface BoundParameter {
  kind: "parameter";
  name: string;
  argument?: TypeRef;
}

export function argumentOf(type: TypeRef): TypeRef | undefined {
  return type.kind === "parameter" ? (type as BoundParameter).argument : undefined;
}

/** The type itself, or the argument that it stands for. */
export function resolved(type: TypeRef): TypeRef {
  for (let argument = argumentOf(type); argument; argument = argumentOf(type)) type = argument;
  return type;
}

/** A type that stands inside `generic`, as the use with these arguments sees it. */
export function bind(type: TypeRef, generic: Declaration, args: TypeRef[]): TypeRef {
  if (args.length === 0) return type;
  if (type.kind === "nullable") return { ...type, inner: bind(type.inner, generic, args) };
  if (type.kind !== "parameter") return mapParts(type, (part) => bind(part, generic, args));
  const earlier = argumentOf(type);
  const position = generic.typeParameters.findIndex(({ name }) => name === type.name);
  const bound: BoundParameter = { ...type, argument: earlier ? bind(earlier, generic, args) : args[position] };
  return bound;
}

/** The same type as the model would have it. */
export function unbind(type: TypeRef): TypeRef {
  return mapParts(resolved(type), unbind);
}

/** A declaration as its own members see it. */
export function selfRef({ id, typeParameters }: Declaration): NamedRef {
  return { kind: "named", id, args: typeParameters.map(({ name }) => ({ kind: "parameter", name })) };
}
