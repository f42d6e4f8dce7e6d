import { ts } from "ts-morph";
import type { Value } from "../../../model/types";
import type { Code } from "../../source/code";
import { evaluate, type Bindings } from "../../values/evaluate";
import { constantOf } from "../../values/expressions";
import type { Use } from "./decorators";

/** The constant that stands in the arguments of `use`, where it may be built from the parameters of its wrappers. */
export function constantIn(code: Code, use: Use, written: ts.Expression): unknown {
  return constantOf(code, written, bindingsOf(code, use.wrapper));
}

/** The constant under one key of `options`, which stands in the arguments of `use`. */
export function constantOption(code: Code, use: Use, options: ts.Expression | undefined, key: string): unknown {
  const written = optionOf(code.checker, options, key);
  return written && constantIn(code, use, written);
}

function bindingsOf(code: Code, wrapper: Use | undefined): Bindings {
  const bindings = new Map<ts.Symbol, Value | undefined>(wrapper && bindingsOf(code, wrapper.wrapper));
  wrapper?.factory?.parameters.forEach(({ name, initializer, dotDotDotToken }, index) => {
    const [symbol, given] = [code.checker.getSymbolAtLocation(name), wrapper.args[index] ?? initializer];
    if (symbol && given && !dotDotDotToken) bindings.set(symbol, evaluate(code, given, bindings));
  });
  return bindings;
}

/** The value of one key in an options argument, which may be held in a constant. */
export function optionOf(
  checker: ts.TypeChecker,
  options: ts.Expression | undefined,
  key: string,
): ts.Expression | undefined {
  const property = options && checker.getTypeAtLocation(options).getProperty(key);
  // What is spread from an `as const` object is a copy, with the declaration but no value of its own.
  const declaration =
    property?.valueDeclaration ?? (property?.declarations?.length === 1 ? property.declarations[0] : undefined);
  if (declaration && ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  return declaration && ts.isPropertyAssignment(declaration) ? declaration.initializer : undefined;
}

export function isOptionSet(checker: ts.TypeChecker, options: ts.Expression | undefined, key: string): boolean {
  return optionOf(checker, options, key)?.kind === ts.SyntaxKind.TrueKeyword;
}
