import { LIMITS } from "../../model/limits";

/* The values that are judged: parsed JSON, a `bigint` for a whole number that a double would round, and attachments. */

export type JsonKind = "null" | "boolean" | "number" | "string" | "array" | "object";
export type JsonObject = Record<string, unknown>;

/** Stands for a body or a frame that no reader gets through. */
export class Unreadable {
  constructor(
    readonly what: "text that is not JSON" | "malformed JSON" | "JSON that is nested too deeply" | "a file" | "a page",
  ) {}
}

const LONG_DIGITS = /\d{16}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
/** No sender has a reason to start a string with this noncharacter. */
const DIGITS_MARK = "\ufdd0";

export function parseJson(text: string): unknown {
  const json = text.startsWith("\ufeff") ? text.slice(1) : text;
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    return new Unreadable(/^\s*[[{]/.test(json) ? "malformed JSON" : "text that is not JSON");
  }
  if (json.length > LIMITS.jsonDepth && isTooDeep(value)) return new Unreadable("JSON that is nested too deeply");
  return LONG_DIGITS.test(json) ? withExactIntegers(json, value) : value;
}

function withExactIntegers(json: string, parsed: unknown): unknown {
  const isRounded = (token: string): boolean =>
    /^-?\d{16,}$/.test(token) && String(Number(token)) !== token && Number.isFinite(Number(token));
  const marked = json.replace(STRING_OR_NUMBER, (token) => (isRounded(token) ? `"${DIGITS_MARK}${token}"` : token));
  if (marked.length === json.length) return parsed;
  return JSON.parse(marked, (_key, value: unknown) =>
    typeof value === "string" && /^\ufdd0-?\d+$/.test(value) ? BigInt(value.slice(1)) : value,
  );
}

export function isTooDeep(value: unknown, levelsLeft: number = LIMITS.jsonDepth): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levelsLeft === 0 || Object.values(value).some((inner) => isTooDeep(inner, levelsLeft - 1));
}

/** The client puts base64 in the place of an attachment. */
export function kindOf(value: unknown): JsonKind {
  if (value === null) return "null";
  if (typeof value === "bigint") return "number";
  if (typeof value !== "object") return typeof value as JsonKind;
  return Array.isArray(value) ? "array" : ArrayBuffer.isView(value) ? "string" : "object";
}

export function isJsonObject(value: unknown): value is JsonObject {
  return kindOf(value) === "object" && !(value instanceof Unreadable);
}

export function ownValue(object: JsonObject, key: string): unknown {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

/** As the C# reader counts them: each bracket, key and scalar. */
export function tokenCountOf(value: unknown): number {
  if (Array.isArray(value)) return value.reduce<number>((count, item) => count + tokenCountOf(item), 2);
  if (!isJsonObject(value)) return 1;
  return Object.values(value).reduce<number>((count, inner) => count + 1 + tokenCountOf(inner), 2);
}

/** Whether a value says anything of its type. Null and empty ones do not. */
export function isTelling(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(isTelling);
  return isJsonObject(value) ? Object.keys(value).length > 0 : value !== null && value !== undefined;
}
