import { ts } from "ts-morph";
import { commonTypeOf } from "../../compiler/internals";
import { ABSENT, membersOf, presentMembersOf } from "../../compiler/types";
import type { Handler } from "../../http/handlers";
import { settled } from "../../http/shapes";
import { functionOf, isWrittenFunction, returnedBy, unwrapped, type WrittenFunction } from "../../values/functions";

/**
 * What is sent when an interceptor takes a part of the method's result, as `{ data: result.data ?? result }` and
 * `const [value, error] = result` do. Undefined when the result has none of these parts.
 */
export function sentPartOf(checker: ts.TypeChecker, handler: Handler, parts: readonly string[][]): ts.Type | undefined {
  const paths = parts.filter((keys) => keys.length > 0);
  if (paths.length === 0) return undefined;
  const results = resultsOf(checker, handler).map((result) => {
    const part = paths.map((keys) => partAt(checker, result, keys)).find((it) => it !== undefined);
    return { part, type: part ?? ("kind" in result ? checker.getTypeAtLocation(result) : result) };
  });
  if (results.every(({ part }) => !part)) return undefined;
  const sent = commonTypeOf(
    checker,
    results.map(({ type }) => type),
  );
  return results.some(({ type }) => presentMembersOf(type).length > 0) ? sent : checker.getVoidType();
}

type Result = ts.Type | ts.ArrayLiteralExpression;

/** The checker takes `return [hero, null]` for a list, so that is kept as it is written. */
function resultsOf(checker: ts.TypeChecker, { signature, returns }: Handler): Result[] {
  const members = membersOf(settled(checker, returns()));
  if (signature.type || !isWrittenFunction(signature)) return [...members];
  const returned = writtenResultsOf(checker, signature, new Map());
  return [...returned, ...members.filter(({ flags }) => flags & ABSENT)];
}

/** The pair may be written in a service that the method calls. */
function writtenResultsOf(
  checker: ts.TypeChecker,
  signature: WrittenFunction,
  known: Map<ts.Node, Result[]>,
): Result[] {
  if (known.has(signature)) return known.get(signature)!;
  // For a function that calls itself.
  known.set(signature, []);
  const results = returnedBy(signature).flatMap((written): readonly Result[] => {
    const node = unwrapped(written);
    if (ts.isArrayLiteralExpression(node) && node.elements.length === 2) return [node];
    const called = ts.isCallExpression(node) ? functionOf(checker, node.expression) : undefined;
    const inner = called && !called.type && !called.typeParameters ? writtenResultsOf(checker, called, known) : [];
    return inner.some((it) => "kind" in it) ? inner : membersOf(settled(checker, checker.getTypeAtLocation(written)));
  });
  known.set(signature, [...new Set(results)]);
  return known.get(signature)!;
}

function partAt(checker: ts.TypeChecker, result: Result, [key, ...rest]: readonly string[]): ts.Type | undefined {
  let part: ts.Type | undefined;
  if ("kind" in result) {
    const element = result.elements[Number(key)];
    part = element && checker.getTypeAtLocation(element);
  } else {
    const property = result.getProperty(key!);
    part = property && checker.getTypeOfSymbol(property);
  }
  return part && rest.length > 0 ? partAt(checker, part.getNonNullableType(), rest) : part;
}
