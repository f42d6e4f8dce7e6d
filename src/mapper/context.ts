import type { Declaration, Model } from "../model/declarations";
import type { Diagnostic } from "../model/diagnostics";
import type { MapOptions } from "../model/options";
import { TypeNames } from "./type-names";

/** A folder of templates/support that is emitted only when generated code calls it. */
export type SupportPart = "tuples" | "custom" | "http";

/** What the mapping of one model knows, and what it has worked out so far. */
export class Context {
  readonly diagnostics: Diagnostic[] = [];
  readonly supportParts = new Set<SupportPart>();
  readonly naming: "preserve" | "pascal";
  readonly names: TypeNames;
  private readonly byId: Map<string, Declaration>;

  constructor(
    readonly model: Model,
    options: MapOptions,
  ) {
    this.naming = options.naming ?? "preserve";
    this.byId = new Map(model.declarations.map((declaration) => [declaration.id, declaration]));
    this.names = new TypeNames(model, options.namespace, this.diagnostics);
  }

  readonly declaration = (id: string): Declaration => {
    const declaration = this.byId.get(id);
    if (!declaration) throw new Error(`The model has no declaration "${id}".`);
    return declaration;
  };
}

/** Works something out once for each model. */
export function perModel<Result extends object>(work: (context: Context) => Result): (context: Context) => Result {
  const results = new WeakMap<Context, Result>();
  return (context) => {
    let result = results.get(context);
    if (!result) results.set(context, (result = work(context)));
    return result;
  };
}

/** Works something out once for each declaration, so that its diagnostics are made once too. */
export function perDeclaration<Kind extends Declaration, Result extends object>(
  work: (declaration: Kind, context: Context) => Result,
): (declaration: Kind, context: Context) => Result {
  const resultsOf = perModel(() => new Map<Kind, Result>());
  return (declaration, context) => {
    const results = resultsOf(context);
    let result = results.get(declaration);
    if (!result) results.set(declaration, (result = work(declaration, context)));
    return result;
  };
}
