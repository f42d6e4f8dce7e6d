import { ts } from "ts-morph";
import { isDependency } from "../compiler/sources";
import { optionsOf, sourcesOf, type Value } from "../flow/values";
import type { Code } from "../source/code";
import { isWrittenFunction, returnedBy, unwrapped } from "../values/functions";
import type { Exchange } from "./exchange";
import { REPLY } from "./losses";
import { hasShapelessSpread, isShapeless, typeOfValue } from "./value-types";

/** For a value that is sent, and whose type looks whole although it may hold more. */
export function loseHiddenParts(code: Code, exchange: Exchange, sent: Value): void {
  for (const value of optionsOf(sent)) {
    const node = sourcesOf(value).at(-1);
    const reason = node && reasonToDoubt(code, value, node);
    if (reason) exchange.lose({ reason, node, stakes: [REPLY] });
  }
}

function reasonToDoubt(code: Code, value: Value, made: ts.Node): string | undefined {
  const { checker } = code;
  if (value.kind === "unknown" && mayHideValue(code, made))
    return "what it sends is declared void, but may be any value";
  if (value.kind !== "object" || value.others.length === 0 || !ts.isObjectLiteralExpression(made)) return undefined;
  // The type of a literal lacks what it spreads from a record. One that is untyped as a whole has a warning of its own.
  const written = checker.getTypeAtLocation(made);
  if (isShapeless(checker, written) || written.getStringIndexType()) return undefined;
  const spreads = value.others.map((other) => typeOfValue(code, other));
  const isOpen = spreads.some((type) => type.getNonNullableType().getStringIndexType() !== undefined);
  const isUnknown = hasShapelessSpread(checker, made) && spreads.some((type) => isShapeless(checker, type));
  return isOpen || isUnknown ? "it spreads an object whose keys are not known" : undefined;
}

/** `draw: () => void` takes a function that returns text. */
export function mayHideValue(code: Code, node: ts.Node, seen = new Set<ts.Node>()): boolean {
  const { checker } = code;
  if (!ts.isCallExpression(node) || !(checker.getTypeAtLocation(node).flags & ts.TypeFlags.Void)) return false;
  const declaration = checker.getResolvedSignature(node)?.declaration;
  if (!declaration || isDependency(declaration.getSourceFile())) return false;
  if (!isWrittenFunction(declaration)) return true;
  if (seen.has(declaration)) return false;
  seen.add(declaration);
  return returnedBy(declaration).some((returned) => mayHideValue(code, unwrapped(returned), seen));
}
