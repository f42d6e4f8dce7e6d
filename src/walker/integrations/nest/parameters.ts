import { ts } from "ts-morph";
import { formatPath, type PathPart, type RouteParameter } from "../../../model/api";
import { mapParts, typeKey } from "../../../model/type-refs";
import type { TypeRef } from "../../../model/types";
import { symbolAt } from "../../compiler/symbols";
import type { Argument, Handler } from "../../routes/handlers";
import { keysOf } from "../../routes/paths";
import { BYTES, hasMembers, saysNothing, TEXT, TEXT_PAIRS } from "../../routes/shapes";
import { draftOf, typedArgument, typedAt, withDefault } from "../../routes/signatures";
import type { DraftParameter } from "../../seam/draft-api";
import { withFormat } from "../../seam/member-rules";
import type { Reader } from "../../seam/reader";
import type { Reporter } from "../../source/problems";
import { constantOf } from "../../values/expressions";
import { isParsedFromJson } from "../class-transformer";
import { isOptionSet, optionOf } from "../shared/arguments";
import { findUse, type Use } from "../shared/decorators";
import { documentedType } from "../swagger/documented-types";
import { schemaFormat } from "../zod/formats";
import { decoratorsOf, useOf } from "./decorators";
import { uploadFields, uploadParameters } from "./uploads";

type Place = RouteParameter["place"];

interface Binding {
  place: Place;
  key?: string;
  pipes: Use[];
  schema?: ts.Expression;
}

const PLACES: Record<string, Place> = { Param: "path", Query: "query", Headers: "header", Body: "body" };
const WHOLE_NAMES: Record<Place, string> = {
  path: "path",
  query: "query",
  header: "headers",
  body: "body",
  file: "file",
};
const PIPE_TYPES: Record<string, TypeRef> = {
  ParseIntPipe: { kind: "number", format: "int32" },
  ParseFloatPipe: { kind: "number", format: "float64" },
  ParseBoolPipe: { kind: "boolean" },
  ParseUUIDPipe: { kind: "uuid" },
  ParseDatePipe: { kind: "date" },
};
/** The connection or the platform sets these, so a caller need not. */
const AMBIENT_HEADER =
  /^(?:authorization|cookie|user-agent|host|origin|referer|content-(?:type|length)|x-forwarded-.*)$/i;

export function nestParameters(reader: Reader, handler: Handler, uses: Use[], path: PathPart[]): DraftParameter[] {
  const fields = uploadFields(reader, handler, uses);
  const found = handler.arguments.flatMap((argument): DraftParameter[] => {
    if (reader.annotations.of(argument.node).ignored) return [];
    const own = decoratorsOf(reader.checker, argument.node);
    const upload = findUse(own, "UploadedFile", "UploadedFiles");
    if (upload) return uploadParameters(reader, handler, argument, upload, fields);
    if (findUse(own, "RawBody")) return [{ ...draftOf(reader, handler, argument, BYTES), place: "body" }];
    const binding = own.map((use) => bindingOf(reader, use)).find((it) => it !== undefined);
    if (!binding) return [];
    if (binding.place === "file") {
      return [{ ...draftOf(reader, handler, argument, BYTES), place: "file", key: binding.key ?? argument.name }];
    }
    if (binding.key !== undefined) return [keyed(reader, handler, argument, binding, uses)];
    if (binding.place === "path") return pathMembers(reader, handler, argument, keysOf(path));
    return [whole(reader, handler, argument, binding.place, uses)];
  });

  // The method may take these from @Req().
  const { node } = handler;
  if (!found.some(({ place }) => place === "file")) {
    found.push(
      ...fields.map(({ key, type, optional }) => ({
        name: key,
        place: "file" as const,
        key,
        type,
        optional: optional ?? fields.length > 1,
        node,
      })),
    );
  }
  const body = found.some(({ place }) => place === "body" || place === "file")
    ? undefined
    : documentedBody(reader, handler, uses);
  if (body) found.push({ name: "body", place: "body", type: body, optional: false, node });
  return withWholePath(reader, handler, withoutRepeats(found), path);
}

function bindingOf(reporter: Reporter, use: Use): Binding | undefined {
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

function keyed(
  reader: Reader,
  handler: Handler,
  argument: Argument,
  { place, key, pipes, schema }: Binding,
  uses: Use[],
): DraftParameter {
  const { checker } = reader;
  const declared = typedArgument(reader, handler, argument);
  const piped = pipes.map((pipe) => pipeType(reader, handler, key!, pipe)).find((type) => type !== undefined);
  const isUntyped = saysNothing(argument.type) && place !== "body";
  const type = piped
    ? narrowed(declared, piped)
    : isUntyped
      ? TEXT
      : withFormat(declared, schemaFormat(checker, schema));
  const draft: DraftParameter = {
    ...draftOf(reader, handler, { ...argument, name: argument.name || key! }, type),
    place,
    key,
  };

  const fallback = findUse(pipes, "DefaultValuePipe")?.args[0];
  if (fallback) return withDefault(reader, draft, fallback);
  const isDocumentedOptional = uses.some(({ known, args: [options] }) => {
    const name = known === (place === "query" ? "ApiQuery" : "ApiHeader") && optionOf(checker, options, "name");
    const required = name && constantOf(reader, name) === key && optionOf(checker, options, "required");
    return required && required.kind === ts.SyntaxKind.FalseKeyword;
  });
  draft.optional ||=
    isDocumentedOptional ||
    (isUntyped && !piped && place !== "path") ||
    (place === "header" && AMBIENT_HEADER.test(key!)) ||
    pipes.some(({ args }) => args.some((options) => isOptionSet(checker, options, "optional")));
  return draft;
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

function whole(reader: Reader, handler: Handler, argument: Argument, place: Place, uses: Use[]): DraftParameter {
  const { checker } = reader;
  const named = { ...argument, name: argument.name || WHOLE_NAMES[place] };
  const members = reader.propertiesOf(argument.type).map((property) => {
    const rules = reader.rulesOf(property.symbol, argument.type);
    return { ...property, rules, key: rules.key ?? property.symbol.name };
  });
  const jsonKeys = members.filter(({ symbol }) => isParsedFromJson(checker, symbol)).map(({ key }) => key);
  const spread = {
    memberKeys: members.map(({ key }) => key),
    ...(place !== "header" && jsonKeys.length > 0 && { jsonKeys }),
  };
  if (place === "body") {
    const documented = saysNothing(argument.type) ? documentedBody(reader, handler, uses) : undefined;
    const type = documented ?? typedArgument(reader, handler, named);
    const isObject = hasMembers(checker, type, argument.type) && !documented;
    return {
      ...draftOf(reader, handler, named, type),
      place,
      ...(isObject && spread),
    };
  }
  // The request types of Node and Express describe what any request may hold, not what this route needs.
  const isOpen =
    saysNothing(argument.type) ||
    /^(?:IncomingHttpHeaders|Headers|ParsedQs)$/.test(argument.type.getSymbol()?.name ?? "");
  const declared = isOpen ? TEXT_PAIRS : typedArgument(reader, handler, named);
  const type = hasMembers(checker, declared, argument.type) ? declared : TEXT_PAIRS;
  const draft: DraftParameter = { ...draftOf(reader, handler, named, type), place };
  if (type === TEXT_PAIRS) return { ...draft, optional: true };

  const needsNothing = members.every(({ symbol, optional, rules }) => {
    const { flags, valueDeclaration } = symbol;
    const hasDefault = valueDeclaration && ts.isPropertyDeclaration(valueDeclaration) && valueDeclaration.initializer;
    const mayLack = flags & (ts.SymbolFlags.Optional | ts.SymbolFlags.Method | ts.SymbolFlags.Accessor);
    return optional || rules.optional || rules.hidden || hasDefault || mayLack;
  });

  return {
    ...draft,
    optional: draft.optional || (needsNothing && !argument.type.isUnion()),
    ...spread,
  };
}

function documentedBody(reader: Reader, handler: Handler, uses: Use[]): TypeRef | undefined {
  return documentedType(
    reader,
    handler,
    "body",
    uses.filter(({ known }) => known === "ApiBody"),
  );
}

/** `@Param() { id }: IdParams` reads better in C# as `id` than as an object that holds it. */
function pathMembers(reader: Reader, handler: Handler, { node, type }: Argument, keys: string[]): DraftParameter[] {
  const { checker } = reader;
  const members = reader.propertiesOf(type);
  return keys.flatMap((key) => {
    const symbol = members.find((member) => member.symbol.name === key)?.symbol;
    if (!symbol) return [];
    const declared = typedAt(reader, handler, key, checker.getTypeOfSymbol(symbol), symbol.valueDeclaration ?? node);
    return [
      {
        name: key,
        place: "path",
        key,
        type: withFormat(declared, reader.rulesOf(symbol, type).format),
        optional: false,
        node,
      },
    ];
  });
}

/** A method may read one value twice, or both an object and one of its members. */
function withoutRepeats(parameters: DraftParameter[]): DraftParameter[] {
  const identity = ({ place, key, type }: DraftParameter): string => `${place} ${key ?? typeKey(type)}`;
  const isInWhole = ({ place, key }: DraftParameter): boolean =>
    key !== undefined &&
    parameters.some(
      (it) => it.place === place && it.key === undefined && (it.memberKeys?.includes(key) ?? place === "body"),
    );
  return parameters.filter(
    (it, index) => parameters.findIndex((other) => identity(other) === identity(it)) === index && !isInWhole(it),
  );
}

/** A method need not take every parameter of its path, but a caller must give them all. */
function withWholePath(
  reporter: Reporter,
  { node }: Handler,
  parameters: DraftParameter[],
  path: PathPart[],
): DraftParameter[] {
  const keys = keysOf(path);
  const inPath = keys.map(
    (key): DraftParameter =>
      parameters.find((it) => it.place === "path" && it.key === key) ?? {
        name: key,
        place: "path",
        key,
        type: TEXT,
        optional: false,
        node,
        undeclared: true,
      },
  );
  for (const { place, key, node: at } of parameters) {
    if (place === "path" && !keys.includes(key!))
      reporter.problems.report("parameterNotInPath", { key: key!, path: formatPath(path) }, at);
  }
  const kept = parameters.filter(({ place, key }) => place !== "path" || keys.includes(key!));
  return inPath.some(({ undeclared }) => undeclared)
    ? [...inPath, ...kept.filter(({ place }) => place !== "path")]
    : kept;
}
