import type { NamedRef } from "../../model/types";
import { areDictionaries, isIdKey, quoted } from "../ids";
import type { Tag } from "../observations";
import type { Issue } from "../reading/issues";
import { isJsonObject, isTelling, Unreadable, type JsonObject } from "../reading/json";
import { wordOf, type Correction } from "./correction";
import { propertyName } from "./learned-file";

/* Makes TypeScript of samples. It never narrows: a number is any number, and a string any string. */

const DEEPEST = 16;

/** The interfaces around the one that is being learned, so that a tree refers to itself. */
type Above = { name: string; keys: string[]; through: string }[];

interface Setting {
  above?: Above;
  /** The game could send any keys here, and still can: those that were seen are optional, beside an index signature. */
  isOpen?: boolean;
}

export function unionOf(types: readonly string[]): string {
  const distinct = [...new Set(types)];
  return [...distinct.filter((it) => it !== "null"), ...distinct.filter((it) => it === "null")].join(" | ");
}

export function arrayOf(item: string): string {
  return /[|&]/.test(item) ? `(${item})[]` : `${item}[]`;
}

/** What was only null or empty stays `unknown`. */
export function learnType(
  correction: Correction,
  values: readonly unknown[],
  name: string,
  setting: Setting = {},
): string {
  const { above = [] } = setting;
  if (!values.some(isTelling) || above.length > DEEPEST) return "unknown";
  return unionOf(casesOf(correction, values, name, setting));
}

/** One type for each kind of value. */
export function casesOf(
  correction: Correction,
  values: readonly unknown[],
  name: string,
  setting: Setting = {},
): string[] {
  const { above = [] } = setting;
  const arrays = values.filter((value) => Array.isArray(value));
  const objects = values.filter(isJsonObject);
  const scalars = values.filter((value) => value !== undefined && !Array.isArray(value) && !isJsonObject(value));
  const words = scalars.map(scalarOf);
  const isWhole = scalars.every((value) => typeof value !== "number" || Number.isInteger(value));
  const itemName = objects.length > 0 || above.length === 0 ? `${name}Item` : name;
  return [
    ...(objects.length > 0 ? [objectOf(correction, objects, name, setting)] : []),
    ...(arrays.length > 0 ? [arrayOf(learnType(correction, arrays.flat(), itemName, setting))] : []),
    ...words.filter((word) => word !== "number" || !words.includes("bigint") || !isWhole),
  ];
}

/** An interface for each tag that a union lacks. */
export function newCasesOf(correction: Correction, issues: readonly Issue[]): string[] {
  const { types } = correction.ground.judge;
  const found = issues.filter(({ kind }) => kind === "newCase");
  return [...new Set(found.map(({ tags }) => JSON.stringify(tags)))].flatMap((label) => {
    const same = found.filter(({ tags }) => JSON.stringify(tags) === label);
    const { tags = [], expected } = same[0]!;
    const objects = same.map(({ value }) => value as JsonObject);
    if (keysOf(objects).some(isIdKey)) return [];
    const union = types.declarationOf((expected as NamedRef).id).name;
    const name = union + (tags.map(({ value }) => wordOf(String(value))).join("") || "Case");
    return learnInterface(correction, objects, name, { tags });
  });
}

function scalarOf(value: unknown): string {
  if (value instanceof Unreadable) return "string";
  return value === null ? "null" : ArrayBuffer.isView(value) ? "Uint8Array" : typeof value;
}

function objectOf(correction: Correction, objects: JsonObject[], name: string, setting: Setting): string {
  const { above = [] } = setting;
  if (!objects.some(isTelling)) return "Record<string, unknown>";
  if (areDictionaries(objects, correction.ground.knownIds)) {
    const values = objects.flatMap((object) => Object.values(object));
    return `Record<string, ${learnType(correction, values, `${name}Value`, setting)}>`;
  }
  const keys = keysOf(objects);
  const same = above.find((it) => keys.includes(it.through) && keys.every((key) => it.keys.includes(key)));
  return same?.name ?? learnInterface(correction, objects, name, setting);
}

function keysOf(objects: readonly JsonObject[]): string[] {
  return [...new Set(objects.flatMap((object) => Object.keys(object)))];
}

export function learnInterface(
  correction: Correction,
  objects: readonly JsonObject[],
  wanted: string,
  { above = [], isOpen, tags = [] }: Setting & { tags?: Tag[] },
): string {
  const name = correction.freeName(wanted);
  const keys = keysOf(objects);
  const position = correction.edits.length;
  const lines = keys.map((key) => {
    const values = objects.filter((object) => Object.hasOwn(object, key)).map((object) => object[key]);
    const tag = tags.find((it) => it.key === key);
    const literal = tag && (typeof tag.value === "string" ? quoted(tag.value) : String(tag.value));
    const inside = { above: [...above, { name, keys, through: key }], isOpen };
    const type = literal ?? learnType(correction, values, name + (wordOf(key) || "Value"), inside);
    return `  ${propertyName(key)}${isOpen || values.length < objects.length ? "?" : ""}: ${type};\n`;
  });
  if (isOpen) lines.push("  [key: string]: unknown;\n");
  correction.edits.splice(position, 0, { kind: "declare", text: `export interface ${name} {\n${lines.join("")}}` });
  return name;
}
