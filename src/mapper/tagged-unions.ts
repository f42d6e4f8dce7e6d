import type { Discrimination, ObjectDeclaration, TaggedUnionDeclaration } from "../model/declarations";
import { formerTagKeys, withFormerTags } from "../model/former-names";
import { compareText } from "../model/type-refs";
import type { Literal, NamedRef, TypeRef } from "../model/types";
import { converterAttribute } from "./annotations";
import { codecOf, newCodec } from "./codecs";
import { perDeclaration, perModel, type Context } from "./context";
import type { ClassData, InterfaceData, TaggedCodecData, UnknownCaseData } from "./data";
import { selfRef } from "./generics";
import { escaped, freeName } from "./identifiers";
import { layoutOf, type Slot } from "./layouts";
import { stringLiteral, wireLiteral } from "./literals";
import { preferredName } from "./member-names";
import type { Scope } from "./scope";
import * as file from "./type-file";
import type { DeclaredName } from "./type-names";
import { runtimeKey, typeName, widened } from "./types";
import { literalValue } from "./values";

type Tagged = TaggedUnionDeclaration | ObjectDeclaration;

export function mapTaggedUnion(declaration: TaggedUnionDeclaration, context: Context): InterfaceData {
  const tag = tagOf(declaration, context);
  const scope = file.scopeOf(declaration, context, [tag.name, rawNameOf(declaration, context)]);
  return {
    kind: "interface",
    tag: tag.type && { name: escaped(tag.name), type: typeName(tag.type, scope) },
    tagKey: declaration.tagKey,
    cases: declaration.cases.map(({ type, tags }) => {
      const { name, fullName } = context.names.of(type.id);
      return { name, fullName, tags };
    }),
    codec: file.codecDataOf(declaration, scope, "WireCodec", () => taggedCodecOf(declaration, declaration, scope)),
    ...file.typeDataOf(declaration, scope, [converterAttribute(scope)]),
  };
}

/** Reads and writes a tagged union or an abstract class through the codecs of its cases. */
export function taggedCodecOf(declaration: Tagged, { tagKey, cases }: Discrimination, scope: Scope): TaggedCodecData {
  const { context } = scope;
  const casesByTag = new Map<Literal, NamedRef[]>();
  for (const { type, tags } of withFormerTags({ tagKey, cases }, context.declaration)) {
    for (const tag of tags) casesByTag.set(tag, [...(casesByTag.get(tag) ?? []), type]);
  }
  const branches = [...casesByTag].map(([value, types]) => {
    const tag = wireLiteral(value);
    const codecs = types.map((type) => codecOf(type, scope));
    if (types.length === 1) {
      const readInto = `${codecs[0]}.ReadInto(reader, existing as ${typeName(types[0]!, scope)})`;
      return { tag, read: `${codecs[0]}.Read(reader)`, readInto };
    }
    const read = `reader.ReadBest<${typeName(selfRef(declaration), scope)}>(${codecs.join(", ")})`;
    return { tag, guard: secondTagGuard(types, context), read, readInto: read };
  });
  const depthOf = ({ id }: NamedRef): number => layoutOf(context.declaration(id) as ObjectDeclaration, context).depth;
  const distinct = [...new Map(cases.map(({ type }) => [type.id, type])).values()];
  const unknownType = scope.type(unknownOf(declaration, context)) + file.typeParameterList(scope);
  return {
    tagKey: stringLiteral(tagKey),
    formerTagKeys: formerTagKeys({ tagKey, cases }, context.declaration).map(stringLiteral),
    branches,
    cases: distinct
      .sort((left, right) => depthOf(right) - depthOf(left))
      .map((type) => ({ type: typeName(type, scope), codec: codecOf(type, scope) })),
    unknownType,
    rawName: rawNameOf(declaration, context),
    empty: `new ${unknownType}(new ${scope.framework("Newtonsoft.Json.Linq", "JObject", true)}())`,
  };
}

/** Cases that share a tag may differ in a second one, such as `action`. A new value there is an unknown case too. */
function secondTagGuard(cases: readonly NamedRef[], context: Context): string | undefined {
  const literals = cases.map(({ id }) => {
    const { slots } = layoutOf(context.declaration(id) as ObjectDeclaration, context);
    return new Map(slots.map(({ member, literal }) => [member.key, literal]));
  });
  const [best] = [...literals[0]!.keys()]
    .map((key) => ({ key, values: new Set(literals.map((each) => each.get(key))) }))
    .filter(({ values }) => values.size > 1 && !values.has(undefined))
    .sort((left, right) => right.values.size - left.values.size || compareText(left.key, right.key));
  if (!best) return undefined;
  const tagged = cases.map((type, index) => ({ type, tags: [literals[index]!.get(best.key)!] }));
  const values = withFormerTags({ tagKey: best.key, cases: tagged }, context.declaration).flatMap(({ tags }) => tags);
  const known = [...new Set(values)].map(wireLiteral);
  return `!reader.HasNewTag(${[stringLiteral(best.key), ...known].join(", ")})`;
}

/** The class for a case that a newer server sends. */
export function mapUnknownCase(declaration: Tagged, context: Context): UnknownCaseData {
  const { identifier, name: className, namespace } = unknownOf(declaration, context);
  const rawName = rawNameOf(declaration, context);
  const tag = declaration.kind === "taggedUnion" ? tagOf(declaration, context) : undefined;
  const layout = declaration.kind === "object" ? layoutOf(declaration, context) : undefined;
  const scope = file.scopeOf(declaration, context, [...(layout?.names ?? []), ...(tag ? [tag.name] : []), rawName]);

  const tagProperty = (
    modifier: string,
    name: string,
    key: string,
    type: TypeRef,
  ): UnknownCaseData["tags"][number] => ({
    modifier,
    name: escaped(name),
    type: typeName(type, scope),
    value: `${newCodec(type, scope)}.ReadLoosely(${rawName}[${stringLiteral(key)}])`,
  });
  const tags = (layout?.slots ?? [])
    .filter(({ form }) => form === "abstract")
    .map(({ name, member, type }) => tagProperty("override ", name, member.key, type));
  if (tag?.type && declaration.kind === "taggedUnion")
    tags.push(tagProperty("", tag.name, declaration.tagKey, tag.type));
  return {
    namespace,
    identifier,
    typeParameters: file.typeParameterList(scope),
    constraints: file.constraintsOf(declaration, scope),
    parent: typeName(selfRef(declaration), scope),
    raw: { name: rawName, type: scope.framework("Newtonsoft.Json.Linq", "JObject", true) },
    marker: scope.support("IWireUnknownCase"),
    attributes: [converterAttribute(scope)],
    tags,
    description: file.descriptionOf(className, scope),
    codecFactory: file.codecFactoryOf(declaration, scope),
    usings: scope.usings(),
  };
}

/** The unions of which a class is a case, and the tags that it must implement for them. */
export function membershipsOf(
  declaration: ObjectDeclaration,
  scope: Scope,
): { interfaces: string[]; explicitTags: ClassData["explicitTags"] } {
  const { context } = scope;
  const explicitTags: ClassData["explicitTags"] = [];
  const interfaces = unionsOf(declaration.id, context).map((union) => {
    const args = union.typeParameters.length === 0 ? [] : selfRef(declaration).args;
    const unionType = typeName({ kind: "named", id: union.id, args }, scope);
    const { name, type } = tagOf(union, context);
    const slot = tagSlot(declaration, union.tagKey, context);
    if (!type || !slot) return unionType;
    const isSameType = runtimeKey(slot.type, context) === runtimeKey(type, context);
    if (slot.form === "field" || slot.name !== name || !isSameType) {
      const value = tagValue(slot, type, isSameType, scope);
      explicitTags.push({ type: typeName(type, scope), name: `${unionType}.${escaped(name)}`, value });
    }
    return unionType;
  });
  return { interfaces, explicitTags };
}

/** For each tag that the class holds in a field, a value with which a new instance is read back as this case. */
export function initialTagsOf({ id }: ObjectDeclaration, context: Context): Map<string, Literal | undefined> {
  const unions = unionsOf(id, context);
  return new Map(unions.map(({ tagKey, cases }) => [tagKey, cases.find(({ type }) => type.id === id)?.tags[0]]));
}

function tagValue(slot: Slot, type: TypeRef, isSameType: boolean, scope: Scope): string {
  const member = `this.${escaped(slot.name)}`;
  if (isSameType) return member;
  if (slot.literal !== undefined) return literalValue(slot.literal, type, scope);
  return type.kind === "string" ? `${newCodec(slot.type, scope)}.FormatText(${member})` : `(double)${member}`;
}

/** The property through which every case of a union tells its tag. It has no type when the tags are of several. */
const tagOf = perDeclaration((union: TaggedUnionDeclaration, context): { name: string; type?: TypeRef } => {
  const { name: owner, unknown } = context.names.of(union.id);
  const name = freeName(preferredName(union.tagKey, owner, context.naming), "Value", (it) => it === unknown?.name);
  const declared = union.cases.flatMap(({ type }) => {
    const slot = tagSlot(context.declaration(type.id) as ObjectDeclaration, union.tagKey, context);
    return slot ? [widened(slot.member.type)] : [];
  });
  const values = union.cases.flatMap(({ tags }) => tags).map((value) => widened({ kind: "literal", value }));
  const [type] =
    [declared, values].find((types) => new Set(types.map((it) => runtimeKey(it, context))).size === 1) ?? [];
  return { name, type };
});

function tagSlot(declaration: ObjectDeclaration, key: string, context: Context): Slot | undefined {
  return layoutOf(declaration, context).slots.find(({ member }) => member.key === key);
}

function unknownOf({ id }: Tagged, context: Context): DeclaredName {
  return context.names.of(id).unknown as DeclaredName;
}

function rawNameOf(declaration: Tagged, context: Context): string {
  const taken =
    declaration.kind === "object" ? layoutOf(declaration, context).names : new Set([tagOf(declaration, context).name]);
  return freeName("Raw", "Json", (name) => taken.has(name));
}

function unionsOf(caseId: string, context: Context): TaggedUnionDeclaration[] {
  return unionIdsOf(caseId, context).map((id) => context.declaration(id) as TaggedUnionDeclaration);
}

export function unionIdsOf(caseId: string, context: Context): string[] {
  return unionsByCase(context).get(caseId) ?? [];
}

const unionsByCase = perModel(({ model }) => {
  const unions = new Map<string, string[]>();
  const all = model.declarations.filter(
    (it): it is TaggedUnionDeclaration => it.kind === "taggedUnion" && !it.wireOnly,
  );
  for (const union of all.sort((left, right) => compareText(left.name, right.name))) {
    for (const id of new Set(union.cases.map(({ type }) => type.id)))
      unions.set(id, [...(unions.get(id) ?? []), union.id]);
  }
  return unions;
});
