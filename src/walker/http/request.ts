import { ts } from "ts-morph";
import type { PathPart } from "../../model/api";
import { hasErrors } from "../../model/diagnostics";
import { withoutNull } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { newProperty, objectTypeOf } from "../compiler/internals";
import { ABSENT, membersOf, presentMembersOf, primitiveOf } from "../compiler/types";
import { withNamedRequest } from "./overrides";
import { keysOf } from "./paths";
import { BYTES, hasMembers, isFile, isFileList, keysOfMembers, needsNoMember, TEXT, TEXT_PAIRS } from "./shapes";
import type { DraftAddress, DraftParameter, DraftRoute } from "../seam/draft-api";
import { withFormat } from "../seam/member-rules";
import type { Reader } from "../seam/reader";
import { nameWord } from "../source/names";
import type { Exchange } from "./exchange";
import { declaredTypeOf, typeOfKey } from "./part-types";
import { REQUEST } from "./losses";
import { isUsualHeader, type RequestPart, type WrittenType } from "./request-part";
import { isTypeBoxInteger, placeOfSchema } from "./schemas";
import type { Subject } from "./subject";

/* Turns what the handlers read from a request into the parameters of a method. */

type Spread = "body" | "query";

export function parametersOf(
  reader: Reader,
  subject: Subject,
  exchange: Exchange,
  { method, path }: DraftAddress,
): Pick<DraftRoute, "parameters" | "form"> {
  const { body, query } = exchange;
  const hasBody = method !== "GET" && method !== "HEAD";
  const isRead = body.nodes.some(ts.isExpression);
  // A handler or a request type that several verbs share may provide for a body that this one never has.
  const isBodyMeant =
    method === "DELETE" ? isRead || body.schemas.length > 0 : hasBody || (isRead && query.nodes.length === 0);
  const own = [
    ...pathParameters(reader, subject, exchange.params, path),
    ...(isBodyMeant ? bodyParameters(reader, subject, exchange) : []),
    ...spreadParameters(reader, subject, query, "query"),
  ];
  const parameters = [
    ...own,
    ...(hasBody ? sharedParameters(reader, subject, body, "body", own) : []),
    ...sharedParameters(reader, subject, query, "query", own),
    ...headerParameters(reader, subject, exchange.headers),
  ];
  if (exchange.parsers.has("urlencoded") && !exchange.parsers.has("json") && exchange.encoding === "json" && isRead)
    reader.problems.report("jsonNotParsed", { route: subject.label }, subject.node);
  losePassedOver(exchange, parameters);
  const isForm = hasBody && exchange.encoding === "form" && parameters.every(({ place }) => place !== "file");
  return { parameters: withNamedRequest(reader, subject, parameters), ...(isForm && { form: true }) };
}

/** The keys that the server reads, but that these parameters cannot send. */
export function losePassedOver(exchange: Exchange, parameters: readonly DraftParameter[]): void {
  const { body, query, headers } = exchange;
  for (const [place, part] of Object.entries({ body, query, header: headers })) {
    const whole = parameters.find((it) => it.place === place && it.key === undefined);
    const isInWhole = (key: string): boolean =>
      whole !== undefined && (!whole.memberKeys?.length || whole.memberKeys.includes(key));
    const isSent = (key: string): boolean =>
      isInWhole(key) || parameters.some((it) => it.key === key) || (part === headers && isUsualHeader(key));
    const keys = [...part.passedOver.keys()].filter((key) => !isSent(key));
    if (keys.length === 0) continue;
    const reason = `only edition 2 can send ${keys.map((key) => `"${key}"`).join(", ")}`;
    exchange.lose({ reason, node: part.passedOver.get(keys[0]!)!, stakes: [REQUEST], part: place });
  }
}

function shapeOf(reader: Reader, part: RequestPart): WrittenType | undefined {
  const [schema, ...more] = part.schemas;
  if (!schema) return declaredTypeOf(reader, part);
  const others = more.filter(({ sent }) => sent.getProperties().some(({ name }) => !schema.sent.getProperty(name)));
  if (others.length > 0 && !schema.sent.isUnion()) {
    const properties = [schema, ...others].flatMap(({ sent }) => sent.getProperties());
    return { type: objectTypeOf(reader.checker, properties), node: schema.node };
  }
  return { type: schema.sent, node: schema.node, place: placeOfSchema(reader, schema, schema.sent) };
}

function pathParameters(reader: Reader, subject: Subject, part: RequestPart, path: PathPart[]): DraftParameter[] {
  const shape = keysOf(path).length > 0 ? shapeOf(reader, part) : undefined;
  return keysOf(path).map((key) => {
    const type = shape && scalarMemberOf(reader, subject, shape, key);
    return {
      name: key,
      key,
      place: "path",
      type: type ?? TEXT,
      optional: false,
      node: subject.node,
      ...(!type && { undeclared: true }),
    };
  });
}

function scalarMemberOf(
  reader: Reader,
  subject: Subject,
  { type: owner, node }: WrittenType,
  key: string,
): TypeRef | undefined {
  const { checker } = reader;
  const property = owner.getNonNullableType().getProperty(key);
  const type = property && checker.getTypeOfSymbol(property).getNonNullableType();
  if (!type || !presentMembersOf(type).every((member) => primitiveOf(checker, member))) return undefined;
  const described = reader.describe(type, { owner: subject.owner, key: subject.key, role: key, node }).type;
  const format = reader.rulesOf(property, owner).format ?? (isTypeBoxInteger(checker, property) ? "int64" : undefined);
  return described.kind === "never" ? undefined : withFormat(described, format);
}

/** What the middleware of many routes reads, such as a session's id, is no member of any one route's type. */
function sharedParameters(
  reader: Reader,
  subject: Subject,
  part: RequestPart,
  place: Spread,
  own: DraftParameter[],
): DraftParameter[] {
  const whole = own.find((it) => it.place === place);
  if (whole && !whole.memberKeys) return [];
  const uses = [...part.keys].filter(([key, use]) => use.isShared && !whole?.memberKeys?.includes(key));
  return uses.map(([key, use]) => {
    const { node } = subject;
    const known = typeOfKey(reader, use, place === "query");
    const unknown: TypeRef = place === "query" ? TEXT : { kind: "json" };
    const type = known
      ? reader.describe(known, { owner: subject.owner, key: subject.key, role: key, node }).type
      : unknown;
    return { name: key, key, place, type, optional: true, node };
  });
}

/** They are optional, since the connection may send them with every call. */
function headerParameters(reader: Reader, subject: Subject, part: RequestPart): DraftParameter[] {
  const [schema] = part.schemas;
  const validated = schema?.sent.getProperties().map(({ name }) => name) ?? [];
  const read = [...part.keys].filter(([, use]) => !use.isShared).map(([key]) => key);
  const keys = new Map([...read, ...validated].map((key) => [key.toLowerCase(), key]));
  return [...keys.values()]
    .filter((key) => !isUsualHeader(key))
    .map((key) => {
      const type = schema && scalarMemberOf(reader, subject, { type: schema.sent, node: schema.node }, key);
      const word = nameWord(key);
      const name = word.charAt(0).toLowerCase() + word.slice(1);
      return { name, key, place: "header", type: type ?? TEXT, optional: true, node: subject.node };
    });
}

function bodyParameters(reader: Reader, subject: Subject, exchange: Exchange): DraftParameter[] {
  const { node } = subject;
  if (exchange.encoding === "raw") return [{ name: "body", place: "body", type: BYTES, optional: false, node }];
  const named = exchange.uploads.filter(({ key }) => key !== undefined);
  const uploads = named.length > 0 ? named : exchange.uploads.slice(0, 1);
  const files = uploads.map(({ key = "file", isList }) => fileParameter(key, isList, uploads.length > 1, node));
  if (uploads.some(({ key, takesAnyKey }) => key === undefined && !takesAnyKey))
    reader.problems.report("uploadFieldAssumed", { route: subject.label, field: "file" }, node);
  return [...files, ...spreadParameters(reader, subject, exchange.body, "body", exchange.encoding === "form")];
}

function fileParameter(key: string, isList: boolean, optional: boolean, node: ts.Node): DraftParameter {
  return { name: key, key, place: "file", type: isList ? { kind: "list", element: BYTES } : BYTES, optional, node };
}

/** One argument for the whole body or query, and one for each file among its members. */
export function spreadParameters(
  reader: Reader,
  subject: Subject,
  part: RequestPart,
  place: Spread,
  isForm = false,
): DraftParameter[] {
  if (subject.annotation.setting(place) !== undefined) return [];
  const { checker } = reader;
  const declared = shapeOf(reader, part);
  const details = { route: subject.label, key: subject.overrideKey, part: place, read: subject.reads[place] };
  const node = part.nodes.find(ts.isExpression) ?? subject.node;
  const untyped = (): DraftParameter[] => {
    reader.problems.report("requestUntyped", details, node);
    const type: TypeRef = place === "query" || isForm ? TEXT_PAIRS : { kind: "json" };
    return [{ name: place, place, type, optional: place === "query", node }];
  };
  if (!declared && part.isOpen) return untyped();

  const picked = pickedProperties(reader, part, declared, place === "query" || isForm);
  if (picked.length > 0)
    reader.problems.report("requestKeysOnly", { ...details, keys: picked.map(({ name }) => name) }, node);
  const properties = [...(declared?.type.getNonNullableType().getProperties() ?? []), ...picked];
  const isUpload = (type: ts.Type): boolean => isForm && (isFile(type) || isFileList(checker, type));
  const uploads = properties.filter((property) => isUpload(checker.getTypeOfSymbol(property)));
  const files = uploads.map((property) => {
    const isList = isFileList(checker, checker.getTypeOfSymbol(property));
    return fileParameter(property.name, isList, (property.flags & ts.SymbolFlags.Optional) !== 0, node);
  });
  const isAsDeclared = declared !== undefined && picked.length === 0 && uploads.length === 0;
  const fields = properties.filter((property) => !uploads.includes(property));
  if (!isAsDeclared && fields.length === 0) return files;

  const shape = isAsDeclared ? declared : { type: objectTypeOf(checker, fields), node };
  const [parameter, problems] = reader.problems.collect(() => wholeParameter(reader, subject, shape, place));
  if (!parameter || hasErrors(problems)) return [...files, ...untyped()];
  reader.problems.add(...problems);
  return [...files, parameter];
}

/** The keys that are read, but that no type declares. A validator would refuse or drop them. */
function pickedProperties(
  reader: Reader,
  part: RequestPart,
  declared: WrittenType | undefined,
  isText: boolean,
): ts.Symbol[] {
  const { checker } = reader;
  const type = declared?.type.getNonNullableType();
  const isClosed =
    type &&
    (part.schemas.length > 0 || type.isUnion() || !(type.flags & ts.TypeFlags.Object) || checker.isArrayLikeType(type));
  if (isClosed) return [];
  const uses = [...part.keys].filter(([name, use]) => !type?.getProperty(name) && !use.isShared);
  return uses.map(([name, use]) => {
    const held = typeOfKey(reader, use, isText) ?? (isText ? checker.getStringType() : checker.getAnyType());
    return newProperty(checker, { name, type: held, optional: true });
  });
}

function wholeParameter(
  reader: Reader,
  subject: Subject,
  shape: WrittenType,
  place: Spread,
): DraftParameter | undefined {
  const { node } = shape;
  const where = { owner: subject.owner, key: subject.key, role: place, node, ...shape.place };
  const type = isFile(shape.type) ? BYTES : reader.describe(shape.type, where).type;
  const optional = membersOf(shape.type).some(({ flags }) => flags & ABSENT);
  const parameter: DraftParameter = { name: place, place, type, optional, node };
  if (!hasMembers(reader.checker, type, shape.type)) return place === "body" ? parameter : undefined;
  const mayBeLeftOut = place === "query" && (withoutNull(type).kind === "map" || needsNoMember(reader, shape.type));
  return { ...parameter, optional: optional || mayBeLeftOut, memberKeys: keysOfMembers(reader, shape.type) };
}
