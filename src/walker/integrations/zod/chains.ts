import { ts } from "ts-morph";
import { packageOfFile } from "../../compiler/packages";
import { symbolAt } from "../../compiler/symbols";
import { sourceOf } from "../../values/expressions";

const MAX_STEPS = 64;

/** One call of zod's. */
export interface Step {
  name: string;
  /** Without the schema that it builds on. */
  args: readonly ts.Expression[];
}

/** These take the schema that they build on as their first argument, where they are no methods: `z.optional(schema)`. */
const WRAPPERS = new Set([
  "optional",
  "exactOptional",
  "nonoptional",
  "nullable",
  "nullish",
  "readonly",
  "array",
  "_default",
  "prefault",
]);

/** The calls that make a schema, the last one first, through constants and imports. */
export function chainOf(checker: ts.TypeChecker, start: ts.Node): Step[] {
  const steps: Step[] = [];
  for (let schema: ts.Node | undefined = start; schema && steps.length < MAX_STEPS;) {
    const node = sourceOf(checker, schema);
    if (!ts.isCallExpression(node)) break;
    const callee = symbolAt(checker, node.expression);
    const declaration = callee?.declarations?.[0];
    if (!callee || !declaration || packageOfFile(declaration.getSourceFile()) !== "zod") break;
    // Zod 3 declares `object` as `objectType`, so the name is the one that is written.
    const { expression, arguments: args } = node;
    const receiver = ts.isPropertyAccessExpression(expression) ? expression : undefined;
    const name = receiver?.name.text ?? callee.name.replace(/Type$/, "");
    const isMethod = receiver && callee.flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Property);
    const wraps = !isMethod && WRAPPERS.has(name);
    steps.push({ name: name === "_default" ? "default" : name, args: wraps ? args.slice(1) : args });
    schema = isMethod ? receiver.expression : wraps ? args[0] : undefined;
  }
  return steps;
}
