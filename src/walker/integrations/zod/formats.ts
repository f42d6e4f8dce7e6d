import { ts } from "ts-morph";
import { packageOfFile } from "../../compiler/packages";
import { symbolAt } from "../../compiler/symbols";
import type { Format } from "../../seam/member-rules";
import { sourceOf } from "../../values/expressions";

const MAX_STEPS = 64;

/** Zod's plain integers go up to 2^53, as timestamps do. */
const FORMATS = new Map<string, Format>([
  ["int", "int64"],
  ["int32", "int32"],
  ["uint32", "uint32"],
  ...["uuid", "guid", "uuidv4", "uuidv6", "uuidv7"].map((name) => [name, "uuid"] as const),
]);
/** These hand on the values of the schema that they are called on, or that they are given. Any other may change them. */
const KEEPS_VALUES = new Set([
  ...["optional", "exactOptional", "nonoptional", "nullable", "nullish", "default", "prefault", "readonly", "array"],
  ...["min", "max", "gt", "gte", "lt", "lte", "positive", "negative", "nonnegative", "nonpositive", "multipleOf"],
  ...["length", "nonempty", "describe", "meta", "brand", "refine", "superRefine"],
]);

/** The checker's type for a member of `z.infer` is a plain number or string, but the member is declared in the schema. */
export function zodFormatOf(checker: ts.TypeChecker, { declarations = [] }: ts.Symbol): Format | undefined {
  const [node] = declarations;
  const isInLiteral = node && declarations.length === 1 && ts.isObjectLiteralExpression(node.parent);
  return isInLiteral ? schemaFormat(checker, node) : undefined;
}

export function schemaFormat(checker: ts.TypeChecker, schema: ts.Node | undefined): Format | undefined {
  for (let steps = 0; schema && steps < MAX_STEPS; steps++) {
    const node = sourceOf(checker, schema);
    if (!ts.isCallExpression(node)) return undefined;
    const callee = symbolAt(checker, node.expression);
    const declaration = callee?.declarations?.[0];
    if (!callee || !declaration || packageOfFile(declaration.getSourceFile()) !== "zod") return undefined;
    if (!KEEPS_VALUES.has(callee.name)) return FORMATS.get(callee.name);
    const { expression: name, arguments: args } = node;
    schema =
      callee.flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Property) && ts.isPropertyAccessExpression(name)
        ? name.expression
        : args[0];
  }
  return undefined;
}
