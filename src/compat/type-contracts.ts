import type { Alias, Declaration, Discrimination, EnumDeclaration, Member, Model } from "../model/declarations";
import { TYPED_ARRAY_ITEMS } from "../model/typed-arrays";
import { compareText } from "../model/type-refs";
import type { CustomRef, Literal, NumberFormat, TypeRef } from "../model/types";
import type { Body, Definition, Field, Meaning, Shape, UnionBody } from "./contract";
import { is, mapShapes } from "./shapes";
import { Usage } from "./usage";

/** Unity's structs hold less than the `number` that TypeScript declares for their fields. */
const STRUCT_FIELDS: [name: RegExp, format: NumberFormat][] = [
  [/^UnityEngine\.Vector[23]Int$/, "int32"],
  [/^UnityEngine\.Color32$/, "uint8"],
  [/^UnityEngine\.(?:Vector[234]|Quaternion|Color)$/, "float32"],
];

export function byJson<T>(items: Iterable<T>): T[] {
  const unique = new Map([...items].map((item) => [JSON.stringify(item), item]));
  return [...unique].sort(([left], [right]) => compareText(left, right)).map(([, item]) => item);
}

export function byKey(fields: Field[]): Field[] {
  return fields.sort((left, right) => compareText(left.key, right.key));
}

export function unlessEmpty<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}

export function fullName({ namespace, name }: Pick<Alias, "namespace" | "name">): string {
  return [...namespace, name].join(".");
}

/** Turns the model's types into shapes. The result does not depend on the order of anything in the source. */
export class TypeContracts {
  private readonly declarations: Map<string, Declaration>;

  constructor(private readonly model: Model) {
    this.declarations = new Map(model.declarations.map((declaration) => [declaration.id, declaration]));
  }

  definitions(): Definition[] {
    const usage = new Usage(this.model, this.declarations);
    const definitions = new Map<string, Definition>();
    for (const alias of this.model.aliases) {
      const name = fullName(alias);
      const standalone = !usage.hasType(alias.type) || undefined;
      definitions.set(name, { name, standalone, alias: this.shape(alias.type), location: alias.location });
    }
    for (const declaration of this.model.declarations) {
      const body = this.body(declaration);
      if (!body) continue;
      const { typeParameters, inline, root, location } = declaration;
      const name = fullName(declaration);
      const standalone = (root && !usage.hasDeclaration(declaration)) || undefined;
      definitions.set(name, {
        name,
        parameters: typeParameters.length || undefined,
        inline,
        standalone,
        alsoAs: usage.directionLeftOpen(declaration),
        keepsUnknown: declaration.kind === "object" ? declaration.keepUnknown : undefined,
        ...body,
        location,
      });
    }
    return [...definitions.values()].sort((left, right) => compareText(left.name, right.name));
  }

  shape(type: TypeRef, owner?: Declaration): Shape {
    const of = (part: TypeRef): Shape => this.shape(part, owner);
    switch (type.kind) {
      case "number":
        return type.asText ? "number-text" : type.format;
      case "typedArray":
        return { list: of(TYPED_ARRAY_ITEMS[type.name]) };
      case "bigint":
        return type.format === "unbounded" ? "bigint" : `bigint-${type.format}`;
      case "literal":
        return { literal: type.value };
      case "nullable":
        return { nullable: of(type.inner) };
      case "list":
      case "set":
        return { list: of(type.element) };
      case "map":
        return { map: of(type.value), key: of(type.key), total: type.total };
      case "tuple":
        return {
          tuple: type.elements.map((it) => ({
            type: of(it.type),
            arity: it.arity === "required" ? undefined : it.arity,
            name: it.label,
          })),
        };
      case "named":
        return {
          ref: fullName(this.declarations.get(type.id)!),
          args: type.args.length > 0 ? type.args.map(of) : undefined,
        };
      case "parameter":
        return { parameter: owner!.typeParameters.findIndex(({ name }) => name === type.name) };
      case "custom":
        return this.custom(type, owner);
      default:
        return type.kind;
    }
  }

  private custom({ name, wire, converter }: CustomRef, owner?: Declaration): Shape {
    const format = converter ? undefined : STRUCT_FIELDS.find(([pattern]) => pattern.test(name))?.[1];
    const shape = this.shape(wire, owner);
    if (!format) return shape;
    const body = wire.kind === "named" ? this.body(this.declarations.get(wire.id)!) : undefined;
    return mapShapes(body && is(body, "members") ? body : shape, (field) => (field === "float64" ? format : field));
  }

  private body(declaration: Declaration): Body | undefined {
    const shapes = (types: TypeRef[]): Shape[] => byJson(types.map((type) => this.shape(type, declaration)));
    const tagged = ({ tagKey, cases }: Discrimination): Body => ({
      tag: this.tag(
        tagKey,
        cases.flatMap(({ tags }) => tags),
        cases.map(({ type }) => type),
      ),
      cases: shapes(cases.map(({ type }) => type)),
    });
    switch (declaration.kind) {
      case "object":
        if (declaration.hierarchy) return tagged(declaration.hierarchy);
        return {
          members: byKey(declaration.members.map((member) => this.field(member, declaration))),
          rest: declaration.rest && this.shape(declaration.rest, declaration),
        };
      case "enum":
        return {
          values: byJson<Literal>(declaration.members.map(({ value }) => value)),
          meanings: unlessEmpty(byJson(meaningsOf(declaration))),
          flags: declaration.flags,
        };
      case "taggedUnion":
        return tagged(declaration);
      case "union": {
        const { objectTags, cases } = declaration;
        return { tag: objectTags && this.tag(objectTags.tagKey, objectTags.tags, cases), cases: shapes(cases) };
      }
      case "constants":
        return undefined;
    }
  }

  /** Tags that are members of an enum mean what those do. */
  private tag(key: string, values: Literal[], cases: TypeRef[]): UnionBody["tag"] {
    const enums = new Set(cases.flatMap((type) => this.enumOfMember(type, key) ?? []));
    const meanings = [...enums].flatMap(meaningsOf).filter(({ value }) => values.includes(value));
    return { key, values: byJson(values), meanings: unlessEmpty(byJson(meanings)) };
  }

  private enumOfMember(owner: TypeRef, key: string): EnumDeclaration | undefined {
    const declaration = owner.kind === "named" ? this.declarations.get(owner.id) : undefined;
    const type = declaration?.kind === "object" ? declaration.members.find((it) => it.key === key)?.type : undefined;
    const id = type?.kind === "literal" ? type.enumId : type?.kind === "named" ? type.id : undefined;
    const found = id === undefined ? undefined : this.declarations.get(id);
    return found?.kind === "enum" ? found : undefined;
  }

  private field(member: Member, owner: Declaration): Field {
    const { key, type, optional, default: fallback, onlyIn, requiredByValidator, formerKeys, location } = member;
    const hasDefault = (fallback !== undefined && type.kind !== "literal") || undefined;
    return {
      key,
      type: this.shape(type, owner),
      optional: optional || undefined,
      hasDefault,
      onlyIn,
      requiredByValidator,
      formerly: formerKeys,
      location,
    };
  }
}

function meaningsOf({ members }: EnumDeclaration): Meaning[] {
  return members
    .filter(({ name, formerValues }) => name !== undefined || formerValues)
    .map(({ value, name, formerValues }) => ({ value, name, formerly: formerValues && byJson(formerValues) }));
}
