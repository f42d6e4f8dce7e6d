import type { Declaration, Model } from "../model/declarations";
import { diagnose, type Diagnostic } from "../model/diagnostics";
import type { MapOptions } from "../model/options";
import { compareText } from "../model/type-refs";
import { mapClass } from "./classes";
import { mapClients } from "./clients";
import { mapConstants } from "./constants";
import { Context, type SupportPart } from "./context";
import type { ModelData, Rendering, TypeData } from "./data";
import { mapEnum } from "./enums";
import { mapRegistry } from "./registry";
import { mapTaggedUnion, mapUnknownCase } from "./tagged-unions";
import { isNamespace } from "./type-names";
import { mapUnion } from "./unions";

/** A model in terms of C#. */
export interface Mapping {
  data: ModelData;
  renderings: Rendering[];
  supportParts: ReadonlySet<SupportPart>;
  diagnostics: Diagnostic[];
}

export function mapModel(model: Model, options: MapOptions): Mapping {
  const context = new Context(model, options);
  const { names, diagnostics, supportParts } = context;
  if (!isNamespace(options.namespace))
    diagnostics.push(diagnose("badName", { name: options.namespace, what: "namespace" }));

  const types: TypeData[] = [];
  const renderings: Rendering[] = [];
  for (const declaration of model.declarations) {
    if (declaration.wireOnly) continue;
    const data = mapDeclaration(declaration, context);
    types.push(data);
    renderings.push({ path: data.path, template: data.kind, data });
    const { unknown } = names.of(declaration.id);
    if (unknown && (declaration.kind === "object" || declaration.kind === "taggedUnion")) {
      renderings.push({ path: unknown.path, template: "unknown-case", data: mapUnknownCase(declaration, context) });
    }
  }
  if (model.apis.length > 0) supportParts.add("http");
  renderings.push(...mapClients(context));
  renderings.push({ path: "Support/WireRegistry.cs", template: "registry", data: mapRegistry(context) });

  types.sort((left, right) => compareText(left.fullName, right.fullName));
  const data = { namespace: names.rootNamespace, supportNamespace: names.supportNamespace, types, model };
  return { data, renderings, supportParts, diagnostics };
}

function mapDeclaration(declaration: Declaration, context: Context): TypeData {
  switch (declaration.kind) {
    case "object":
      return mapClass(declaration, context);
    case "enum":
      return mapEnum(declaration, context);
    case "taggedUnion":
      return mapTaggedUnion(declaration, context);
    case "union":
      return mapUnion(declaration, context);
    case "constants":
      return mapConstants(declaration, context);
  }
}
