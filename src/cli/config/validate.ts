import type { Node } from "jsonc-parser";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import { nearestSpelling } from "../../model/spelling";
import type { Schema } from "./schema";

export interface Finding {
  diagnostic: Diagnostic;
  offset: number;
}

/** Works on the syntax tree, because a general JSON Schema validator knows neither places nor repeated keys. */
export function validate(node: Node, schema: Schema, path = ""): Finding[] {
  const fitting = (schema.anyOf ?? [schema]).find((option) => fits(node, option));
  if (fitting === undefined) return [mismatch(node, path, expectationOf(schema))];
  if (node.type === "object") return validateObject(node, fitting, path);
  return (node.children ?? []).flatMap((item, index) => validate(item, fitting.items!, `${path}[${index}]`));
}

/** Whether `node` itself is right, whatever is inside it. */
export function fits(node: Pick<Node, "type" | "value" | "children">, schema: Schema): boolean {
  if (schema.enum) return schema.enum.includes(node.value);
  if (schema.type === "integer")
    return Number.isInteger(node.value) && node.value >= schema.minimum! && node.value <= schema.maximum!;
  if (node.type !== schema.type) return false;
  if (node.type === "array") return node.children!.length >= (schema.minItems ?? 0);
  if (node.type !== "string") return true;
  const text = node.value as string;
  return text.length >= (schema.minLength ?? 0) && !text.includes("\0") && new RegExp(schema.pattern ?? "").test(text);
}

export function expectationOf(schema: Schema): string {
  if (schema.anyOf) return schema.anyOf.map(expectationOf).join(" or ");
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" or ");
  if (schema.type === "array") return `a list of ${schema.minItems ? "one or more " : ""}${schema.items!.type}s`;
  if (schema.type === "object") return "an object";
  if (schema.type === "integer") return `a whole number from ${schema.minimum} to ${schema.maximum}`;
  if (schema.type === "boolean") return "true or false";
  return schema.patternErrorMessage ?? (schema.minLength ? "a string that is not empty" : "a string");
}

function validateObject(node: Node, schema: Schema, path: string): Finding[] {
  const properties = new Map(Object.entries(schema.properties ?? {}));
  const seen = new Set<string>();
  const findings = node.children!.flatMap((property): Finding[] => {
    const [{ value: key, offset }, value] = property.children as [Node, Node];
    if (seen.has(key)) return [{ diagnostic: diagnose("repeatedKey", { key }), offset }];
    seen.add(key);
    const inner = properties.get(key) ?? schema.additionalProperties;
    if (inner) return validate(value, inner, path === "" ? key : `${path}.${key}`);
    const known = [...properties.keys()];
    const meant = nearestSpelling(key, known) ?? known.find((it) => key.toLowerCase().startsWith(it.toLowerCase()));
    return [{ diagnostic: diagnose("unknownKey", { key, meant, known }), offset }];
  });
  const missing = (schema.required ?? []).filter((key) => !seen.has(key)).map((key) => `"${key}"`);
  return missing.length > 0 ? [mismatch(node, path, `an object with ${missing.join(" and ")}`), ...findings] : findings;
}

function mismatch({ offset }: Node, path: string, expected: string): Finding {
  return { diagnostic: diagnose("badSetting", { name: path === "" ? "The config" : `"${path}"`, expected }), offset };
}
