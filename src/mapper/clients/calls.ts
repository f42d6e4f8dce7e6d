import { envelopeKeysOf, type PathPart, type Reply, type Route } from "../../model/api";
import { nullable, withoutNull } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { codecOf } from "../codecs";
import { escaped } from "../identifiers";
import { stringLiteral } from "../literals";
import type { Scope } from "../scope";
import { typeName } from "../types";
import { valueOf } from "../values";
import { holdsNull, TOKEN, type Argument, type Signature } from "./signatures";

const KEYED = { path: "Path", query: "Query", header: "Header" };

/** The body of a client's method: a chain of calls on `ApiCall`. */
export function callOf({ route, args }: Signature, scope: Scope): { start: string; steps: string[]; finish: string } {
  const connection = args.some(({ name }) => name === "connection") ? "this.connection" : "connection";
  const inSourceOrder = route.parameters.flatMap((parameter) => args.filter((it) => it.parameter === parameter));
  const sharesBody = route.parameters.filter(({ place }) => place === "body").length > 1;
  return {
    start: `new ${scope.support("ApiCall")}(${connection}, "${route.method}", ${stringLiteral(patternOf(route.path))})`,
    steps: [
      ...nullKeySteps(route, scope),
      ...inSourceOrder.map((argument) => stepOf(argument, sharesBody, scope)),
      ...formSteps(route),
    ],
    finish: finishOf(route.reply, scope),
  };
}

/** It comes first, so that an argument replaces it. */
function nullKeySteps({ nullKey }: Route, scope: Scope): string[] {
  if (nullKey === undefined) return [];
  return [`Field(${stringLiteral(nullKey)}, ${codecOf(nullable({ kind: "string" }), scope)}, null)`];
}

function formSteps({ parameters, form }: Route): string[] {
  const hasFiles = parameters.some(({ place }) => place === "file");
  if (!hasFiles && !form) return [];
  const keys = parameters.flatMap(({ place, jsonKeys = [] }) => (place === "body" ? jsonKeys : []));
  const jsonFields = keys.length > 0 ? [`JsonFields(${keys.map(stringLiteral).join(", ")})`] : [];
  return hasFiles ? jsonFields : ["Form()", ...jsonFields];
}

function patternOf(path: PathPart[]): string {
  const spell = (part: PathPart): string =>
    "text" in part ? escapeText(part.text) : `{${part.wildcard ? "*" : ""}${part.key}${part.optional ? "?" : ""}}`;
  return path.map(spell).join("");
}

/** Routers match the text as it is sent, so only what a path cannot hold is escaped, and an escape stays one. */
export function escapeText(text: string): string {
  const escape = (char: string): string =>
    Array.from(new TextEncoder().encode(char), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(
      "",
    );
  return text.replace(/%(?![\dA-Fa-f]{2})|[^\w\-.~!$&'()*+,;=:@/%]/gu, escape);
}

function stepOf({ parameter, name, type, absence }: Argument, sharesBody: boolean, scope: Scope): string {
  const { place, key, jsonKeys = [] } = parameter;
  const fallback = absence === "null" && holdsNull(type, scope.context) ? parameter.default : undefined;
  const value = escaped(name) + (fallback ? ` ?? ${valueOf(fallback, withoutNull(type), scope)}` : "");
  if (place === "file" || (place === "body" && key === undefined && withoutNull(type).kind === "bytes")) {
    // Bytes pass through no codec, which is what refuses null elsewhere.
    const refusal = (): string =>
      `new ${scope.framework("System", "ArgumentNullException", true)}(${stringLiteral(name)})`;
    const bytes = type.kind === "nullable" ? value : `${value} ?? throw ${refusal()}`;
    return place === "file" ? `File(${stringLiteral(key ?? name)}, ${bytes})` : `RawBody(${bytes})`;
  }

  const sent = `${joiningCodecOf(type, parameter.separators, scope)}, ${value}`;
  if (place === "body" && key === undefined && sharesBody) return `Fields(${sent})`;
  if (place === "body") {
    const prefix = absence === "null" || absence === "wrapped" ? "Optional" : "";
    return key === undefined ? `${prefix}Body(${sent})` : `${prefix}Field(${stringLiteral(key)}, ${sent})`;
  }
  if (key !== undefined) return `${KEYED[place]}(${stringLiteral(key)}, ${sent})`;
  return place === "header" ? `Headers(${sent})` : `Queries(${[sent, ...jsonKeys.map(stringLiteral)].join(", ")})`;
}

function joiningCodecOf(type: TypeRef, separators: Record<string, string> = {}, scope: Scope): string {
  let codec = codecOf(type, scope);
  for (const [key, separator] of Object.entries(separators)) {
    const joining = `${scope.support("ApiJoiningCodec")}<${typeName(type, scope)}>`;
    codec = `new ${joining}(${codec}, ${stringLiteral(key)}, ${stringLiteral(separator)})`;
  }
  return codec;
}

function finishOf(reply: Reply, scope: Scope): string {
  if (reply.kind !== "value") return `${reply.kind === "file" ? "DownloadAsync" : "SendAsync"}(${TOKEN})`;
  const keys = envelopeKeysOf(reply).map(stringLiteral);
  const path = keys.length > 1 ? `new[] { ${keys.join(", ")} }` : keys[0];
  const envelope = path === undefined ? "" : `, envelope: ${path}`;
  return `ReadAsync(${codecOf(reply.type, scope)}, ${TOKEN}${envelope})`;
}
