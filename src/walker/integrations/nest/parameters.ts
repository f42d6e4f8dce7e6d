import { ts } from "ts-morph";
import { formatPath, type PathPart, type RouteParameter } from "../../../model/api";
import { mapParts, typeKey } from "../../../model/type-refs";
import type { TypeRef } from "../../../model/types";
import { type Argument, type DraftParameter, type Handler } from "../../routes/handlers";
import { keysOf } from "../../routes/paths";
import { BYTES, hasMembers, propertiesOf, saysNothing, TEXT, TEXT_PAIRS } from "../../routes/shapes";
import { constantOf, draftOf, typedArgument, typedAt, withDefault } from "../../routes/signatures";
import { symbolAt } from "../../compiler/symbols";
import type { Walk } from "../../types/walk";
import { decoratorsOf, findUse, isOptionSet, optionOf, useIn, type Use } from "../shared/decorators";
import { isParsedFromJson, memberRules, withFormat } from "../class-transformer/index";
import { documentedType } from "../swagger/documented-types";
import { uploadFields, uploadParameters } from "./uploads";
import { schemaFormat } from "../zod/formats";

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

export function nestParameters(walk: Walk, handler: Handler, uses: Use[], path: PathPart[]): DraftParameter[] {
  const fields = uploadFields(walk, handler, uses);
  const found = handler.arguments.flatMap((argument): DraftParameter[] => {
    if (walk.annotations.of(argument.node).ignored) return [];
    const own = decoratorsOf(walk.checker, argument.node);
    const upload = findUse(own, "UploadedFile", "UploadedFiles");
    if (upload) return uploadParameters(walk, handler, argument, upload, fields);
    if (findUse(own, "RawBody")) return [{ ...draftOf(walk, handler, argument, BYTES), place: "body" }];
    const binding = own.map((use) => bindingOf(walk, use)).find((it) => it !== undefined);
    if (!binding) return [];
    if (binding.place === "file") {
      return [{ ...draftOf(walk, handler, argument, BYTES), place: "file", key: binding.key ?? argument.name }];
    }
    if (binding.key !== undefined) return [keyed(walk, handler, argument, binding, uses)];
    if (binding.place === "path") return pathMembers(walk, handler, argument, keysOf(path));
    return [whole(walk, handler, argument, binding.place, uses)];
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
    : documentedBody(walk, handler, uses);
  if (body) found.push({ name: "body", place: "body", type: body, optional: false, node });
  return withWholePath(walk, handler, withoutRepeats(found), path);
}

function bindingOf(walk: Walk, use: Use): Binding | undefined {
  const configured = Object.entries(walk.options.api?.parameterDecorators ?? {}).find(([name]) =>
    use.names.includes(name),
  )?.[1];
  const place = configured?.in ?? PLACES[use.known ?? ""];
  if (!place) return undefined;
  const [first] = use.args;
  const written = first && constantOf(walk, first);
  const key = configured?.key ?? (typeof written === "string" && written !== "" ? written : undefined);
  if (
    first &&
    key === undefined &&
    written !== "" &&
    walk.checker.getTypeAtLocation(first).flags & ts.TypeFlags.StringLike
  ) {
    walk.report("routeNotConstant", { what: "parameter's name" }, first);
    return undefined;
  }
  // NestJS 12 also takes `{ pipes, schema }` in place of the pipes.
  const options = use.args.find(ts.isObjectLiteralExpression);
  const listed = optionOf(walk.checker, options, "pipes");
  const pipes = [...use.args, ...(listed && ts.isArrayLiteralExpression(listed) ? listed.elements : [])];
  return {
    place,
    key,
    pipes: pipes.map((pipe) => useIn(walk.checker, pipe, use.wrapper)),
    schema: optionOf(walk.checker, options, "schema"),
  };
}

function keyed(
  walk: Walk,
  handler: Handler,
  argument: Argument,
  { place, key, pipes, schema }: Binding,
  uses: Use[],
): DraftParameter {
  const { checker } = walk;
  const declared = typedArgument(walk, handler, argument);
  const piped = pipes.map((pipe) => pipeType(walk, handler, key!, pipe)).find((type) => type !== undefined);
  const isUntyped = saysNothing(argument.type) && place !== "body";
  const type = piped
    ? narrowed(declared, piped)
    : isUntyped
      ? TEXT
      : withFormat(declared, schemaFormat(checker, schema));
  const draft: DraftParameter = {
    ...draftOf(walk, handler, { ...argument, name: argument.name || key! }, type),
    place,
    key,
  };

  const fallback = findUse(pipes, "DefaultValuePipe")?.args[0];
  if (fallback) return withDefault(walk, draft, fallback);
  const isDocumentedOptional = uses.some(({ known, args: [options] }) => {
    const name = known === (place === "query" ? "ApiQuery" : "ApiHeader") && optionOf(checker, options, "name");
    const required = name && constantOf(walk, name) === key && optionOf(checker, options, "required");
    return required && required.kind === ts.SyntaxKind.FalseKeyword;
  });
  draft.optional ||=
    isDocumentedOptional ||
    (isUntyped && !piped && place !== "path") ||
    (place === "header" && AMBIENT_HEADER.test(key!)) ||
    pipes.some(({ args }) => args.some((options) => isOptionSet(checker, options, "optional")));
  return draft;
}

function pipeType(walk: Walk, handler: Handler, key: string, { known = "", args: [values] }: Use): TypeRef | undefined {
  if (known !== "ParseEnumPipe") return PIPE_TYPES[known];
  const symbol = values && symbolAt(walk.checker, values);
  const isEnum = symbol && symbol.flags & ts.SymbolFlags.Enum;
  return isEnum ? typedAt(walk, handler, key, walk.checker.getDeclaredTypeOfSymbol(symbol), values) : undefined;
}

/** A pipe says what the server accepts, unless the signature is already more exact, as with an enum or `Int64`. */
function narrowed(declared: TypeRef, piped: TypeRef): TypeRef {
  if (declared.kind === "nullable") return mapParts(declared, (inner) => narrowed(inner, piped));
  const isPlain = declared.kind === "json" || declared.kind === "string" || typeKey(declared) === "float64";
  return isPlain ? piped : declared;
}

function whole(walk: Walk, handler: Handler, argument: Argument, place: Place, uses: Use[]): DraftParameter {
  const { checker } = walk;
  const named = { ...argument, name: argument.name || WHOLE_NAMES[place] };
  const members = propertiesOf(checker, argument.type).map((property) => {
    const rules = memberRules(walk, property.symbol, argument.type);
    return { ...property, rules, key: rules.key ?? property.symbol.name };
  });
  const jsonKeys = members.filter(({ symbol }) => isParsedFromJson(checker, symbol)).map(({ key }) => key);
  const spread = {
    memberKeys: members.map(({ key }) => key),
    ...(place !== "header" && jsonKeys.length > 0 && { jsonKeys }),
  };
  if (place === "body") {
    const documented = saysNothing(argument.type) ? documentedBody(walk, handler, uses) : undefined;
    const type = documented ?? typedArgument(walk, handler, named);
    const isObject = hasMembers(checker, type, argument.type) && !documented;
    return {
      ...draftOf(walk, handler, named, type),
      place,
      ...(isObject && spread),
    };
  }
  // The request types of Node and Express describe what any request may hold, not what this route needs.
  const isOpen =
    saysNothing(argument.type) ||
    /^(?:IncomingHttpHeaders|Headers|ParsedQs)$/.test(argument.type.getSymbol()?.name ?? "");
  const declared = isOpen ? TEXT_PAIRS : typedArgument(walk, handler, named);
  const type = hasMembers(checker, declared, argument.type) ? declared : TEXT_PAIRS;
  const draft: DraftParameter = { ...draftOf(walk, handler, named, type), place };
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

function documentedBody(walk: Walk, handler: Handler, uses: Use[]): TypeRef | undefined {
  return documentedType(
    walk,
    handler,
    "body",
    uses.filter(({ known }) => known === "ApiBody"),
  );
}

/** `@Param() { id }: IdParams` reads better in C# as `id` than as an object that holds it. */
function pathMembers(walk: Walk, handler: Handler, { node, type }: Argument, keys: string[]): DraftParameter[] {
  const { checker } = walk;
  const members = propertiesOf(checker, type);
  return keys.flatMap((key) => {
    const symbol = members.find((member) => member.symbol.name === key)?.symbol;
    if (!symbol) return [];
    const declared = typedAt(walk, handler, key, checker.getTypeOfSymbol(symbol), symbol.valueDeclaration ?? node);
    return [
      {
        name: key,
        place: "path",
        key,
        type: withFormat(declared, memberRules(walk, symbol, type).format),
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
  walk: Walk,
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
      walk.report("parameterNotInPath", { key: key!, path: formatPath(path) }, at);
  }
  const kept = parameters.filter(({ place, key }) => place !== "path" || keys.includes(key!));
  return inPath.some(({ undeclared }) => undeclared)
    ? [...inPath, ...kept.filter(({ place }) => place !== "path")]
    : kept;
}
