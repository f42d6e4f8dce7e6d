import type { Check } from "./checks";
import type { Comparison, Pair } from "./comparison";
import type { Shape } from "./contract";
import { describeShape, is, type Definitions } from "./shapes";

/**
 * A shipped `Pass | object` reads any reply, so no change to `Pass` throws. But once today's `Pass` is read as the raw
 * case, the game's `AsPass` does.
 */
export function checkTypedCase(comparison: Comparison, check: Check, { writer, place }: Pair, cases: Shape[]): void {
  const isRaw = (shape: Shape): boolean => holdsRawJson(shape, comparison.read);
  const isSameCase = (shape: Shape): boolean => JSON.stringify(shape) === JSON.stringify(writer);
  const typed = cases.find(isSameCase);
  if (!typed || isRaw(typed) || !cases.some(isRaw)) return;
  if (!comparison.typedCases().compare(typed, writer, place).failed) return;
  check.doubt({ ...place, rule: "case-lost", was: describeShape(typed) });
}

function holdsRawJson(shape: Shape, definitions: Definitions): boolean {
  if (is(shape, "list")) return holdsRawJson(shape.list, definitions);
  if (is(shape, "map")) return holdsRawJson(shape.map, definitions);
  const resolved = definitions.resolve(shape);
  return resolved === "json" || (is(resolved, "members") && resolved.rest === "json");
}
