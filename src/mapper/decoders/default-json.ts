import type { Declaration, Member } from "../../model/declarations";
import { substitute } from "../../model/type-refs";
import type { TypeRef, Value } from "../../model/types";
import { elementAt } from "../../wire/collections";

type Declarations = ReadonlyMap<string, Declaration>;
type Entries = Extract<Value, { kind: "entries" }>["entries"];

const RAW: TypeRef = { kind: "json" };

/** The JSON text that a decoder of `type` reads as `value`. */
export function defaultJson(value: Value, type: TypeRef, declarations: Declarations): string {
  switch (value.kind) {
    case "null":
      return "null";
    case "literal":
      return JSON.stringify(value.value);
    case "bigint":
      return JSON.stringify(value.digits);
    case "date":
      return JSON.stringify(value.iso);
    case "items":
      return itemsJson(value.items, casesOf(type, declarations), declarations);
    case "entries":
      return entriesJson(value.entries, casesOf(type, declarations), declarations);
  }
}

function casesOf(type: TypeRef, declarations: Declarations): TypeRef[] {
  if (type.kind === "nullable") return casesOf(type.inner, declarations);
  if (type.kind === "custom") return casesOf(type.wire, declarations);
  if (type.kind !== "named") return [type];
  const declaration = declarations.get(type.id)!;
  const tagged = declaration.kind === "object" ? declaration.hierarchy : "tagKey" in declaration && declaration;
  const cases = declaration.kind === "union" ? declaration.cases : tagged && tagged.cases.map((it) => it.type);
  return cases ? cases.flatMap((it) => casesOf(substitute(it, declaration, type.args), declarations)) : [type];
}

function itemsJson(items: Value[], cases: TypeRef[], declarations: Declarations): string {
  const type = cases.find(({ kind }) => kind === "list" || kind === "set" || kind === "tuple" || kind === "bytes");
  if (type?.kind === "bytes") {
    const bytes = items.map((item) => (item.kind === "literal" ? Number(item.value) : 0));
    return JSON.stringify(Buffer.from(bytes).toString("base64"));
  }
  const typeAt = (index: number): TypeRef => {
    if (type?.kind !== "tuple") return type && "element" in type ? type.element : RAW;
    const restAt = type.elements.findIndex(({ arity }) => arity === "rest");
    return type.elements[elementAt(index, items.length, type.elements.length, restAt)]?.type ?? RAW;
  };
  return `[${items.map((item, index) => defaultJson(item, typeAt(index), declarations)).join()}]`;
}

function entriesJson(entries: Entries, cases: TypeRef[], declarations: Declarations): string {
  const given = new Map(entries);
  const write = (key: string, value: Value, type: TypeRef): string =>
    `${JSON.stringify(key)}:${defaultJson(value, type, declarations)}`;

  for (const type of cases) {
    if (type.kind === "map") return `{${entries.map(([key, value]) => write(key, value, type.value)).join()}}`;
    const declaration = type.kind === "named" && declarations.get(type.id);
    if (!declaration || declaration.kind !== "object") continue;
    const members = new Map(declaration.members.map((member) => [member.property ?? member.key, member]));
    const fits =
      [...members].every(([property, member]) => mayHold(member, given.get(property))) &&
      (declaration.rest !== undefined || entries.every(([property]) => members.has(property)));
    if (!fits && cases.length > 1) continue;

    const all = new Map(given);
    for (const [property, { type: own }] of members) {
      if (own.kind === "literal") all.set(property, { kind: "literal", value: own.value });
    }
    const written = [...all].map(([property, value]) => {
      const member = members.get(property);
      const own = substitute(member?.type ?? declaration.rest ?? RAW, declaration, type.args);
      return write(member?.key ?? property, value, own);
    });
    return `{${written.join()}}`;
  }
  return `{${entries.map(([key, value]) => write(key, value, RAW)).join()}}`;
}

function mayHold({ type, optional, default: fallback }: Member, value: Value | undefined): boolean {
  if (type.kind === "literal") return !value || (value.kind === "literal" && value.value === type.value);
  return value !== undefined || optional || fallback !== undefined;
}
