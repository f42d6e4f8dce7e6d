import type {
  Alias,
  ConstantsDeclaration,
  Declaration,
  Discrimination,
  Member,
  Model,
  ObjectDeclaration,
} from "../../model/declarations";
import { formerTagKeys, renamedValues, withFormerTags } from "../../model/former-names";
import { partsOf, typesOf } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { channelChecks } from "./channels";
import type { DecoderBody, DecoderDeclaration, DecoderModule, Shape } from "./declarations";
import { defaultJson } from "./default-json";
import { Imports, type ModulePlace } from "./imports";
import { array, claimName, fields, literal, propertyName, toIdentifier } from "./source-text";
import { decoderText, enumDecoderText, localFor, typeText, type Names } from "./spelling";

type Decodable = Exclude<Declaration, ConstantsDeclaration>;

/** One decoder for each type and alias of the model. */
export function mapDecoders(model: Model, place: ModulePlace): DecoderModule {
  return new DecoderMapper(model, place).module();
}

class DecoderMapper {
  private readonly types: Decodable[];
  private readonly declarations: Map<string, Decodable>;
  private readonly stems = new Map<Decodable | Alias, string>();
  private readonly imports: Imports;
  private readonly names: Names = {
    declaration: (id) => this.declarations.get(id)!,
    decoder: (id) => {
      const declaration = this.declarations.get(id)!;
      const prefix =
        declaration.typeParameters.length > 0 ? "generic" : declaration.origin?.allowsNull ? "present" : "decode";
      return prefix + this.stems.get(declaration)!;
    },
    type: (id) => this.typeName(this.declarations.get(id)!),
  };

  constructor(
    private readonly model: Model,
    place: ModulePlace,
  ) {
    this.types = model.declarations.filter((declaration) => declaration.kind !== "constants");
    this.declarations = new Map(this.types.map((declaration) => [declaration.id, declaration]));
    this.imports = new Imports(place);

    // Where `item` and `Item` both want `decodeItem`, the one that is spelt that way keeps it.
    const taken = new Set<string>();
    const named = [...this.types, ...model.aliases].map((it) => {
      const written = [...it.namespace, it.name].join("_");
      return { it, written, wanted: toIdentifier(written.charAt(0).toUpperCase() + written.slice(1)) };
    });
    named.sort((left, right) => Number(left.written !== left.wanted) - Number(right.written !== right.wanted));
    for (const { it, wanted } of named) this.stems.set(it, claimName(wanted, taken));
  }

  module(): DecoderModule {
    const decoders = [...this.types.map((it) => this.declare(it)), ...this.model.aliases.map((it) => this.alias(it))];
    const channels = channelChecks(this.model.channels ?? [], this.names);
    return { ...this.imports.list(), decoders, channels };
  }

  private typeName(declaration: Decodable): string {
    const { origin, typeParameters } = declaration;
    if (origin && typeParameters.length === 0) return this.imports.nameOf(origin, "type");
    return `${this.stems.get(declaration)!.replace(/^\d/, "_$&")}Shape`;
  }

  private alias(alias: Alias): DecoderDeclaration {
    return {
      name: `decode${this.stems.get(alias)!}`,
      type: alias.origin ? this.imports.nameOf(alias.origin, "type") : typeText(alias.type, this.names),
      body: { kind: "expression", expression: decoderText(alias.type, this.names) },
    };
  }

  private declare(declaration: Decodable): DecoderDeclaration {
    const { id, origin } = declaration;
    const parameters = declaration.typeParameters.map(({ name }) => name);
    const list = parameters.length > 0 ? `<${parameters.join(", ")}>` : "";
    const decoder: DecoderDeclaration = {
      name: `decode${this.stems.get(declaration)!}`,
      type: this.typeName(declaration) + list,
      body: this.body(declaration),
      withoutNull: origin?.allowsNull && this.names.decoder(id),
    };
    if (!origin) {
      decoder.shape = {
        head: this.typeName(declaration) + declaredParameters(declaration),
        ...this.shape(declaration),
      };
    } else if (list) {
      decoder.shape = { head: decoder.type, alias: this.imports.nameOf(origin, "type") + list, unconstrained: true };
    }
    if (list) {
      decoder.generic = {
        factory: this.names.decoder(id),
        parameters: parameters.map((name) => ({ type: name, argument: `for${name}`, local: localFor(name) })),
      };
    }
    return decoder;
  }

  private body(declaration: Decodable): DecoderBody {
    switch (declaration.kind) {
      case "object":
        return declaration.hierarchy ? this.tagged(declaration.hierarchy) : this.object(declaration);
      case "taggedUnion":
        return this.tagged(declaration);
      case "union": {
        const items = declaration.cases.map((type) => decoderText(type, this.names));
        return { kind: declaration.prefersTyped ? "typedOrRaw" : "union", items };
      }
      case "enum": {
        const values = declaration.members.map(({ value }) => value);
        const expression = enumDecoderText(declaration.flags ? "flags" : "oneOf", values, renamedValues(declaration));
        return { kind: "expression", expression };
      }
    }
  }

  private tagged(union: Discrimination): DecoderBody {
    const items = withFormerTags(union, this.names.declaration).map(({ tags, type }) =>
      fields({ tags: array(tags), type: decoderText(type, this.names) })!,
    );
    const formerKeys = formerTagKeys(union, this.names.declaration);
    const options = formerKeys.length > 0 ? array(formerKeys) : undefined;
    return { kind: "tagged", tagKey: literal(union.tagKey), items, options };
  }

  private object({ members, rest, instanceOf, origin: own }: ObjectDeclaration): DecoderBody {
    const origin = instanceOf ?? own;
    const isClass = origin?.isClass;
    return {
      kind: "object",
      // A client must not be able to set what the server drops from requests.
      items: members.filter(({ onlyIn }) => onlyIn !== "reply").map((member) => this.member(member)),
      options: fields({
        rest: rest && decoderText(rest, this.names),
        class: isClass && this.imports.nameOf(origin, "value"),
        arguments: isClass && origin.constructorParameters && array(origin.constructorParameters),
      }),
    };
  }

  private member({ key, formerKeys, property, type, optional, default: fallback }: Member): string {
    return fields({
      key: literal(key),
      formerKeys: formerKeys && array(formerKeys),
      property: property !== undefined && literal(property),
      type: decoderText(type, this.names),
      optional: optional && "true",
      // A literal is checked on reading even when a class initialises it.
      default: fallback && type.kind !== "literal" && literal(defaultJson(fallback, type, this.declarations)),
    })!;
  }

  private shape(declaration: Decodable): Shape {
    const anyOf = (types: TypeRef[]): Shape => ({
      alias: types.map((type) => typeText(type, this.names)).join(" | ") || "never",
    });
    switch (declaration.kind) {
      case "enum":
        return anyOf(declaration.members.map(({ value }) => ({ kind: "literal", value })));
      case "union":
        return anyOf(declaration.cases);
      case "taggedUnion":
        return anyOf(declaration.cases.map(({ type }) => type));
      case "object":
        if (declaration.hierarchy) return anyOf(declaration.hierarchy.cases.map(({ type }) => type));
        return {
          members: declaration.members.map(
            ({ key, property, optional, type }) =>
              `${propertyName(property ?? key)}${optional ? "?" : ""}: ${typeText(type, this.names)}`,
          ),
          rest: declaration.rest && typeText(declaration.rest, this.names),
        };
    }
  }
}

/** The type parameters of a spelt-out type. A case of a generic union has them all, whether it uses them or not. */
function declaredParameters(declaration: Decodable): string {
  if (declaration.typeParameters.length === 0) return "";
  const types = [...typesOf(declaration.kind === "object" ? { ...declaration, base: undefined } : declaration)];
  for (const type of types) types.push(...partsOf(type));
  const isUsed = (name: string): boolean => types.some((type) => type.kind === "parameter" && type.name === name);
  return `<${declaration.typeParameters.map(({ name }) => (isUsed(name) ? name : localFor(name))).join(", ")}>`;
}
