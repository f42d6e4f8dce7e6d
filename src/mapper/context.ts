import type { Declaration, Model } from "../model/declarations";
import type { Diagnostic } from "../model/diagnostics";
import type { MapOptions } from "../model/options";
import type { Keys, Tracker } from "./tracker";
import { TypeNames } from "./type-names";

/** A folder of templates/support that is emitted only when generated code calls it. */
export type SupportPart = "tuples" | "custom" | "http" | "sockets";

/** Keys for the tracker, beside the ids of declarations. */
export const REPORTED = "\0reported";
export const keyOfPart = (part: SupportPart): string => `\0${part}`;

/**
 * What the mapping of one model knows, and what it has worked out so far. The mapping of one declaration must learn
 * about others through `declaration`, `names` or `perDeclaration` only: `MapMemory` relies on it.
 */
export class Context {
  readonly diagnostics: Diagnostic[] = [];
  readonly supportParts = new Set<SupportPart>();
  readonly naming: "preserve" | "pascal";
  readonly names: TypeNames;
  /** The results of `perModel`. */
  readonly results = new Map<unknown, object>();
  private readonly byId: Map<string, Declaration>;

  constructor(
    readonly model: Model,
    options: MapOptions,
    readonly tracker?: Tracker,
  ) {
    this.naming = options.naming ?? "preserve";
    this.byId = new Map(model.declarations.map((declaration) => [declaration.id, declaration]));
    this.names = new TypeNames(model, options.namespace, this.diagnostics, tracker);
  }

  readonly declaration = (id: string): Declaration => {
    const declaration = this.byId.get(id);
    if (!declaration) throw new Error(`The model has no declaration "${id}".`);
    this.tracker?.note(id);
    return declaration;
  };

  needs(part: SupportPart): void {
    this.supportParts.add(part);
    this.tracker?.note(keyOfPart(part));
  }

  /** Does work on a declaration. With a tracker it also tells what the work looked at. */
  tracked<Result>({ id }: Declaration, work: () => Result): { result: Result; keys?: Keys } {
    if (!this.tracker) return { result: work() };
    const keys: Keys = new Set([id]);
    const reportedBefore = this.diagnostics.length;
    const result = this.tracker.track(keys, work);
    if (this.diagnostics.length > reportedBefore) keys.add(REPORTED);
    return { result, keys };
  }
}

/** Works something out once for each model. What it says about a declaration belongs in that one's `factsOf`. */
export function perModel<Result extends object>(work: (context: Context) => Result): (context: Context) => Result {
  return (context) => {
    let result = context.results.get(work) as Result | undefined;
    if (!result) {
      result = context.tracker ? context.tracker.track(undefined, () => work(context)) : work(context);
      context.results.set(work, result);
    }
    return result;
  };
}

/** Works something out once for each declaration, so that its diagnostics are made once too. */
export function perDeclaration<Kind extends Declaration, Result extends object>(
  work: (declaration: Kind, context: Context) => Result,
): (declaration: Kind, context: Context) => Result {
  const resultsOf = perModel(() => new Map<Kind, { result: Result; keys?: Keys }>());
  return (declaration, context) => {
    const results = resultsOf(context);
    let known = results.get(declaration);
    if (!known) results.set(declaration, (known = context.tracked(declaration, () => work(declaration, context))));
    if (known.keys) context.tracker?.note(known.keys);
    return known.result;
  };
}
