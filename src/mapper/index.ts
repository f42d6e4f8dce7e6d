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
import type { MapMemory, TypeRenderings } from "./memory";
import { mapRegistry } from "./registry";
import { mapSockets } from "./sockets";
import { mapTaggedUnion, mapUnknownCase } from "./tagged-unions";
import { Tracker } from "./tracker";
import { isNamespace } from "./type-names";
import { mapUnion } from "./unions";

/** A model in terms of C#. */
export interface Mapping {
  namespace: string;
  /** Each is mapped when it is asked for, so that the data of a large model is never all in memory. Read it once. */
  renderings: Iterable<Rendering>;
  /** Both are complete when `renderings` has been read to its end. */
  supportParts: ReadonlySet<SupportPart>;
  diagnostics: Diagnostic[];
  /** All types at once, for users' templates. */
  modelData(): ModelData;
}

export function mapModel(model: Model, options: MapOptions, memory?: MapMemory): Mapping {
  const context = new Context(model, options, memory && new Tracker());
  const { names, diagnostics, supportParts } = context;
  if (!isNamespace(options.namespace)) {
    diagnostics.push(diagnose("badName", { name: options.namespace, what: "namespace" }));
  }
  memory?.begin(context);

  const declarations = model.declarations.filter(({ wireOnly }) => !wireOnly);
  const renderingsOf = (declaration: Declaration): TypeRenderings =>
    memory?.recall(declaration, context, () => mapFiles(declaration, context)) ?? mapFiles(declaration, context);

  function* renderings(): Generator<Rendering> {
    for (const declaration of declarations) yield* renderingsOf(declaration);
    if (model.apis.length > 0) context.needs("http");
    yield* mapClients(context);
    yield* mapSockets(context);
    yield { path: "Support/WireRegistry.cs", template: "registry", data: mapRegistry(context) };
  }

  function modelData(): ModelData {
    const types = declarations.map((declaration) => renderingsOf(declaration)[0].data);
    types.sort((left, right) => compareText(left.fullName, right.fullName));
    return { namespace: names.rootNamespace, supportNamespace: names.supportNamespace, types, model };
  }

  return { namespace: names.rootNamespace, renderings: renderings(), supportParts, diagnostics, modelData };
}

function mapFiles(declaration: Declaration, context: Context): TypeRenderings {
  const data = mapDeclaration(declaration, context);
  const own = { path: data.path, template: data.kind, data };
  const { unknown } = context.names.of(declaration.id);
  if (!unknown || (declaration.kind !== "object" && declaration.kind !== "taggedUnion")) return [own];
  return [own, { path: unknown.path, template: "unknown-case", data: mapUnknownCase(declaration, context) }];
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
