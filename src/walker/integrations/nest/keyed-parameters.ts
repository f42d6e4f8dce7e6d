import { ts } from "ts-morph";
import { mapParts, typeKey } from "../../../model/type-refs";
import type { TypeRef } from "../../../model/types";
import { symbolAt } from "../../compiler/symbols";
import type { Argument, Handler } from "../../http/handlers";
import { isAnyOrUnknown, TEXT } from "../../http/shapes";
import { draftOf, typedArgument, typedAt, withDefault } from "../../http/signatures";
import type { DraftParameter } from "../../seam/draft-api";
import { withFormat } from "../../seam/member-rules";
import type { Reader } from "../../seam/reader";
import { constantOption, isOptionSet } from "../shared/arguments";
import { findUse, type Use } from "../shared/decorators";
import { isAmbientHeader } from "../swagger/documented-parameters";
import { integerFormatOf } from "../swagger/documented-types";
import { schemaFormat } from "../zod/formats";
import { schemasOf, type Binding, type Place } from "./bindings";
import { schemaInputOf } from "./zod-dtos";

const PIPE_TYPES: Record<string, TypeRef> = {
  ParseIntPipe: { kind: "number", format: "int32" },
  ParseFloatPipe: { kind: "number", format: "float64" },
  ParseBoolPipe: { kind: "boolean" },
  ParseUUIDPipe: { kind: "uuid" },
  ParseDatePipe: { kind: "date" },
};
const DOCUMENTED_BY: Record<Place, string> = {
  path: "ApiParam",
  query: "ApiQuery",
  header: "ApiHeader",
  body: "",
  file: "",
};

/** One value of the request, as in `@Query("page")`. */
export function keyedParameter(
  reader: Reader,
  handler: Handler,
  argument: Argument,
  binding: Binding,
  uses: Use[],
): DraftParameter {
  const { checker } = reader;
  const { place, key, pipes, schema } = binding;
  const input = schemaInputOf(reader, handler, argument, schemasOf(binding));
  const declared = input?.describe(argument.name || key!) ?? typedArgument(reader, handler, argument);
  const piped = pipes.map((pipe) => pipeType(reader, handler, key!, pipe)).find((type) => type !== undefined);
  const isUntyped = isAnyOrUnknown(argument.type) && place !== "body";
  const documentation = documentationFor(reader, uses, binding);
  const integer = documentation && integerFormatOf(reader, documentation, documentation.args[0]);
  const unpiped = isUntyped ? TEXT : withFormat(declared, schemaFormat(checker, schema) ?? integer);
  const type = piped ? narrowed(declared, piped) : unpiped;
  const draft: DraftParameter = {
    ...draftOf(reader, handler, { ...argument, name: argument.name || key! }, type),
    place,
    key,
    ...(findUse(pipes, "ParseArrayPipe") && { listKeys: [key!] }),
    ...(place === "body" && { toleratesNoBody: true }),
  };

  const fallback = findUse(pipes, "DefaultValuePipe")?.args[0];
  if (fallback) return withDefault(reader, draft, fallback);
  const isDocumentedOptional =
    documentation && constantOption(reader, documentation, documentation.args[0], "required") === false;
  draft.optional ||=
    isDocumentedOptional ||
    (isUntyped && !piped && place !== "path") ||
    (place === "header" && isAmbientHeader(key!)) ||
    pipes.some(({ args }) => args.some((options) => isOptionSet(checker, options, "optional")));
  return draft;
}

/** The `@ApiQuery`, `@ApiHeader` or `@ApiParam` that names the value. */
function documentationFor(reader: Reader, uses: readonly Use[], { place, key }: Binding): Use | undefined {
  return uses.find(
    (use) => use.known === DOCUMENTED_BY[place] && constantOption(reader, use, use.args[0], "name") === key,
  );
}

function pipeType(
  reader: Reader,
  handler: Handler,
  key: string,
  { known = "", args: [values] }: Use,
): TypeRef | undefined {
  if (known !== "ParseEnumPipe") return PIPE_TYPES[known];
  const symbol = values && symbolAt(reader.checker, values);
  const isEnum = symbol && symbol.flags & ts.SymbolFlags.Enum;
  return isEnum ? typedAt(reader, handler, key, reader.checker.getDeclaredTypeOfSymbol(symbol), values) : undefined;
}

/** A pipe says what the server accepts, unless the signature is already more exact, as with an enum or `Int64`. */
function narrowed(declared: TypeRef, piped: TypeRef): TypeRef {
  if (declared.kind === "nullable") return mapParts(declared, (inner) => narrowed(inner, piped));
  const isPlain = declared.kind === "json" || declared.kind === "string" || typeKey(declared) === "float64";
  return isPlain ? piped : declared;
}
