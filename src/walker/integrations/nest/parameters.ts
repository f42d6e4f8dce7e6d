import { formatPath, type PathPart } from "../../../model/api";
import { typeKey } from "../../../model/type-refs";
import type { Argument, Handler } from "../../http/handlers";
import { keysOf } from "../../http/paths";
import { BYTES, TEXT } from "../../http/shapes";
import { draftOf, typedAt } from "../../http/signatures";
import type { DraftParameter } from "../../seam/draft-api";
import { withFormat } from "../../seam/member-rules";
import type { Reader } from "../../seam/reader";
import type { Reporter } from "../../source/problems";
import { findUse, type Use } from "../shared/decorators";
import { documentedParameters } from "../swagger/documented-parameters";
import { bindingOf } from "./bindings";
import { decoratorsOf } from "./decorators";
import { keyedParameter } from "./keyed-parameters";
import { uploadFields, uploadParameters } from "./uploads";
import { documentedBody, wholeParameter } from "./whole-parameters";

export function nestParameters(
  reader: Reader,
  handler: Handler,
  route: { uses: Use[]; classUses: Use[]; path: PathPart[] },
): DraftParameter[] {
  const { uses, classUses, path } = route;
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
    if (binding.key !== undefined) return [keyedParameter(reader, handler, argument, binding, uses)];
    if (binding.place === "path") return pathMembers(reader, handler, argument, keysOf(path));
    return [wholeParameter(reader, handler, argument, binding, uses)];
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
