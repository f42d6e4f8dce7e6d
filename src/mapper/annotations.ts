import type { Documented } from "../model/declarations";
import type { Annotations } from "./data";
import { docLines, stringLiteral } from "./literals";
import type { Scope } from "./scope";

export function annotationsOf(
  { docs, deprecated, tags = [] }: Partial<Documented>,
  scope: Scope,
  attributes: string[] = [],
): Annotations {
  if (deprecated !== undefined) {
    const reason = deprecated.trim() === "" ? "" : `(${stringLiteral(deprecated.trim())})`;
    attributes = [...attributes, scope.attribute("System", "Obsolete") + reason];
  }
  return { docs: docLines(docs), attributes, tags };
}

/** Makes plain `JsonConvert` use the generated reader and writer. */
export function converterAttribute(scope: Scope): string {
  return `${scope.attribute("Newtonsoft.Json", "JsonConverter")}(typeof(${scope.support("WireConverter")}))`;
}
