import { ts } from "ts-morph";
import type { Handler } from "../../http/handlers";
import { hasMembers, keysOfMembers, needsNoMember, TEXT } from "../../http/shapes";
import type { DraftParameter } from "../../seam/draft-api";
import type { Reader } from "../../seam/reader";
import { instanceOf, itemsOf } from "../../values/expressions";
import { constantOption, optionOf } from "../shared/arguments";
import type { Use } from "../shared/decorators";
import { documentedType, schemaType } from "./documented-types";
import { isBinarySchema } from "./uploads";

const PLACES = new Map<string | undefined, "query" | "header">([
  ["ApiQuery", "query"],
  ["ApiHeader", "header"],
  ["ApiHeaders", "header"],
]);
const AMBIENT_HEADER =
  /^(?:authorization|cookie|user-agent|host|origin|referer|content-(?:type|length)|x-forwarded-.*)$/i;

/** The connection or the platform sets it, so a caller need not. */
export function isAmbientHeader(name: string): boolean {
  return AMBIENT_HEADER.test(name);
}

/** The values that `@ApiQuery`, `@ApiHeader` and the schema of `@ApiBody` name, and that are not among `declared`. */
export function documentedParameters(
  reader: Reader,
  handler: Handler,
  uses: readonly Use[],
  declared: readonly DraftParameter[],
): DraftParameter[] {
  const known = [...declared];
  for (const use of uses) {
    const found =
      use.known === "ApiBody" ? bodyFields(reader, handler, use, declared) : valuesOf(reader, handler, use, known);
    // A caller that has the open map of a whole query can send any key through it.
    const isOpen = (place: string): boolean => declared.some((it) => it.place === place && !it.key && !it.memberKeys);
    known.push(
      ...found.map((it) => ({ ...it, optional: it.optional || isOpen(it.place), documentedOnly: true as const })),
    );
  }
  return known.slice(declared.length);
}

function valuesOf(reader: Reader, handler: Handler, use: Use, known: readonly DraftParameter[]): DraftParameter[] {
  const place = PLACES.get(use.known);
  if (!place || !use.args[0]) return [];
  const entries =
    use.known === "ApiHeaders" ? itemsOf(reader.checker, use.args[0]).filter(ts.isExpression) : [use.args[0]];
  return entries.flatMap((options): DraftParameter[] => {
    const entry = { ...use, args: [options] };
    const spread = place === "query" ? spreadQuery(reader, handler, entry) : undefined;
    if (spread) return spread.memberKeys!.every((key) => isKnown(known, place, key)) ? [] : [spread];

    const key = constantOption(reader, entry, options, "name");
    if (typeof key !== "string" || isKnown(known, place, key) || (place === "header" && isAmbientHeader(key)))
      return [];
    const type = schemaType(reader, handler, key, entry, options) ?? TEXT;
    const description = constantOption(reader, entry, options, "description");
    // Swagger's default for `required` is too often left by mistake, and the connection may set any header.
    const isRequired = place === "query" && constantOption(reader, entry, options, "required") === true;
    const docs = typeof description === "string" && description !== "" ? { docs: description } : {};
    return [{ name: key, place, key, type, optional: !isRequired, node: use.node, ...docs }];
  });
}

/** `@ApiQuery({ type: Filter })` stands for each member of the class. */
function spreadQuery(reader: Reader, handler: Handler, use: Use): DraftParameter | undefined {
  const written = optionOf(reader.checker, use.args[0], "type");
  const instance = written && instanceOf(reader.checker, written);
  const type = instance && documentedType(reader, handler, "query", [use]);
  if (!type || !hasMembers(reader.checker, type, instance)) return undefined;
  const optional = constantOption(reader, use, use.args[0], "required") !== true || needsNoMember(reader, instance);
  return { name: "query", place: "query", type, optional, node: use.node, memberKeys: keysOfMembers(reader, instance) };
}

function bodyFields(reader: Reader, handler: Handler, use: Use, declared: readonly DraftParameter[]): DraftParameter[] {
  const { checker } = reader;
  const schema = optionOf(checker, use.args[0], "schema");
  const properties = optionOf(checker, schema, "properties");
  if (!properties || declared.some(({ place, key }) => place === "body" && key === undefined)) return [];
  const required = constantOption(reader, use, schema, "required");
  const keys = checker
    .getTypeAtLocation(properties)
    .getProperties()
    .map(({ name }) => name);
  return keys.flatMap((key): DraftParameter[] => {
    const field = optionOf(checker, properties, key);
    if (isBinarySchema(checker, field) || isKnown(declared, "body", key) || isKnown(declared, "file", key)) return [];
    const type = schemaType(reader, handler, key, use, field) ?? { kind: "json" };
    const optional = !(Array.isArray(required) && required.includes(key));
    return [{ name: key, place: "body", key, type, optional, node: use.node }];
  });
}

function isKnown(parameters: readonly DraftParameter[], place: DraftParameter["place"], key: string): boolean {
  const spelt = (text: string): string => (place === "header" ? text.toLowerCase() : text);
  const keys = parameters.filter((it) => it.place === place).flatMap((it) => it.key ?? it.memberKeys ?? []);
  // `range[from]` is a part of the member `range`.
  return keys.some((it) => spelt(it) === spelt(key) || key.startsWith(`${it}[`));
}
