import { formatPath, type PathPart } from "../../../model/api";
import { usesEdition2 } from "../../../model/editions";
import { typeKey } from "../../../model/type-refs";
import type { Argument, Handler } from "../../http/handlers";
import { keysOf } from "../../http/paths";
import { isUsualHeader } from "../../http/request-part";
import { BYTES, TEXT } from "../../http/shapes";
import { draftOf, typedAt } from "../../http/signatures";
import type { DraftParameter } from "../../seam/draft-api";
import { withFormat } from "../../seam/member-rules";
import type { Reader } from "../../seam/reader";
import type { Reporter } from "../../source/problems";
import { findUse, type Use } from "../shared/decorators";
import { documentedParameters } from "../swagger/documented-parameters";
import { bindingOf, nameOfKey, type Binding } from "./bindings";
import { decoratorsOf, useOf } from "./decorators";
import { bindingOfExtraction, inputTypeOf } from "./inputs";
import { keyedParameter } from "./keyed-parameters";
import type { Serving } from "./serving";
import { uploadFields, uploadParameters } from "./uploads";
import { documentedBody, wholeParameter } from "./whole-parameters";

export function nestParameters(
  reader: Reader,
  handler: Handler,
  route: { uses: Use[]; classUses: Use[]; path: PathPart[]; serving: Serving },
): DraftParameter[] {
  const { uses, classUses, path, serving } = route;
  const fields = uploadFields(reader, handler, uses);
  const taken = handler.arguments.filter(({ node }) => !reader.annotations.of(node).ignored);
  const bindings = new Map(taken.map((argument) => [argument, bindingOfArgument(reader, serving, argument)]));
  // A pipe for several parameters tells them apart as it runs.
  const pipes = [...bindings.values()].filter(Boolean).length === 1 ? serving.pipes : [];
  const found = taken.flatMap((argument): DraftParameter[] => {
    const own = decoratorsOf(reader.checker, argument.node);
    const upload = findUse(own, "UploadedFile", "UploadedFiles");
    if (upload) return uploadParameters(reader, handler, argument, upload, fields);
    if (findUse(own, "RawBody")) return [{ ...draftOf(reader, handler, argument, BYTES), place: "body" }];
    const binding = bindings.get(argument);
    if (!binding) return [];
    if (binding.place === "file") {
      return [{ ...draftOf(reader, handler, argument, BYTES), place: "file", key: binding.key ?? argument.name }];
    }
    // A form holds an object as JSON text, which is what a pipe there takes apart.
    const isFormField = fields.length > 0 && binding.place === "body" && binding.key !== undefined;
    const input = isFormField ? undefined : inputTypeOf(reader, serving, argument, binding, pipes);
    const sent = input
      ? { ...argument, name: binding.key === undefined ? "" : nameOfKey(binding.key), type: input }
      : argument;
    if (binding.key === undefined && binding.place === "path")
      return pathMembers(reader, handler, argument, keysOf(path));
    const parameter = (binding.key === undefined ? wholeParameter : keyedParameter)(
      reader,
      handler,
      sent,
      binding,
      uses,
    );
    // An initialiser stands in for what the pipe returns.
    if (input && argument.node.initializer) delete parameter.default;
    return [parameter];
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
  const declared = withWholePath(reader, handler, withoutRepeats(found), path);
  return [...declared, ...documentedParameters(reader, handler, [...uses, ...classUses], declared)];
}

/** In edition 2, a decorator that gives a value of the request as it is needs no setting. */
function bindingOfArgument(reader: Reader, { extractions }: Serving, argument: Argument): Binding | undefined {
  const uses = decoratorsOf(reader.checker, argument.node);
  const binding = uses.map((use) => bindingOf(reader, use)).find((it) => it !== undefined);
  const extraction = usesEdition2(reader.options) ? extractions.get(argument) : undefined;
  const shown = extraction && bindingOfExtraction(extraction);
  if (binding !== undefined || !shown) return binding;
  if (shown.place === "header" && (shown.key === undefined || isUsualHeader(shown.key))) return undefined;
  const pipes = uses.flatMap((use) => use.args.map((it) => useOf(reader.checker, it, use.wrapper)));
  return { ...shown, pipes };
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
