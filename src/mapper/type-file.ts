import type { Declaration } from "../model/declarations";
import type { TypeRef } from "../model/types";
import { annotationsOf } from "./annotations";
import { argumentField, namedCodec } from "./codecs";
import type { Context } from "./context";
import type { CodecData, CodecFactoryData, TypeDataBase } from "./data";
import { selfRef } from "./generics";
import { Scope } from "./scope";
import { typeIdentifierFrom } from "./type-names";
import { typeName } from "./types";

/** The members and locals of a codec class, which hide types of the same name there. */
const CODEC_NAMES = new Set(
  `Accepts ClearOthers CreateBlank CreateCases CreateKeys Deserialize Empty FormatText FromNumber Instance IsNull IsUnset
  NamedKeys NewList NewMap Populate Read ReadBoxed ReadBoxedInto ReadCommon ReadInto ReadLoosely ReadMember ReadOther
  Reshape Serialize SerializeRequest SerializeRequestTo SerializeRequestToUtf8Bytes SerializeToUtf8Bytes ToNumber TryFill
  TryParseText TryWriteAll Unwrap ValueType Wrap Write WriteBoxed WriteKey WriteMembers WrongCase
  CannotPopulate FormatBoxedKey IsKnown IsNamed NoTextForm NumberOf ParseBoxedKey PresentOf TextOf
  blank existing held index it key none raw reader unknown value writer`.split(/\s+/),
);

/** The scope of the file that holds a declaration and its codec. */
export function scopeOf(declaration: Declaration, context: Context, memberNames: Iterable<string> = []): Scope {
  const { name, namespace, codec, unknown } = context.names.of(declaration.id);
  const scope = new Scope(context, namespace, CODEC_NAMES);
  scope.hide(memberNames);
  scope.declareTypeParameters(
    declaration.typeParameters.map((it) => ({ source: it.name, wanted: typeIdentifierFrom(it.name) })),
    [name, codec.name, unknown?.name ?? name],
  );
  scope.hide([...scope.typeParameters.values()].map(argumentField));
  return scope;
}

/** The same type parameters, with every other name in full. */
export function fullNamesScope(scope: Scope): Scope {
  const full = new Scope(scope.context);
  for (const [source, name] of scope.typeParameters) full.typeParameters.set(source, name);
  return full;
}

/** What all kinds of type have in common. It lists the usings, so build it last. */
export function typeDataOf(declaration: Declaration, scope: Scope, attributes: string[] = []): TypeDataBase {
  const { name, identifier, namespace, fullName, path } = scope.context.names.of(declaration.id);
  const { docs, attributes: allAttributes, tags } = annotationsOf(declaration, scope, attributes);
  return {
    name,
    identifier,
    namespace,
    fullName,
    path,
    docs,
    attributes: allAttributes,
    tags,
    typeParameters: typeParameterList(scope),
    constraints: constraintsOf(declaration, scope),
    supportNamespace: scope.context.names.supportNamespace,
    declaration,
    usings: scope.usings(),
  };
}

export function typeParameterList(scope: Scope): string {
  return scope.typeParameters.size === 0 ? "" : `<${[...scope.typeParameters.values()].join(", ")}>`;
}

export function constraintsOf({ typeParameters }: Declaration, scope: Scope): string {
  return typeParameters
    .map(({ name, constraint }) =>
      constraint ? ` where ${scope.typeParameters.get(name)} : ${typeName(constraint, scope)}` : "",
    )
    .join("");
}

export function baseListOf(types: string[]): string {
  return types.length === 0 ? "" : ` : ${types.join(", ")}`;
}

/** The frame of a declaration's codec class, around the data that `body` makes. */
export function codecDataOf<Body>(
  declaration: Declaration,
  scope: Scope,
  base: string,
  body: () => Body,
): CodecData & Body {
  const valueType = typeName(selfRef(declaration), scope);
  scope.self = declaration.id;
  const data = {
    name: scope.context.names.of(declaration.id).codec.identifier,
    baseType: `${scope.support(base)}<${valueType}>`,
    valueType,
    readerType: scope.support("WireReader"),
    writerType: scope.support("WireWriter"),
    arguments: [...scope.typeParameters.values()].map((name) => ({
      type: `${scope.support("WireCodec")}<${name}>`,
      name: argumentField(name),
    })),
    cachedCodecs: scope.cachedCodecs,
    ...body(),
  };
  scope.self = undefined;
  return data;
}

/** An expression for the declaration's own codec, outside of that codec. */
export function ownCodec(declaration: Declaration, scope: Scope): string {
  const lookUp = (argument: TypeRef): string => `${scope.support("WireLookup")}.For<${typeName(argument, scope)}>()`;
  return namedCodec(selfRef(declaration), scope, lookUp);
}

export function codecFactoryOf(declaration: Declaration, scope: Scope): CodecFactoryData | undefined {
  if (declaration.typeParameters.length === 0) return undefined;
  return {
    returnType: scope.support("WireCodec"),
    marker: scope.support("IWireGeneric"),
    create: ownCodec(declaration, scope),
    preserve: scope.attribute(`${scope.context.names.supportNamespace}.Linking`, "Preserve"),
  };
}

/** The body of `ToString()`. Without a name it takes that of the value's codec, which keeps the assembly smaller. */
export function descriptionOf(name: string | undefined, scope: Scope): string {
  return `${scope.support("WireWriter")}.Describe(${name === undefined ? "" : `"${name}", `}this)`;
}
