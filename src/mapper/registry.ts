import type { Declaration } from "../model/declarations";
import { servicesOf, typesOfServices } from "../model/services";
import { compareText, partsOf, typesOf } from "../model/type-refs";
import type { TypeRef } from "../model/types";
import { newCodec } from "./codecs";
import type { Context } from "./context";
import type { RegistryData, RegistryEntry } from "./data";
import { selfRef } from "./generics";
import { stringLiteral } from "./literals";
import { isScalar } from "./scalars";
import { Scope } from "./scope";
import type { TypeName } from "./type-names";
import { runtimeKey, typeArguments, typeName } from "./types";

/**
 * The run time compiles a method whole and loads every type in it, so a first call should meet only a few. It compiles
 * one chunk and the choice among all of them, which is least where there are as many chunks as each has types.
 */
function chunkSizeFor(types: number): number {
  return Math.min(Math.ceil(Math.sqrt(types)), 32);
}

/** Finds the codec of a type that a caller names, with no reflection. */
export function mapRegistry(context: Context): RegistryData {
  const scope = new Scope(context, context.names.supportNamespace);
  const byName = new Map<string, RegistryEntry[]>();
  const others: RegistryEntry[] = [];
  const add = (name: TypeName, args: TypeRef[], codec: string): void => {
    const runtimeName = args.length === 0 ? name.name : `${name.name}\`${args.length}`;
    const entries = byName.get(runtimeName) ?? [];
    entries.push({ type: name.fullName + typeArguments(args, scope), codec });
    byName.set(runtimeName, entries);
  };
  for (const type of knownTypes(context)) {
    const codec = newCodec(type, scope);
    if (type.kind !== "named") {
      others.push({ type: typeName(type, scope), codec });
      continue;
    }
    const names = context.names.of(type.id);
    add(names, type.args, codec);
    if (names.unknown) add(names.unknown, type.args, codec);
  }

  const chunkSize = chunkSizeFor(byName.size);
  const chunks: RegistryData["chunks"] = [];
  for (const name of [...byName.keys()].sort(compareText)) {
    let chunk = chunks.at(-1);
    if (!chunk || chunk.entries.length >= chunkSize) {
      if (chunk) chunk.before = stringLiteral(name);
      chunks.push((chunk = { index: chunks.length, before: undefined, entries: [] }));
    }
    for (const entry of byName.get(name) ?? []) chunk.entries.push(entry);
  }
  const unknownCases = emitted(context).flatMap(({ id, typeParameters }) => {
    const { fullName, unknown } = context.names.of(id);
    if (!unknown || typeParameters.length === 0) return [];
    const open = `<${",".repeat(typeParameters.length - 1)}>`;
    return [{ union: fullName + open, unknown: unknown.fullName + open }];
  });
  scope.framework("System", "Type");
  return { namespace: context.names.supportNamespace, chunks, others, unknownCases, usings: scope.usings() };
}

function emitted({ model }: Context): Declaration[] {
  return model.declarations.filter(({ wireOnly }) => !wireOnly);
}

/** The declared types, the aliases, and whatever else the model mentions that could not be composed at run time. */
function knownTypes(context: Context): TypeRef[] {
  const composite = new Map<string, TypeRef>();
  const add = (type: TypeRef): void => {
    const key = runtimeKey(type, context);
    if (!composite.has(key)) composite.set(key, type);
  };
  /** Tells whether the type is free of type parameters. */
  const visit = (type: TypeRef, isAlias = false): boolean => {
    if (type.kind === "nullable") return visit(type.inner, isAlias);
    if (isScalar(type)) return true;
    const parts = type.kind === "custom" ? [] : partsOf(type);
    const isClosed = parts.map((part) => visit(part)).every(Boolean) && type.kind !== "parameter";
    const isWanted =
      type.kind === "custom" || type.kind === "tuple" || (parts.length > 0 && (isAlias || type.kind === "named"));
    if (isClosed && isWanted) add(type);
    return isClosed;
  };
  const declarations = emitted(context);
  for (const { type } of context.model.aliases) visit(type, true);
  for (const type of typesOfServices(servicesOf(context.model))) visit(type, true);
  for (const declaration of declarations) for (const type of typesOf(declaration)) visit(type);
  const plain = declarations.filter(({ kind, typeParameters }) => kind !== "constants" && typeParameters.length === 0);
  return [...plain.map(selfRef), ...composite.values()];
}
