import { ts } from "ts-morph";
import type { RouteParameter } from "../../../model/api";
import type { Reporter } from "../../source/problems";
import { constantOf } from "../../values/expressions";
import { optionOf } from "../shared/arguments";
import type { Use } from "../shared/decorators";
import { useOf } from "./decorators";

export type Place = RouteParameter["place"];

/** What a parameter's decorator takes from the request. */
export interface Binding {
  place: Place;
  key?: string;
  pipes: Use[];
  schema?: ts.Expression;
}

const PLACES: Record<string, Place> = { Param: "path", Query: "query", Headers: "header", Body: "body" };

export function bindingOf(reporter: Reporter, use: Use): Binding | undefined {
  const configured = Object.entries(reporter.options.api?.parameterDecorators ?? {}).find(([name]) =>
    use.names.includes(name),
  )?.[1];
  const place = configured?.in ?? PLACES[use.known ?? ""];
  if (!place) return undefined;
  const [first] = use.args;
  const written = first && constantOf(reporter, first);
  const key = configured?.key ?? (typeof written === "string" && written !== "" ? written : undefined);
  if (
    first &&
    key === undefined &&
    written !== "" &&
    reporter.checker.getTypeAtLocation(first).flags & ts.TypeFlags.StringLike
  ) {
    reporter.problems.report("routeNotConstant", { what: "parameter's name" }, first);
    return undefined;
  }
  // NestJS 12 also takes `{ pipes, schema }` in place of the pipes.
  const options = use.args.find(ts.isObjectLiteralExpression);
  const listed = optionOf(reporter.checker, options, "pipes");
  const pipes = [...use.args, ...(listed && ts.isArrayLiteralExpression(listed) ? listed.elements : [])];
  return {
    place,
    key,
    pipes: pipes.map((pipe) => useOf(reporter.checker, pipe, use.wrapper)),
    schema: optionOf(reporter.checker, options, "schema"),
  };
}

/** The expressions of which one may be the schema that checks the value: `new ZodValidationPipe(schema)`. */
export function schemasOf({ schema, pipes }: Binding): ts.Expression[] {
  return [...(schema ? [schema] : []), ...pipes.flatMap(({ args }) => args.slice(0, 1))];
}

/** `xRegion` for `x-region`. */
export function nameOfKey(key: string): string {
  return key.replaceAll(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}
