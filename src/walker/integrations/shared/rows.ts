import type { ts } from "ts-morph";

/** The one node that declares every member of a type, as the `{ ... }` of a table's columns does. */
export function holderOfMembers(type: ts.Type): ts.Node | undefined {
  if (type.isUnion()) return undefined;
  const holders = new Set(type.getProperties().map(({ declarations }) => declarations?.[0]?.parent));
  return holders.size === 1 ? [...holders][0] : undefined;
}

/** A row of `players` is a `player`. Only the regular plurals of English are undone. */
export function singular(table: string): string {
  if (/[^aeiou]ies$/.test(table)) return table.replace(/ies$/, "y");
  if (/(?:ss|x|ch|sh|hero)es$/i.test(table)) return table.slice(0, -2);
  return /[^isu]s$/.test(table) ? table.slice(0, -1) : table;
}
