import { areAlike } from "./likeness";
import { isJsonObject, isTelling, kindOf, type JsonObject } from "./reading/json";

/* A key or a segment of a path may be a value of the traffic. Such a one is neither printed nor written down. */

const LONGEST_NAME = 48;
/** More keys than this are no members of a class. */
export const MOST_MEMBERS = 200;
const WORD = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;
const NAMING_KEY =
  /^_?(?:id|key|uuid|slug|code|token|name|login|nick|user|player|room)s?$|(?:Id|ID|_id|[nN]ame|Login|Token)s?$/;
const NUMBERED_WORD = /^(?![a-f\d]{8,}$)([a-z]{2,}(?:[A-Z_][a-z]+)*)_?\d{1,4}$/;
/** Members that often stand beside others of their own type. */
const PAIRED_KEY =
  /^(?:pos|position|rotation|scale|velocity|size|min|max|from|to|start|end|before|after|left|right|home|away)$/;

/** Whether nobody would have chosen this text as a name: `17`, a UUID, `ada@example.com`, `u_12`, a token. */
export function isId(text: string): boolean {
  if (text.length > LONGEST_NAME || /.@.+\./.test(text)) return true;
  const digits = text.replace(/\D/g, "").length;
  if (digits > 0 && (digits >= 4 || !/\p{L}/u.test(text) || /[-_:.#]\d+$/.test(text))) return true;
  if (/^[\da-f]{8,}$/i.test(text) && digits > 0) return true;
  const isMixed = (text.match(/\d+/g)?.length ?? 0) > 1 && text.length >= 6;
  const isRandom = text.length >= 16 && (text.match(WORD)?.length ?? 0) * 3 > text.length;
  return isMixed || isRandom;
}

/** As a key, a word with a number may well be a member: `season2024`, `iso3166`, but not `player1234`. */
export function isIdKey(key: string): boolean {
  if (!isId(key)) return false;
  const word = NUMBERED_WORD.exec(key)?.[1];
  return word === undefined || key.length > LONGEST_NAME || NAMING_KEY.test(word);
}

/** Whether these objects, all from one place, are keyed by ids. `knownIds` are texts that the traffic has as values. */
export function areDictionaries(objects: readonly JsonObject[], knownIds?: ReadonlySet<string>): boolean {
  const entries = objects.flatMap((object) => Object.entries(object));
  const keys = [...new Set(entries.map(([key]) => key))];
  if (keys.length === 0) return false;
  if (keys.length > MOST_MEMBERS || keys.some(isIdKey) || keys.every(isId)) return true;
  const kinds = new Set(entries.map(([, value]) => kindOf(value)).filter((kind) => kind !== "null"));
  if (kinds.size > 1) return false;
  const values = entries.map(([, value]) => value).filter(isTelling);
  // Deeper down, the entries may have dictionaries of their own.
  const haveOneShape = values.every((value) => areAlike(values[0], value, 1));
  if (haveOneShape && keys.some(isId)) return true;
  const filledKeys = new Set(entries.filter(([, value]) => isTelling(value)).map(([key]) => key));
  // Two members such as `player` and `guild` often share an `id` and a `name`, but seldom every key.
  const areSeveral = filledKeys.size > 2 || (filledKeys.size === 2 && haveSameKeys(values));
  if (haveOneShape && kinds.has("object") && areSeveral && !keys.some((key) => PAIRED_KEY.test(key))) return true;

  const holdsOwnKey = ([key, value]: [string, unknown]): boolean =>
    isJsonObject(value) && Object.values(value).includes(key);
  if (entries.every(holdsOwnKey) || keys.every((key) => knownIds?.has(key))) return true;
  const isNumbered =
    keys.every((key) => /\d$/.test(key)) && new Set(keys.map((key) => key.replace(/\d+$/, ""))).size === 1;
  if (isNumbered && (keys.length > 1 || /^[a-z]\d+$/.test(keys[0]!))) return true;
  // Members come again from one sample to the next.
  const filled = objects.filter((object) => Object.keys(object).length > 0).length;
  return filled >= 3 && entries.length === keys.length;
}

function haveSameKeys(values: readonly unknown[]): boolean {
  return new Set(values.map((value) => (isJsonObject(value) ? Object.keys(value).sort().join() : ""))).size === 1;
}

/** Adds the texts that name something in a value: those under keys such as `id` and `playerName`. */
export function collectIds(value: unknown, ids: Set<string>, key = ""): Set<string> {
  if (typeof value === "string" && NAMING_KEY.test(key)) ids.add(value);
  else if (Array.isArray(value)) for (const item of value) collectIds(item, ids, key);
  else if (isJsonObject(value)) for (const [inner, held] of Object.entries(value)) collectIds(held, ids, inner);
  return ids;
}

/** The name of an event or a message, with a star for each id in it: `room:*`. */
export function withoutIds(name: string): string {
  // The member of a numeric enum.
  if (/^\d{1,3}$/.test(name)) return name;
  return name.replace(/[^:/.#\s]+/g, (piece) => (isId(piece) ? "*" : piece));
}

/** As a string literal of JSON and TypeScript, in which no character is invisible or moves the cursor. */
export function quoted(text: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (char) => char.split("").map(escape).join(""));
}

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text);
}
