import type { PathPart, Reply, Route } from "../../model/api";
import { withoutNull } from "../../model/type-refs";
import { codecOf } from "../codecs";
import { escaped } from "../identifiers";
import { stringLiteral } from "../literals";
import type { Scope } from "../scope";
import { valueOf } from "../values";
import { holdsNull, TOKEN, type Argument, type Signature } from "./signatures";

const KEYED = { path: "Path", query: "Query", header: "Header" };

/** The body of a client's method: a chain of calls on `ApiCall`. */
export function callOf({ route, args }: Signature, scope: Scope): { start: string; steps: string[]; finish: string } {
  const connection = args.some(({ name }) => name === "connection") ? "this.connection" : "connection";
  const inSourceOrder = route.parameters.map((parameter) => args.find((it) => it.parameter === parameter)!);
  const sharesBody = route.parameters.filter(({ place }) => place === "body").length > 1;
  return {
    start: `new ${scope.support("ApiCall")}(${connection}, "${route.method}", ${stringLiteral(patternOf(route.path))})`,
    steps: [...inSourceOrder.map((argument) => stepOf(argument, sharesBody, scope)), ...jsonFieldsStep(route)],
    finish: finishOf(route.reply, scope),
  };
}

/** In a JSON body they are JSON already. */
function jsonFieldsStep({ parameters }: Route): string[] {
  const keys = parameters.flatMap(({ place, jsonKeys = [] }) => (place === "body" ? jsonKeys : []));
  const isForm = parameters.some(({ place }) => place === "file");
  return isForm && keys.length > 0 ? [`JsonFields(${keys.map(stringLiteral).join(", ")})`] : [];
}

function patternOf(path: PathPart[]): string {
  const spell = (part: PathPart): string =>
    "text" in part ? escapeText(part.text) : `{${part.wildcard ? "*" : ""}${part.key}${part.optional ? "?" : ""}}`;
  return path.map(spell).join("");
}

/** Routers match the text as it is sent, so only what a path cannot hold is escaped, and an escape stays one. */
function escapeText(text: string): string {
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

  const sent = `${codecOf(type, scope)}, ${value}`;
  if (place === "body" && key === undefined && sharesBody) return `Fields(${sent})`;
  if (place === "body") {
    const prefix = absence === "null" || absence === "wrapped" ? "Optional" : "";
    return key === undefined ? `${prefix}Body(${sent})` : `${prefix}Field(${stringLiteral(key)}, ${sent})`;
  }
  if (key !== undefined) return `${KEYED[place]}(${stringLiteral(key)}, ${sent})`;
  return place === "header" ? `Headers(${sent})` : `Queries(${[sent, ...jsonKeys.map(stringLiteral)].join(", ")})`;
}

function finishOf(reply: Reply, scope: Scope): string {
  if (reply.kind !== "value") return `${reply.kind === "file" ? "DownloadAsync" : "SendAsync"}(${TOKEN})`;
  const envelope = reply.envelope === undefined ? "" : `, envelope: ${stringLiteral(reply.envelope)}`;
  return `ReadAsync(${codecOf(reply.type, scope)}, ${TOKEN}${envelope})`;
}
