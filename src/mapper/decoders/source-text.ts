import type { Literal } from "../../model/types";

export function literal(value: Literal | null): string {
  return JSON.stringify(value).replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
}

export function array(values: readonly (Literal | null)[]): string {
  return `[${values.map(literal).join(", ")}]`;
}

export function pairs(entries: Iterable<readonly Literal[]>): string {
  return `[${[...entries].map(array).join(", ")}]`;
}

/** An object literal of the fields that are set. */
export function fields(values: Record<string, string | undefined | false>): string | undefined {
  const written = Object.entries(values).flatMap(([name, text]) => (text ? [`${name}: ${text}`] : []));
  return written.length > 0 ? `{ ${written.join(", ")} }` : undefined;
}

export function propertyName(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name);
}

export function toIdentifier(text: string): string {
  return text.replace(/[^\p{ID_Continue}$]/gu, "_");
}

/** `wanted`, with a number after it when `taken` has it already. */
export function claimName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}_${number}`;
  taken.add(name);
  return name;
}
