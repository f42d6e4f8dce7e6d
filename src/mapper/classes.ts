import type { ObjectDeclaration } from "../model/declarations";
import { annotationsOf, converterAttribute } from "./annotations";
import { constantsOf } from "./constants";
import { constructorsOf, parameterNamesOf, slotType } from "./constructors";
import type { Context } from "./context";
import type { ClassData, MemberData, ObjectCodecData, TaggedCodecData } from "./data";
import { isWide } from "./enums";
import { resolved, selfRef } from "./generics";
import { escaped } from "./identifiers";
import { layoutOf, type Layout, type Slot } from "./layouts";
import { objectCodecOf, readingOf } from "./object-codecs";
import type { Scope } from "./scope";
import { initialTagsOf, membershipsOf, taggedCodecOf } from "./tagged-unions";
import * as file from "./type-file";
import { typeName } from "./types";
import { literalValue, slotValue } from "./values";

export function mapClass(declaration: ObjectDeclaration, context: Context): ClassData {
  const layout = layoutOf(declaration, context);
  const parameterNames = parameterNamesOf(layout, context.naming === "pascal");
  const scope = file.scopeOf(declaration, context, [...layout.names, ...parameterNames.values()]);
  scope.hideTypes(layout.constantNames);
  const constants = constantsOf(layout.constants, scope);

  const fullNames = file.fullNamesScope(scope);
  const members = layout.slots.map((slot) => memberOf(slot, scope, fullNames));
  const { interfaces, explicitTags } = membershipsOf(declaration, scope);
  const codecFactory = file.codecFactoryOf(declaration, scope);
  const base = declaration.base ? [typeName(declaration.base, scope)] : [];
  const { rest } = layout;
  const constructors = constructorsOf(layout, parameterNames, initialTagsOf(declaration, context), scope);
  const codec = file.codecDataOf(declaration, scope, "WireCodec", () => codecBodyOf(declaration, layout, scope));
  const isNamedByCodec = declaration.typeParameters.length === 0 && !declaration.hierarchy;
  return {
    kind: "class",
    isAbstract: declaration.hierarchy !== undefined,
    baseList: file.baseListOf([...base, ...interfaces, ...(codecFactory ? [codecFactory.marker] : [])]),
    members,
    ownMembers: members.filter(({ isInherited }) => !isInherited),
    rest: rest?.isOwn
      ? {
          name: rest.name,
          type: typeName({ kind: "map", key: { kind: "string" }, value: rest.value, form: "record" }, scope),
        }
      : undefined,
    constants,
    explicitTags,
    constructors,
    description: file.descriptionOf(isNamedByCodec ? undefined : context.names.of(declaration.id).name, scope),
    codecFactory,
    codec,
    objectCodec: declaration.hierarchy
      ? undefined
      : { ...codec, baseType: `${scope.support("WireObjectCodec")}<${codec.valueType}>` },
    ...file.typeDataOf(declaration, scope, [scope.attribute("System", "Serializable"), converterAttribute(scope)]),
  };
}

function memberOf(slot: Slot, scope: Scope, fullNames: Scope): MemberData {
  const { member, literal } = slot;
  const { docs, attributes, tags } = annotationsOf(member, scope, serializerAttributes(slot, scope));
  return {
    docs,
    attributes,
    tags,
    name: escaped(slot.name),
    type: slotType(slot, scope),
    fullType: slotType(slot, fullNames),
    key: member.key,
    isOptional: member.optional,
    isInherited: !slot.isOwn,
    isField: slot.form === "field",
    modifier: slot.modifier,
    value:
      literal !== undefined
        ? literalValue(literal, slot.type, scope)
        : member.default && slot.form === "field"
          ? slotValue(member.default, slot, scope)
          : undefined,
  };
}

/** Unity cannot store an enum of 64 bits, and logs an error for each field that it would otherwise have stored. */
function serializerAttributes({ form, type }: Slot, scope: Scope): string[] {
  const held = resolved(type);
  const item = held.kind === "list" ? resolved(held.element) : held;
  const declaration = form === "field" && item.kind === "named" ? scope.context.declaration(item.id) : undefined;
  // With its target named, it also fits where a user's template makes the member a property.
  return declaration?.kind === "enum" && isWide(declaration)
    ? [`field: ${scope.attribute("System", "NonSerialized")}`]
    : [];
}

function codecBodyOf(declaration: ObjectDeclaration, layout: Layout, scope: Scope): ObjectCodecData | TaggedCodecData {
  if (!declaration.hierarchy) return objectCodecOf(layout, typeName(selfRef(declaration), scope), scope);
  const codec = taggedCodecOf(declaration, declaration.hierarchy, scope);
  return { ...codec, common: readingOf(layout, codec.unknownType, codec.empty, scope) };
}
