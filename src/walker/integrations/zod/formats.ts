import type { ts } from "ts-morph";
import type { Format } from "../../seam/member-rules";
import { itemsOf } from "../../values/expressions";
import { chainOf } from "./chains";

const MAX_DEPTH = 16;

/** Zod's plain integers go up to 2^53, as timestamps do. */
const FORMATS = new Map<string, Format>([
  ["int", "int64"],
  ["int32", "int32"],
  ["uint32", "uint32"],
  ...["uuid", "guid", "uuidv4", "uuidv6", "uuidv7"].map((name) => [name, "uuid"] as const),
]);
/** These hand on the values of the schema that they build on. Any other may change them. */
const KEEPS_VALUES = new Set([
  ...["optional", "exactOptional", "nonoptional", "nullable", "nullish", "default", "prefault", "readonly", "array"],
  ...["min", "max", "gt", "gte", "lt", "lte", "positive", "negative", "nonnegative", "nonpositive", "multipleOf"],
  ...["length", "nonempty", "describe", "meta", "brand", "refine", "superRefine"],
]);
const COLLECTIONS = ["record", "partialRecord", "map", "set"];

/** The checker's type for a schema has plain numbers and strings, but its calls say which. */
export function schemaFormat(checker: ts.TypeChecker, schema: ts.Node | undefined, depth = 0): Format | undefined {
  const steps = schema && depth < MAX_DEPTH ? chainOf(checker, schema) : [];
  const step = steps.find(({ name }) => !KEEPS_VALUES.has(name));
  if (!step) return undefined;
  const [first, second] = step.args;
  // Inside a collection only numbers are narrowed: a string there that is a Guid in C# would break released code.
  const inner = (part: ts.Node | undefined): Format | undefined => {
    const format = schemaFormat(checker, part, depth + 1);
    return format === "uuid" ? undefined : format;
  };
  if (step.name === "tuple" && first) return [...itemsOf(checker, first), second].map(inner);
  if (COLLECTIONS.includes(step.name)) return inner(step.name === "set" ? first : (second ?? first));
  return FORMATS.get(step.name);
}
