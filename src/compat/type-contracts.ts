import { servicesOf, typesOfServices } from "../model/services";
import type { Alias, Declaration, Discrimination, Member, Model } from "../model/declarations";
import { compareText, partsOf, typeKey, typesOf } from "../model/type-refs";
import type { CustomRef, Literal, NumberFormat, TypeRef } from "../model/types";
import { is, mapShapes, type Body, type Definition, type Field, type Shape } from "./contract";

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
    const routed = this.routedTypes();
    const definitions = new Map<string, Definition>();
    for (const alias of this.model.aliases) {
      const name = fullName(alias);
      const standalone = !routed.has(typeKey(alias.type)) || undefined;
      definitions.set(name, { name, standalone, alias: this.shape(alias.type), location: alias.location });
    }
    for (const declaration of this.model.declarations) {
      const body = this.body(declaration);
      if (!body) continue;
      const { id, typeParameters, inline, root, location } = declaration;
      const name = fullName(declaration);
      const standalone = (root && !routed.has(`#${id}`)) || undefined;
      definitions.set(name, {
        name,
        parameters: typeParameters.length || undefined,
        inline,
        standalone,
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
        return type.format;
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
      tag: { key: tagKey, values: byJson(cases.flatMap(({ tags }) => tags)) },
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
        return { values: byJson<Literal>(declaration.members.map(({ value }) => value)) };
      case "taggedUnion":
        return tagged(declaration);
      case "union": {
        const { objectTags, cases } = declaration;
        return { tag: objectTags && { key: objectTags.tagKey, values: byJson(objectTags.tags) }, cases: shapes(cases) };
      }
      case "constants":
        return undefined;
    }
  }

  private field({ key, type, optional, default: fallback, onlyIn, location }: Member, owner: Declaration): Field {
    const hasDefault = (fallback !== undefined && type.kind !== "literal") || undefined;
    return { key, type: this.shape(type, owner), optional: optional || undefined, hasDefault, onlyIn, location };
  }

  /** The `typeKey` of every type that a route reaches, and `#id` for each declaration among them. */
  private routedTypes(): Set<string> {
    const routed = new Set<string>();
    const entered = new Set<string>();
    const pending = typesOfServices(servicesOf(this.model));
    for (const type of pending) {
      routed.add(typeKey(type));
      pending.push(...partsOf(type));
      if (type.kind !== "named" || entered.has(type.id)) continue;
      entered.add(type.id);
      routed.add(`#${type.id}`);
      const declaration = this.declarations.get(type.id)!;
      // A parent's members travel with its child. The other cases of a hierarchy do not.
      const base = declaration.kind === "object" ? declaration.base : undefined;
      const parent = base && this.declarations.get(base.id);
      const skipped = parent?.kind === "object" && parent.hierarchy ? base : undefined;
      for (const part of typesOf(declaration)) if (part !== skipped) pending.push(part);
    }
    return routed;
  }
}
