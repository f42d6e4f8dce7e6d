import type { UnionDeclaration } from "../model/declarations";
import type { TypeRef } from "../model/types";
import { converterAttribute } from "./annotations";
import { codecOf, newCodec } from "./codecs";
import type { Context } from "./context";
import type { UnionData } from "./data";
import { freeName } from "./identifiers";
import { stringLiteral, wireLiteral } from "./literals";
import type { Scope } from "./scope";
import { baseListOf, codecDataOf, codecFactoryOf, descriptionOf, scopeOf, typeDataOf } from "./type-file";
import { runtimeKey, typeName } from "./types";
import { CASE_PREFIXES, caseNamesOf, UNKNOWN_CASE } from "./union-cases";

/** A union without a common tag becomes a class that holds one typed case. */
export function mapUnion(declaration: UnionDeclaration, context: Context): UnionData {
  const { name } = context.names.of(declaration.id);
  const names = caseNamesOf(declaration, context);
  const valueProperty = valuePropertyOf(declaration, context);
  const memberNames = [...names, UNKNOWN_CASE].flatMap((each) => CASE_PREFIXES.map((prefix) => prefix + each));
  const scope = scopeOf(declaration, context, [...memberNames, valueProperty, "caseIndex"]);

  const keys = declaration.cases.map((type) => runtimeKey(type, context));
  let cases: UnionData["cases"] = [];
  const codec = codecDataOf(declaration, scope, "WireUnionCodec", () => {
    cases = declaration.cases.map((type, index) => ({
      name: names[index] as string,
      type: typeName(type, scope),
      index,
      isImplicit: allowsConversion(type, context) && keys.filter((key) => key === keys[index]).length === 1,
      codec: newCodec(type, scope),
    }));
    return { empty: emptyOf(declaration, scope), prefersTyped: declaration.prefersTyped };
  });
  if (declaration.objectTags) {
    const { tagKey, tags } = declaration.objectTags;
    cases.push({
      name: UNKNOWN_CASE,
      type: scope.framework("Newtonsoft.Json.Linq", "JObject", true),
      index: cases.length,
      isImplicit: false,
      codec: `new ${scope.support("WireUnknownTagCodec")}(${[stringLiteral(tagKey), ...tags.map(wireLiteral)].join(", ")})`,
    });
  }
  const codecFactory = codecFactoryOf(declaration, scope);
  return {
    kind: "union",
    baseList: baseListOf(codecFactory ? [codecFactory.marker] : []),
    valueProperty,
    cases,
    support: {
      wrongCase: `${scope.support("WireCodec")}.WrongCase`,
      codec: scope.support("WireCodec"),
    },
    description: descriptionOf(name, scope),
    codecFactory,
    codec,
    ...typeDataOf(declaration, scope, [converterAttribute(scope)]),
  };
}

/** The property that gives what the union holds. */
export function valuePropertyOf({ id }: UnionDeclaration, context: Context): string {
  return freeName("Value", "Held", (it) => it === context.names.of(id).name);
}

/** C# has no user conversions from `object` or an interface, which a type of the user's may be. */
function allowsConversion(type: TypeRef, context: Context): boolean {
  if (type.kind === "named") return context.declaration(type.id).kind !== "taggedUnion";
  if (type.kind === "custom") return type.converter === undefined || type.valueType === true;
  return type.kind !== "never";
}

/** The first case whose empty value cannot lead back to the union. */
function emptyOf({ cases }: UnionDeclaration, scope: Scope): string {
  const index = cases.findIndex((type) =>
    type.kind === "named" ? scope.context.declaration(type.id).kind !== "union" : type.kind !== "tuple",
  );
  const type = cases[index];
  return type ? `Wrap(${index}, ${codecOf(type, scope)}.Empty())` : "null!";
}
