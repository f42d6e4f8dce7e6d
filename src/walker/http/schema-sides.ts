import { ts } from "ts-morph";
import { objectTypeOf, retypedProperty } from "../compiler/internals";
import { isClassOrInterface } from "../compiler/types";
import { isAnyOrUnknown } from "./shapes";
import type { Code } from "../source/code";
import { Question } from "../source/memo";

/* The two types of a zod schema, or of any other Standard Schema: what it accepts, and what it makes of that. */

export type Side = "input" | "output";

const DIFFERING_INPUT = new Question<ts.Type | undefined>();

/** Undefined when `schema` is the type of something else. */
export function sideOf(checker: ts.TypeChecker, schema: ts.Type, side: Side): ts.Type | undefined {
  const follow = (keys: string[]): ts.Type | undefined =>
    keys.reduce<ts.Type | undefined>((type, key) => {
      const property = type?.getNonNullableType().getProperty(key);
      return property && checker.getTypeOfSymbol(property);
    }, schema);
  return follow([`_${side}`]) ?? follow(["~standard", "types", side]);
}

/**
 * What a client sends, where the schema would refuse its own output, as `z.string().transform(Number)` does.
 * Undefined otherwise: the output then says more, since `z.coerce.number()` has the input `unknown`.
 */
export function differingInputOf({ checker, memo }: Code, schema: ts.Type): ts.Type | undefined {
  return memo.remember(schema, DIFFERING_INPUT, () => {
    const input = sideOf(checker, schema, "input");
    const output = sideOf(checker, schema, "output");
    if (!input || !output || checker.isTypeAssignableTo(output, input)) return undefined;
    return sentType(checker, input, output, new Set());
  });
}

/** The input, with the output's type for each member that takes it. */
function sentType(checker: ts.TypeChecker, input: ts.Type, output: ts.Type, enclosing: ReadonlySet<ts.Type>): ts.Type {
  if (!isAnyOrUnknown(output) && checker.isTypeAssignableTo(output, input)) return output;
  if (!isPlainObject(checker, input) || !isPlainObject(checker, output) || enclosing.has(input)) return input;
  const properties = input.getProperties().map((accepted) => {
    const made = output.getProperty(accepted.name);
    if (!made) return accepted;
    const [from, to] = [checker.getTypeOfSymbol(accepted), checker.getTypeOfSymbol(made)];
    return retypedProperty(checker, accepted, sentType(checker, from, to, new Set([...enclosing, input])));
  });
  return objectTypeOf(checker, properties);
}

function isPlainObject(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (!(type.flags & ts.TypeFlags.Object) || isClassOrInterface(type) || checker.isArrayLikeType(type)) return false;
  return type.getStringIndexType() === undefined;
}
